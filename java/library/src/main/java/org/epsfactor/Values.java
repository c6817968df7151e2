package org.epsfactor;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.evaluate.path.PathRequest;
import org.epsfactor.evaluate.path.PathValues;
import org.epsfactor.io.Inputs;
import org.epsfactor.io.result.ValueFiles;

/**
 * The immutable values at the end of a path. Rows and columns count from zero, and a series in eps
 * is a map from its powers.
 */
public final class Values {
  /** A complex number, with an estimate of the absolute error of each part. */
  public record Value(BigDecimal re, BigDecimal im, BigDecimal error) {}

  private final PathRequest request;
  private final PathValues solution;
  private final Inputs inputs;

  Values(PathRequest request, PathValues solution, Inputs inputs) {
    this.request = request;
    this.solution = solution;
    this.inputs = inputs;
  }

  /**
   * The significant digits that all values have. They are fewer than those asked for if the path
   * lost too many even after the precision was raised twice.
   */
  public int digits() {
    return solution.digits();
  }

  /** The auxiliary functions, by name. */
  public Map<String, Value> functions() {
    return convert(solution.functions(), new LinkedHashMap<>());
  }

  /** An entry of the rotation R. A compact result has no entry. */
  public SortedMap<Integer, Value> rotation(int row, int column) {
    return entry(solution.rotation(), row, column);
  }

  /** An entry of the transport matrix U, with K(end) = U K(start). */
  public SortedMap<Integer, Value> transport(int row, int column) {
    return entry(solution.transport(), row, column);
  }

  /** The basis K, as far as the order and the boundary values fix it; empty without those. */
  public List<SortedMap<Integer, Value>> factorised() {
    return solution.k().stream().map(Values::series).toList();
  }

  /** The masters J, in the same way. A compact result has none. */
  public List<SortedMap<Integer, Value>> masters() {
    return solution.masters().stream().map(Values::series).toList();
  }

  /** A family's Laporta masters by their indices, in the same way. */
  public Map<List<Integer>, SortedMap<Integer, Value>> integrals() {
    return byIndices(solution.integrals());
  }

  /** Writes values.json into a folder. */
  public void write(Path folder) {
    ValueFiles.solution(request, solution).write(folder, inputs);
  }

  private static SortedMap<Integer, Value> entry(
      List<SortedMap<Integer, Estimate>> matrix, int row, int column) {
    int size = (int) Math.round(Math.sqrt(matrix.size()));
    return series(
        matrix.get(Objects.checkIndex(row, size) * size + Objects.checkIndex(column, size)));
  }

  static Map<List<Integer>, SortedMap<Integer, Value>> byIndices(
      Map<List<Integer>, SortedMap<Integer, Estimate>> integrals) {
    Map<List<Integer>, SortedMap<Integer, Value>> all = new LinkedHashMap<>();
    integrals.forEach((indices, terms) -> all.put(indices, series(terms)));
    return all;
  }

  static SortedMap<Integer, Value> series(SortedMap<Integer, Estimate> terms) {
    return convert(terms, new TreeMap<>());
  }

  static <K, M extends Map<K, Value>> M convert(Map<K, Estimate> estimates, M into) {
    estimates.forEach(
        (key, value) -> into.put(key, new Value(value.re(), value.im(), value.error())));
    return into;
  }
}
