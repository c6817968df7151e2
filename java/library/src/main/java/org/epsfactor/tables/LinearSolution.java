package org.epsfactor.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.certificate.TableCertificate;
import org.epsfactor.elimination.Elimination;
import org.epsfactor.program.Rows;
import org.epsfactor.program.Trace;
import org.epsfactor.reconstruct.PartialSums;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.runtime.Job;

/**
 * Targets in terms of the columns that their equations leave free, reconstructed and certified. The
 * first {@code preferred} targets become columns 0 onwards, and raise the others by their number.
 */
public record LinearSolution(Trace trace, Rows equations, Rows targets, int preferred, Job job) {
  /** A coefficient of a column, or a part of one. */
  public record Term(int column, RationalFunction value) {}

  /** The targets after the preferred ones, as nodes. */
  public Rows record() {
    return record(targets);
  }

  private Rows record(Rows rows) {
    Rows forms = Elimination.normalForms(trace, equations, rows, job);
    return preferred == 0 ? forms : Elimination.inBasis(trace, forms, preferred, job);
  }

  /** For each target after the preferred ones, its coefficients by column. */
  public List<SortedMap<Integer, RationalFunction>> whole(Ring ring) {
    List<SortedMap<Integer, RationalFunction>> rules = new ArrayList<>();
    for (List<Term> terms : solve(ring, this::record)) {
      SortedMap<Integer, RationalFunction> rule = new TreeMap<>();
      terms.forEach(term -> rule.put(term.column, term.value));
      rules.add(rule);
    }
    return rules;
  }

  /** The same, where a large coefficient of a target that is a sum may come in parts. */
  public List<List<Term>> inParts(Ring ring) {
    return solve(ring, () -> ring.size() < 2 ? record() : parted(record()));
  }

  static List<Term> terms(Map<Integer, RationalFunction> rule) {
    return rule.entrySet().stream().map(term -> new Term(term.getKey(), term.getValue())).toList();
  }

  private List<List<Term>> solve(Ring ring, Supplier<Rows> recorder) {
    job.stage("recording the reduction");
    TableCertificate certificate = new TableCertificate(trace, equations, targets, job);
    Rows forms = job.beside(certificate::eliminate, recorder);
    List<RationalFunction> values = Reconstruction.of(trace, forms.nodes(), ring, job);
    job.stage("certifying the table");
    certificate.check(preferred, forms, values);
    return IntStream.range(0, forms.size())
        .mapToObj(
            row ->
                IntStream.range(forms.start(row), forms.start(row + 1))
                    .mapToObj(term -> new Term(forms.column(term), values.get(term)))
                    .toList())
        .toList();
  }

  private Rows parted(Rows forms) {
    int[] sums =
        IntStream.range(0, forms.size())
            .filter(row -> targets.length(preferred + row) > 1)
            .toArray();
    PartialSums parts = new PartialSums(trace, job);
    int[] coefficients = forms.select(sums).nodes();
    parts.scan(coefficients);
    if (Arrays.stream(coefficients).allMatch(parts::isSmall)) {
      return forms;
    }
    Rows single = targets.select(IntStream.range(0, preferred).toArray());
    for (int row : sums) {
      for (int term = targets.start(preferred + row);
          term < targets.start(preferred + row + 1);
          term++) {
        single.term(targets.column(term), targets.node(term));
        single.end();
      }
    }
    Rows terms = record(single);
    parts.scan(terms.nodes());
    Rows parted = new Rows();
    for (int row = 0, first = 0; row < forms.size(); row++) {
      int count = Arrays.binarySearch(sums, row) < 0 ? 0 : targets.length(preferred + row);
      Map<Integer, IntList> byColumn = new HashMap<>();
      for (int term = terms.start(first); term < terms.start(first + count); term++) {
        byColumn.computeIfAbsent(terms.column(term), column -> new IntList()).add(terms.node(term));
      }
      first += count;
      for (int term = forms.start(row); term < forms.start(row + 1); term++) {
        IntList own = byColumn.get(forms.column(term));
        for (int node :
            own == null
                ? new int[] {forms.node(term)}
                : parts.parts(forms.node(term), own.toArray())) {
          parted.term(forms.column(term), node);
        }
      }
      parted.end();
    }
    return parted;
  }
}
