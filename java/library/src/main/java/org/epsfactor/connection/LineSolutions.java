package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.runtime.Job;

/**
 * The rational solutions of a sparse system dy/dt = G y on one line modulo a prime, where t = 0 is
 * a regular point. The rows of G beyond its columns are constraints: they must annihilate y. Those
 * leave only a few initial values, so that few long series are needed.
 */
public final class LineSolutions {
  private final PrimeField field;
  private final Map<Cell, Fraction> entries;
  private final int size;
  private final int rows;
  private final Job job;

  /** The solutions whose initial values are sums of these. */
  private List<long[]> starts;

  /** For a system with this many components, and at least one entry. */
  public LineSolutions(Map<Cell, Fraction> entries, int size, Job job) {
    this.field = entries.values().iterator().next().numerator().field();
    this.entries = entries;
    this.size = size;
    this.rows =
        Math.max(size, 1 + entries.keySet().stream().mapToInt(Cell::row).max().orElseThrow());
    this.job = job;
    this.starts = new Span(field, size).kernel();
  }

  /**
   * The solution whose component 0 starts at one, and which is a vector of polynomials of at most
   * this degree over this denominator. Of several, it is one that needs the fewest late components.
   */
  public Optional<List<Fraction>> find(Univariate denominator, int degree) {
    // At a generic point, no condition follows an order that brings none.
    for (int order = 1, before = -1; rows > size && before != starts.size() && isOpen(); order++) {
      before = starts.size();
      require(series(order + 1), size, rows, order, order);
    }
    if (!isOpen()) {
      return Optional.empty();
    }
    int last = degree + starts.size() + 1;
    require(numerators(denominator, last + 1), 0, size, degree + 1, last);
    if (!isOpen()) {
      return Optional.empty();
    }
    starts = List.of(simplest());
    return Optional.of(
        numerators(denominator, degree + 1).get(0).stream()
            .map(top -> Fraction.of(top, denominator))
            .toList());
  }

  private boolean isOpen() {
    return starts.stream().anyMatch(start -> start[0] != 0);
  }

  /** Component 0 has the last pivot, so its row is zero at all the others. */
  private long[] simplest() {
    long[] particular = starts.stream().filter(start -> start[0] != 0).findFirst().orElseThrow();
    long[] unit = new long[size];
    field.addMultiple(unit, field.inv(particular[0]), particular, 0);
    Span homogeneous = new Span(field, size);
    for (long[] start : starts) {
      long[] rest = start.clone();
      field.addMultiple(rest, field.neg(start[0]), unit, 0);
      homogeneous.add(reversed(rest));
    }
    return reversed(homogeneous.reduce(reversed(unit)));
  }

  private static long[] reversed(long[] values) {
    return IntStream.rangeClosed(1, values.length)
        .mapToLong(k -> values[values.length - k])
        .toArray();
  }

  private List<List<Univariate>> series(int length) {
    TaylorSystem taylor = new TaylorSystem(field, rows, length, job);
    entries.forEach((at, entry) -> taylor.add(at.row(), at.column(), taylor.expand(entry)));
    return job.map(starts.size(), s -> taylor.solve(starts.get(s), 0));
  }

  private List<List<Univariate>> numerators(Univariate denominator, int length) {
    Map<Integer, Map<Integer, Fraction>> byRow = new TreeMap<>();
    entries.forEach(
        (at, entry) ->
            byRow.computeIfAbsent(at.row(), key -> new TreeMap<>()).put(at.column(), entry));
    byRow.keySet().removeIf(row -> row >= size);
    TaylorSystem taylor = new TaylorSystem(field, size, length, job);
    byRow.forEach(taylor::setRow);
    return job.map(
        starts.size(),
        s ->
            taylor.solve(starts.get(s), 0).stream()
                .map(y -> y.multiply(denominator, length))
                .toList());
  }

  /** Keeps the starts for which some coefficients of some components vanish. */
  private void require(List<List<Univariate>> solutions, int from, int to, int first, int last) {
    Span conditions = new Span(field, starts.size());
    for (Cell at : Indices.cells(last - first + 1, to - from)) {
      if (conditions.dimension() < starts.size()) {
        conditions.add(
            solutions.stream()
                .mapToLong(own -> own.get(from + at.column()).coefficient(first + at.row()))
                .toArray());
      }
    }
    List<long[]> sums = new ArrayList<>();
    for (long[] weights : conditions.kernel()) {
      long[] sum = new long[size];
      Indices.where(weights.length, k -> weights[k] != 0)
          .forEach(k -> field.addMultiple(sum, weights[k], starts.get(k), 0));
      sums.add(sum);
    }
    starts = sums;
  }
}
