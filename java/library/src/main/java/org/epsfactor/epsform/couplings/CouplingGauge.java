package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Blocks;
import org.epsfactor.connection.Compatibility;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.lattice.BlockFrame;
import org.epsfactor.connection.lattice.Hermite;
import org.epsfactor.connection.lattice.LetterFactors;
import org.epsfactor.connection.lattice.TriangularFrame;
import org.epsfactor.connection.line.FixedRay;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.connection.place.LinePolynomial;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.PowerRange;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.Attempts;
import org.epsfactor.epsform.dlog.ShortColumns;

/**
 * The change of basis that makes a system with compatible blocks compatible as a whole, with
 * couplings that need no more functions than they must. All is recorded on a ray modulo a prime.
 *
 * <ol>
 *   <li>Each block gets finite masters, and {@link Hermite}'s reduction makes them finite off the
 *       cut.
 *   <li>The {@link Model} chooses among the finite bases, on one line.
 *   <li>A {@link RayModel} carries that choice to any ray, and {@link LevelShifts} reconstructs it.
 * </ol>
 */
final class CouplingGauge {
  /**
   * The values of eps of a model are one over these, with alternating signs. No exponent is an
   * integer there.
   */
  private static final List<Integer> SAMPLES =
      List.of(
          41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 107, 109, 113, 127, 131, 137);

  /** The first attempt has this many points beyond those that fix the entries of a map. */
  private static final int SPARE_POINTS = 4;

  /** Each attempt has this many more points and values of eps than the one before. */
  private static final int MORE_POINTS = 12;

  private static final int MORE_SAMPLES = 4;

  private final Equations system;
  private final Grading grading;
  private final Pencil pencil;
  private final Ray ray;
  private final List<BlockFrame> frames = new ArrayList<>();
  private final List<List<Integer>> parts = new ArrayList<>();
  private final Hermite reduction;
  private final Job job;

  /**
   * The first basis is {@code forward} times the one of this system. If that was probed, it lacks
   * its spectators.
   */
  record Found(
      Matrix<RationalFunction> forward, GradedSystem system, Optional<ProbedOrders> probed) {
    Found(Matrix<RationalFunction> forward, GradedSystem system) {
      this(forward, system, Optional.empty());
    }
  }

  private CouplingGauge(
      DiagonalBlocks given, Rational reference, SplittableRandom random, Job job) {
    this.system = given.system();
    this.grading = given.grading();
    this.job = job;
    RayConnection.OnPencil onRay = RayConnection.of(system, random, job);
    this.pencil = onRay.pencil();
    this.ray = onRay.connection().ray();
    Ray other = pencil.ray(pencil.trace().constant(reference));
    for (List<Integer> block : given.parts()) {
      job.stage("seeking the finite masters of the blocks");
      parts.add(block);
      frames.add(
          given.roots().containsKey(block.get(0))
              ? BlockFrame.exact(
                  Gauge.identity(block.size(), system.ring()),
                  block.stream().map(i -> Objects.requireNonNull(given.roots().get(i))).toList(),
                  ray)
              : TriangularFrame.of(system.diagonal(block), ray, other, job));
    }
    this.reduction = new Hermite(onRay.connection(), parts, frames, false, pencil.target(), job);
  }

  static Found of(DiagonalBlocks given, Job job) {
    return Attempts.of(
        (reference, random, within) ->
            new CouplingGauge(given, reference, random, within).find(given),
        job);
  }

  private Found find(DiagonalBlocks given) {
    for (int b = 0; b < parts.size(); b++) {
      job.progress("reducing the couplings to simple poles", b, parts.size());
      reduction.add(b);
    }
    Trace trace = pencil.trace();
    SortedMap<Cell, Tuple> polar = FiniteSystem.polar(reduction, trace);
    RayPoints none = new RayPoints(ray, reduction.weights(), 0);
    // Only the coefficients of an entry that give no pole at the base are free.
    int terms =
        1
            + Indices.cells(system.size(), system.size()).stream()
                .filter(at -> at.row() >= at.column())
                .mapToInt(at -> -none.degree(at.row(), at.column()))
                .max()
                .orElseThrow();
    for (int attempt = 0; ; attempt++) {
      // The ratio of two couplings with top + 1 powers each has one coefficient fewer than this.
      int samples = 2 * Math.max(1, grading.top()) + 2 + attempt * MORE_SAMPLES;
      int count = 2 * terms + SPARE_POINTS + attempt * MORE_POINTS;
      FiniteSystem finite =
          new FiniteSystem(ray.eps(), FiniteSystem.connection(reduction, count, trace), polar);
      try {
        return attempt(finite, count, samples, given);
      } catch (Model.Undersampled e) {
        if (samples + MORE_SAMPLES > SAMPLES.size()) {
          throw e;
        }
      }
    }
  }

