package org.epsfactor.flow;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Decimals;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.number.Complex;
import org.epsfactor.runtime.Job;

/** A point, which gives each invariant an exact complex number. */
public record Kinematics(
    Map<String, String> texts, List<String> names, List<Rational> re, List<Rational> im) {
  private static final Pattern PAIR =
      Pattern.compile("\\s*\\(\\s*([-+]?[\\d./]+)\\s+([-+]?[\\d./]+)\\s*\\)\\s*");

  /**
   * Reads the values of all these names, and of no other. A name in {@code defaults} may be left
   * out.
   */
  public static Kinematics read(
      Map<String, String> point, List<String> names, Map<String, String> defaults, Job job) {
    for (String name : point.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "the point gives '"
                + ExpressionParser.excerpt(name)
                + "', "
                + (names.isEmpty()
                    ? "but there is no invariant"
                    : "which is none of the invariants " + String.join(", ", names)));
      }
    }
    Map<String, String> texts = new LinkedHashMap<>();
    List<Rational> re = new ArrayList<>();
    List<Rational> im = new ArrayList<>();
    Ring ring = job.ring(List.of(Variables.UNIT));
    for (String name : names) {
      String text = point.getOrDefault(name, defaults.get(name));
      if (text == null) {
        throw new InvalidInputException("the point gives no value for the invariant " + name);
      }
      List<Rational> parts = Places.at("the value of " + name, () -> number(text, ring));
      if (point.containsKey(name)) {
        texts.put(name, text.strip());
      }
      re.add(parts.get(0));
      im.add(parts.get(1));
    }
    return new Kinematics(
        Collections.unmodifiableMap(texts), List.copyOf(names), List.copyOf(re), List.copyOf(im));
  }

  private static List<Rational> number(String text, Ring ring) {
    Matcher pair = PAIR.matcher(text);
    if (pair.matches()) {
      throw new InvalidInputException(
          "write a complex number as " + pair.group(1) + "+(" + pair.group(2) + ")*I");
    }
    try {
      return parts(new ExactValues(ring, Map.of("i", ring.variable(0))).read(Decimals.exact(text)));
    } catch (ArithmeticException e) {
      throw new InvalidInputException("\"" + ExpressionParser.excerpt(text) + "\" divides by zero");
    }
  }

  /** The real and imaginary part of a function of I alone. */
  private static List<Rational> parts(RationalFunction function) {
    List<Rational> top = parts(function.numerator());
    List<Rational> bottom = parts(function.denominator());
    Rational scale = function.scale().divide(bottom.get(0).pow(2).add(bottom.get(1).pow(2)));
    return List.of(
        top.get(0).multiply(bottom.get(0)).add(top.get(1).multiply(bottom.get(1))).multiply(scale),
        top.get(1)
            .multiply(bottom.get(0))
            .subtract(top.get(0).multiply(bottom.get(1)))
            .multiply(scale));
  }

  private static List<Rational> parts(Polynomial polynomial) {
    BigInteger[] turns = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};
    for (int t = 0; t < polynomial.size(); t++) {
      int k = polynomial.exponents(t).sum() % 4;
      turns[k] = turns[k].add(polynomial.coefficient(t));
    }
    return List.of(
        Rational.of(turns[0].subtract(turns[2])), Rational.of(turns[1].subtract(turns[3])));
  }

  /** The point that lies a real step away. */
  public Kinematics plus(List<Rational> step) {
    List<Rational> moved =
        IntStream.range(0, re.size()).mapToObj(x -> re.get(x).add(step.get(x))).toList();
    Map<String, String> own = new LinkedHashMap<>();
    IntStream.range(0, re.size())
        .forEach(
            x ->
                own.put(
                    names.get(x),
                    moved.get(x) + (im.get(x).signum() == 0 ? "" : "+(" + im.get(x) + ")*I")));
    return new Kinematics(Collections.unmodifiableMap(own), names, moved, im);
  }

  /** The real part of the way to another point. */
  public List<Rational> to(Kinematics other) {
    return IntStream.range(0, re.size())
        .mapToObj(x -> other.re.get(x).subtract(re.get(x)))
        .toList();
  }

  public boolean isReal() {
    return im.stream().allMatch(part -> part.signum() == 0);
  }

  public boolean isSame(Kinematics other) {
    return re.equals(other.re) && im.equals(other.im);
  }

  public List<Complex> numbers(int bits) {
    return IntStream.range(0, re.size())
        .mapToObj(
            x ->
                Complex.of(re.get(x), bits)
                    .add(Complex.I.multiply(Complex.of(im.get(x), bits), bits), bits))
        .toList();
  }

  /**
   * The real and imaginary part here of a function of the invariants. A pole throws {@link
   * ArithmeticException}.
   */
  public List<Rational> of(RationalFunction function) {
    // The unit has a name that no invariant can have.
    Ring ring = function.ring().append(List.of("#"));
    RationalFunction value = function.in(ring);
    for (int v = 0; v < function.ring().size(); v++) {
      int x = names.indexOf(ring.names().get(v));
      value =
          value.dependsOn(v)
              ? value.substitute(
                  v, ring.constant(re.get(x)).add(ring.variable("#").multiply(im.get(x))))
              : value;
    }
    return parts(value);
  }

  public boolean isZeroOf(RationalFunction function) {
    return of(function).stream().allMatch(part -> part.signum() == 0);
  }

  /** A family with these numbers for its invariants. */
  Family family(Family family) {
    Ring ring = family.ring().with(isReal() ? List.of() : List.of(Variables.UNIT));
    Function<RationalFunction, RationalFunction> here =
        function -> {
          List<Rational> parts = of(function);
          return isReal()
              ? ring.constant(parts.get(0))
              : ring.constant(parts.get(0)).add(ring.variable(0).multiply(parts.get(1)));
        };
    try {
      return Family.of(
          ring,
          family.loops(),
          family.gram().map(here),
          family.lines().stream()
              .map(line -> new Family.Line(line.form().map(here), here.apply(line.constant())))
              .toList(),
          family.topSectors());
    } catch (ArithmeticException | ComputationException e) {
      throw new InvalidInputException(
          "the point "
              + this
              + " is singular: a propagator or a scalar product is not defined there, or the"
              + " propagators become dependent");
    }
  }

  @Override
  public String toString() {
    return texts.entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
  }
}
