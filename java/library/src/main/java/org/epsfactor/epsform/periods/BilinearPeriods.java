package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * The period matrix L of a block with a pairing C, by the bilinear relations of its periods. With H
 * = C^-1 and n the top level, y^T H z is constant for any two columns whose levels add up to at
 * most n. The constants are chosen so that a column of level l pairs with one of level n - l alone.
 * Each relation is linear in the later column, and takes the place of one function.
 *
 * <p>On the middle level of a K3 surface or a fourfold, the norm of a column is quadratic in it.
 * Two such columns are taken along the null directions of H, and need one function. With more, a
 * null direction is a point on a quadric, which may need a root with a false branch point. Then the
 * norms of all but the last column are left as constants of the functions.
 */
final class BilinearPeriods {
  private final PeriodSystem block;
  private final PeriodColumns columns;
  private final Functions functions;
  private final Matrix<Element> pairing;
  private final int n;
  private final List<Integer> all;
  private final Map<Integer, Matrix<Element>> corners = new HashMap<>();

  /** H, which is zero where the levels add up to more than n. */
  private Matrix<Element> form;

  /** The rows y^T H, for the columns y that are complete. */
  private Matrix<Element> covectors;

  BilinearPeriods(
      PeriodSystem block, Matrix<Element> pairing, PeriodColumns columns, Functions functions) {
    this.block = block;
    this.columns = columns;
    this.functions = functions;
    this.pairing = pairing;
    this.n = block.top();
    this.all = Indices.range(block.size());
    this.covectors = Matrix.of(all.size(), all.size(), (i, j) -> functions.zero());
    this.form = covectors;
    Matrix<Element> unit = Matrix.identity(all.size(), functions.one());
    for (int level = 0; level <= n; level++) {
      List<Integer> rows = columns.at(level);
      Matrix<Element> rest =
          unit.select(rows, all).subtract(pairing.select(rows, all).multiply(form));
      Matrix<Element> part = functions.product(corner(n - level), rest);
      form = form.with(columns.at(n - level), all, part);
    }
  }

  /** The block of H between a level and its mirror image. */
  private Matrix<Element> corner(int level) {
    return corners.computeIfAbsent(
        level,
        key ->
            PeriodSystem.invert(pairing.select(columns.at(n - key), columns.at(key)), functions));
  }

  PeriodMatrix solve() {
    List<Integer> middle = n % 2 == 0 ? columns.at(n / 2) : List.of();
    boolean hyperbolic = middle.size() == 2 && PeriodSystem.rational(corner(n / 2)).isPresent();
    for (int j : columns.between(0, n)) {
      int level = block.levels().get(j);
      if (2 * level < n) {
        lowColumn(j, level);
      } else if (2 * level > n) {
        finish(j, level);
      } else if (!hyperbolic) {
        middleColumn(j, level);
      } else if (j == middle.get(0)) {
        nullColumns(level);
      }
    }
    Matrix<Element> inverse = covectors;
    for (int j : all) {
      int level = block.levels().get(j);
      int place = columns.at(level).indexOf(j);
      int mirror = columns.at(n - level).get(hyperbolic && 2 * level == n ? 1 - place : place);
      Element scale =
          2 * level == n
              ? functions.plain(pair(mirror, j)).inverse()
              : 2 * level < n && n % 2 != 0 ? functions.one().negate() : functions.one();
      Matrix<Element> row = covectors.select(List.of(mirror), all).scale(scale);
      inverse = inverse.with(List.of(j), all, row.map(functions::plain));
    }
    return new PeriodMatrix(columns.factor(), inverse);
  }

  /** The pairing of a complete column with another, as far as that is set. */
  private Element pair(int complete, int other) {
    Matrix<Element> covector = covectors.select(List.of(complete), all);
    return covector.multiply(periods(all, List.of(other))).get(0, 0);
  }

  private void setUnknowns(List<Integer> rows, int j) {
    columns.set(
        rows,
        j,
        rows.stream().map(i -> columns.unknown(j, OptionalInt.of(i), Stream.empty())).toList());
  }

  /** Its relations with the columns of its own level fix some entries on the mirror level. */
  private void lowColumn(int j, int level) {
    List<Integer> own = columns.at(level);
    List<Integer> mirror = columns.at(n - level);
    List<Integer> related = own.subList(0, own.indexOf(j) + (n % 2 == 0 ? 1 : 0));
    List<Integer> free = columns.between(level, n - level - (related.isEmpty() ? 0 : 1));
    setUnknowns(free, j);
    if (related.isEmpty()) {
      finish(j, n - level + 1);
      columns.define(free, j);
      return;
    }
    // With z = H y on the mirror level, the relations divide only by minors of the periods.
    List<Element> z = new ArrayList<>();
    own.subList(related.size(), own.size())
        .forEach(i -> z.add(columns.unknown(j, OptionalInt.empty(), Stream.empty())));
    Matrix<Element> known =
        Matrix.of(
            related.size(),
            1,
            (i, k) -> related.get(i) == j ? halfNorm(j) : pair(related.get(i), j));
    if (!z.isEmpty()) {
      List<Integer> others = own.subList(related.size(), own.size());
      known = known.add(periods(others, related).transpose().multiply(column(z)));
    }
    z.addAll(0, solution(periods(related, related).transpose(), known));
    columns.set(mirror, j, pairing.select(mirror, own).multiply(column(z)).entries());
    finish(j, n - level + 1);
    columns.define(free, j);
    if (related.size() < own.size()) {
      defineCovector(z, related.size(), j, level);
    }
  }

