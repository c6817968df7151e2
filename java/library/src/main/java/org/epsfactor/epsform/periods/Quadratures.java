package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.primitives.Primitives;

/**
 * The later factors of R2 (the paper's equations 24 to 26), as one product T = 1 + eps T_1 + ....
 * It takes the connection B after the first factor, by powers of eps, and gives T and the
 * factorised matrices M.
 *
 * <p>Power k of B T - dT = T M gives dT_k on the blocks at least k levels below the diagonal, in
 * terms of lower powers and of blocks further from the diagonal. So each such entry is one
 * integration, unless {@link SelfDuality} gives it. On the blocks k - 1 below, the same equation
 * gives M_k. Entries are worked out when they are first needed, since self-duality may ask for a
 * higher power early.
 */
final class Quadratures {
  /** An entry of one power of eps. */
  record Entry(int power, int row, int column) {}

  private final List<List<Matrix<Element>>> given;
  private final List<Integer> levels;
  private final Primitives primitives;
  private final Functions functions;
  private final int size;
  private final Map<Integer, SelfDuality> dualities = new HashMap<>();
  private final Map<Entry, Element> factors = new HashMap<>();
  private final Map<Entry, List<Element>> results = new HashMap<>();

  /** The connection goes by power and by variable. Its power zero is the matrix N. */
  Quadratures(
      List<List<Matrix<Element>>> given,
      List<Integer> levels,
      Primitives primitives,
      Functions functions) {
    this.given = given;
    this.levels = levels;
    this.primitives = primitives;
    this.functions = functions;
    this.size = levels.size();
  }

  void use(SelfDuality duality) {
    duality.masters().forEach(i -> dualities.put(i, duality));
  }

  private int distance(int i, int j) {
    return levels.get(i) - levels.get(j);
  }

  /** T by powers of eps. */
  List<Matrix<Element>> factors() {
    int top = Collections.max(levels);
    for (int k = 1; k <= top; k++) {
      functions.job().progress("rotating, later factors", k - 1, top);
      for (int distance = top; distance >= k; distance--) {
        // Columns of algebraic solutions tend to come last, and their quadratures help with the
        // others.
        for (int entry = size * size - 1; entry >= 0; entry--) {
          if (distance(entry / size, entry % size) == distance) {
            factor(k, entry / size, entry % size);
          }
        }
      }
    }
    return Indices.map(top + 1, k -> Matrix.of(size, size, (i, j) -> factor(k, i, j)));
  }

  /** The sum of all M_k, for each variable. */
  List<Matrix<Element>> factorised() {
    List<Matrix<Element>> matrices = new ArrayList<>();
    for (int x : Indices.range(given.get(0).size())) {
      matrices.add(
          Matrix.of(
              size, size, (i, j) -> distance(i, j) < -1 ? functions.zero() : result(i, j).get(x)));
    }
    return matrices;
  }

  /** An entry of T_k. */
  Element factor(int k, int i, int j) {
    if (k == 0 || distance(i, j) < k) {
      return k == 0 && i == j ? functions.one() : functions.zero();
    }
    Entry entry = new Entry(k, i, j);
    Element known = factors.get(entry);
    if (known == null) {
      SelfDuality duality = dualities.get(i);
      known =
          duality != null && duality.gives(entry)
              ? duality.factor(entry)
              : integrate(slope(k, i, j));
      factors.put(entry, known);
    }
    return known;
  }

  Element integrate(List<Element> form) {
    return primitives.of(form);
  }

  /** The one power of M that an entry has, by variable. */
  private List<Element> result(int i, int j) {
    Entry entry = new Entry(distance(i, j) + 1, i, j);
    List<Element> known = results.get(entry);
    if (known == null) {
      known = slope(entry.power, i, j);
      results.put(entry, known);
    }
    return known;
  }

  /** Entry (i, j) of power k of B T - T M without the term M_k, by variable. */
  List<Element> slope(int k, int i, int j) {
    List<Element> sum = connection(k, i, j);
    for (int q = 1; q <= k; q++) {
      for (int m = 0; m < size; m++) {
        if (distance(m, j) >= q && !Vectors.isZero(connection(k - q, i, m))) {
          sum = Vectors.addMultiple(sum, factor(q, m, j), connection(k - q, i, m));
        }
        if (distance(i, m) >= q && distance(m, j) == k - q - 1 && !Vectors.isZero(result(m, j))) {
          sum = Vectors.addMultiple(sum, factor(q, i, m).negate(), result(m, j));
        }
      }
    }
    return sum.stream().map(functions::plain).toList();
  }

  private List<Element> connection(int k, int i, int j) {
    return given.get(k).stream().map(matrix -> matrix.get(i, j)).toList();
  }
}