  private Found attempt(FiniteSystem finite, int count, int samples, DiagonalBlocks given) {
    Ring inEps = system.ring().with(List.of("eps"));
    FixedRay fixed = FixedRay.of(pencil, finite.nodes(), job);
    // At some eps, a pole that moves with it may meet another, or the base.
    List<Rational> values =
        fixed
            .regular(
                Indices.map(SAMPLES.size(), s -> Rational.of(s % 2 == 0 ? 1 : -1, SAMPLES.get(s))))
            .stream()
            .limit(samples)
            .toList();
    FixedRay.Images images = fixed.beside(values);
    FedTrace line = images.fed();
    List<FiniteSystem> systems =
        Indices.concat(
            Indices.map(values.size(), s -> finite.map(images.atNumber(s))),
            List.of(finite.map(images.symbolic())));
    RayPoints points = new RayPoints(images.line(), reduction.weights(), count);
    Model.Chosen chosen = Model.of(systems, points, grading, job);
    Matrix<RationalFunction> diagonal = diagonal(chosen, line, inEps);
    Place numbers = Place.point(line.trace(), Trace.ZERO);
    Matrix<PlaceValue> whole =
        Matrix.of(
            system.size(), system.size(), (i, j) -> numbers.of(chosen.atBase().get(i).get(j)));
    Matrix<RationalFunction> shift =
        LevelShifts.of(
            line,
            below(diagonal, whole, numbers),
            chosen.grading(),
            at -> true,
            inEps,
            List.of(),
            job);
    Matrix<RationalFunction> atBase =
        withoutNumbers(diagonal.multiply(shift)).map(entry -> entry.in(system.ring()));
    Matrix<RationalFunction> forward =
        given.shortened(onAllRays(finite, count, chosen.grading(), atBase));
    job.stage("changing the basis");
    List<Integer> levels = chosen.grading().levels();
    if (system instanceof ProbedConnection probed) {
      List<SortedSet<Polynomial>> roots =
          Indices.map(system.size(), i -> given.roots().getOrDefault(i, new TreeSet<>()));
      ProbedOrders orders =
          ProbedOrders.of(probed, forward, levels, given.withPeriods(), roots, job);
      return new Found(forward, orders.needed(), Optional.of(orders));
    }
    LinearConnection changed =
        system.reconstructed(job).transformed(Gauge.ofBackward(forward, job).inverse(), job);
    if (!Compatibility.faults(changed.entries().map(PowerRange::of).toList(), levels).isEmpty()) {
      throw new Model.Undersampled();
    }
    return new Found(forward, GradedSystem.of(levels, changed, job));
  }

  /** The blocks of the map at the base. */
  private Matrix<RationalFunction> diagonal(Model.Chosen chosen, FedTrace line, Ring inEps) {
    int[] nodes = new int[system.size() * system.size()];
    for (List<Integer> block : grading.blocks()) {
      block.forEach(
          i -> block.forEach(j -> nodes[i * system.size() + j] = chosen.atBase().get(i).get(j)));
    }
    return Matrix.split(Reconstruction.of(line, nodes, inEps, List.of(), job), 1, system.size())
        .get(0);
  }

  /** The entries of T, for a map that is these blocks times 1 + T. */
  private SortedMap<Cell, Integer> below(
      Matrix<RationalFunction> diagonal, Matrix<PlaceValue> map, Place place) {
    SortedMap<Cell, Integer> nodes = new TreeMap<>();
    for (List<Integer> block : grading.blocks().subList(1, grading.blocks().size())) {
      Matrix<PlaceValue> own =
          diagonal.select(block, block).map(entry -> place.of(place.trace().of(entry)));
      Matrix<PlaceValue> rows =
          own.solve(map.select(block, Indices.range(block.get(0))), place.one());
      Model.cells(block)
          .forEach(at -> nodes.put(at, rows.get(at.row() - block.get(0), at.column()).get(0)));
    }
    return nodes;
  }

