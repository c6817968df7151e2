package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.Functions;

/**
 * The later factors of R2 (the paper's equations 24 to 26), as one product T = 1 + eps T_1 + ....
 * It takes the connection after the first factor, one power B_k of eps at a time, and gives T and
 * the factorised matrices M.
 *
 * <p>Power k of B T - dT = T M gives dT_k on the blocks at least k levels below the diagonal, in
 * terms of what is known. So each such entry is one integration. On the blocks k - 1 below, it
 * gives M_k.
 */
final class Quadratures {
  private final List<Integer> levels;
  private final Functions functions;
  private final int size;
  private final List<List<Matrix<Element>>> given = new ArrayList<>();
  private final List<List<Matrix<Element>>> results = new ArrayList<>();
  private final List<Matrix<Element>> factors = new ArrayList<>();

  Quadratures(List<Integer> levels, List<Matrix<Element>> superdiagonal, Functions functions) {
    this.levels = levels;
    this.functions = functions;
    this.size = levels.size();
    given.add(superdiagonal);
    results.add(superdiagonal);
    factors.add(Matrix.identity(size, functions.one()));
  }

  Matrix<Element> factor(int k) {
    return factors.get(k);
  }

  List<Matrix<Element>> factorised() {
    return IntStream.range(0, given.get(0).size())
        .mapToObj(
            x -> results.stream().map(order -> order.get(x)).reduce(Matrix::add).orElseThrow())
        .toList();
  }

  /** Takes the next B_k, for each variable, and solves for T_k and M_k. */
  void next(List<Matrix<Element>> order) {
    int k = given.size();
    given.add(order);
    factors.add(Matrix.of(size, size, (i, j) -> functions.zero()));
    // A block needs those further from the diagonal.
    for (int distance = Collections.max(levels); distance >= k; distance--) {
      // Columns of algebraic solutions tend to come last, and their quadratures help with the
      // others.
      for (int entry = size * size - 1; entry >= 0; entry--) {
        int i = entry / size;
        int j = entry % size;
        if (levels.get(i) - levels.get(j) == distance) {
          Element primitive =
              Ansatz.integrate(
                  functions,
                  IntStream.range(0, order.size()).mapToObj(x -> balance(k, x, i, j)).toList());
          factors.set(
              k, factors.get(k).with(List.of(i), List.of(j), Matrix.of(1, 1, (a, b) -> primitive)));
        }
      }
    }
    results.add(IntStream.range(0, order.size()).mapToObj(x -> result(k, x)).toList());
  }

  /** M_k for one variable. */
  private Matrix<Element> result(int k, int x) {
    return Matrix.of(
        size,
        size,
        (i, j) -> levels.get(i) - levels.get(j) == k - 1 ? balance(k, x, i, j) : functions.zero());
  }

  /** Entry (i, j) of power k of B T - T M, as far as it is known. */
  private Element balance(int k, int x, int i, int j) {
    Element sum = given.get(k).get(x).get(i, j);
    for (int q = 1; q <= k; q++) {
      for (int m = 0; m < size; m++) {
        Element left = factors.get(q).get(i, m);
        Element right = factors.get(q).get(m, j);
        sum = right.isZero() ? sum : sum.add(given.get(k - q).get(x).get(i, m).multiply(right));
        sum =
            left.isZero() ? sum : sum.subtract(left.multiply(results.get(k - q).get(x).get(m, j)));
      }
    }
    return sum;
  }
}
