package org.epsfactor.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.family.Family;
import org.epsfactor.flow.Kinematics;
import org.epsfactor.flow.Symanzik;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.number.Complex;
import org.epsfactor.number.Roots;
import org.epsfactor.series.Poles;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenRotation;

/**
 * Finds paths that keep the masters on the physical sheet. A path stays in the complex line through
 * its two ends, and is given by its corners, with the ends at 0 and 1. The zeros of the letters of
 * J's equation need the right side. Other singular points belong to the rotation alone, and any
 * side will do.
 */
final class Routes {
  private static final int BITS = 120;

  private final Symanzik symanzik;
  private final Sides sides;
  private final List<RationalFunction> letters;
  private final List<RationalFunction> others;
  private final boolean hasPeriods;

  /** A path of more steps takes several times as long as an integration at its end. */
  private final double mostSteps;

  /** A real zero between the ends, and the sign of the imaginary part with which to pass it. */
  private record Crossing(Complex at, int side) {}

  Routes(WrittenEquation equation, WrittenRotation result, Family family) {
    this.symanzik = Symanzik.of(family, family.topSectors());
    this.sides = new Sides(symanzik);
    this.letters = Poles.of(Poles.entries(equation.connection()), family.ring());
    this.others = Poles.letters(result, family.ring());
    this.hasPeriods = result.functions().stream().anyMatch(f -> f.kind() != FunctionKind.VALUE);
    // As measured on two-loop families at 25 digits: a step takes a microsecond for each character
    // of the equation.
    double characters =
        Stream.concat(
                Poles.entries(result.factorised()),
                result.functions().stream().flatMap(f -> f.expressions().stream()))
            .mapToInt(String::length)
            .sum();
    this.mostSteps = 4 * (4 + Math.pow(result.rotation().size(), 3) / 2000) / (1e-6 * characters);
  }

  /** The letters of J's equation. */
  List<RationalFunction> letters() {
    return letters;
  }

  /**
   * Empty if the sheet cannot be decided, or if the path costs far more than an integration. No
   * letter vanishes at either end.
   */
  Optional<List<Complex>> between(Kinematics from, Kinematics to) {
    if (!from.isReal() || !to.isReal()) {
      // Where F is linear, the whole segment agrees with the i0 if its ends do.
      boolean linear =
          symanzik.coefficients().stream()
              .allMatch(c -> c.poles().isEmpty() && c.numerator().degree() <= 1);
      return linear && symanzik.isBelow(from) && symanzik.isBelow(to)
          ? Optional.of(List.of(Complex.ZERO, Complex.ONE))
          : Optional.empty();
    }
    List<Rational> line = from.to(to);
    Ring ring = symanzik.coefficients().get(0).ring().with(List.of("#"));
    Map<Polynomial, List<RationalFunction>> factors = new TreeMap<>();
    letters.forEach(
        letter ->
            factors(letter, from, line, ring)
                .forEach(
                    factor ->
                        factors.computeIfAbsent(factor, key -> new ArrayList<>()).add(letter)));
    others.forEach(
        letter ->
            factors(letter, from, line, ring)
                .forEach(factor -> factors.putIfAbsent(factor, List.of())));
    List<Crossing> crossings = new ArrayList<>();
    List<Complex> offAxis = new ArrayList<>();
    List<Complex> all = new ArrayList<>();
    for (Map.Entry<Polynomial, List<RationalFunction>> factor : factors.entrySet()) {
      for (Complex root : roots(factor.getKey())) {
        all.add(root);
        if (root.log2From(root.realPart()) > root.log2() + 30 - BITS) {
          offAxis.add(root);
        } else if (root.re().signum() > 0 && isBelow(root, Complex.ONE)) {
          Rational s = Rational.of(root.re()).multiply(Rational.of(2).pow(root.scale()));
          OptionalInt side =
              factor.getValue().isEmpty()
                  ? OptionalInt.of(1)
                  : sides.at(
                      from.plus(line.stream().map(s::multiply).toList()), line, factor.getValue());
          if (side.isEmpty()) {
            return Optional.empty();
          }
          crossings.add(new Crossing(root.realPart(), side.getAsInt()));
        }
      }
    }
    crossings.sort((a, b) -> a.at.subtract(b.at, BITS).re().signum());
    // A period may vanish anywhere on the real axis, so the path keeps off it.
    List<Complex> corners =
        corners(
            crossings.isEmpty() && hasPeriods
                ? List.of(new Crossing(Complex.ONE.shift(-1), 1))
                : crossings,
            offAxis);
    return Optional.of(corners).filter(path -> steps(path, all) <= mostSteps);
  }

  /** About the number of steps, each of which goes a seventh of the way to the nearest zero. */
  private static double steps(List<Complex> corners, List<Complex> zeros) {
    double steps = 0;
    for (int k = 1; k < corners.size(); k++) {
      Complex start = corners.get(k - 1);
      Complex segment = corners.get(k).subtract(start, BITS);
      steps +=
          1
              + 7
                  * zeros.stream()
                      .map(zero -> zero.subtract(start, BITS).divide(segment, BITS))
                      .mapToDouble(
                          z -> {
                            double aside =
                                Math.max(
                                    Math.abs(z.imaginary()), Math.max(-z.real(), z.real() - 1));
                            return Math.log1p(1 / aside) * (z.real() > 0 && z.real() < 1 ? 2 : 1);
                          })
                      .max()
                      .orElse(0);
    }
    return steps;
  }

  private static boolean isBelow(Complex a, Complex b) {
    return a.subtract(b, BITS).re().signum() < 0;
  }

  /** A triangle over or under each crossing, which is too flat to hold any other zero. */
  private static List<Complex> corners(List<Crossing> crossings, List<Complex> offAxis) {
    List<Complex> corners = new ArrayList<>(List.of(Complex.ZERO));
    for (int k = 0; k < crossings.size(); k++) {
      Complex at = crossings.get(k).at;
      Complex left = corners.get(corners.size() - 1);
      Complex right =
          k + 1 == crossings.size() ? Complex.ONE : at.add(crossings.get(k + 1).at, BITS).shift(-1);
      double height = Math.min(at.log2From(left), at.log2From(right));
      for (Complex root : offAxis) {
        height =
            isBelow(root, left) || isBelow(right, root)
                ? height
                : Math.min(height, root.log2From(root.realPart()) - 1);
      }
      corners.add(
          at.add(
              Complex.I.multiply(Complex.of(crossings.get(k).side), BITS)
                  .multiply(Complex.exp2(height - 0.3), BITS),
              BITS));
      corners.add(right);
    }
    return crossings.isEmpty() ? List.of(Complex.ZERO, Complex.ONE) : corners;
  }

  private static Set<Polynomial> factors(
      RationalFunction letter, Kinematics from, List<Rational> line, Ring ring) {
    Ring both = letter.ring().append(ring.names());
    RationalFunction value = letter.in(both);
    for (int x = 0; x < line.size(); x++) {
      value =
          value.dependsOn(x)
              ? value.substitute(
                  x, both.constant(from.re().get(x)).add(both.variable("#").multiply(line.get(x))))
              : value;
    }
    return value.in(ring).factors().keySet();
  }

  private static List<Complex> roots(Polynomial factor) {
    Complex[] coefficients = new Complex[factor.degree() + 1];
    Arrays.fill(coefficients, Complex.ZERO);
    IntStream.range(0, factor.size())
        .forEach(t -> coefficients[factor.exponent(t, 0)] = Complex.of(factor.coefficient(t)));
    return factor.size() == 1 ? List.of() : Roots.of(List.of(coefficients), BITS);
  }
}