  /**
   * Takes the numbers out of the diagonal, alike for the masters of a block that its equation
   * joins.
   */
  private Matrix<RationalFunction> withoutNumbers(Matrix<RationalFunction> map) {
    List<RationalFunction> factors = new ArrayList<>(map.row(0));
    Matrix<RationalFunction> scaled = ShortColumns.scaled(map);
    for (List<Integer> block : grading.blocks()) {
      Matrix.Entry<Boolean> couples =
          (a, b) -> system.couples(List.of(block.get(a)), List.of(block.get(b)));
      for (List<Integer> joined :
          Blocks.of(block.size(), (a, b) -> couples.at(a, b) || couples.at(b, a))) {
        int j = block.get(joined.get(0));
        int i = Indices.where(map.rows(), k -> !map.get(k, j).isZero()).get(0);
        joined.forEach(k -> factors.set(block.get(k), scaled.get(i, j).divide(map.get(i, j))));
      }
    }
    return Matrix.of(map.rows(), map.rows(), (i, j) -> map.get(i, j).multiply(factors.get(j)));
  }

  private Matrix<RationalFunction> onAllRays(
      FiniteSystem finite, int count, Grading levels, Matrix<RationalFunction> atBase) {
    Trace trace = pencil.trace();
    int size = system.size();
    List<Tuple> nodes =
        Indices.map(size, i -> Tuple.generate(size, j -> trace.of(atBase.get(i, j))));
    ModelMap map =
        RayModel.of(
            finite,
            new RayPoints(ray, reduction.weights(), count),
            new Model.Chosen(levels, nodes),
            job);
    Place target = pencil.target();
    LetterFactors factors = new LetterFactors(ray.places());
    List<Tuple> weights = reduction.weights();
    Matrix<PlaceValue> values =
        Matrix.of(
            size,
            size,
            (i, j) -> {
              List<Linear> terms = map.map(i, j);
              LinePolynomial polynomial =
                  LinePolynomial.of(trace, terms.size(), k -> terms.get(k).constant());
              return terms.isEmpty()
                  ? target.zero()
                  : factors
                      .expand(weights.get(i), weights.get(j), 1, target)
                      .multiply(target.expand(polynomial))
                      .get(0);
            });
    // The blocks go back to the masters that they were given with.
    Matrix<PlaceValue> back = Matrix.identity(size, target.one());
    Matrix<RationalFunction> diagonal = Matrix.identity(size, system.ring().one());
    for (int b = 0; b < parts.size(); b++) {
      back =
          back.with(
              parts.get(b),
              parts.get(b),
              frames.get(b).backward(target).map(entry -> entry.get(0)));
    }
    for (List<Integer> block : grading.blocks()) {
      diagonal = diagonal.with(block, block, atBase.select(block, block));
    }
    Matrix<PlaceValue> whole =
        PlaceValue.product(PlaceValue.product(reduction.basis(system.all()), values), back);
    job.stage("reconstructing the change of basis");
    return diagonal.multiply(
        LevelShifts.of(
            pencil.fed(),
            below(diagonal, whole, target),
            levels,
            dependsOnRay(map, levels)::contains,
            system.ring(),
            pencil.letters(),
            job));
  }

  /**
   * The entries in which the ray has a choice. The others are those of finite masters of the lowest
   * level, beside polylogarithmic ones, and keep their simple poles.
   */
  private Set<Cell> dependsOnRay(ModelMap map, Grading levels) {
    Set<Cell> open = new HashSet<>();
    Set<Integer> periodic = new HashSet<>();
    grading.blocks().stream()
        .filter(block -> block.stream().anyMatch(i -> grading.levels().get(i) > 0))
        .forEach(periodic::addAll);
    for (List<Integer> block : grading.blocks()) {
      for (Cell at : Model.cells(block)) {
        int j = at.column();
        if (periodic.contains(j)
            || levels.distance(at.row(), j) != 0
            || block.stream().anyMatch(i -> i <= at.row() && map.isChosen(i, j))
            || IntStream.range(j + 1, block.get(0))
                .anyMatch(
                    m ->
                        open.contains(new Cell(at.row(), m))
                            && open.contains(new Cell(m, j))
                            && levels.distance(at.row(), m) >= 0)) {
          open.add(at);
        }
      }
    }
    return open;
  }
}
