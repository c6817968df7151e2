package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.primitives.Primitives;

/**
 * The first factor of R2 (the paper's equations 23 and 39 to 41). Given the part G of a connection
 * that is free of eps, it finds the lower block-triangular L with dL = G L - L N, where N is the
 * part of L^-1 G L above the diagonal blocks.
 *
 * <p>Each block of G has its {@link PeriodMatrix}. Below those, the columns of one level solve a
 * linear system, which the level below determines. They are zero where their block does not reach,
 * and take known functions where they can.
 */
final class FirstFactor {
  private final Functions functions;
  private final Primitives primitives;
  private final List<Integer> levels;
  private final List<List<Integer>> blocks;
  private final List<Integer> all;
  private final List<Matrix<Element>> superdiagonal = new ArrayList<>();
  private Matrix<Element> factor;
  private Matrix<Element> inverse;

  private FirstFactor(GradedSystem system, Primitives primitives, Functions functions) {
    this.functions = functions;
    this.primitives = primitives;
    this.levels = system.levels();
    this.blocks = system.atZero().blocks();
    this.all = Indices.range(levels.size());
    Matrix<Element> zero = Matrix.of(all.size(), all.size(), (i, j) -> functions.zero());
    this.factor = zero;
    this.inverse = zero;
    superdiagonal.addAll(Collections.nCopies(system.ring().size(), zero));
  }

  /** The system is split already: see {@link AlgebraicSplitting}. */
  static FirstFactor of(
      GradedSystem system, Geometries geometries, Primitives primitives, Functions functions) {
    FirstFactor first = new FirstFactor(system, primitives, functions);
    // The periods are numbered as their masters are, level by level.
    Comparator<List<Integer>> byLevel =
        Comparator.comparingInt(
            block -> block.stream().mapToInt(first.levels::get).min().orElseThrow());
    for (List<Integer> block :
        first.blocks.stream().sorted(byLevel.thenComparing(block -> block.get(0))).toList()) {
      PeriodMatrix periods = geometries.solve(system, block);
      first.factor = first.factor.with(block, block, periods.factor());
      first.inverse = first.inverse.with(block, block, periods.inverse());
    }
    List<Matrix<Element>> g = functions.matrices(system.atZero());
    for (int level : new TreeSet<>(first.levels)) {
      first.solveLevel(level, g);
      first.invert(first.at(first.all, level));
    }
    first.invert(first.all);
    return first;
  }

  Matrix<Element> factor() {
    return factor;
  }

  Matrix<Element> inverse() {
    return inverse;
  }

  /** The matrix N for each variable. */
  List<Matrix<Element>> superdiagonal() {
    return List.copyOf(superdiagonal);
  }

  private List<Integer> at(List<Integer> indices, int level) {
    return indices.stream().filter(i -> levels.get(i) == level).toList();
  }

  private List<Integer> from(List<Integer> indices, int level) {
    return indices.stream().filter(i -> levels.get(i) >= level).toList();
  }

  /** Finds the columns of L on one level, and the block of N that joins them to the level below. */
  private void solveLevel(int level, List<Matrix<Element>> g) {
    List<Integer> own = at(all, level);
    List<Integer> below = at(all, level - 1);
    List<Integer> rest = from(all, level);
    // N is `lowered` times these columns, so the term L N changes only the system that they solve.
    List<Matrix<Element>> lowered = new ArrayList<>();
    for (int x = 0; x < g.size() && !below.isEmpty(); x++) {
      lowered.add(functions.product(inverse.select(below, below), g.get(x).select(below, own)));
    }
    List<Matrix<Element>> reduced = new ArrayList<>(g);
    for (int x = 0; x < lowered.size(); x++) {
      Matrix<Element> fromBelow = factor.select(rest, below).multiply(lowered.get(x));
      Matrix<Element> left = g.get(x).select(rest, own).subtract(fromBelow).map(functions::plain);
      reduced.set(x, g.get(x).with(rest, own, left));
    }
    for (int k = 0; k < own.size(); k++) {
      functions.job().progress("rotating, first factor", k, own.size());
      solveColumn(own.get(k), reduced);
    }
    for (int x = 0; x < lowered.size(); x++) {
      Matrix<Element> block = functions.product(lowered.get(x), factor.select(own, own));
      superdiagonal.set(x, superdiagonal.get(x).with(below, own, block));
    }
  }

  /** Completes the inverse on all masters, or on those of one level, from its diagonal blocks. */
  private void invert(List<Integer> masters) {
    List<Integer> earlier = new ArrayList<>();
    for (List<Integer> block : blocks) {
      List<Integer> rows = block.stream().filter(masters::contains).toList();
      if (!rows.isEmpty() && !earlier.isEmpty()) {
        Matrix<Element> coupling =
            factor.select(rows, earlier).multiply(inverse.select(earlier, earlier));
        Matrix<Element> product = functions.product(inverse.select(rows, rows), coupling);
        inverse = inverse.with(rows, earlier, product.negate());
      }
      earlier.addAll(rows);
    }
  }

  private void solveColumn(int j, List<Matrix<Element>> reduced) {
    List<Integer> column = List.of(j);
    for (List<Integer> block : blocks) {
      List<Integer> rows = from(block, levels.get(j));
      if (!rows.isEmpty() && !block.contains(j)) {
        List<Matrix<Element>> sources =
            reduced.stream()
                .map(h -> functions.product(h.select(rows, all), factor.select(all, column)))
                .toList();
        if (!sources.stream().allMatch(Matrix::isZero)) {
          factor = factor.with(rows, column, vary(rows, sources, reduced));
        }
      }
    }
  }

  /**
   * Solves dy = H y + w on the last levels of a block, by the variation of constants. With the
   * block's own part P of L, y = P z and dz = N z + P^-1 w. So each level is an integration, from
   * the top down.
   */
  private Matrix<Element> vary(
      List<Integer> rows, List<Matrix<Element>> sources, List<Matrix<Element>> g) {
    Matrix<Element> z = Matrix.of(all.size(), 1, (i, k) -> functions.zero());
    List<Integer> only = List.of(0);
    for (int level : new TreeSet<>(Indices.pick(levels, rows)).descendingSet()) {
      List<Integer> own = at(rows, level);
      List<Integer> above = at(rows, level + 1);
      List<Matrix<Element>> slopes = new ArrayList<>();
      for (int x = 0; x < g.size(); x++) {
        Matrix<Element> slope = inverse.select(own, rows).multiply(sources.get(x));
        if (!above.isEmpty()) {
          Matrix<Element> next = factor.select(above, above).multiply(z.select(above, only));
          slope =
              slope.add(
                  inverse.select(own, own).multiply(g.get(x).select(own, above).multiply(next)));
        }
        slopes.add(slope);
      }
      z =
          z.with(
              own,
              only,
              Matrix.of(
                  own.size(),
                  1,
                  (i, k) -> primitives.of(slopes.stream().map(slope -> slope.get(i, 0)).toList())));
    }
    return functions.product(factor.select(rows, rows), z.select(rows, only));
  }
}
