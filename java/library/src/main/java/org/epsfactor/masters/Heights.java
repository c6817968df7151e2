package org.epsfactor.masters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.lattice.BlockFrame;
import org.epsfactor.connection.lattice.Hermite;
import org.epsfactor.connection.lattice.LetterFactors;
import org.epsfactor.connection.lattice.TriangularFrame;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Place;
import org.epsfactor.connection.line.PlaceValue;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.RationalInterpolation;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.Attempts;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogPart;

/**
 * How far integrals are from canonical masters, seen on one line in the kinematics. There {@link
 * Hermite}'s reduction gives finite masters at little cost. The height of an integral is the degree
 * of its coordinates in those, up to a common factor. So a pure integral has height zero, and the
 * degrees of the rotation grow with the heights of the masters J.
 *
 * @param points of the line, in the kinematics and eps
 * @param along their places on it
 * @param sections at each point, two generic sums of the columns of the rotation
 */
record Heights(PrimeField field, List<long[]> points, long[] along, long[] sections, Job job) {
  /** All greater heights count as this one. */
  static final int GREATEST = 47;

  /** The line has coordinates up to this, so that its equation has short numbers. */
  private static final int RANGE = 40;

  /** For a connection whose nodes go by variable, row and column. */
  static Heights of(Ring ring, Trace trace, int[] nodes, List<List<Integer>> blocks, Job job) {
    return Attempts.of(
        (reference, random, within) -> {
          int variables = ring.size() - 1;
          Tuple base = Tuple.generate(variables, v -> random.nextInt(-RANGE, RANGE));
          Tuple slope = Tuple.generate(variables, v -> random.nextInt(1, RANGE));
          Trace line = new Trace(2, random);
          ProbedConnection system =
              ProbedConnection.of(
                  ring.with(List.of("t", "eps")),
                  line,
                  restricted(trace, nodes, base, slope, line),
                  blocks,
                  within);
          return sampled(
              sections(system, blocks, reference, random, within), base, slope, random, within);
        },
        job);
  }

  private static int[] restricted(Trace trace, int[] nodes, Tuple base, Tuple slope, Trace line) {
    int[] copies =
        line.copy(
            trace,
            nodes,
            v ->
                v == base.size()
                    ? line.input(1)
                    : line.fma(
                        line.constant(slope.get(v)), line.input(0), line.constant(base.get(v))));
    int[] sums = new int[nodes.length / base.size()];
    for (int k = 0; k < copies.length; k++) {
      int at = k % sums.length;
      sums[at] = line.fma(line.constant(slope.get(k / sums.length)), copies[k], sums[at]);
    }
    return sums;
  }

  private static BlackBox sections(
      ProbedConnection system,
      List<List<Integer>> blocks,
      Rational reference,
      SplittableRandom random,
      Job job) {
    List<Optional<DlogBasis>> canonical =
        DlogPart.ofEach(blocks.stream().map(system::diagonal).toList(), job);
    RayConnection.OnPencil given = RayConnection.of(system, random, job);
    Pencil pencil = given.pencil();
    Trace trace = pencil.trace();
    Ray ray = given.connection().ray();
    Ray other = pencil.ray(trace.constant(reference));
    List<BlockFrame> frames =
        Indices.map(
            blocks.size(),
            b ->
                canonical
                    .get(b)
                    .map(own -> BlockFrame.exact(Gauge.of(own.rotation()), own.roots(), ray))
                    .orElseGet(
                        () -> TriangularFrame.of(system.diagonal(blocks.get(b)), ray, other, job)));
    Place target = pencil.target();
    Hermite reduction = new Hermite(given.connection(), blocks, frames, false, target, job);
    for (int b = 0; b < blocks.size(); b++) {
      job.progress("weighing the masters", b, blocks.size());
      reduction.add(b);
    }
    LetterFactors factors = new LetterFactors(ray.places());
    Tuple none = Tuple.zero(ray.places().size());
    Matrix<PlaceValue> weights =
        Matrix.of(
            system.size(),
            2,
            (j, k) ->
                factors
                    .expand(none, reduction.weights().get(j), -1, target)
                    .get(0)
                    .scale(trace.constant(random.nextLong(1, 1L << 40))));
    Matrix<PlaceValue> sums = PlaceValue.product(reduction.basis(system.all()), weights);
    return pencil
        .fed()
        .box(sums.transpose().entries().stream().mapToInt(sum -> sum.get(0)).toArray(), job);
  }

  private static Heights sampled(
      BlackBox box, Tuple base, Tuple slope, SplittableRandom random, Job job) {
    PrimeField field = PrimeField.random(random);
    long eps = field.draw(random, 1)[0];
    long[] along = field.draw(random, 2 * GREATEST + 2);
    LongFunction<long[]> point =
        t ->
            IntStream.rangeClosed(0, base.size())
                .mapToLong(
                    v ->
                        v == base.size()
                            ? eps
                            : field.fma(slope.get(v), t, field.reduce(base.get(v))))
                .toArray();
    try (Probes open = box.probes().apply(field)) {
      long[] sections =
          box.at(open, Arrays.stream(along).mapToObj(t -> new long[] {t, eps}).toList());
      return new Heights(
          field, Arrays.stream(along).mapToObj(point).toList(), along, sections, job);
    }
  }

  private int size() {
    return sections.length / (2 * along.length);
  }

  /** Those of the masters themselves. */
  List<Integer> ofMasters() {
    return heights(size(), (i, section) -> sections[section * size() + i]);
  }

  /** Those of some integrals. The program gives the coordinates of one after the other. */
  List<Integer> of(Program coordinates) {
    BlackBox box = BlackBox.of(coordinates, job);
    int size = size();
    try (Probes open = box.probes().apply(field)) {
      long[] table = box.at(open, points);
      return heights(
          box.outputs() / size,
          (k, section) -> {
            int row = section / 2 * box.outputs() + k * size;
            return field.dot(
                Arrays.copyOfRange(table, row, row + size),
                Arrays.copyOfRange(sections, section * size, (section + 1) * size));
          });
    }
  }

  private List<Integer> heights(int count, ToLongBiFunction<Integer, Integer> paired) {
    RationalInterpolation interpolation = new RationalInterpolation(field, along);
    return job.map(
        count,
        k -> {
          long[] ratios = new long[along.length];
          Arrays.setAll(ratios, p -> paired.applyAsLong(k, 2 * p + 1));
          if (Arrays.stream(ratios).anyMatch(value -> value == 0)) {
            return GREATEST;
          }
          Arrays.setAll(ratios, p -> field.div(paired.applyAsLong(k, 2 * p), ratios[p]));
          return interpolation
              .fit(ratios)
              .map(ratio -> ratio.denominator().degree())
              .orElse(GREATEST);
        });
  }
}
