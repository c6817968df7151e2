package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.linear.Job;
import org.epsfactor.result.TextMatrix;

/**
 * A connection as a Laurent polynomial in eps: for each power, a matrix for each kinematic
 * variable.
 */
public record LaurentConnection(
    Ring ring, int size, SortedMap<Integer, List<Matrix<RationalFunction>>> byPower) {
  /** From entries that are Laurent polynomials in the last variable of their ring. */
  public static LaurentConnection of(
      Ring kinematics, int size, List<Matrix<RationalFunction>> connection, Job job) {
    List<List<SortedMap<Integer, RationalFunction>>> terms =
        connection.stream()
            .map(
                matrix ->
                    job.map(size * size, k -> expand(matrix.get(k / size, k % size), kinematics)))
            .toList();
    SortedMap<Integer, List<Matrix<RationalFunction>>> byPower = new TreeMap<>();
    terms.stream()
        .flatMap(List::stream)
        .flatMap(entry -> entry.keySet().stream())
        .distinct()
        .forEach(
            k ->
                byPower.put(
                    k,
                    terms.stream()
                        .map(
                            entries ->
                                Matrix.of(
                                    size,
                                    size,
                                    (i, j) ->
                                        entries
                                            .get(i * size + j)
                                            .getOrDefault(k, kinematics.zero())))
                        .toList()));
    return new LaurentConnection(kinematics, size, byPower);
  }

  private static SortedMap<Integer, RationalFunction> expand(
      RationalFunction entry, Ring kinematics) {
    SortedMap<Integer, RationalFunction> terms = entry.laurent(kinematics.size()).orElseThrow();
    terms.replaceAll((power, coefficient) -> coefficient.in(kinematics));
    return terms;
  }

  public RationalFunction coefficient(int power, int x, int i, int j) {
    List<Matrix<RationalFunction>> matrices = byPower.get(power);
    return matrices == null ? ring.zero() : matrices.get(x).get(i, j);
  }

  public List<TextMatrix> text(Job job) {
    return job.map(
        ring.size(),
        x ->
            TextMatrix.of(
                size,
                (i, j) ->
                    TextMatrix.sum(
                        byPower.keySet().stream()
                            .map(k -> term(coefficient(k, x, i, j), Map.of("eps", k)))
                            .toList())));
  }

  /** The text of a coefficient times powers of names. */
  static String term(RationalFunction coefficient, Map<String, Integer> powers) {
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    powers.forEach(
        (name, k) -> {
          if (k != 0) {
            (k > 0 ? above : below).add(Math.abs(k) == 1 ? name : name + "^" + Math.abs(k));
          }
        });
    return coefficient.isZero() || (above.isEmpty() && below.isEmpty())
        ? coefficient.toString()
        : coefficient.toString(above, below);
  }
}
