package org.epsfactor.epsform.dlog;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.engine.program.Trace;

/**
 * Chooses among the canonical bases. Columns of a rotation with the same square root may be
 * combined with constant coefficients, and those that the equation joins may be scaled by one
 * function of eps.
 */
public final class ShortColumns {
  private static final int PASSES = 3;

  private ShortColumns() {}

  /** The normal form of a block's rotation, whose equation is a sum of these matrices. */
  static Matrix<RationalFunction> normal(
      Matrix<RationalFunction> rotation,
      List<int[][]> matrices,
      List<SortedSet<Polynomial>> roots,
      int variables) {
    return echelon(withoutContent(rotation, matrices, variables), roots, variables);
  }

  /**
   * Takes the factors that are free of the kinematics out of each set of columns that the matrices
   * join.
   */
  private static Matrix<RationalFunction> withoutContent(
      Matrix<RationalFunction> rotation, List<int[][]> matrices, int variables) {
    int size = rotation.rows();
    int[] component = IntStream.range(0, size).toArray();
    for (Cell cell : Indices.cells(size, size)) {
      if (matrices.stream().anyMatch(matrix -> matrix[cell.row()][cell.column()] != Trace.ZERO)) {
        int from = component[cell.row()];
        int to = component[cell.column()];
        Arrays.setAll(component, k -> component[k] == from ? to : component[k]);
      }
    }
    Map<Integer, RationalFunction> factors = new HashMap<>();
    for (int own : Arrays.stream(component).distinct().toArray()) {
      List<Integer> columns = Indices.where(size, k -> component[k] == own);
      List<RationalFunction> entries =
          columns.stream()
              .flatMap(k -> rotation.column(k).stream())
              .filter(entry -> !entry.isZero())
              .toList();
      factors.put(own, Vectors.overContent(entries, variables));
    }
    return Matrix.of(
        size,
        size,
        (i, j) -> rotation.get(i, j).multiply(Objects.requireNonNull(factors.get(component[j]))));
  }

  /** The columns of each root in echelon form by their coefficients, and then made simple. */
  private static Matrix<RationalFunction> echelon(
      Matrix<RationalFunction> rotation, List<SortedSet<Polynomial>> roots, int variables) {
    List<List<RationalFunction>> columns = rotation.transpose().toLists();
    for (int j = 0; j < columns.size(); j++) {
      int row = firstRow(columns.get(j));
      Polynomial below = commonDenominator(columns, row);
      Ring ring = columns.get(j).get(row).ring();
      SortedMap<Tuple, RationalFunction> own =
          coefficients(columns.get(j).get(row).multiply(ring.of(below)), variables);
      Tuple pivot = own.firstKey();
      columns.set(
          j, Vectors.scale(columns.get(j), Objects.requireNonNull(own.get(pivot)).inverse()));
      for (int k = 0; k < columns.size(); k++) {
        if (k != j && roots.get(k).equals(roots.get(j))) {
          RationalFunction c =
              coefficients(columns.get(k).get(row).multiply(ring.of(below)), variables)
                  .getOrDefault(pivot, ring.zero());
          columns.set(k, Vectors.addMultiple(columns.get(k), c.negate(), columns.get(j)));
        }
      }
    }
    return scaled(simplified(Matrix.of(columns).transpose(), roots, false));
  }

  private static Polynomial commonDenominator(List<List<RationalFunction>> columns, int row) {
    Map<Polynomial, Integer> poles = new TreeMap<>();
    columns.forEach(
        column -> column.get(row).poles().forEach((pole, k) -> poles.merge(pole, k, Math::max)));
    return columns.get(0).get(row).ring().one().overCoprime(poles).denominator();
  }

  /** The coefficients of a polynomial in the kinematics and eps, which may hold parameters. */
  private static SortedMap<Tuple, RationalFunction> coefficients(
      RationalFunction polynomial, int variables) {
    return polynomial.collect(
        IntStream.concat(IntStream.of(polynomial.ring().size() - 1), IntStream.range(0, variables))
            .toArray());
  }

  private static int firstRow(List<RationalFunction> column) {
    return IntStream.range(0, column.size())
        .filter(i -> !column.get(i).isZero())
        .findFirst()
        .orElseThrow();
  }

  /** The columns by their first rows, so that a basis that was canonical keeps its order. */
  static DlogBasis sorted(DlogBasis frame) {
    Matrix<RationalFunction> rotation = frame.rotation();
    List<Integer> rows = Indices.range(rotation.rows());
    List<Integer> order = Indices.sorted(rows.size(), j -> firstRow(rotation.column(j)));
    return new DlogBasis(rotation.select(rows, order), Indices.pick(frame.roots(), order));
  }

