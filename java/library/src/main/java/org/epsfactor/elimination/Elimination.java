package org.epsfactor.elimination;

import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.backend.Echelon;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.program.Rows;
import org.epsfactor.program.Trace;
import org.epsfactor.runtime.Job;

/** Records the reduction of targets by equations that are known to be needed. */
public final class Elimination {
  private Elimination() {}

  /** The normal forms of the targets, as nodes, by the cheaper direction of substitution. */
  public static Rows normalForms(Trace trace, Rows equations, Rows targets, Job job) {
    int width = Math.max(equations.width(), targets.width());
    Recorder recorder = new Recorder(trace, width, job);
    recorder.add(equations, Recorder.Substitution.SPARSE);
    return targets.size() < recorder.masters(targets)
        ? race(recorder, targets, 4L * equations.start(equations.size()) + 1)
        : recorder.reduceBackwards(targets);
  }

  /**
   * Tries both directions within a growing budget of products. Each trial is taken back, because
   * the trace would answer the next one with the nodes that it already has.
   */
  private static Rows race(Recorder recorder, Rows targets, long firstBudget) {
    for (long budget = firstBudget; ; budget *= 4) {
      boolean forwardsEnds = recorder.reduceForwards(targets, budget).isPresent();
      long toBeat = forwardsEnds ? recorder.products() : budget;
      recorder.undoReductions();
      Optional<Rows> backwards = recorder.reduceBackwards(targets, toBeat);
      if (backwards.isPresent()) {
        return backwards.get();
      }
      recorder.undoReductions();
      if (forwardsEnds) {
        return recorder.reduceForwards(targets, Long.MAX_VALUE).orElseThrow();
      }
    }
  }

  /**
   * Expresses the normal forms after the first {@code size} in those, which become the columns 0 to
   * size - 1. What lies outside their span keeps its column, raised by size.
   */
  public static Rows inBasis(Trace trace, Rows forms, int size, Job job) {
    Rows shifted = forms.renumber(column -> column + size);
    Rows definitions = new Rows();
    for (int i = 0; i < size; i++) {
      definitions.terms(shifted, i);
      definitions.term(i, Trace.MINUS_ONE);
      definitions.end();
    }
    Rows targets = shifted.select(IntStream.range(size, forms.size()).toArray());
    return new Recorder(trace, Math.max(size, shifted.width()), job)
        .add(definitions, Recorder.Substitution.ALL)
        .reduceBackwards(targets);
  }

  /** The coefficients of the rows in one flat table, which holds all their columns. */
  public static int[] dense(Rows rows, int width) {
    int[] nodes = new int[rows.size() * width];
    for (int row = 0; row < rows.size(); row++) {
      for (int term = rows.start(row); term < rows.start(row + 1); term++) {
        if (rows.column(term) >= width) {
          throw new UnluckyException("the masters do not span");
        }
        nodes[row * width + rows.column(term)] = rows.node(term);
      }
    }
    return nodes;
  }

  /**
   * The general solution of homogeneous equations: for each unknown, its row of free unknowns.
   * Those are the lowest ones. Only the equations that it rests on are recorded.
   */
  public static Rows solve(Trace trace, Rows equations, int unknowns, Job job) {
    Rows targets = new Rows();
    for (int k = 0; k < unknowns; k++) {
      targets.term(k, Trace.ONE);
      targets.end();
    }
    if (equations.size() == 0) {
      return targets;
    }
    Rows sorted = equations.select(equations.laportaOrder());
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      echelon.add(sorted, trace::value, job);
      return normalForms(
          trace, sorted.select(echelon.needed(targets.at(trace::value))), targets, job);
    }
  }
}
