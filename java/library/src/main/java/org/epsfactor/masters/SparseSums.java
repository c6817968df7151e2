package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;

/**
 * Constant sums of some rows modulo a prime, in which as many terms vanish as can, from the last
 * one down. A row begins with the samples of one term after the other.
 */
record SparseSums(PrimeField field, List<long[]> rows, int samples, int terms) {
  /** Sums that can stand in for the last few rows. The first entry of each is one. */
  List<long[]> inPlaceOfLast(int count) {
    List<long[]> basis = new ArrayList<>(rows);
    int size = basis.size();
    for (int done = size - count; done < size; done++) {
      Span granted = conditions(basis, done);
      List<Integer> pivots = granted.pivots();
      int free =
          IntStream.range(done, size).filter(k -> !pivots.contains(k)).findFirst().orElseThrow();
      long[] sum = basis.get(free).clone();
      Iterator<Integer> pivot = pivots.iterator();
      granted
          .basis()
          .forEach(row -> field.addMultiple(sum, field.neg(row[free]), basis.get(pivot.next()), 0));
      long scale =
          field.inv(Arrays.stream(sum).filter(value -> value != 0).findFirst().orElseThrow());
      Arrays.setAll(sum, k -> field.mul(scale, sum[k]));
      basis.set(free, basis.get(done));
      basis.set(done, sum);
    }
    return basis.subList(size - count, size);
  }

  /**
   * What the constants of a sum must annihilate, if it holds some row from this one on. Many
   * constants could cancel a few terms at their samples alone. So terms are taken in runs, until
   * their first samples follow from the others.
   */
  private Span conditions(List<long[]> basis, int from) {
    int size = basis.size();
    List<long[]> granted = List.of();
    for (int last = terms - 1; last >= 0; last--) {
      Span span = Span.of(field, size, granted);
      List<long[]> tests = new ArrayList<>();
      for (int term = last; term >= 0; term--) {
        int first = term * samples;
        List<long[]> own =
            Indices.map(samples, p -> basis.stream().mapToLong(row -> row[first + p]).toArray());
        tests.add(own.get(0));
        own.subList(1, samples).forEach(span::add);
        if (span.pivots().stream().filter(k -> k >= from).count() == size - from) {
          break;
        }
        if (tests.stream().allMatch(span::contains)) {
          granted = span.basis();
          tests.clear();
          last = term - 1;
        }
      }
    }
    return Span.of(field, size, granted);
  }
}
