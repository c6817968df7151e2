package org.epsfactor.linear;

import java.util.stream.IntStream;
import org.epsfactor.field.UnluckyException;

/** Records the reduction of targets by equations that are known to be needed. */
public final class Elimination {
  private Elimination() {}

  /** The normal forms of the targets, as nodes, by the cheaper direction of substitution. */
  public static Rows normalForms(Trace trace, Rows equations, Rows targets, Job job) {
    int width = Math.max(equations.width(), targets.width());
    Recorder recorder = new Recorder(trace, width, job).add(equations, false);
    Rows backwards = recorder.reduceBackwards(targets);
    long cost = trace.cost(backwards.nodes());
    Rows best =
        recorder
            .reduceForwards(targets, cost)
            .filter(forwards -> trace.cost(forwards.nodes()) < cost)
            .orElse(backwards);
    return best;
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
        .add(definitions, true)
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
}
