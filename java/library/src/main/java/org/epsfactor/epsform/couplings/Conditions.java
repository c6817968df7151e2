package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
 * made with the trace's numbers. Only the solution in the end is recorded. A higher unknown is
 * eliminated first.
 */
final class Conditions {
  private final Trace trace;
  private final Job job;
  private final List<Linear> equations = new ArrayList<>();

  Conditions(Trace trace, Job job) {
    this.trace = trace;
    this.job = job;
  }

  /** Asks that a form vanishes. */
  void require(Linear form) {
    if (!form.isZero()) {
      equations.add(form);
    }
  }

  /** The unknowns of some forms and of the equations, in rising order, with the number one. */
  private int[] unknowns(List<Linear> more) {
    BitSet found = new BitSet();
    found.set(0);
    for (Linear form : Indices.concat(equations, more)) {
      for (int term = 0; term < form.size(); term++) {
        found.set(form.unknownAt(term));
      }
    }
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

  private Rows sorted(int[] unknowns) {
    Rows rows = rows(equations, unknowns);
    return rows.select(rows.laportaOrder());
  }

  /**
   * Takes up each wish in turn, a group of forms that should vanish, unless that makes one of the
   * guarded square matrices singular. It says whether they can be invertible at all.
   */
  boolean grant(List<List<Linear>> wishes, List<List<Linear>> guarded) {
    List<List<Linear>> guards = Indices.concat(List.of(List.of(Linear.unknown(0))), guarded);
    List<Linear> forms = Indices.concat(guards, wishes).stream().flatMap(List::stream).toList();
    int[] unknowns = unknowns(forms);
    SparseMatrix reduced;
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      echelon.add(sorted(unknowns), trace::value, job);
      reduced = echelon.reduce(rows(forms, unknowns).at(trace::value));
    }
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
    int[] unknowns = unknowns(List.of());
    Rows solution = Elimination.solve(trace, rows(equations, unknowns), unknowns.length, job);
    Map<Integer, Linear> values = new HashMap<>();
    for (int k = 1; k < unknowns.length; k++) {
      if (solution.length(k) != 1 || solution.column(solution.start(k)) != k) {
        Linear.Sum sum = new Linear.Sum(trace);
        for (int term = solution.start(k); term < solution.start(k + 1); term++) {
          sum.add(solution.node(term), Linear.unknown(unknowns[solution.column(term)]));
        }
        values.put(unknowns[k], sum.value());
      }
    }
    return values;
  }

  /** The values of some forms in the solution whose free unknowns are zero. */
  int[] particular(List<Linear> forms) {
    int[] unknowns = unknowns(forms);
    Rows sorted = sorted(unknowns);
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      echelon.add(sorted, trace::value, job);
      BitSet kept = echelon.pivots();
      kept.set(0);
      Rows targets = rows(forms, unknowns).within(kept);
      Rows needed = sorted.select(echelon.neededByEach(targets.at(trace::value), trace.field()));
      Rows values = Elimination.normalForms(trace, needed.within(kept), targets, job);
      BitSet one = new BitSet();
      one.set(0);
      return Elimination.dense(values.within(one), 1);
    }
  }
}
