package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.Functions;
import org.epsfactor.gauge.Blocks;
import org.epsfactor.sections.Sections;

/**
 * The first factor of R2 (the paper's equations 23 and 39 to 41). Given the part G of a connection
 * that is free of eps, it finds the lower block-triangular L with dL = G L - L N, where N is the
 * part of L^-1 G L above the diagonal blocks. Its entries are the periods.
 *
 * <p>The columns of one level solve a linear system, which the level below determines. Each column
 * starts in its own block of G, is zero where that block does not reach, and takes known functions
 * where it can. The Wronskian of a block fixes one entry without a new function.
 */
final class FirstFactor {
  private final Functions functions;
  private final List<Matrix<RationalFunction>> system;
  private final List<Integer> levels;
  private final List<List<Integer>> blocks;
  private final List<Integer> all;
  private final Map<List<Integer>, Optional<Matrix<Element>>> nested = new HashMap<>();
  private final List<Matrix<Element>> superdiagonal = new ArrayList<>();
  private Matrix<Element> factor;
  private Matrix<Element> inverse;

  private FirstFactor(
      List<Matrix<RationalFunction>> system, List<Integer> levels, Functions functions) {
    this.functions = functions;
    this.system = system;
    this.levels = levels;
    this.blocks = Blocks.of(levels.size(), system);
    this.all = Blocks.range(levels.size());
    Matrix<Element> zero = Matrix.of(all.size(), all.size(), (i, j) -> functions.zero());
    this.factor = zero;
    this.inverse = zero;
    superdiagonal.addAll(Collections.nCopies(system.size(), zero));
  }

  /** The system is split already: see {@link Splitting}. */
  static FirstFactor of(
      List<Matrix<RationalFunction>> system, List<Integer> levels, Functions functions) {
    FirstFactor first = new FirstFactor(system, levels, functions);
    List<Matrix<Element>> g = system.stream().map(matrix -> matrix.map(functions::of)).toList();
    for (int level : new TreeSet<>(levels)) {
      first.solveLevel(level, g);
      first.invert(level);
    }
    return first;
  }

  /** Finds the columns of L on one level, and the block of N that joins them to the level below. */
  private void solveLevel(int level, List<Matrix<Element>> g) {
    List<Integer> own = at(all, level);
    List<Integer> below = at(all, level - 1);
    List<Integer> rest = from(all, level);
    // N is `lowered` times these columns, so the term L N changes only the system that they solve.
    List<Matrix<Element>> lowered = new ArrayList<>();
    for (int x = 0; x < g.size() && !below.isEmpty(); x++) {
      lowered.add(inverse.select(below, below).multiply(g.get(x).select(below, own)));
    }
    List<Matrix<Element>> reduced = new ArrayList<>(g);
    for (int x = 0; x < lowered.size(); x++) {
      Matrix<Element> fromBelow = factor.select(rest, below).multiply(lowered.get(x));
      reduced.set(x, g.get(x).with(rest, own, g.get(x).select(rest, own).subtract(fromBelow)));
    }
    own.forEach(j -> solveColumn(j, reduced));
    for (int x = 0; x < lowered.size(); x++) {
      Matrix<Element> block = lowered.get(x).multiply(factor.select(own, own));
      superdiagonal.set(x, superdiagonal.get(x).with(below, own, block));
    }
  }

  Matrix<Element> factor() {
    return factor;
  }

  Matrix<Element> inverse() {
    return inverse;
  }

  /** The matrix N for one variable. */
  Matrix<Element> superdiagonal(int x) {
    return superdiagonal.get(x);
  }

  private List<Integer> at(List<Integer> indices, int level) {
    return indices.stream().filter(i -> levels.get(i) == level).toList();
  }

  private List<Integer> from(List<Integer> indices, int level) {
    return indices.stream().filter(i -> levels.get(i) >= level).toList();
  }

  /**
   * Fills in the inverse's rows of one level, block by block, since L is triangular in those too.
   */
  private void invert(int level) {
    for (List<Integer> block : blocks) {
      List<Integer> rows = at(block, level);
      if (!rows.isEmpty()) {
        Matrix<Element> rest =
            Matrix.identity(all.size(), functions.one())
                .select(rows, all)
                .subtract(factor.select(rows, all).multiply(inverse));
        inverse =
            inverse.with(
                rows, all, factor.select(rows, rows).inverse(functions.one()).multiply(rest));
      }
    }
  }

