package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.expression.Decimals;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenRotation;

/** A line on which the kinematics reach a point at t = 0, with each variable as a function of t. */
record Approach(WrittenRotation result, List<String> kinematics, List<RationalFunction> values) {
  /** In one variable: x = point + t, or x = 1/t at "infinity". */
  static Approach of(WrittenRotation result, List<String> kinematics, String point, Job job) {
    Ring line = job.ring(kinematics);
    RationalFunction t = line.variable(0);
    return new Approach(
        result,
        kinematics,
        List.of(isInfinite(point) ? t.inverse() : t.add(number("the point", point, line))));
  }

  /** The straight line that reaches another point at t = 1. */
  static Approach between(
      WrittenRotation result,
      List<String> kinematics,
      Map<String, String> point,
      Map<String, String> other,
      Job job) {
    Ring line = job.ring(kinematics.subList(0, 1));
    List<RationalFunction> values = new ArrayList<>();
    for (String x : kinematics) {
      RationalFunction start = start(x, point, line);
      RationalFunction end =
          number(
              x + " at the first point, which must be real to fix the periods in several variables",
              other.getOrDefault(x, ""),
              line);
      values.add(start.add(end.subtract(start).multiply(line.variable(0))));
    }
    return new Approach(result, kinematics, values);
  }

  /** The straight line with this velocity. */
  static Approach along(
      WrittenRotation result,
      List<String> kinematics,
      Map<String, String> point,
      List<Rational> direction,
      Job job) {
    Ring line = job.ring(kinematics.subList(0, 1));
    return new Approach(
        result,
        kinematics,
        Indices.map(
            kinematics.size(),
            x ->
                start(kinematics.get(x), point, line)
                    .add(line.variable(0).multiply(direction.get(x)))));
  }

  private static RationalFunction start(String x, Map<String, String> point, Ring line) {
    return number(
        x + " at the point of the periods, which must be rational",
        point.getOrDefault(x, ""),
        line);
  }

  static boolean isInfinite(String point) {
    return point.strip().toLowerCase(Locale.ROOT).matches("inf|infinity|∞");
  }

  private static RationalFunction number(String place, String text, Ring line) {
    return Places.at(place, () -> new ExactValues(line.with(List.of())).read(Decimals.exact(text)))
        .in(line);
  }

  Ring ring() {
    return values.get(0).ring();
  }

  /** The text with the abbreviations that hold only the kinematics written out. */
  String inlined(String text) {
    Map<String, String> letters = new HashMap<>();
    Set<String> used = NamesInUse.in(text);
    for (Definition f : result.functions()) {
      String value = f.expressions().get(0);
      if (f.kind() == FunctionKind.VALUE
          && used.contains(f.name())
          && kinematics.containsAll(NamesInUse.in(value))) {
        letters.put(f.name(), "(" + value + ")");
      }
    }
    return Pattern.compile("\\w+")
        .matcher(text)
        .replaceAll(
            name -> Matcher.quoteReplacement(letters.getOrDefault(name.group(), name.group())));
  }

  /** The matrix M in t dy/dt = M y, for a system with a matrix for each kinematic variable. */
  Matrix<RationalFunction> restrict(List<WrittenMatrix> system) {
    ExactValues exact = new ExactValues(ring().with(kinematics));
    int size = system.get(0).size();
    Matrix<RationalFunction> sum = Matrix.identity(size, ring().zero());
    for (int x = 0; x < values.size(); x++) {
      WrittenMatrix own = system.get(x);
      Matrix<RationalFunction> onLine =
          Matrix.of(size, size, (i, j) -> restrict(exact.read(inlined(own.get(i, j)))));
      sum = sum.add(onLine.scale(values.get(x).derivative(0).multiply(ring().variable(0))));
    }
    return sum;
  }

  RationalFunction restrict(RationalFunction function) {
    RationalFunction value = function;
    try {
      // The first variable becomes t, so it goes first.
      for (int x = 0; x < values.size(); x++) {
        value = value.substitute(x, values.get(x).in(function.ring()));
      }
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the line from the point of the periods to the first point is singular throughout; choose"
              + " another first point");
    }
    return value.in(ring());
  }
}
