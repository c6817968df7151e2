package org.epsfactor.rotation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.linear.Job;

/**
 * The rotation R2 of a compatible connection, by power of eps, and the factorised matrices.
 *
 * <p>Conjugation by eps^level makes the connection a polynomial in eps, whose power k is the
 * paper's B-order k - n. The first factor removes its constant term. The product of the later
 * factors is 1 + eps T_1 + eps^2 T_2 + ..., in which T_k is a triangular set of quadratures.
 */
public record Rotation(
    SortedMap<Integer, Matrix<Element>> byPower, List<Matrix<Element>> factorised) {
  /** The levels are those of the masters, start at zero, and need not be sorted. */
  public static Rotation of(
      LaurentConnection connection, List<Integer> levels, Functions functions) {
    Job job = functions.job();
    int size = levels.size();
    int variables = connection.ring().size();
    if (size == 0 || variables == 0) {
      Matrix<Element> unit = Matrix.identity(size, functions.one());
      return new Rotation(new TreeMap<>(Map.of(0, unit)), Collections.nCopies(variables, unit));
    }
    int top = Collections.max(levels);
    IntFunction<List<Matrix<RationalFunction>>> order =
        k ->
            IntStream.range(0, variables)
                .mapToObj(
                    x ->
                        Matrix.of(
                            size,
                            size,
                            (i, j) ->
                                connection.coefficient(k - levels.get(i) + levels.get(j), x, i, j)))
                .toList();
    job.stage("seeking algebraic solutions");
    Splitting split = Splitting.of(order.apply(0), levels, connection.ring(), job);
    job.stage("rotating, first factor");
    FirstFactor first = new FirstFactor(split.system(), levels, functions);
    Quadratures later =
        new Quadratures(
            levels,
            IntStream.range(0, variables).mapToObj(first::superdiagonal).toList(),
            functions);
    for (int k = 1; k <= top + 1; k++) {
      job.progress("rotating, later factors", k - 1, top + 1);
      List<Matrix<RationalFunction>> given = order.apply(k);
      later.next(
          job.map(variables, x -> split.gauge().conjugate(given.get(x))).stream()
              .map(a -> first.inverse().multiply(a.map(functions::of).multiply(first.factor())))
              .toList());
    }
    Matrix<Element> left = split.gauge().forward().map(functions::of).multiply(first.factor());
    List<Matrix<Element>> products =
        IntStream.rangeClosed(0, top).mapToObj(k -> left.multiply(later.factor(k))).toList();
    SortedMap<Integer, Matrix<Element>> byPower = new TreeMap<>();
    IntStream.rangeClosed(-top, 0)
        .forEach(
            power ->
                byPower.put(
                    power,
                    Matrix.of(
                        size,
                        size,
                        (i, j) -> {
                          int k = power + levels.get(i) - levels.get(j);
                          return k < 0 ? functions.zero() : products.get(k).get(i, j);
                        })));
    return new Rotation(byPower, later.factorised());
  }
}