  /**
   * Each column with no number in its diagonal entry, or else in its first, and positive near eps =
   * 0.
   */
  public static Matrix<RationalFunction> scaled(Matrix<RationalFunction> rotation) {
    List<List<RationalFunction>> columns = rotation.transpose().toLists();
    for (int j = 0; j < columns.size(); j++) {
      List<RationalFunction> column = columns.get(j);
      RationalFunction entry = column.get(column.get(j).isZero() ? firstRow(column) : j);
      int sign = signAtZero(entry.numerator());
      for (Map.Entry<Polynomial, Integer> pole : entry.poles().entrySet()) {
        sign *= pole.getValue() % 2 == 0 ? 1 : signAtZero(pole.getKey());
      }
      columns.set(
          j, Vectors.scale(column, entry.ring().constant(Rational.of(sign).divide(entry.scale()))));
    }
    return Matrix.of(columns).transpose();
  }

  private static int signAtZero(Polynomial polynomial) {
    SortedMap<Tuple, Polynomial> byPower = polynomial.collect(polynomial.variables() - 1);
    return byPower.values().iterator().next().coefficient(0).signum();
  }

  /**
   * Adds multiples of columns to others while that makes them shorter. A multiple is tried if it
   * cancels the first or the last term of an entry. In a {@code whole} system only the first entry
   * of a column is looked at, and has to lose a third of its length, since long columns are dear to
   * add.
   */
  public static Matrix<RationalFunction> simplified(
      Matrix<RationalFunction> rotation, List<SortedSet<Polynomial>> roots, boolean whole) {
    List<List<RationalFunction>> columns = rotation.transpose().toLists();
    boolean changed = true;
    for (int pass = 0; pass < PASSES && changed; pass++) {
      changed = false;
      for (int j = columns.size() - 1; j >= 0; j--) {
        for (int k = 0; k < columns.size(); k++) {
          if (k != j && roots.get(k).equals(roots.get(j))) {
            Optional<List<RationalFunction>> shorter =
                shorter(columns.get(j), columns.get(k), whole);
            changed |= shorter.isPresent();
            columns.set(j, shorter.orElse(columns.get(j)));
          }
        }
      }
    }
    return Matrix.of(columns).transpose();
  }

  private static Optional<List<RationalFunction>> shorter(
      List<RationalFunction> column, List<RationalFunction> other, boolean whole) {
    int first = firstRow(other);
    if (whole && first < firstRow(column)) {
      return Optional.empty();
    }
    for (int row = first; row < (whole ? first + 1 : column.size()); row++) {
      RationalFunction a = column.get(row);
      RationalFunction b = other.get(row);
      for (RationalFunction c :
          a.isZero() || b.isZero() ? List.<RationalFunction>of() : cancelling(a, b)) {
        if (!whole || 3 * length(a.add(c.multiply(b))) <= 2 * length(a)) {
          List<RationalFunction> sum = Vectors.addMultiple(column, c, other);
          if (length(sum) < length(column)) {
            return Optional.of(sum);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The numbers c for which a + c b loses its first or its last term. */
  private static List<RationalFunction> cancelling(RationalFunction a, RationalFunction b) {
    Set<RationalFunction> numbers = new LinkedHashSet<>();
    for (boolean first : List.of(true, false)) {
      Term own = Term.of(a, first);
      Term other = Term.of(b, first);
      if (own.exponents.equals(other.exponents)) {
        numbers.add(a.ring().constant(own.number.divide(other.number).negate()));
      }
    }
    return List.copyOf(numbers);
  }

  /** The first or last term of a function's expansion, in the order of its polynomials' terms. */
  private record Term(Tuple exponents, Rational number) {
    static Term of(RationalFunction function, boolean first) {
      Term term =
          new Term(Tuple.zero(function.ring().size()), function.scale())
              .times(function.numerator(), 1, first);
      for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
        term = term.times(pole.getKey(), -pole.getValue(), first);
      }
      return term;
    }

    private Term times(Polynomial factor, int power, boolean first) {
      int at = first ? 0 : factor.size() - 1;
      return new Term(
          exponents.plus(factor.exponents(at).times(power)),
          number.multiply(Rational.of(factor.coefficient(at)).pow(power)));
    }
  }

  private static long length(List<RationalFunction> column) {
    return column.stream().mapToLong(ShortColumns::length).sum();
  }

  /** About the bits of its text. */
  private static long length(RationalFunction entry) {
    return entry.isZero()
        ? 0
        : (long) entry.weight() * (16 + entry.numerator().height())
            + 16
            + entry.scale().numerator().bitLength()
            + entry.scale().denominator().bitLength();
  }
}
