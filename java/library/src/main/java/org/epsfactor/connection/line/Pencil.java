package org.epsfactor.connection.line;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.place.Place;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * The lines through one rational base point, on a trace whose inputs are a ring's variables. Its
 * rays pass through the point of the inputs, so that what they record there is a function of that
 * point. The first {@code variables} of the ring are the kinematics.
 */
public record Pencil(
    Ring ring,
    int variables,
    FedTrace fed,
    List<Polynomial> letters,
    Tuple base,
    SplittableRandom random) {

  /**
   * The kinematics are the ring's first variables, and the letters are the poles that depend on
   * them. The base has small numbers, since they stand in all that is normalised there.
   */
  public static Pencil of(
      Ring ring, int variables, Stream<Polynomial> poles, SplittableRandom random) {
    List<Polynomial> letters =
        poles.distinct().filter(pole -> Ray.degree(pole, variables) > 0).sorted().toList();
    PrimeField field = PrimeField.random(random);
    long[] point = field.draw(random, ring.size());
    for (int tries = 0; ; tries++) {
      int range = 2 + tries / 4;
      Tuple base = Tuple.generate(variables, v -> random.nextInt(-range, range + 1));
      IntStream.range(0, variables).forEach(v -> point[v] = field.reduce(base.get(v)));
      if (letters.stream().allMatch(letter -> letter.at(field, point) != 0)) {
        return new Pencil(
            ring, variables, FedTrace.of(new Trace(ring.size(), random)), letters, base, random);
      }
    }
  }

  public static Pencil of(Equations system, SplittableRandom random) {
    return of(system.ring(), system.variables(), system.letters().stream(), random);
  }

  public Trace trace() {
    return fed.trace();
  }

  /** The same lines, on a new trace with further inputs. */
  Pencil fedBy(BlackBox feed) {
    return new Pencil(ring, variables, FedTrace.of(trace(), feed), letters, base, random);
  }

  /** The ray at the inputs' values of the other variables. */
  public Ray ray() {
    return ray(trace().input(ring.size() - 1));
  }

  /** The same with this node for the ring's last variable, which is eps. */
  public Ray ray(int last) {
    return ray(trace(), v -> v == ring.size() - 1 ? last : trace().input(v));
  }

  /** The ray on any trace, with these nodes for the inputs. */
  public Ray ray(Trace on, IntUnaryOperator input) {
    IntUnaryOperator offset = v -> on.add(input.applyAsInt(v), on.constant(-base.get(v)));
    int[] point = new int[ring.size()];
    Arrays.setAll(point, v -> v < variables ? on.constant(base.get(v)) : input.applyAsInt(v));
    int[] direction = new int[variables];
    Arrays.setAll(
        direction, v -> on.multiply(offset.applyAsInt(v), on.power(offset.applyAsInt(0), -1)));
    return new Ray(on, point, direction, letters);
  }

  /** Where the rays pass the point of the inputs. */
  public Place target() {
    Trace trace = trace();
    return Place.point(
        trace, trace.power(trace.add(trace.input(0), trace.constant(-base.get(0))), -1));
  }

  /** The ring without the kinematics. */
  public Ring others() {
    return ring.with(ring.names().subList(variables, ring.size()));
  }

  /** Draws the kinematics of a generic ray. */
  public Tuple point() {
    return Tuple.generate(variables, v -> random.nextInt(1000, 30_000));
  }

  /** Nodes that are the same on all rays, exactly. They are probed on one, and need no feed. */
  public List<RationalFunction> constants(int[] nodes, Job job) {
    Ring others = others();
    Trace fixed = new Trace(others.size(), random);
    Tuple point = point();
    int[] copies =
        fixed.copy(
            trace(),
            nodes,
            v -> v < variables ? fixed.constant(point.get(v)) : fixed.input(v - variables));
    return Reconstruction.of(fixed, copies, others, job).stream()
        .map(value -> value.in(ring))
        .toList();
  }
}
