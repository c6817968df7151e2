package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.lattice.BlockFrame;
import org.epsfactor.connection.lattice.Hermite;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.connection.line.FixedRay;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/** Joins the canonical masters of the diagonal blocks to those of the whole system. */
final class JoinedBasis {
  private final Equations system;
  private final List<List<Integer>> blocks = new ArrayList<>();
  private final List<SortedSet<Polynomial>> roots = new ArrayList<>();

  /** The frames of the blocks, and all of them together. */
  private final List<Gauge> gauges = new ArrayList<>();

  private final Matrix<RationalFunction> diagonal;

  private final Pencil pencil;
  private final RayConnection onRay;
  private final Job job;
  private final SortedMap<Integer, Obstruction> obstructions = new TreeMap<>();

  /** The masters that could be joined, their frame, and by block why others could not. */
  record Joined<T>(
      List<Integer> masters, Optional<T> frame, SortedMap<Integer, Obstruction> obstructions) {}

  /** The frames are those of the diagonal blocks, which follow each other in the system. */
  private JoinedBasis(Equations system, List<DlogBasis> frames, SplittableRandom random, Job job) {
    this.system = system;
    this.job = job;
    RationalFunction one = system.ring().one();
    Matrix<RationalFunction> forward = Matrix.identity(system.size(), one);

    for (DlogBasis frame : frames) {
      List<Integer> block = system.all().subList(roots.size(), roots.size() + frame.roots().size());
      blocks.add(block);
      roots.addAll(frame.roots());
      forward = forward.with(block, block, frame.rotation());
      gauges.add(Gauge.of(frame.rotation()));
    }
    this.diagonal = forward;
    RayConnection.OnPencil given = RayConnection.of(system, random, job);
    this.pencil = given.pencil();
    this.onRay = given.connection();
  }

  /** What is made of the reduction, for the masters that are joined and their similarity. */
  private interface Finish<T> {
    T of(Hermite reduction, List<Integer> masters, Matrix<RationalFunction> constant);
  }

  static Joined<DlogBasis> of(Equations system, List<DlogBasis> frames, boolean pure, Job job) {
    return Attempts.guarded(
        (eps, random, within) -> {
          JoinedBasis basis = new JoinedBasis(system, frames, random, within);
          return basis.find(pure, eps, random, basis::frame);
        },
        job);
  }

  /** The same with a rotation that is not reconstructed. Its masters have these names. */
  static Joined<ProbedRotation> probed(
      Equations system, List<DlogBasis> frames, List<Integer> names, boolean pure, Job job) {
    return Attempts.guarded(
        (eps, random, within) -> {
          JoinedBasis basis = new JoinedBasis(system, frames, random, within);
          Place target = basis.pencil.target();
          Finish<ProbedRotation> finish =
              (reduction, masters, constant) ->
                  new ProbedRotation(
                      Indices.pick(names, masters),
                      basis.pencil.fed(),
                      PlaceValue.product(
                          reduction.basis(masters),
                          constant.map(
                              entry ->
                                  entry.isZero()
                                      ? target.zero()
                                      : target.of(target.trace().of(entry)))),
                      basis.diagonal.select(masters, masters).multiply(constant),
                      basis.pencil.letters());
          return basis.find(pure, eps, random, finish);
        },
        job);
  }

  private <T> Joined<T> find(
      boolean pure, Rational reference, SplittableRandom random, Finish<T> finish) {
    Hermite reduction = reduction();
    BiConsumer<Integer, List<Integer>> reduce =
        (b, before) -> {
          job.progress("reducing the couplings to simple poles", b, blocks.size());
          reduction.add(b);
        };
    List<Integer> masters = keeping(system.all(), reduce);
    job.stage("taking eps out of the residues");
    List<int[][]> residues = reduction.residues();
    FixedRay ray =
        FixedRay.of(
            pencil, residues.stream().flatMap(Arrays::stream).flatMapToInt(Arrays::stream), job);
    FixedRay.Images images = ray.beside(List.of(reference));
    Similarity problem = sparse(similarity(residues, images, pure), reduction);
    Optional<int[]> similarity = problem.solve(masters, job);
    if (similarity.isEmpty()) {
      confirm(similarity(residues, ray.beside(List.of(Attempts.drawn(random))), false), masters);
      masters =
          keeping(masters, (b, before) -> require(problem, Indices.concat(before, blocks.get(b))));
      if (masters.isEmpty()) {
        return new Joined<>(masters, Optional.empty(), obstructions);
      }
      similarity = problem.solve(masters, job);
    }
    Matrix<RationalFunction> constant =
        Matrix.split(
                Reconstruction.of(
                    images.fed(), similarity.orElseThrow(), pencil.others(), List.of(), job),
                1,
                masters.size())
            .get(0)
            .map(entry -> entry.in(system.ring()));
    T frame = finish.of(reduction, masters, ShortColumns.scaled(constant));
    return new Joined<>(masters, Optional.of(frame), obstructions);
  }

