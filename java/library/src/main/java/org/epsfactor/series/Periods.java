package org.epsfactor.series;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.NamesInUse;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.Definition;

/**
 * The periods of a result in one variable: its functions whose equations are linear and homogeneous
 * over the rational functions.
 */
public final class Periods {
  private static final int MOST_TERMS = 10_000;

  private Periods() {}

  /** For each period, a basis of its series in t = x - point, or in t = 1/x at "infinity". */
  public static Map<String, List<Frobenius.Local>> at(
      List<String> kinematics, List<Definition> functions, String point, int terms, Job job) {
    if (kinematics.size() != 1) {
      throw new InvalidInputException(
          "exact series need a result in one kinematic variable, and this has "
              + kinematics.size());
    }
    if (terms < 1 || terms > MOST_TERMS) {
      throw new InvalidInputException("the number of terms must lie between 1 and " + MOST_TERMS);
    }
    Ring line = job.ring(kinematics);
    RationalFunction t = line.variable(0);
    RationalFunction x =
        point.strip().toLowerCase(Locale.ROOT).matches("inf|infinity|∞")
            ? t.inverse()
            : t.add(
                Places.at("the point", () -> new ExactValues(job.ring(List.of())).read(point))
                    .in(line));
    Map<String, Map<String, RationalFunction>> linear = new LinkedHashMap<>();
    functions.stream()
        .filter(f -> f.kind() == FunctionKind.DERIVATIVES && !f.isParameter())
        .forEach(f -> row(f, line).ifPresent(row -> linear.put(f.name(), row)));
    while (linear.values().removeIf(row -> !linear.keySet().containsAll(row.keySet()))) {
      job.checkCancelled();
    }
    List<String> names = List.copyOf(linear.keySet());
    Matrix<RationalFunction> system =
        Matrix.of(
            names.size(),
            names.size(),
            (i, j) ->
                Objects.requireNonNull(linear.get(names.get(i)))
                    .getOrDefault(names.get(j), line.zero())
                    .substitute(0, x)
                    .multiply(x.derivative(0))
                    .multiply(t));
    Map<String, List<Frobenius.Local>> series = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(i -> series.put(names.get(i), Frobenius.of(system, i, terms, job)));
    return series;
  }

  /** The coefficient of each name in a function's derivative, if that is linear in them. */
  private static Optional<Map<String, RationalFunction>> row(Definition function, Ring line) {
    NamesInUse used = new NamesInUse(Integer.MAX_VALUE);
    used.read(function.expressions().get(0));
    List<String> names =
        used.found().stream().filter(name -> !line.names().contains(name)).toList();
    RationalFunction slope =
        new ExactValues(line.append(names)).read(function.expressions().get(0));
    int[] others = IntStream.rangeClosed(1, names.size()).toArray();
    if (Arrays.stream(others).anyMatch(slope::hasPoleIn)
        || slope.collect(others).keySet().stream().anyMatch(monomial -> monomial.sum() != 1)) {
      return Optional.empty();
    }
    return Optional.of(
        slope.collect(others).entrySet().stream()
            .collect(
                Collectors.toMap(
                    term -> names.get(term.getKey().toList().indexOf(1)),
                    term -> term.getValue().in(line))));
  }
}
