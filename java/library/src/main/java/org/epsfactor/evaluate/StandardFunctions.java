package org.epsfactor.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.RealAlgebraic;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.path.FunctionBase;
import org.epsfactor.evaluate.path.PathSystem;
import org.epsfactor.evaluate.path.Transport;

/**
 * The transcendental functions of a result as functions of the point alone, and so K too. They are
 * carried from their {@link FunctionBase} along the straight line, and from infinity along the ray.
 * A real line passes a singular point as it would with i0 times the base's direction added.
 */
final class StandardFunctions {
  private static final Complex HALF = Complex.ONE.shift(-1);

  private final FunctionBase base;
  private final PathSystem system;
  private final Kinematics start;
  private final Ring ring;
  private final Job job;

  StandardFunctions(FunctionBase base, Ring ring, Job job) {
    this.base = base;
    this.system = base.system();
    this.ring = ring;
    this.job = job;
    this.start =
        Kinematics.real(ring.names(), Collections.nCopies(ring.size(), Rational.ZERO))
            .plus(base.point());
  }

  /** The point of the base. */
  Kinematics start() {
    return start;
  }

  private static List<Rational> key(Kinematics point) {
    return Indices.concat(point.re(), point.im());
  }

  /** The functions at each of these points, unless they are singular there. */
  Function<Kinematics, Optional<Map<String, Complex>>> at(List<Kinematics> points, int bits) {
    Map<String, Complex> first = base.values(bits);
    List<List<Kinematics>> chains = chains(points);
    Map<List<Rational>, Map<String, Complex>> all = new HashMap<>();
    job.map(chains.size(), k -> along(chains.get(k), first, bits)).forEach(all::putAll);
    return point -> Optional.ofNullable(all.get(key(point)));
  }

  /** In one variable, the way to a real point leads past the nearer ones on its side. */
  private List<List<Kinematics>> chains(List<Kinematics> points) {
    Map<Object, List<Kinematics>> chains = new LinkedHashMap<>();
    for (Kinematics point : points) {
      Kinematics from = last(lead(point));
      Object side =
          ring.size() == 1 && point.isReal()
              ? List.of(from.re(), from.to(point).get(0).signum())
              : key(point);
      chains.computeIfAbsent(side, key -> new ArrayList<>()).add(point);
    }
    for (List<Kinematics> chain : chains.values()) {
      int sign = last(lead(chain.get(0))).to(chain.get(0)).get(0).signum();
      chain.sort((a, b) -> sign * b.to(a).get(0).signum());
    }
    return List.copyOf(chains.values());
  }

  private static Kinematics last(List<Kinematics> corners) {
    return corners.get(corners.size() - 1);
  }

  /** The corners from the base to where the way goes straight on. They lead round infinity. */
  private List<Kinematics> lead(Kinematics point) {
    boolean isLeft = point.re().get(0).signum() < 0;
    if (!base.isBesideInfinity() || (point.isReal() && !isLeft)) {
      return List.of(start);
    }
    Kinematics zero = Kinematics.real(ring.names(), List.of(Rational.ZERO));
    Complex side = point.im().get(0).signum() < 0 ? Complex.I.negate() : Complex.I;
    double ratio = start.numbers(Long.SIZE).get(0).log2() - point.numbers(Long.SIZE).get(0).log2();
    Kinematics onRay =
        point.isReal()
            ? zero.towards(start, Complex.ONE.negate())
            : zero.towards(point, Complex.ONE.shift((int) Math.ceil(ratio)));
    return isLeft ? List.of(start, zero.towards(start, side), onRay) : List.of(start, onRay);
  }

  private Map<List<Rational>, Map<String, Complex>> along(
      List<Kinematics> chain, Map<String, Complex> first, int bits) {
    Map<List<Rational>, Map<String, Complex>> found = new HashMap<>();
    List<Kinematics> lead = lead(chain.get(0));
    Map<String, Complex> values = first;
    for (Kinematics point : chain) {
      for (List<Kinematics> way : ways(last(lead), point)) {
        Optional<Map<String, Complex>> there = carry(values, Indices.concat(lead, way), bits);
        if (there.isPresent()) {
          values = there.get();
          lead = List.of(point);
          found.put(key(point), values);
          break;
        }
      }
    }
    return found;
  }

  private Optional<Map<String, Complex>> carry(
      Map<String, Complex> values, List<Kinematics> corners, int bits) {
    try {
      return Optional.of(
          new Transport(system, values, bits, job)
              .along(
                  corners.stream().map(corner -> corner.numbers(bits)).toList(), k -> "the path"));
    } catch (ArithmeticException | InvalidInputException singular) {
      return Optional.empty();
    }
  }

  /** The paths to try, by their corners after the first. */
  private List<List<Kinematics>> ways(Kinematics from, Kinematics to) {
    if (from.isSame(to)) {
      return List.of(List.of());
    }
    if (base.letters().stream().anyMatch(to::isZeroOf)) {
      return List.of();
    }
    if (!to.isReal()) {
      Complex aside = HALF.add(Complex.I.shift(-6), Complex.EXACT);
      return List.of(List.of(to), List.of(from.towards(to, aside), to));
    }
    ComplexLine line = new ComplexLine(from, to, ring);
    Map<Polynomial, List<RationalFunction>> factors = line.factors(base.letters());
    return Zeros.of(factors.keySet()).map(zeros -> corners(line, zeros, factors)).stream()
        .map(corners -> corners.stream().skip(1).map(t -> from.towards(to, t)).toList())
        .toList();
  }

  private List<Complex> corners(
      ComplexLine line, Zeros zeros, Map<Polynomial, List<RationalFunction>> factors) {
    List<Complex> places = new ArrayList<>();
    List<Integer> sides = new ArrayList<>();
    for (Zeros.Zero zero : zeros.between()) {
      RationalFunction letter = Objects.requireNonNull(factors.get(zero.polynomial())).get(0);
      List<RealAlgebraic> point = line.at(zero.root(line.parameter().ring()));
      int side =
          Sides.slope(letter, point, line.direction())
              * Sides.slope(letter, point, base.direction());
      places.add(zero.at().realPart());
      sides.add(side < 0 ? -1 : 1);
    }
    // A period may vanish anywhere on the real axis, so the path keeps off it.
    return places.isEmpty()
        ? zeros.corners(List.of(HALF), List.of(1))
        : zeros.corners(places, sides);
  }
}