  /** Throws if it is only the reference value for which these masters have no similarity. */
  private void confirm(Similarity atAnother, List<Integer> masters) {
    if (atAnother.solve(masters, job).isPresent()) {
      throw Attempts.special();
    }
  }

  /** The task of bringing the residues to those at a number. */
  private Similarity similarity(List<int[][]> residues, FixedRay.Images images, boolean pure) {
    return new Similarity(
        images.trace(),
        mapped(residues, images.symbolic()),
        mapped(residues, images.atNumber(0)),
        roots,
        pure);
  }

  private static List<int[][]> mapped(List<int[][]> matrices, IntUnaryOperator image) {
    Function<int[], int[]> row = nodes -> Arrays.stream(nodes).map(image).toArray();
    return matrices.stream()
        .map(matrix -> Arrays.stream(matrix).map(row).toArray(int[][]::new))
        .toList();
  }

  private Hermite reduction() {
    List<BlockFrame> frames =
        Indices.map(
            blocks.size(),
            b -> BlockFrame.exact(gauges.get(b), Indices.pick(roots, blocks.get(b)), onRay.ray()));
    return new Hermite(onRay, blocks, frames, true, pencil.target(), job);
  }

  private void require(Similarity problem, List<Integer> masters) {
    if (problem.solve(masters, job).isEmpty()) {
      throw new Obstruction("no normalisation takes eps out of its couplings");
    }
  }

  /** The masters of the blocks, among some, that pass a step and depend on none that does not. */
  private List<Integer> keeping(List<Integer> candidates, BiConsumer<Integer, List<Integer>> step) {
    List<Integer> kept = new ArrayList<>();
    List<Integer> failed = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      boolean passes = candidates.contains(block.get(0)) && !system.couples(block, failed);
      try {
        if (passes) {
          step.accept(b, kept);
        }
      } catch (Obstruction e) {
        obstructions.put(b, e);
        passes = false;
      }
      (passes ? kept : failed).addAll(block);
    }
    return kept;
  }

  /** Couplings that are canonical already stay as they are, which keeps the rotation sparse. */
  private Similarity sparse(Similarity problem, Hermite reduction) {
    List<int[][]> given = problem.given();
    List<int[][]> wanted = problem.wanted();
    Set<Cell> unsettled = new HashSet<>();
    for (int i : system.all()) {
      for (int j : system.all()) {
        if (reduction.shifts(i, j)
            || IntStream.range(0, given.size())
                .anyMatch(s -> given.get(s)[i][j] != wanted.get(s)[i][j])) {
          unsettled.add(new Cell(i, j));
        }
      }
    }
    SparseResidues residues = new SparseResidues(problem.trace(), wanted, roots);
    for (int b = 0; b < blocks.size(); b++) {
      for (int lower = b - 1; lower >= 0; lower--) {
        List<Integer> columns = blocks.get(lower);
        if (blocks.get(b).stream()
            .anyMatch(i -> columns.stream().anyMatch(j -> unsettled.contains(new Cell(i, j))))) {
          residues.normalise(blocks.get(b), columns);
        }
      }
    }
    return problem;
  }

  private DlogBasis frame(
      Hermite reduction, List<Integer> masters, Matrix<RationalFunction> constant) {
    job.stage("reconstructing the rotation");
    Matrix<RationalFunction> frames = diagonal.select(masters, masters);
    // Where the shift does not reach, the product is of small exact factors.
    Matrix.Entry<Optional<RationalFunction>> known =
        (i, j) ->
            shifts(reduction, masters.get(i), masters, constant.column(j))
                ? Optional.empty()
                : Optional.of(Vectors.dot(frames.row(i), constant.column(j)));
    Matrix<RationalFunction> rotation =
        RecordedRotation.of(
            pencil, reduction.basis(masters), constant, known, pencil.random(), job);
    List<SortedSet<Polynomial>> own = Indices.pick(roots, masters);
    job.stage("simplifying the rotation");
    return new DlogBasis(ShortColumns.scaled(ShortColumns.simplified(rotation, own, true)), own);
  }

  /** Whether the block of a master is shifted by any master that a column holds. */
  private boolean shifts(
      Hermite reduction, int master, List<Integer> masters, List<RationalFunction> column) {
    List<Integer> block =
        blocks.stream().filter(own -> own.contains(master)).findFirst().orElseThrow();
    return IntStream.range(0, masters.size())
        .filter(k -> !column.get(k).isZero())
        .anyMatch(k -> block.stream().anyMatch(row -> reduction.shifts(row, masters.get(k))));
  }
}
