package org.epsfactor.engine.reconstruct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * A trace whose first inputs are variables. Any others are fed by a black box of those variables.
 * So a computation can use another one many times, without holding a copy for each use.
 */
public record FedTrace(Trace trace, Optional<BlackBox> feed) {
  /** The inputs of the probes that are fed at once take about 32 MB. */
  private static final int MOST_INPUTS = 1 << 22;

  /** Some nodes, recorded anew on a trace of their own. */
  public record Copy(FedTrace on, Tuple nodes) {}

  /** With no input beyond the variables. */
  public static FedTrace of(Trace trace) {
    return new FedTrace(trace, Optional.empty());
  }

  /** With the variables and the points of a trace, and nothing recorded. */
  public static FedTrace of(Trace variables, BlackBox feed) {
    Trace trace =
        variables.withInputs(
            (field, point) -> {
              try (Probes open = feed.probes().apply(field)) {
                return feed.at(open, List.of(point));
              }
            });
    return new FedTrace(trace, Optional.of(feed));
  }

  private int variables() {
    return trace.inputs() - feed.map(BlackBox::outputs).orElse(0);
  }

  /** The node of an output of the feed. Equal outputs have one node, as all equal values do. */
  public int fed(int output) {
    return trace.multiply(trace.input(variables() + output), Trace.ONE);
  }

  /** The outputs of the feed that some nodes need. */
  private int[] needed(int[] nodes) {
    return feed.isEmpty()
        ? new int[0]
        : trace.inputsOf(nodes).map(v -> v - variables()).filter(k -> k >= 0).toArray();
  }

  /** The copy has new points, and of the feed only what these nodes need. */
  public Copy copy(int[] nodes, SplittableRandom random) {
    int variables = variables();
    int[] used = needed(nodes);
    Trace start = new Trace(variables, random);
    FedTrace own = used.length == 0 ? of(start) : of(start, feed.orElseThrow().only().apply(used));
    IntUnaryOperator inputs =
        v -> v < variables ? own.trace.input(v) : own.fed(Arrays.binarySearch(used, v - variables));
    return new Copy(own, Tuple.of(own.trace.copy(trace, nodes, inputs)));
  }

  /** Some nodes as functions of the variables. */
  public BlackBox box(int[] nodes, Job job) {
    BlackBox outer = BlackBox.of(trace.compile(nodes), job);
    return feed.isEmpty() ? outer : fedBox(outer, nodes, job);
  }

  private BlackBox fedBox(BlackBox outer, int[] nodes, Job job) {
    int[] needed = needed(nodes);
    // A box has at least one output, which tells whether a probe has failed.
    int[] used = needed.length == 0 ? new int[1] : needed;
    BlackBox inner = feed.orElseThrow().only().apply(used);
    int portion =
        outer.batch() * Math.max(job.threads(), MOST_INPUTS / outer.batch() / trace.inputs());
    return new BlackBox(
        outer.outputs(),
        outer.batch(),
        outer.work() + inner.work(),
        field -> {
          Probes first = inner.probes().apply(field);
          Probes second = outer.probes().apply(field);
          return new Chain(first, second, used, trace.inputs(), outer.outputs(), portion);
        },
        chosen ->
            fedBox(
                outer.only().apply(chosen),
                Arrays.stream(chosen).map(k -> nodes[k]).toArray(),
                job));
  }

  /** The first probes give some inputs of the second ones. */
  private record Chain(
      Probes first, Probes second, int[] used, int inputs, int outputs, int portion)
      implements Probes {
    @Override
    public long[] at(List<long[]> points) {
      long[] values = new long[Math.multiplyExact(points.size(), outputs)];
      for (int from = 0; from < points.size(); from += portion) {
        List<long[]> some = points.subList(from, Math.min(points.size(), from + portion));
        long[] fed = first.at(some);
        long[] own = second.at(Indices.map(some.size(), p -> extended(some.get(p), fed, p)));
        for (int p = 0; p < some.size(); p++) {
          if (fed[p * used.length] == Replayer.FAILED) {
            own[p * outputs] = Replayer.FAILED;
          }
        }
        System.arraycopy(own, 0, values, from * outputs, own.length);
      }
      return values;
    }

    private long[] extended(long[] point, long[] fed, int probe) {
      long[] all = Arrays.copyOf(point, inputs);
      for (int k = 0; k < used.length && fed[probe * used.length] != Replayer.FAILED; k++) {
        all[point.length + used[k]] = fed[probe * used.length + k];
      }
      return all;
    }

    @Override
    public void close() {
      try (first) {
        second.close();
      }
    }
  }
}
