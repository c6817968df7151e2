package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Linear equations on a trace, to which wishes are added as far as they can be met. That choice is
 * made with the trace's numbers. Most equations follow from the others, so only those on which the
 * solution rests are recorded. A higher unknown is eliminated first.
 */
final class Conditions implements AutoCloseable {
  private final Trace trace;
  private final Job job;
  private final Echelon echelon;

  /** The equations in the order of the echelon form, and those that it has still to take. */
  private final List<Linear.Sum> equations = new ArrayList<>();

  private final List<Linear.Sum> waiting = new ArrayList<>();

  Conditions(Trace trace, Job job) {
    this.trace = trace;
    this.job = job;
    this.echelon = job.kernel().echelon(trace.field());
  }

  /** Asks that a form vanishes. */
  void require(Linear form) {
    require(sum(form));
  }

  void require(Linear.Sum sum) {
    if (!sum.isEmpty()) {
      waiting.add(sum);
    }
  }

  private Linear.Sum sum(Linear form) {
    return new Linear.Sum(trace).add(Trace.ONE, form);
  }

  private static SparseMatrix numbers(List<Linear.Sum> sums) {
    int[] starts = new int[sums.size() + 1];
    int[] columns = new int[sums.stream().mapToInt(Linear.Sum::size).sum()];
    long[] values = new long[columns.length];
    for (int k = 0; k < sums.size(); k++) {
      starts[k + 1] = sums.get(k).numbers(columns, values, starts[k]);
    }
    return new SparseMatrix(starts, columns, values);
  }

  private SparseMatrix numbersOf(List<Linear> forms) {
    return numbers(forms.stream().map(this::sum).toList());
  }

  /**
   * Brings the equations so far to echelon form, in Laporta's order, which keeps the fill-in low.
   * It only reads the trace.
   */
  void solve() {
    waiting.sort(Comparator.comparingInt(Linear.Sum::highest).thenComparingInt(Linear.Sum::size));
    for (int from = 0; from < waiting.size(); from += Echelon.PORTION) {
      job.checkCancelled();
      echelon.add(numbers(waiting.subList(from, Math.min(waiting.size(), from + Echelon.PORTION))));
    }
    equations.addAll(waiting);
    waiting.clear();
  }

  /**
   * Takes up each wish in turn, a group of forms that should vanish, unless that makes one of the
   * guarded square matrices singular. It says whether they can be invertible at all.
   */
  boolean grant(List<List<Linear>> wishes, List<List<Linear>> guarded) {
    List<List<Linear>> guards = Indices.concat(List.of(List.of(Linear.unknown(0))), guarded);
    List<Linear> forms = Indices.concat(guards, wishes).stream().flatMap(List::stream).toList();
    solve();
    SparseMatrix reduced = echelon.reduce(numbersOf(forms));
    Iterator<Map<Integer, Long>> next =
        IntStream.range(0, forms.size()).mapToObj(reduced::row).iterator();
    Function<List<Linear>, List<Map<Integer, Long>>> take =
        group -> Indices.map(group.size(), k -> next.next());
    Freedom freedom = new Freedom(trace.field(), guards.stream().map(take).toList());
    if (!freedom.isInvertible(List.of())) {
      return false;
    }
    for (List<Linear> wish : wishes) {
      job.checkCancelled();
      freedom.use(take.apply(wish)).forEach(k -> require(wish.get(k)));
    }
    return true;
  }

  /** The general solution: each unknown that is not free, in terms of those that are. */
  Map<Integer, Linear> general() {
    solve();
    List<Integer> bound = echelon.pivots().stream().boxed().toList();
    List<Linear> values =
        normalForms(bound.stream().map(Linear::unknown).toList(), unknown -> true);
    return IntStream.range(0, bound.size())
        .boxed()
        .collect(Collectors.toMap(bound::get, values::get));
  }

  /** The values of some forms in the solution whose free unknowns are zero. */
  int[] particular(List<Linear> forms) {
    solve();
    BitSet kept = echelon.pivots();
    kept.set(0);
    return normalForms(forms, kept::get).stream().mapToInt(Linear::constant).toArray();
  }

  /** Records the reduction of some forms, in which the unknowns that are not kept are zero. */
  private List<Linear> normalForms(List<Linear> forms, IntPredicate kept) {
    List<Linear> targets = forms.stream().map(form -> sum(form).value(kept)).toList();
    List<Linear> needed =
        Arrays.stream(echelon.neededByEach(numbersOf(targets), trace.field()))
            .mapToObj(k -> equations.get(k).value(kept))
            .toList();
    int[] unknowns = unknowns(Indices.concat(targets, needed));
    Rows rows = rows(needed, unknowns);
    Rows values =
        Elimination.normalForms(
            trace, rows.select(rows.laportaOrder()), rows(targets, unknowns), job);
    return Indices.map(
        forms.size(),
        k -> {
          Linear.Sum sum = new Linear.Sum(trace);
          for (int term = values.start(k); term < values.start(k + 1); term++) {
            sum.add(values.node(term), Linear.unknown(unknowns[values.column(term)]));
          }
          return sum.value();
        });
  }

  /** The unknowns of some forms, in rising order. */
  private static int[] unknowns(List<Linear> forms) {
    BitSet found = new BitSet();
    forms.forEach(form -> form.markUnknowns(found));
    return found.stream().toArray();
  }

  private static Rows rows(List<Linear> forms, int[] unknowns) {
    Rows rows = new Rows();
    for (Linear form : forms) {
      for (int term = 0; term < form.size(); term++) {
        rows.term(Arrays.binarySearch(unknowns, form.unknownAt(term)), form.nodeAt(term));
      }
      rows.end();
    }
    return rows;
  }

  @Override
  public void close() {
    echelon.close();
  }
}
