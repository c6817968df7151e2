package org.epsfactor.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.RealAlgebraic;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.flow.Symanzik;

/**
 * Finds paths that keep the masters on the physical sheet. A path stays in the complex line through
 * its two ends, or in two such lines. The zeros of the letters of J's equation, and the poles of F,
 * need the right side. Other singular points belong to the rotation alone, and any side will do. A
 * path of more than the most steps is not taken.
 */
record Routes(
    Symanzik symanzik, SingularLetters letters, Ring ring, boolean hasPeriods, double mostSteps) {
  /** A route in one line, or else whether a line beside it might have one. */
  private record Straight(Optional<Route> route, boolean isSpecial) {}

  /** Empty if no sheet is proved, or if the path is too long. */
  Optional<Route> between(Kinematics from, Kinematics to) {
    if (!letters.vanishing(from).isEmpty() || !letters.vanishing(to).isEmpty()) {
      return Optional.empty();
    }
    if (!from.isReal() || !to.isReal()) {
      // Where F is linear, the whole segment agrees with the i0 if its ends do.
      boolean linear =
          symanzik.coefficients().stream()
              .allMatch(c -> c.poles().isEmpty() && c.numerator().degree() <= 1);
      return linear && symanzik.isBelow(from) && symanzik.isBelow(to)
          ? Optional.of(Route.through(List.of(from, to)))
          : Optional.empty();
    }
    Straight straight = straight(from, to);
    return (straight.isSpecial && ring.size() > 1 ? bent(from, to) : straight.route)
        .filter(route -> route.steps() <= mostSteps);
  }

  /** A path through a point on either side of the line's middle, which meets its zeros singly. */
  private Optional<Route> bent(Kinematics from, Kinematics to) {
    return Stream.of(Rational.of(5, 17), Rational.of(-5, 17))
        .map(aside -> turn(from, to, aside))
        .filter(turn -> letters.vanishing(turn).isEmpty())
        .flatMap(
            turn ->
                straight(from, turn)
                    .route
                    .flatMap(first -> straight(turn, to).route.map(first::then))
                    .stream())
        .findFirst();
  }

  /** Each variable is moved off the middle by another share of its change, or else of itself. */
  private static Kinematics turn(Kinematics from, Kinematics to, Rational aside) {
    List<Rational> step = new ArrayList<>(from.to(to));
    for (int x = 0; x < step.size(); x++) {
      Rational size = step.get(x).signum() == 0 ? from.re().get(x) : step.get(x);
      Rational off = size.multiply(aside).multiply(Rational.of(-7, 11).pow(x));
      step.set(x, step.get(x).multiply(Rational.of(1, 2)).add(off));
    }
    return from.plus(step);
  }

  private Straight straight(Kinematics from, Kinematics to) {
    ComplexLine line = new ComplexLine(from, to, ring);
    Map<Polynomial, List<RationalFunction>> factors = line.factors(letters.all());
    Optional<Zeros> zeros = Zeros.of(factors.keySet());
    if (zeros.isEmpty()) {
      return new Straight(Optional.empty(), false);
    }
    Sides sides = new Sides(symanzik.coefficients());
    List<Complex> places = new ArrayList<>();
    List<Integer> passed = new ArrayList<>();
    List<Route.Crossing> crossings = new ArrayList<>();
    for (Zeros.Zero zero : zeros.get().between()) {
      List<RationalFunction> own =
          Objects.requireNonNull(factors.get(zero.polynomial())).stream()
              .filter(letters.ofMasters()::contains)
              .toList();
      RealAlgebraic.Root root = zero.root(line.parameter().ring());
      List<RealAlgebraic> point = line.at(root);
      boolean isFree = own.isEmpty() || sides.isDefinite(point);
      OptionalInt side = isFree ? OptionalInt.of(1) : sides.at(line, root, own);
      int[] slopes = own.stream().mapToInt(l -> Sides.slope(l, point, line.direction())).toArray();
      if (side.isEmpty()) {
        return new Straight(Optional.empty(), slopes.length > 1 || slopes[0] == 0);
      }
      places.add(zero.at().realPart());
      passed.add(side.getAsInt());
      for (int k = 0; k < slopes.length; k++) {
        crossings.add(new Route.Crossing(own.get(k), slopes[k] * side.getAsInt(), isFree));
      }
    }
    // A period may vanish anywhere on the real axis, so the path keeps off it.
    List<Complex> corners =
        places.isEmpty() && hasPeriods
            ? zeros.get().corners(List.of(Complex.ONE.shift(-1)), List.of(1))
            : zeros.get().corners(places, passed);
    List<Kinematics> points = new ArrayList<>(List.of(from));
    corners.subList(1, corners.size() - 1).forEach(t -> points.add(from.towards(to, t)));
    points.add(to);
    return new Straight(
        Optional.of(new Route(points, crossings, zeros.get().steps(corners))), false);
  }
}
