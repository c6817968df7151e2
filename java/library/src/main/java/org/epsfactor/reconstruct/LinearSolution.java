package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.error.ComputationException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Echelon;
import org.epsfactor.linear.Elimination;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Rows;
import org.epsfactor.linear.SparseMatrix;
import org.epsfactor.linear.Trace;

/**
 * Targets in terms of the columns that their equations leave free, reconstructed and certified. The
 * first {@code preferred} targets become columns 0 onwards, and raise the others by their number.
 */
public final class LinearSolution {
  private LinearSolution() {}

  /** A preferred form, counted from zero, that is zero or depends on those before it. */
  public record Dependence(int index, boolean vanishes) {}

  /** The first of the leading normal forms that cannot be a master. */
  public static Optional<Dependence> dependence(
      SparseMatrix forms, int preferred, PrimeField field) {
    int[] columns = Arrays.stream(forms.columns()).distinct().sorted().toArray();
    Span span = new Span(field, columns.length);
    return IntStream.range(0, preferred)
        .filter(row -> !span.add(forms.dense(row, columns)))
        .mapToObj(row -> new Dependence(row, forms.isEmpty(row)))
        .findFirst();
  }

  /** The targets after the preferred ones, as nodes. */
  public static Rows record(Trace trace, Rows equations, Rows targets, int preferred, Job job) {
    job.stage("recording the reduction");
    Rows forms = Elimination.normalForms(trace, equations, targets, job);
    return preferred == 0 ? forms : Elimination.inBasis(trace, forms, preferred, job);
  }

  /** For each target after the preferred ones, its coefficients by column. */
  public static List<SortedMap<Integer, RationalFunction>> of(
      Trace trace, Rows equations, Rows targets, int preferred, Ring ring, Job job) {
    int given = trace.size();
    Rows forms = record(trace, equations, targets, preferred, job);
    List<RationalFunction> values = Reconstruction.of(trace, forms.nodes(), ring, job);
    job.stage("certifying the table");
    SplittableRandom random = new SplittableRandom();
    UnluckyException.retry(
        () -> {
          PrimeField field = PrimeField.random(random);
          long[] point = field.draw(random, ring.size());
          long[] coefficients = trace.evaluate(given, field, point);
          try (Echelon echelon = job.kernel().echelon(field)) {
            echelon.add(equations, node -> coefficients[node], job);
            certify(
                echelon.reduce(targets.at(node -> coefficients[node])),
                preferred,
                forms,
                job.map(values.size(), k -> values.get(k).at(field, point)),
                field);
          }
          return field;
        });
    List<SortedMap<Integer, RationalFunction>> rules = new ArrayList<>();
    for (int row = 0; row < forms.size(); row++) {
      SortedMap<Integer, RationalFunction> rule = new TreeMap<>();
      for (int term = forms.start(row); term < forms.start(row + 1); term++) {
        rule.put(forms.column(term), values.get(term));
      }
      rules.add(rule);
    }
    return rules;
  }

  /**
   * Compares the table with an elimination at a fresh point that owes nothing to the recorded
   * program.
   */
  private static void certify(
      SparseMatrix direct, int preferred, Rows forms, List<Long> values, PrimeField field) {
    for (int row = 0; row < forms.size(); row++) {
      Map<Integer, Long> rest = new HashMap<>();
      subtract(rest, field.neg(1), direct, preferred + row, field);
      for (int term = forms.start(row); term < forms.start(row + 1); term++) {
        if (forms.column(term) < preferred) {
          subtract(rest, values.get(term), direct, forms.column(term), field);
        } else {
          rest.merge(forms.column(term) - preferred, field.neg(values.get(term)), field::add);
        }
      }
      if (rest.values().stream().anyMatch(value -> value != 0)) {
        throw new ComputationException(
            "the certificate fails: rule " + (row + 1) + " does not follow from the equations");
      }
    }
  }

  private static void subtract(
      Map<Integer, Long> sum, long factor, SparseMatrix forms, int row, PrimeField field) {
    for (int term = forms.starts()[row]; term < forms.starts()[row + 1]; term++) {
      sum.merge(
          forms.columns()[term], field.neg(field.mul(factor, forms.values()[term])), field::add);
    }
  }
}
