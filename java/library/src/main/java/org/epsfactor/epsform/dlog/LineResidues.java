package org.epsfactor.epsform.dlog;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Samples;
import org.epsfactor.engine.runtime.Job;

/**
 * The residues of a reduction on one generic ray, where they depend on no kinematics. They are fed
 * to a trace of their own, so that the work on them needs no copy of the reduction.
 *
 * @param nodes the matrices on the pencil's trace
 * @param distinct their nodes other than zero, in rising order; these are the outputs of the box
 */
record LineResidues(
    Pencil pencil, Tuple point, List<int[][]> nodes, int[] distinct, BlackBox box, Job job) {
  /** The matrices with eps as a symbol, and at a number. */
  record Pair(FedTrace fed, List<int[][]> given, List<int[][]> atNumber) {
    Trace trace() {
      return fed.trace();
    }
  }

  static LineResidues of(Pencil pencil, List<int[][]> nodes, Job job) {
    // The one keeps the box from being empty.
    int[] distinct =
        IntStream.concat(
                IntStream.of(Trace.ONE),
                nodes.stream().flatMap(Arrays::stream).flatMapToInt(Arrays::stream))
            .filter(node -> node != Trace.ZERO)
            .distinct()
            .sorted()
            .toArray();
    return new LineResidues(
        pencil, pencil.point(), nodes, distinct, pencil.fed().box(distinct, job), job);
  }

  Pair beside(Rational eps, SplittableRandom random) {
    Samples.Spread spread =
        (field, others, which) -> {
          long[] all = new long[point.size() + others.length];
          Arrays.setAll(all, v -> v < point.size() ? point.get(v) : others[v - point.size()]);
          if (which == 1) {
            all[all.length - 1] = eps.modulo(field);
          }
          return all;
        };
    Samples both = new Samples(box, Indices.cells(2, distinct.length), spread, job);
    FedTrace fed = FedTrace.of(new Trace(pencil.others().size(), random), both.box());
    return new Pair(fed, matrices(fed, 0), matrices(fed, distinct.length));
  }

  private List<int[][]> matrices(FedTrace fed, int first) {
    IntUnaryOperator image =
        node -> node == Trace.ZERO ? node : fed.fed(first + Arrays.binarySearch(distinct, node));
    return nodes.stream()
        .map(
            matrix ->
                Arrays.stream(matrix)
                    .map(row -> Arrays.stream(row).map(image).toArray())
                    .toArray(int[][]::new))
        .toList();
  }
}