  private void solveColumn(int j, List<Matrix<Element>> reduced) {
    List<Integer> column = List.of(j);
    for (List<Integer> block : blocks) {
      List<Integer> rows = from(block, levels.get(j));
      if (!rows.isEmpty()) {
        List<Matrix<Element>> own = reduced.stream().map(h -> h.select(rows, rows)).toList();
        List<Element> y =
            block.contains(j)
                ? start(j, block, own)
                : Ansatz.solve(
                    functions,
                    own,
                    reduced.stream()
                        .map(
                            h -> h.select(rows, all).multiply(factor.select(all, column)).column(0))
                        .toList());
        factor = factor.with(rows, column, Matrix.of(rows.size(), 1, (i, k) -> y.get(i)));
      }
    }
  }

  /** The part of a column in its own block, which solves a homogeneous system. */
  private List<Element> start(int j, List<Integer> block, List<Matrix<Element>> own) {
    List<Integer> rows = from(block, levels.get(j));
    if (block.size() == 2 && at(block, levels.get(j)).size() == 2) {
      Optional<Matrix<Element>> roots =
          nested.computeIfAbsent(
              block,
              key ->
                  NestedRoots.solve(
                      system.stream().map(g -> g.select(key, key)).toList(), functions));
      if (roots.isPresent()) {
        return roots.get().column(block.indexOf(j));
      }
    }
    boolean last = rows.equals(at(block, levels.get(j))) && rows.indexOf(j) == rows.size() - 1;
    Optional<Element> wanted =
        last
            ? wronskian(block).map(wronskian -> withoutLowerLevels(wronskian, block, rows))
            : Optional.empty();
    int unknowns = rows.size() - (wanted.isPresent() ? 1 : 0);
    List<Element> y = new ArrayList<>(functions.unknowns(unknowns, wanted.stream()));
    if (wanted.isEmpty()) {
      functions.onDiagonal(y.get(rows.indexOf(j)));
    }
    wanted.ifPresent(determinant -> y.add(lastEntry(rows, y, determinant)));
    List<Matrix<Element>> slopes =
        unknowns == 0
            ? List.of()
            : own.stream()
                .map(h -> h.multiply(Matrix.of(y.size(), 1, (i, k) -> y.get(i))))
                .toList();
    for (int i = 0; i < unknowns; i++) {
      int row = i;
      functions.define(y.get(i), slopes.stream().map(slope -> slope.get(row, 0)).toList());
    }
    return y;
  }

  /** The determinant of a block's solutions, where it is a product of powers of letters. */
  private Optional<Element> wronskian(List<Integer> block) {
    List<RationalFunction> trace =
        system.stream()
            .map(
                g ->
                    block.stream()
                        .map(i -> g.get(i, i))
                        .reduce(RationalFunction::add)
                        .orElseThrow())
            .toList();
    if (trace.stream().allMatch(RationalFunction::isZero)) {
      return Optional.of(functions.one());
    }
    return Sections.algebraic(
            trace.stream().map(entry -> Matrix.of(1, 1, (i, j) -> entry)).toList(), functions.job())
        .stream()
        .findFirst()
        .map(section -> functions.root(section.letters()).scale(section.vector().get(0)));
  }

  /** The determinant of a block's top level: those of all its levels multiply to the Wronskian. */
  private Element withoutLowerLevels(Element wronskian, List<Integer> block, List<Integer> rows) {
    Element rest = wronskian;
    for (int level = 0; level < levels.get(rows.get(0)); level++) {
      rest =
          rest.divide(
              factor.select(at(block, level), at(block, level)).determinant(functions.one()));
    }
    return rest;
  }

  /**
   * The last entry of the last column, which gives the square on these rows the wanted determinant.
   */
  private Element lastEntry(List<Integer> rows, List<Element> above, Element wanted) {
    if (above.isEmpty()) {
      return wanted;
    }
    List<Integer> others = rows.subList(0, above.size());
    Matrix<Element> minor = factor.select(others, others);
    Matrix<Element> schur =
        factor
            .select(List.of(rows.get(above.size())), others)
            .multiply(
                minor
                    .inverse(functions.one())
                    .multiply(Matrix.of(above.size(), 1, (i, k) -> above.get(i))));
    return wanted.divide(minor.determinant(functions.one())).add(schur.get(0, 0));
  }
}
