package org.epsfactor.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable dense matrix. The arithmetic skips zeros, since most matrices here are sparse. */
public final class Matrix<T extends Scalar<T>> {
  private final int rows;
  private final int columns;
  private final List<T> entries;

  /** The entry at a row and a column. */
  public interface Entry<T> {
    T at(int row, int column);
  }

  private Matrix(int rows, int columns, List<T> entries) {
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  public static <T extends Scalar<T>> Matrix<T> of(int rows, int columns, Entry<T> entry) {
    List<T> entries = new ArrayList<>(rows * columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        entries.add(entry.at(i, j));
      }
    }
    return new Matrix<>(rows, columns, entries);
  }

  /** From a list of rows, of which there is at least one. */
  public static <T extends Scalar<T>> Matrix<T> of(List<List<T>> rows) {
    return of(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j));
  }

  /** That many square matrices of one size, from their entries by matrix, row and column. */
  public static <T extends Scalar<T>> List<Matrix<T>> split(List<T> entries, int count, int size) {
    List<Matrix<T>> matrices = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      matrices.add(
          new Matrix<>(
              size, size, List.copyOf(entries.subList(k * size * size, (k + 1) * size * size))));
    }
    return matrices;
  }

  public static <T extends Scalar<T>> Matrix<T> identity(int size, T one) {
    T zero = one.subtract(one);
    return of(size, size, (i, j) -> i == j ? one : zero);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public T get(int i, int j) {
    return entries.get(i * columns + j);
  }

  public List<T> entries() {
    return Collections.unmodifiableList(entries);
  }

  public List<T> row(int i) {
    return entries().subList(i * columns, (i + 1) * columns);
  }

  public List<T> column(int j) {
    return Indices.map(rows, i -> get(i, j));
  }

  /** The rows, as lists that the caller may change. */
  public List<List<T>> toLists() {
    List<List<T>> lists = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      lists.add(new ArrayList<>(row(i)));
    }
    return lists;
  }

  public boolean isZero() {
    return entries.stream().allMatch(Scalar::isZero);
  }

  public <U extends Scalar<U>> Matrix<U> map(Function<T, U> function) {
    return new Matrix<>(rows, columns, entries.stream().map(function).toList());
  }

  public Matrix<T> select(List<Integer> someRows, List<Integer> someColumns) {
    return of(
        someRows.size(), someColumns.size(), (i, j) -> get(someRows.get(i), someColumns.get(j)));
  }

  /** This matrix with a block written into the given rows and columns. */
  public Matrix<T> with(List<Integer> someRows, List<Integer> someColumns, Matrix<T> block) {
    List<T> changed = new ArrayList<>(entries);
    for (int i = 0; i < someRows.size(); i++) {
      for (int j = 0; j < someColumns.size(); j++) {
        changed.set(someRows.get(i) * columns + someColumns.get(j), block.get(i, j));
      }
    }
    return new Matrix<>(rows, columns, changed);
  }

  public Matrix<T> transpose() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  public Matrix<T> add(Matrix<T> other) {
    return of(rows, columns, (i, j) -> get(i, j).add(other.get(i, j)));
  }

  public Matrix<T> subtract(Matrix<T> other) {
    return add(other.negate());
  }

  public Matrix<T> negate() {
    return map(Scalar::negate);
  }

  public Matrix<T> scale(T factor) {
    return map(entry -> entry.multiply(factor));
  }

  /** The product; the inner dimension is not zero unless the result is empty. */
  public Matrix<T> multiply(Matrix<T> other) {
    List<T> product = new ArrayList<>(rows * other.columns);
    for (int i = 0; i < rows && other.columns > 0; i++) {
      List<T> row = row(i);
      int[] present =
          IntStream.range(0, columns).filter(k -> k == 0 || !row.get(k).isZero()).toArray();
      for (int j = 0; j < other.columns; j++) {
        T sum = row.get(0).multiply(other.get(0, j));
        for (int at = 1; at < present.length; at++) {
          if (!other.get(present[at], j).isZero()) {
            sum = sum.add(row.get(present[at]).multiply(other.get(present[at], j)));
          }
        }
        product.add(sum);
      }
    }
    return new Matrix<>(rows, other.columns, product);
  }

  public Matrix<T> inverse(T one) {
    return solve(identity(rows, one), one);
  }

  /**
   * The inverse times a matrix, by Gauss-Jordan elimination with the simplest pivot in each column.
   */
  public Matrix<T> solve(Matrix<T> right, T one) {
    List<List<T>> work = toLists();
    for (int i = 0; i < rows; i++) {
      work.get(i).addAll(right.row(i));
    }
    if (eliminate(work, one).stream().anyMatch(T::isZero)) {
      throw new ArithmeticException("the matrix is singular");
    }
    return of(rows, right.columns, (i, j) -> work.get(i).get(rows + j));
  }

  public T determinant(T one) {
    return rows == 2
        ? get(0, 0).multiply(get(1, 1)).subtract(get(0, 1).multiply(get(1, 0)))
        : eliminate(toLists(), one).stream().reduce(one, T::multiply);
  }

  /**
   * Reduces the leading square to the unit matrix. It returns the factors of its determinant, since
   * their product can cost far more than a solution.
   */
  private static <T extends Scalar<T>> List<T> eliminate(List<List<T>> work, T one) {
    T zero = one.subtract(one);
    List<T> pivots = new ArrayList<>();
    for (int k = 0; k < work.size(); k++) {
      int best = -1;
      for (int i = k; i < work.size(); i++) {
        T candidate = work.get(i).get(k);
        if (!candidate.isZero()
            && (best < 0 || candidate.weight() < work.get(best).get(k).weight())) {
          best = i;
        }
      }
      if (best < 0) {
        return List.of(zero);
      }
      Collections.swap(work, k, best);
      List<T> top = work.get(k);
      pivots.add(best == k ? top.get(k) : top.get(k).negate());
      T inverse = top.get(k).inverse();
      top.set(k, zero);
      top.replaceAll(entry -> entry.isZero() ? entry : entry.multiply(inverse));
      for (int i = 0; i < work.size(); i++) {
        List<T> row = work.get(i);
        T factor = row.set(k, zero);
        for (int j = k + 1; j < row.size() && !factor.isZero(); j++) {
          if (!top.get(j).isZero()) {
            row.set(j, row.get(j).subtract(factor.multiply(top.get(j))));
          }
        }
      }
    }
    return pivots;
  }

  public List<List<String>> toStrings() {
    return Indices.map(rows, i -> row(i).stream().map(Object::toString).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix<?> m && rows == m.rows && entries.equals(m.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return toStrings().toString();
  }
}