  private Element halfNorm(int j) {
    Matrix<Element> y = periods(all, List.of(j));
    Element norm = y.transpose().multiply(form).multiply(y).get(0, 0);
    return norm.scale(functions.ring().constant(Rational.of(1, 2)));
  }

  /** Defines the free components of z = H y. */
  private void defineCovector(List<Element> z, int from, int j, int level) {
    List<Integer> mirror = columns.at(n - level);
    Matrix<Element> h = corner(level);
    Matrix<Element> y = periods(mirror, List.of(j));
    List<Matrix<Element>> ofY = columns.slopes(mirror, j);
    List<Matrix<Element>> slopes = new ArrayList<>();
    for (int x : Indices.range(ofY.size())) {
      Matrix<Element> moved = h.map(entry -> entry.derivative(x)).multiply(y);
      slopes.add(moved.add(h.multiply(ofY.get(x))));
    }
    for (int i : Indices.range(z.size()).subList(from, z.size())) {
      functions.define(z.get(i), slopes.stream().map(slope -> slope.get(i, 0)).toList());
    }
  }

  /** The two columns of the middle level are null vectors, times a function and over it. */
  private void nullColumns(int level) {
    List<Integer> own = columns.at(level);
    Matrix<Element> h = corner(level);
    Matrix<Element> vectors =
        new BinaryForm(PeriodSystem.rational(h).orElseThrow())
            .nullVectors(block.letters(), functions);
    Element length = columns.unknown(own.get(0), OptionalInt.empty(), Stream.empty());
    functions.onDiagonal(length);
    columns.set(own, own.get(0), Vectors.scale(vectors.column(0), length));
    columns.set(own, own.get(1), Vectors.scale(vectors.column(1), length.inverse()));
    own.forEach(j -> finish(j, level + 1));
    Matrix<Element> component = column(vectors.column(1)).transpose().multiply(h);
    List<Matrix<Element>> ofColumn = columns.slopes(own, own.get(0));
    List<Element> slopes = new ArrayList<>();
    for (int x : Indices.range(ofColumn.size())) {
      Matrix<Element> turned = column(vectors.column(0)).map(e -> e.derivative(x).expand(length));
      slopes.add(component.multiply(ofColumn.get(x).subtract(turned)).get(0, 0));
    }
    functions.define(length, slopes);
  }

  /** It is orthogonal to the earlier ones of its level. The Wronskian gives the last its length. */
  private void middleColumn(int j, int level) {
    List<Integer> own = columns.at(level);
    List<Integer> earlier = own.subList(0, own.indexOf(j));
    List<Integer> rest = own.subList(earlier.size(), own.size());
    Optional<Element> volume = rest.size() == 1 ? volume() : Optional.empty();
    if (volume.isPresent()) {
      columns.set(rest, j, List.of(functions.one()));
    } else {
      setUnknowns(rest, j);
      // The default values must not make the column isotropic.
      List<Integer> known = Indices.range(earlier.size() + 1);
      if (!PeriodSystem.isInvertible(corner(level).select(known, known), functions)) {
        rest.forEach(i -> functions.onDiagonal(columns.factor().get(i, j)));
      }
    }
    if (!earlier.isEmpty()) {
      Matrix<Element> known = column(earlier.stream().map(i -> pair(i, j)).toList());
      columns.set(earlier, j, solution(covectors.select(earlier, earlier), known));
    }
    if (volume.isPresent()) {
      Element length = volume.get().divide(periods(own, own).determinant(functions.one()));
      columns.set(own, j, periods(own, List.of(j)).scale(length).entries());
    }
    finish(j, level + 1);
    columns.define(volume.isPresent() ? List.of() : rest, j);
  }

  /**
   * The determinant of the middle level. Those of two mirror levels multiply to that of their
   * pairing.
   */
  private Optional<Element> volume() {
    Element one = functions.one();
    Element others =
        IntStream.range(0, n / 2)
            .mapToObj(l -> pairing.select(columns.at(l), columns.at(n - l)).determinant(one))
            .reduce(one, Element::expand);
    return block.wronskian().map(wronskian -> wronskian.expand(others.inverse()));
  }

  /**
   * Sets a column from some level on, each by the relations with the columns of the mirror level.
   */
  private void finish(int j, int from) {
    for (int level = from; level <= n; level++) {
      List<Integer> rows = columns.at(level);
      List<Integer> mirror = columns.at(n - level);
      List<Element> wanted = new ArrayList<>();
      for (int i = 0; i < rows.size(); i++) {
        Element product = rows.get(i) == j ? functions.one() : functions.zero();
        wanted.add(product.subtract(pair(mirror.get(i), j)));
      }
      Matrix<Element> z = columns.inverse(n - level).transpose().multiply(column(wanted));
      columns.set(rows, j, pairing.select(rows, mirror).multiply(z).entries());
    }
    List<Integer> reached = columns.between(0, n - block.levels().get(j));
    Matrix<Element> row =
        functions.product(periods(all, List.of(j)).transpose(), form.select(all, reached));
    covectors = covectors.with(List.of(j), reached, row);
  }

  private Matrix<Element> periods(List<Integer> rows, List<Integer> someColumns) {
    return columns.factor().select(rows, someColumns);
  }

  /** The y for which matrix y + known vanishes. */
  private List<Element> solution(Matrix<Element> matrix, Matrix<Element> known) {
    return PeriodMatrix.invert(matrix, functions).multiply(known).negate().entries();
  }

  private static Matrix<Element> column(List<Element> entries) {
    return Matrix.of(entries.size(), 1, (i, j) -> entries.get(i));
  }
}
