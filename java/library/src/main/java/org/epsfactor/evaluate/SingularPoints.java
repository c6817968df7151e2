package org.epsfactor.evaluate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;

/** Tells a singular point of the masters from one of their equation alone, by going round it. */
record SingularPoints(SingularLetters letters, Job job) {
  /** The corners of a square round 1 that begins and ends at 0. */
  private static final List<Complex> CIRCLE =
      Stream.of(Complex.ONE, Complex.I, Complex.ONE.negate(), Complex.I.negate(), Complex.ONE)
          .map(z -> Complex.ONE.subtract(z, Complex.EXACT))
          .toList();

  /**
   * The point itself if no letter vanishes there. Else one off all letters, and so near that the
   * others hardly change.
   */
  Kinematics regular(Kinematics point) {
    if (letters.vanishing(point).isEmpty()) {
      return point;
    }
    Rational size = Rational.of(1, 8);
    for (int turn = 0; ; turn++, size = size.multiply(Rational.of(1, 4))) {
      job.checkCancelled();
      Kinematics near = point.plus(step(point, size, turn));
      if (letters.ofMasters().stream().allMatch(letter -> isFit(letter, point, near))) {
        return near;
      }
    }
  }

  private static boolean isFit(RationalFunction letter, Kinematics point, Kinematics near) {
    return point.isZeroOf(letter)
        ? !near.isZeroOf(letter)
        : number(near, letter).log2From(number(point, letter)) < number(point, letter).log2() - 4;
  }

  /** A step in a direction that no letter is likely to keep, and that changes with each turn. */
  static List<Rational> step(Kinematics point, Rational size, int turn) {
    return IntStream.range(0, point.re().size())
        .mapToObj(x -> Rational.of(7 + turn, 11 + turn).pow(x).multiply(Rational.of(x + 1)))
        .map(size::multiply)
        .toList();
  }

  private static Complex number(Kinematics point, RationalFunction letter) {
    List<Rational> parts = point.of(letter);
    return Complex.of(parts.get(0), parts.get(1), 64);
  }

  /** A letter's zero is a true singularity unless the masters come back to themselves round it. */
  void requireSingleValued(PointEvaluator.Given given, Optional<Atlas.Known> beside, Atlas atlas) {
    if (beside.isEmpty() || !returns(beside.get(), given.point(), atlas)) {
      throw new InvalidInputException(
          given.place()
              + "the point "
              + given.point()
              + " is a singularity of the masters, where "
              + letters.vanishing(given.point()).stream()
                  .map(letter -> "the letter " + letter)
                  .collect(Collectors.joining(" and "))
              + " vanishes; choose a point beside it, or let integrate give the integrals at the"
              + " very point");
    }
  }

  private static boolean returns(Atlas.Known before, Kinematics centre, Atlas atlas) {
    List<Kinematics> corners = CIRCLE.stream().map(t -> before.point().towards(centre, t)).toList();
    int masters = before.bases().get(0).masters().size();
    return atlas
        .along(before, Route.through(corners))
        .filter(after -> IntStream.range(0, masters).allMatch(i -> agree(before, after, i)))
        .isPresent();
  }

  private static boolean agree(Atlas.Known before, Atlas.Known after, int master) {
    List<Series<Complex>> all =
        Stream.of(before, after)
            .flatMap(one -> one.bases().stream())
            .map(bases -> bases.masters().get(master))
            .toList();
    int lowest = all.stream().mapToInt(Series::lowest).min().orElseThrow();
    int end = all.stream().mapToInt(Series::end).min().orElseThrow();
    double error = Double.NEGATIVE_INFINITY;
    double change = Double.NEGATIVE_INFINITY;
    for (int power = lowest; power < end; power++) {
      error = Math.max(error, all.get(0).get(power).log2From(all.get(1).get(power)));
      error = Math.max(error, all.get(2).get(power).log2From(all.get(3).get(power)));
      change = Math.max(change, all.get(1).get(power).log2From(all.get(3).get(power)));
    }
    return change <= error + 8;
  }
}
