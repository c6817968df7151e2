package org.epsfactor.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.certificate.TableCertificate;
import org.epsfactor.elimination.Elimination;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.program.Rows;
import org.epsfactor.program.SparseMatrix;
import org.epsfactor.program.Trace;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.runtime.Job;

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

    Rows forms = Elimination.normalForms(trace, equations, targets, job);
    return preferred == 0 ? forms : Elimination.inBasis(trace, forms, preferred, job);
  }

  /** For each target after the preferred ones, its coefficients by column. */
  public static List<SortedMap<Integer, RationalFunction>> of(
      Trace trace, Rows equations, Rows targets, int preferred, Ring ring, Job job) {
    job.stage("recording the reduction");
    TableCertificate certificate = new TableCertificate(trace, equations, targets, job);
    Rows forms =
        job.beside(certificate::eliminate, () -> record(trace, equations, targets, preferred, job));
    List<RationalFunction> values = Reconstruction.of(trace, forms.nodes(), ring, job);
    job.stage("certifying the table");
    certificate.check(preferred, forms, values);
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
}
