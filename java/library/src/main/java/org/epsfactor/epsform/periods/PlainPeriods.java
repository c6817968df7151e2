package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * The period matrix of a block that has no pairing. Each entry is a new function, but for the one
 * that the Wronskian fixes. A block of one or two masters may need only square roots.
 */
record PlainPeriods(PeriodSystem block, PeriodColumns columns, Functions functions) {
  PeriodMatrix solve() {
    Optional<Matrix<Element>> roots =
        block.size() == 2 && block.top() == 0 && block.isRational()
            ? NestedRoots.solve(block.rational().atZero(), functions)
            : Optional.empty();
    if (roots.isPresent()) {
      return new PeriodMatrix(roots.get(), roots.get().inverse(functions.one()));
    }
    List<Integer> order = columns.between(0, block.top());
    for (int j : order) {
      List<Integer> rows = columns.between(block.levels().get(j), block.top());
      Optional<Element> wanted =
          j == order.get(order.size() - 1)
              ? block.wronskian().map(this::ofTopLevel)
              : Optional.empty();
      List<Integer> free = rows.subList(0, rows.size() - (wanted.isPresent() ? 1 : 0));
      List<Element> y = new ArrayList<>();
      free.forEach(i -> y.add(columns.unknown(j, OptionalInt.of(i), wanted.stream())));
      wanted.ifPresent(determinant -> y.add(lastEntry(rows, y, determinant)));
      columns.set(rows, j, y);
      columns.define(free, j);
    }
    List<Integer> all = Indices.range(block.size());
    Matrix<Element> unit = Matrix.identity(block.size(), functions.one());
    Matrix<Element> inverse = unit.map(entry -> functions.zero());
    for (int level : new TreeSet<>(block.levels())) {
      List<Integer> rows = columns.at(level);
      Matrix<Element> rest =
          unit.select(rows, all).subtract(columns.factor().select(rows, all).multiply(inverse));
      inverse = inverse.with(rows, all, columns.inverse(level).multiply(rest));
    }
    return new PeriodMatrix(columns.factor(), inverse);
  }

  /** The determinant of the top level: those of all levels multiply to the Wronskian. */
  private Element ofTopLevel(Element wronskian) {
    Element rest = wronskian;
    for (int level = 0; level < block.top(); level++) {
      List<Integer> own = columns.at(level);
      rest = rest.divide(columns.factor().select(own, own).determinant(functions.one()));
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
    Matrix<Element> factor = columns.factor();
    List<Integer> others = rows.subList(0, above.size());
    Matrix<Element> minor = factor.select(others, others);
    Matrix<Element> solved =
        minor.inverse(functions.one()).multiply(Matrix.of(List.of(above)).transpose());
    Matrix<Element> schur = factor.select(List.of(rows.get(above.size())), others).multiply(solved);
    return wanted.divide(minor.determinant(functions.one())).add(schur.get(0, 0));
  }
}
