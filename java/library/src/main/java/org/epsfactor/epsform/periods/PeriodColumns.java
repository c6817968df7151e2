package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Role;

/**
 * The period matrix of one block while its columns are found, by rising level. A column is zero on
 * the levels below its own, and solves a linear system that the level below determines.
 */
final class PeriodColumns {
  private final PeriodSystem block;
  private final Functions functions;
  private final List<Matrix<Element>> system;
  private final SortedMap<Integer, Optional<Cell>> defined = new TreeMap<>();
  private final Map<Integer, Matrix<Element>> inverses = new HashMap<>();
  private final Map<Integer, List<Matrix<Element>>> reduced = new HashMap<>();
  private Matrix<Element> factor;

  PeriodColumns(PeriodSystem block) {
    this.block = block;
    this.functions = block.functions();
    this.system = block.matrices();
    this.factor = Matrix.of(block.size(), block.size(), (i, j) -> functions.zero());
  }

  Matrix<Element> factor() {
    return factor;
  }

  SortedMap<Integer, Optional<Cell>> defined() {
    return Collections.unmodifiableSortedMap(defined);
  }

  /** The masters with a level in this range, by rising level. */
  List<Integer> between(int lowest, int highest) {
    return Indices.range(block.size()).stream()
        .filter(i -> block.levels().get(i) >= lowest && block.levels().get(i) <= highest)
        .sorted(Comparator.comparing(block.levels()::get))
        .toList();
  }

  List<Integer> at(int level) {
    return between(level, level);
  }

  void set(List<Integer> rows, int column, List<Element> entries) {
    Matrix<Element> plain = Matrix.of(rows.size(), 1, (i, j) -> functions.plain(entries.get(i)));
    factor = factor.with(rows, List.of(column), plain);
  }

  /** The inverse of the diagonal block of a level that is complete. */
  Matrix<Element> inverse(int level) {
    return inverses.computeIfAbsent(
        level, key -> PeriodMatrix.invert(factor.select(at(key), at(key)), functions));
  }

  /** A new function for a column, which is its entry in a row if one is given. */
  Element unknown(int column, OptionalInt row, Stream<Element> like) {
    Element unknown = functions.unknowns(1, like).get(0);
    boolean period = row.isPresent() && block.levels().get(row.getAsInt()) == 0;
    functions.label(unknown, period ? Role.PERIOD : Role.DERIVATIVE);
    if (row.equals(OptionalInt.of(column))) {
      functions.onDiagonal(unknown);
    }
    defined.put(
        unknown.symbols().max().orElseThrow(),
        row.isPresent() && unknown.symbols().count() == 1
            ? Optional.of(new Cell(row.getAsInt(), column))
            : Optional.empty());
    return unknown;
  }

  /** For each variable, the derivatives of some rows of a column that is set. */
  List<Matrix<Element>> slopes(List<Integer> rows, int column) {
    List<Integer> all = Indices.range(block.size());
    int level = block.levels().get(column);
    List<Integer> own = at(level);
    List<Integer> below = at(level - 1);
    Matrix<Element> y = factor.select(all, List.of(column));
    List<Matrix<Element>> slopes = new ArrayList<>();
    for (int x = 0; x < system.size(); x++) {
      Matrix<Element> slope = system.get(x).select(rows, all).multiply(y);
      if (!below.isEmpty()) {
        Matrix<Element> joined = lowered(level).get(x).multiply(y.select(own, List.of(0)));
        slope = slope.subtract(factor.select(rows, below).multiply(joined));
      }
      slopes.add(slope.map(functions::plain));
    }
    return slopes;
  }

  /**
   * Times a level's diagonal block, this is the part N of L^-1 G L that joins it to the level
   * below.
   */
  private List<Matrix<Element>> lowered(int level) {
    return reduced.computeIfAbsent(
        level,
        key ->
            system.stream()
                .map(g -> inverse(key - 1).multiply(g.select(at(key - 1), at(key))))
                .toList());
  }

  /** Defines the functions that are the entries of a column in these rows. */
  void define(List<Integer> rows, int column) {
    List<Matrix<Element>> slopes = rows.isEmpty() ? List.of() : slopes(rows, column);
    for (int i : Indices.range(rows.size())) {
      List<Element> own = slopes.stream().map(slope -> slope.get(i, 0)).toList();
      functions.define(factor.get(rows.get(i), column), own);
    }
  }
}
