package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Scalar;

/**
 * The equation dX = L X - X R for a map between two graded systems. X is a polynomial in eps, of
 * which only some coefficients may differ from zero. Those are the unknowns, by rising power. The
 * equation of every other coefficient is a linear constraint on them.
 */
public record MapEquation(GradedSystem left, GradedSystem right, List<Slot> unknowns) {
  /** The coefficient of a power of eps in one entry. */
  record Slot(int power, int row, int column) {}

  /** With the powers from zero to {@code highest} in each entry. */
  public static MapEquation of(
      GradedSystem left, GradedSystem right, Matrix.Entry<Integer> highest) {

    List<Slot> unknowns = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        for (int power = 0; power <= highest.at(i, j); power++) {
          unknowns.add(new Slot(power, i, j));
        }
      }
    }
    unknowns.sort(Comparator.comparingInt(Slot::power));
    return new MapEquation(left, right, List.copyOf(unknowns));
  }

  public Ring ring() {
    return left.ring();
  }

  /** The number of powers of eps in X. */
  int powers() {
    return unknowns.get(unknowns.size() - 1).power() + 1;
  }

  /** The irreducible denominators of both systems. */
  List<Polynomial> letters() {
    return Stream.concat(left.orders().stream(), right.orders().stream())
        .flatMap(order -> order.letters().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** The matrix of X -> L X - X R, on the entries of X by rows. */
  public static <T extends Scalar<T>> Matrix<T> operator(Matrix<T> left, Matrix<T> right, T zero) {
    int width = right.rows();
    return Matrix.of(
        left.rows() * width,
        left.rows() * width,
        (u, v) ->
            (u % width == v % width ? left.get(u / width, v / width) : zero)
                .subtract(u / width == v / width ? right.get(v % width, u % width) : zero));
  }
}
