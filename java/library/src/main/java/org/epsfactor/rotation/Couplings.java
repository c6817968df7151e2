package org.epsfactor.rotation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.linear.Job;

/**
 * Makes a block-triangular system compatible as a whole, given that its diagonal blocks are. Shifts
 * 1 + T take the poles away from eps = 0, and the powers above eps, out of the couplings. Where no
 * rational shift does that, the block's normalisation in eps is wrong, and is changed. Low powers
 * of eps only raise the block's levels.
 */
final class Couplings {
  private final List<List<Integer>> blocks;
  private final Ring ring;
  private final Ring kinematics;
  private final int eps;
  private final List<Integer> all;
  private final Job job;
  private List<Matrix<RationalFunction>> system;
  private Gauge gauge;

  /** The blocks are in rising order, and the last variable of the entries' ring is eps. */
  Couplings(
      List<Matrix<RationalFunction>> system,
      Gauge gauge,
      List<List<Integer>> blocks,
      Ring kinematics,
      Job job) {
    this.system = system;
    this.gauge = gauge;
    this.blocks = blocks;
    this.ring = system.get(0).get(0, 0).ring();
    this.kinematics = kinematics;
    this.eps = ring.size() - 1;
    this.all = Blocks.range(system.get(0).rows());
    this.job = job;
    for (int b = 1; b < blocks.size(); b++) {
      job.progress("removing poles in eps from the couplings", b, blocks.size());
      clean(b);
    }
  }

  List<Matrix<RationalFunction>> system() {
    return system;
  }

  /** The first basis is gauge.forward times the present one. */
  Gauge gauge() {
    return gauge;
  }

  /** Each block's own levels, raised as far as its couplings need. */
  List<Integer> levels(List<Integer> own) {
    List<Integer> levels = new ArrayList<>(own);
    for (List<Integer> block : blocks) {
      int raise = 0;
      for (Matrix<RationalFunction> matrix : system) {
        for (int i : block) {
          for (int j : all) {
            Optional<Tuple> powers =
                block.contains(j) ? Optional.empty() : Compatibility.powers(matrix.get(i, j));
            raise =
                Math.max(
                    raise,
                    powers.isPresent() ? levels.get(j) - own.get(i) - powers.get().get(0) : 0);
          }
        }
      }
      for (int i : block) {
        levels.set(i, own.get(i) + raise);
      }
    }
    return levels;
  }

  private List<Matrix<RationalFunction>> coupling(int b) {
    List<Integer> rows = blocks.get(b);
    return system.stream()
        .map(
            a ->
                Matrix.of(
                    rows.size(),
                    all.size(),
                    (i, j) -> rows.contains(j) ? ring.zero() : a.get(rows.get(i), j)))
        .toList();
  }

  private void clean(int b) {
    RationalFunction variable = ring.variable(eps);
    while (true) {
      List<RationalFunction> entries =
          coupling(b).stream()
              .flatMap(matrix -> matrix.entries().stream())
              .filter(entry -> !entry.isZero())
              .toList();
      Optional<Polynomial> pole =
          entries.stream()
              .flatMap(entry -> entry.poles().keySet().stream())
              .filter(q -> q.degree(eps) > 0 && !q.equals(variable.numerator()))
              .max(Comparator.comparing(this::moves).thenComparing(Comparator.naturalOrder()));
      int degree = entries.stream().mapToInt(entry -> entry.degree(eps)).max().orElse(0);
      if (pole.isPresent()) {
        Polynomial q = pole.get();
        int order =
            entries.stream()
                .mapToInt(entry -> entry.poles().getOrDefault(q, 0))
                .max()
                .orElseThrow();
        apply(
            b,
            moves(q) ? Optional.of(atMovingPole(b, q, order)) : atFixedPole(b, q, order),
            variable.pow(q.degree(eps)).divide(ring.of(q)));
      } else if (degree > 1) {
        apply(
            b,
            solve(
                    b,
                    lower ->
                        equation(
                                b,
                                lower,
                                entry -> coefficient(entry, 1),
                                entry -> coefficient(entry, degree))
                            .algebraic())
                .map(t -> t.map(entry -> entry.in(ring).multiply(variable.pow(degree - 1)))),
            variable);
      } else {
        return;
      }
    }
  }

  private boolean moves(Polynomial pole) {
    return IntStream.range(0, eps).anyMatch(x -> pole.degree(x) > 0);
  }

  private RationalFunction coefficient(RationalFunction entry, int power) {
    return entry.laurent(eps).orElseThrow().getOrDefault(power, ring.zero());
  }

