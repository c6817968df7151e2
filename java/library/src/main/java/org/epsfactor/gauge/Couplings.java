package org.epsfactor.gauge;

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
import org.epsfactor.error.ComputationException;
import org.epsfactor.reconstruct.PowerRange;
import org.epsfactor.runtime.Job;

/**
 * Takes a block-triangular system whose diagonal blocks are compatible, and makes it compatible as
 * a whole.
 *
 * <p>The couplings below the diagonal may have poles away from eps = 0, and powers above eps. A
 * shift 1 + T of a block by lower ones removes the leading term of such a fault, where T solves a
 * {@link RowEquation}. If no rational T does, the block's normalisation in eps is wrong, and is
 * changed. Powers of eps that are too low need no change: they only raise the block's levels.
 */
public final class Couplings {
  private final List<List<Integer>> blocks;
  private final Ring ring;
  private final Ring kinematics;
  private final int eps;
  private final List<Integer> all;
  private final Job job;
  private List<Matrix<RationalFunction>> system;
  private Gauge gauge;

  private Couplings(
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
  }

  /** Cleans the blocks in turn. They are in rising order, and the entries' last variable is eps. */
  public static Couplings cleaned(
      List<Matrix<RationalFunction>> system,
      Gauge gauge,
      List<List<Integer>> blocks,
      Ring kinematics,
      Job job) {
    Couplings couplings = new Couplings(system, gauge, blocks, kinematics, job);
    for (int b = 1; b < blocks.size(); b++) {
      job.progress("removing poles in eps from the couplings", b, blocks.size());
      couplings.clean(b);
    }
    return couplings;
  }

  public List<Matrix<RationalFunction>> system() {
    return system;
  }

  /** The first basis is gauge.forward times the present one. */
  public Gauge gauge() {
    return gauge;
  }

  /** Each block's own levels, raised as far as its couplings need. */
  public List<Integer> levels(List<Integer> own) {
    List<Integer> levels = new ArrayList<>(own);
    for (List<Integer> block : blocks) {
      int raise = 0;
      for (int i : block) {
        raise = Math.max(raise, leastLevel(i, block, levels) - own.get(i));
      }
      for (int i : block) {
        levels.set(i, own.get(i) + raise);
      }
    }
    return levels;
  }

  /** The level that the couplings in row i need, given those of the other blocks. */
  private int leastLevel(int i, List<Integer> block, List<Integer> levels) {
    int least = levels.get(i);
    for (Matrix<RationalFunction> matrix : system) {
      for (int j : all) {
        Optional<PowerRange> powers =
            block.contains(j) ? Optional.empty() : PowerRange.of(matrix.get(i, j));
        if (powers.isPresent()) {
          least = Math.max(least, levels.get(j) - powers.get().lowest());
        }
      }
    }
    return least;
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

  /**
   * Removes the worst fault of block b's couplings until none is left: first poles, then high
   * powers.
   */
  private void clean(int b) {
    while (true) {
      List<RationalFunction> entries =
          coupling(b).stream()
              .flatMap(matrix -> matrix.entries().stream())
              .filter(entry -> !entry.isZero())
              .toList();
      Optional<Polynomial> pole = worstPole(entries);
      int degree = entries.stream().mapToInt(entry -> entry.degree(eps)).max().orElse(0);
      if (pole.isPresent()) {
        lowerPole(b, pole.get(), entries);
      } else if (degree > 1) {
        lowerDegree(b, degree);
      } else {
        return;
      }
    }
  }

  /** Poles that move with the kinematics go first, since they need no differential equation. */
  private Optional<Polynomial> worstPole(List<RationalFunction> entries) {
    Polynomial origin = ring.variable(eps).numerator();
    return entries.stream()
        .flatMap(entry -> entry.poles().keySet().stream())
        .filter(q -> q.degree(eps) > 0 && !q.equals(origin))
        .max(Comparator.comparing(this::moves).thenComparing(Comparator.naturalOrder()));
  }

  private void lowerPole(int b, Polynomial pole, List<RationalFunction> entries) {
    int order =
        entries.stream().mapToInt(entry -> entry.poles().getOrDefault(pole, 0)).max().orElseThrow();
    apply(
        b,
        moves(pole) ? Optional.of(atMovingPole(b, pole, order)) : atFixedPole(b, pole, order),
        ring.variable(eps).pow(pole.degree(eps)).divide(ring.of(pole)));
  }

  /**
   * A shift by eps^(degree - 1) T changes the top power by the commutator of T with the system's.
   */
  private void lowerDegree(int b, int degree) {
    UnaryOperator<RationalFunction> linear = entry -> coefficient(entry, 1);
    UnaryOperator<RationalFunction> top = entry -> coefficient(entry, degree);
    RationalFunction power = ring.variable(eps).pow(degree - 1);
    Optional<Matrix<RationalFunction>> shift =
        solve(b, lower -> equation(b, lower, linear, top).algebraic());
    apply(b, shift.map(t -> t.map(entry -> entry.in(ring).multiply(power))), ring.variable(eps));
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
