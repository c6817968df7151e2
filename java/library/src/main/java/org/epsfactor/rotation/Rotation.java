package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.Functions;
import org.epsfactor.gauge.LaurentConnection;
import org.epsfactor.runtime.Job;

/**
 * Takes a compatible connection with its levels, and gives the rotation R2 by powers of eps, and
 * the factorised matrices (the paper's equations 22 to 26). The inverse of R2 is worked out only on
 * request.
 *
 * <p>Conjugation by eps^level makes the connection a polynomial in eps, whose power k is the
 * paper's B-order k - n. The {@link FirstFactor} removes its constant term. The product of the
 * later factors is 1 + eps T_1 + eps^2 T_2 + ..., in which T_k is a triangular set of {@link
 * Quadratures}.
 */
public record Rotation(
    SortedMap<Integer, Matrix<Element>> byPower,
    List<Matrix<Element>> factorised,
    Supplier<SortedMap<Integer, Matrix<Element>>> inverse) {
  /** The levels are those of the masters, start at zero, and need not be sorted. */
  public static Rotation of(
      LaurentConnection connection, List<Integer> levels, Functions functions) {
    Job job = functions.job();
    int size = levels.size();
    int variables = connection.ring().size();
    if (size == 0 || variables == 0) {
      Matrix<Element> unit = Matrix.identity(size, functions.one());
      return new Rotation(
          new TreeMap<>(Map.of(0, unit)),
          Collections.nCopies(variables, unit),
          () -> new TreeMap<>(Map.of(0, unit)));
    }
    int top = Collections.max(levels);
    job.stage("seeking algebraic solutions");
    Splitting split = Splitting.of(order(connection, levels, 0), levels, connection.ring(), job);
    job.stage("rotating, first factor");
    FirstFactor first = FirstFactor.of(split.system(), levels, functions);
    Quadratures later =
        new Quadratures(
            levels,
            IntStream.range(0, variables).mapToObj(first::superdiagonal).toList(),
            functions);
    for (int k = 1; k <= top + 1; k++) {
      job.progress("rotating, later factors", k - 1, top + 1);
      List<Matrix<RationalFunction>> given = order(connection, levels, k);
      later.next(
          job.map(variables, x -> split.gauge().conjugate(given.get(x))).stream()
              .map(a -> first.inverse().multiply(a.map(functions::of).multiply(first.factor())))
              .toList());
    }
    Matrix<Element> left = split.gauge().forward().map(functions::of).multiply(first.factor());
    List<Matrix<Element>> products =
        IntStream.rangeClosed(0, top).mapToObj(k -> left.multiply(later.factor(k))).toList();
    return new Rotation(
        unconjugated(products, levels, functions.zero()),
        later.factorised(),
        () ->
            unconjugated(
                inverse(
                    later,
                    top,
                    first.inverse().multiply(split.gauge().backward().map(functions::of))),
                levels,
                functions.zero()));
  }

  /** By powers of eps, the inverse of the later factors times a matrix. */
  private static List<Matrix<Element>> inverse(Quadratures later, int top, Matrix<Element> right) {
    List<Matrix<Element>> orders = new ArrayList<>(List.of(right));
    for (int k = 1; k <= top; k++) {
      orders.add(
          IntStream.rangeClosed(1, k)
              .mapToObj(q -> later.factor(q).multiply(orders.get(orders.size() - q)))
              .reduce(Matrix::add)
              .orElseThrow()
              .negate());
    }
    return orders;
  }

  /** By powers of eps, a matrix that is given by its powers after the conjugation. */
  private static SortedMap<Integer, Matrix<Element>> unconjugated(
      List<Matrix<Element>> orders, List<Integer> levels, Element zero) {
    SortedMap<Integer, Matrix<Element>> byPower = new TreeMap<>();
    for (int power = 1 - orders.size(); power <= 0; power++) {
      byPower.put(power, unconjugated(orders, levels, power, zero));
    }
    return byPower;
  }

  /** Power k of eps in the connection after the conjugation, for each variable. */
  private static List<Matrix<RationalFunction>> order(
      LaurentConnection connection, List<Integer> levels, int k) {
    List<Matrix<RationalFunction>> matrices = new ArrayList<>();
    for (int variable = 0; variable < connection.ring().size(); variable++) {
      int x = variable;
      matrices.add(
          Matrix.of(
              levels.size(),
              levels.size(),
              (i, j) -> connection.coefficient(k - levels.get(i) + levels.get(j), x, i, j)));
    }
    return matrices;
  }

  private static Matrix<Element> unconjugated(
      List<Matrix<Element>> orders, List<Integer> levels, int power, Element zero) {
    return Matrix.of(
        levels.size(),
        levels.size(),
        (i, j) -> {
          int k = power + levels.get(i) - levels.get(j);
          return k < 0 ? zero : orders.get(k).get(i, j);
        });
  }
}
