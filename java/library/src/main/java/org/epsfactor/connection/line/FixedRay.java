package org.epsfactor.connection.line;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Samples;
import org.epsfactor.engine.runtime.Job;

/**
 * Some nodes of a pencil's trace on one generic ray, where they depend on no kinematics. They are
 * fed to a new trace, with eps as a symbol and at some numbers. That spares a copy of their
 * computation for each.
 *
 * @param point the kinematics that the ray passes through
 * @param nodes in rising order, as the outputs of the box
 */
public record FixedRay(Pencil pencil, Tuple point, int[] nodes, BlackBox box, Job job) {
  /** The new trace. Its variables are those of the ring without the kinematics. */
  public record Images(FedTrace fed, FixedRay ray) {
    public Trace trace() {
      return fed.trace();
    }

    /** The image of each node, with eps as a symbol. */
    public IntUnaryOperator symbolic() {
      return atNumber(-1);
    }

    /** The same at one of the numbers. */
    public IntUnaryOperator atNumber(int which) {
      int first = (which + 1) * ray.nodes.length;
      return node ->
          node == Trace.ZERO ? node : fed.fed(first + Arrays.binarySearch(ray.nodes, node));
    }

    /** The ray itself, on the new trace. */
    public Ray line() {
      Tuple point = ray.point;
      return ray.pencil.ray(
          trace(),
          v -> v < point.size() ? trace().constant(point.get(v)) : trace().input(v - point.size()));
    }
  }

  public static FixedRay of(Pencil pencil, IntStream nodes, Job job) {
    // The one keeps the box from being empty.
    int[] distinct =
        IntStream.concat(IntStream.of(Trace.ONE), nodes.filter(node -> node != Trace.ZERO))
            .distinct()
            .sorted()
            .toArray();
    return new FixedRay(pencil, pencil.point(), distinct, pencil.fed().box(distinct, job), job);
  }

  /** Those of some numbers eps at which the computation meets no pole. */
  public List<Rational> regular(List<Rational> numbers) {
    PrimeField field = PrimeField.random(pencil.random());
    long[] others = field.draw(pencil.random(), pencil.others().size());
    try (Probes probes = box.probes().apply(field)) {
      long[] values =
          probes.at(numbers.stream().map(eps -> at(others, eps.modulo(field))).toList());
      return Indices.pick(
          numbers, Indices.where(numbers.size(), k -> values[k * nodes.length] != Replayer.FAILED));
    }
  }

  /** It throws an {@link UnluckyException} unless the numbers are {@link #regular}. */
  public Images beside(List<Rational> numbers) {
    Samples.Spread spread =
        (field, others, k) ->
            at(others, k == 0 ? others[others.length - 1] : numbers.get(k - 1).modulo(field));
    Samples all = new Samples(box, Indices.cells(1 + numbers.size(), nodes.length), spread, job);
    return new Images(
        FedTrace.of(new Trace(pencil.others().size(), pencil.random()), all.box()), this);
  }

  private long[] at(long[] others, long eps) {
    long[] all = new long[point.size() + others.length];
    Arrays.setAll(all, v -> v < point.size() ? point.get(v) : others[v - point.size()]);
    all[all.length - 1] = eps;
    return all;
  }
}
