package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.RecordedSystem;
import org.epsfactor.connection.lattice.BlockFrame;
import org.epsfactor.connection.lattice.Hermite;
import org.epsfactor.connection.lattice.LetterFactors;
import org.epsfactor.connection.lattice.TriangularFrame;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.Fraction;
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
 * @param base the place where the rotation of a block with periods may have a pole that means
 *     nothing
 * @param sections at each point, two generic sums of the columns of the rotation
 * @param polylogarithmic the blocks that have no periods, and need none
 */
record Heights(
    PrimeField field,
    List<long[]> points,
    long[] along,
    long base,
    long[] sections,
    List<Integer> polylogarithmic,
    Job job) {
  /** These show heights up to about 40, and all greater ones count as this number. */
  private static final int POINTS = 128;

  /** Two generic sums of the columns of a rotation, and the base of its ray. */
  private record Sections(BlackBox box, int base, List<Integer> polylogarithmic) {}

  static Heights of(Ring ring, RecordedSystem given, List<List<Integer>> blocks, Job job) {
    int size = blocks.stream().mapToInt(List::size).sum();
    return Attempts.of(
        (reference, random, within) -> {
          KinematicLine line = KinematicLine.random(ring.size() - 1, random);
          Trace trace = new Trace(ring.size(), random);
          Tuple slope =
              Tuple.generate(line.slope().size(), v -> trace.constant(line.slope().get(v)));
          int[] nodes =
              given.along(trace, List.of(slope)).get(0).entries().stream()
                  .mapToInt(entry -> entry.get(0))
                  .toArray();
          ProbedConnection system =
              ProbedConnection.of(
                  line.of(ring),
                  size,
                  RecordedSystem.of(own -> line.copy(trace, nodes, own), size),
                  blocks,
                  within);
          return sampled(sections(system, blocks, reference, random, within), line, random, within);
        },
        job);
  }

  private static Sections sections(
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
    List<Tuple> orders = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      orders.addAll(
          canonical.get(b).isPresent()
              ? Collections.nCopies(blocks.get(b).size(), none)
              : frames.get(b).weights());
    }
    Matrix<PlaceValue> weights =
        Matrix.of(
            system.size(),
            2,
            (j, k) ->
                factors
                    .expand(none, orders.get(j), -1, target)
                    .get(0)
                    .scale(trace.constant(random.nextLong(1, 1L << 40))));
    Matrix<PlaceValue> sums = PlaceValue.product(reduction.basis(system.all()), weights);
    int[] nodes = sums.transpose().entries().stream().mapToInt(sum -> sum.get(0)).toArray();
    List<Integer> plain = DlogPart.closed(system, blocks, b -> canonical.get(b).isPresent());
    return new Sections(pencil.fed().box(nodes, job), pencil.base().get(0), plain);
  }

  private static Heights sampled(
      Sections given, KinematicLine line, SplittableRandom random, Job job) {
    BlackBox box = given.box;
    PrimeField field = PrimeField.random(random);
    long eps = field.draw(random, 1)[0];
    long[] along = field.draw(random, POINTS);
    try (Probes open = box.probes().apply(field)) {
      long[] sections =
          box.at(open, Arrays.stream(along).mapToObj(t -> new long[] {t, eps}).toList());
      return new Heights(
          field,
          Arrays.stream(along).mapToObj(t -> line.at(field, t, eps)).toList(),
          along,
          field.reduce(given.base),
          sections,
          given.polylogarithmic,
          job);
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
          List<Fraction> sums =
              Stream.of(0, 1)
                  .map(
                      which ->
                          IntStream.range(0, POINTS)
                              .mapToLong(p -> paired.applyAsLong(k, 2 * p + which))
                              .toArray())
                  .flatMap(values -> interpolation.fit(values).stream())
                  .filter(sum -> !sum.isZero())
                  .toList();
          if (sums.size() < 2) {
            return POINTS;
          }
          Fraction first = sums.get(0);
          int pole =
              first.denominator().translate(base).valuation()
                  - first.numerator().translate(base).valuation();
          return first.divide(sums.get(1)).denominator().degree() - pole;
        });
  }
}