  /**
   * The equation of block b, from one view of the diagonal and the lower blocks, and one of the
   * coupling.
   */
  private RowEquation equation(
      int b,
      List<List<Integer>> lower,
      UnaryOperator<RationalFunction> ofSystem,
      UnaryOperator<RationalFunction> ofCoupling) {
    List<Integer> rows = blocks.get(b);

    Set<Integer> below = lower.stream().flatMap(List::stream).collect(Collectors.toSet());
    List<Matrix<RationalFunction>> known =
        job.map(
            system.size(),
            x ->
                Matrix.of(
                    all.size(),
                    all.size(),
                    (i, j) ->
                        below.contains(i) || (rows.contains(i) && rows.contains(j))
                            ? ofSystem.apply(system.get(x).get(i, j)).in(kinematics)
                            : kinematics.zero()));
    return new RowEquation(
        known,
        rows,
        lower,
        coupling(b).stream()
            .map(matrix -> matrix.map(entry -> ofCoupling.apply(entry).in(kinematics)))
            .toList(),
        job);
  }

  /**
   * Seeks a shift by the blocks that feed block b, and only then by all lower ones, which is
   * dearer. A block that does not feed b can still cancel its coupling to a block that feeds them
   * both.
   */
  private Optional<Matrix<RationalFunction>> solve(
      int b, Function<List<List<Integer>>, Optional<Matrix<RationalFunction>>> shiftBy) {
    List<List<Integer>> feeding = feeding(b);
    Optional<Matrix<RationalFunction>> shift = shiftBy.apply(feeding);
    return shift.isPresent() || feeding.size() == b ? shift : shiftBy.apply(blocks.subList(0, b));
  }

  /** The blocks that block b depends on, directly or not, in rising order. */
  private List<List<Integer>> feeding(int b) {
    List<Integer> reached = new ArrayList<>(blocks.get(b));
    Deque<List<Integer>> found = new ArrayDeque<>();
    for (int c = b - 1; c >= 0; c--) {
      List<Integer> block = blocks.get(c);
      if (system.stream().anyMatch(a -> !a.select(reached, block).isZero())) {
        reached.addAll(block);
        found.addFirst(block);
      }
    }
    return List.copyOf(found);
  }

  private UnaryOperator<RationalFunction> leading(Residues residues, Polynomial pole, int order) {
    return entry ->
        entry.poles().getOrDefault(pole, 0) < order
            ? ring.zero()
            : residues.reduce(entry.multiply(ring.of(pole).pow(order)));
  }

  private Optional<Matrix<RationalFunction>> atFixedPole(int b, Polynomial pole, int order) {
    Residues residues = new Residues(ring, pole);
    return pole.degree(eps) > 1
        ? Optional.empty()
        : solve(
                b,
                lower ->
                    equation(b, lower, residues::reduce, leading(residues, pole, order)).rational())
            .map(t -> t.map(entry -> entry.in(ring).multiply(ring.of(pole).pow(-order))));
  }

  /** Here dT has the highest pole of all terms, so T follows without integration. */
  private Matrix<RationalFunction> atMovingPole(int b, Polynomial pole, int order) {
    if (order == 1) {
      throw new ComputationException(
          "the solutions have a logarithm of "
              + ExpressionParser.excerpt(ring.of(pole).toString())
              + ", so no rotation that is rational in eps exists");
    }
    Residues residues = new Residues(ring, pole);
    int x = IntStream.range(0, eps).filter(v -> pole.degree(v) > 0).findFirst().orElseThrow();
    RationalFunction slope =
        residues.inverse(
            residues.reduce(ring.of(pole.derivative(x)).multiply(Rational.of(1L - order))));
    Matrix<RationalFunction> shift =
        coupling(b)
            .get(x)
            .map(leading(residues, pole, order))
            .map(
                entry ->
                    residues.reduce(entry.multiply(slope)).multiply(ring.of(pole).pow(1 - order)));
    if (shift.isZero()) {
      throw new ComputationException(
          "the system is not integrable at "
              + ExpressionParser.excerpt(ring.of(pole).toString())
              + " = 0");
    }
    return shift;
  }

  /** Shifts block b, or if there is no shift, takes a factor out of it. */
  private void apply(int b, Optional<Matrix<RationalFunction>> shift, RationalFunction factor) {
    List<Integer> rows = blocks.get(b);
    Gauge step =
        shift
            .map(t -> Gauge.shift(rows, t))
            .orElseGet(
                () -> Gauge.of(Matrix.identity(rows.size(), factor)).embed(rows, all.size()));
    system = step.apply(system, job);
    gauge = gauge.then(step);
  }
}
