package org.epsfactor.values;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.flow.Kinematics;
import org.epsfactor.flow.Symanzik;
import org.epsfactor.number.Complex;

/**
 * Decides on which side Feynman's i0 takes a path past a letter's zero. A small imaginary step v in
 * the invariants is allowed if it gives no coefficient of F a positive imaginary part, once F as a
 * whole may be turned by a phase. The letter's imaginary part then has the sign of its slope along
 * v.
 */
final class Sides {
  private static final double TOLERANCE = 1e-11;

  /** Steps with small integer components are tried, up to this many. */
  private static final int MOST_STEPS = 20_000;

  private final List<RationalFunction> coefficients;

  Sides(Symanzik symanzik) {
    this.coefficients = symanzik.coefficients();
  }

  /**
   * The sign of the imaginary part that a line's parameter needs at a real point where some letters
   * vanish. Empty if no allowed step leaves them all on one side.
   */
  OptionalInt at(Kinematics point, List<Rational> line, List<RationalFunction> letters) {
    double[] values = coefficients.stream().mapToDouble(c -> value(c, point)).toArray();
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    Arrays.setAll(values, m -> Math.abs(values[m]) < 1e-22 * largest ? 0 : values[m]);
    List<double[]> slopes = coefficients.stream().map(c -> gradient(c, point)).toList();
    List<double[]> normals = letters.stream().map(letter -> gradient(letter, point)).toList();
    double[] along = doubles(line);
    double[] place = doubles(point.re());
    int base = Math.pow(5, along.length) <= MOST_STEPS ? 5 : 3;
    for (int code = 0; code < 2 * Math.min(MOST_STEPS, Math.pow(base, along.length)); code++) {
      // A step along the point itself is what an imaginary part of the invariant that is set to one
      // amounts to.
      double[] step = new double[along.length];
      for (int x = 0, rest = code / 2; x < step.length; x++, rest /= base) {
        step[x] = (rest + base / 2) % base - base / 2 + code % 2 * place[x];
      }
      int[] sides =
          normals.stream()
              .mapToInt(normal -> sign(normal, step) * sign(normal, along))
              .distinct()
              .toArray();
      if (sides.length == 1 && sides[0] != 0 && isAllowed(step, values, slopes)) {
        return OptionalInt.of(sides[0]);
      }
    }
    return OptionalInt.empty();
  }

  /** Whether one c makes all of dF + c F negative or zero. */
  private static boolean isAllowed(double[] step, double[] values, List<double[]> slopes) {
    double lower = -Double.MAX_VALUE;
    double upper = Double.MAX_VALUE;
    for (int m = 0; m < values.length; m++) {
      double change = sign(slopes.get(m), step) == 0 ? 0 : dot(slopes.get(m), step);
      if (values[m] == 0 && change > 0) {
        return false;
      }
      upper = values[m] > 0 ? Math.min(upper, -change / values[m]) : upper;
      lower = values[m] < 0 ? Math.max(lower, -change / values[m]) : lower;
    }
    return lower <= upper + TOLERANCE * Math.min(Math.abs(lower), Math.abs(upper));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(x -> a[x] * b[x]).sum();
  }

  /** The sign of a scalar product, or 0 if its terms cancel. */
  private static int sign(double[] a, double[] b) {
    return Math.abs(dot(a, b))
            <= TOLERANCE
                * IntStream.range(0, a.length).mapToDouble(x -> Math.abs(a[x] * b[x])).sum()
        ? 0
        : (int) Math.signum(dot(a, b));
  }

  /**
   * The point is within rounding of the zero, so a slope far below the terms that make it up is
   * zero.
   */
  private static double[] gradient(RationalFunction function, Kinematics point) {
    Kinematics moved =
        point.plus(point.re().stream().map(x -> x.multiply(Rational.of(1, 1L << 60))).toList());
    return IntStream.range(0, point.re().size())
        .mapToObj(function::derivative)
        .mapToDouble(
            slope -> {
              double value = value(slope, point);
              return Math.abs(value - value(slope, moved)) > Math.abs(value) / 2 ? 0 : value;
            })
        .toArray();
  }

  private static double value(RationalFunction function, Kinematics point) {
    return Complex.of(point.of(function).get(0), 60).real();
  }

  static double[] doubles(List<Rational> numbers) {
    return numbers.stream().mapToDouble(x -> Complex.of(x, 60).real()).toArray();
  }
}
