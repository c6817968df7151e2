package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.runtime.Job;

/**
 * A sparse system dy/dt = G y at a regular point t = 0, modulo a prime, for series of one length.
 */
final class TaylorSystem {
  /** One term of an entry of G, as a series from its last coefficient to its first. */
  private record Term(int row, int column, long[] backwards) {}

  private final PrimeField field;
  private final int size;
  private final int length;
  private final Job job;
  private final long[] inverses;
  private final List<Term> terms = new ArrayList<>();

  /** For some rows, a polynomial that divides all their entries, backwards. It starts with one. */
  private final Map<Integer, long[]> denominators = new HashMap<>();

  TaylorSystem(PrimeField field, int size, int length, Job job) {
    this.field = field;
    this.size = size;
    this.length = length;
    this.job = job;
    this.inverses = field.inv(LongStream.rangeClosed(1, length).toArray());
  }

  /** The first coefficients of a series, from the last of them to the first. */
  static long[] backwards(Univariate series, int length) {
    return IntStream.rangeClosed(1, length)
        .mapToLong(k -> series.coefficient(length - k))
        .toArray();
  }

  long[] expand(Fraction f) {
    return backwards(f.numerator().series(f.denominator(), length), length);
  }

  /** Adds a function, from {@link #expand}, to an entry. Many entries may share one. */
  void add(int row, int column, long[] function) {
    terms.add(new Term(row, column, function));
  }

  /**
   * Sets a row over its common denominator. A step of the series then costs the degree of that, in
   * place of the number of terms so far, which pays for long series.
   */
  void setRow(int row, Map<Integer, Fraction> entries) {
    Univariate common =
        entries.values().stream()
            .map(Fraction::denominator)
            .distinct()
            .reduce(Univariate::lcm)
            .orElseThrow();
    Univariate bottom = common.scale(field.inv(common.coefficient(0)));
    denominators.put(row, backwards(bottom, bottom.degree() + 1));
    entries.forEach(
        (column, f) -> {
          Univariate top = f.numerator().multiply(bottom.divide(f.denominator()).quotient());
          add(row, column, backwards(top, top.degree() + 1));
        });
  }

  /** Coefficient k of a function, given backwards, times the first terms of a series. */
  private long product(long[] backwards, long[] series, int terms, int k) {
    int from = Math.max(0, k + 1 - backwards.length);
    return from < terms
        ? field.dot(series, from, backwards, backwards.length - 1 - k + from, terms - from)
        : 0;
  }

  /**
   * The solution whose first components have these initial values, and the others zero. Each
   * multiplication is charged at the given price.
   */
  List<Univariate> solve(long[] start, double price) {
    long[][] y = new long[size][length];
    // Most components are constant or zero, so each is summed only as far as it reaches.
    int[] reach = new int[size];
    long[][] slopes = new long[denominators.isEmpty() ? 0 : size][length];
    long work = 0;
    for (int k = 0; k < length; k++) {
      job.checkCancelled();
      for (int i = 0; i < size; i++) {
        y[i][k] = k > 0 ? field.mul(y[i][k], inverses[k - 1]) : i < start.length ? start[i] : 0;
        reach[i] = y[i][k] == 0 ? reach[i] : k + 1;
      }
      if (k + 1 == length) {
        break;
      }
      for (Term term : terms) {
        long sum = product(term.backwards, y[term.column], reach[term.column], k);
        y[term.row][k + 1] = field.add(y[term.row][k + 1], sum);
        work += Math.min(reach[term.column], term.backwards.length);
      }
      for (Map.Entry<Integer, long[]> bottom : denominators.entrySet()) {
        int i = bottom.getKey();
        y[i][k + 1] = field.sub(y[i][k + 1], product(bottom.getValue(), slopes[i], k, k));
        slopes[i][k] = y[i][k + 1];
      }
    }
    job.spend(price * work);
    return Arrays.stream(y).map(row -> Univariate.of(field, row)).toList();
  }
}
