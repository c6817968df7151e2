package org.epsfactor.epsform.couplings;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.SparseSpan;

/**
 * What is left free of the solutions of some {@link Conditions}, modulo a prime, while wishes use
 * it up. Some square matrices, whose entries are linear in the free unknowns, must stay invertible.
 */
final class Freedom {
  private final PrimeField field;
  private final List<List<Map<Integer, Long>>> guarded;
  private final SplittableRandom random = new SplittableRandom(0xf3ee);
  private final SparseSpan<Integer> granted;

  /** The same with the guarded entries. A wish that is independent of these cannot harm them. */
  private final SparseSpan<Integer> withGuarded;

  Freedom(PrimeField field, List<List<Map<Integer, Long>>> guarded) {
    this.field = field;
    this.guarded = guarded;
    this.granted = span();
    this.withGuarded = span();
    guarded.forEach(matrix -> matrix.forEach(withGuarded::add));
  }

  private SparseSpan<Integer> span() {
    return new SparseSpan<>(field, Comparator.<Integer>naturalOrder());
  }

  /** Makes some forms vanish if the guards allow it, and gives those that were needed for that. */
  List<Integer> use(List<Map<Integer, Long>> wish) {
    SparseSpan<Integer> own = span();
    SparseSpan<Integer> harmless = span();
    List<Integer> needed =
        Indices.where(wish.size(), k -> own.add(granted.reduce(wish.get(k))).isPresent());
    List<Map<Integer, Long>> forms = Indices.pick(wish, needed);
    if (!forms.stream().allMatch(form -> harmless.add(withGuarded.reduce(form)).isPresent())
        && !isInvertible(forms)) {
      return List.of();
    }
    forms.forEach(granted::add);
    forms.forEach(withGuarded::add);
    return needed;
  }

  /** Whether a random solution for which these forms vanish too passes the guards. */
  boolean isInvertible(List<Map<Integer, Long>> forms) {
    SparseSpan<Integer> more = span();
    forms.forEach(form -> more.add(granted.reduce(form)));
    Map<Integer, Long> point = new HashMap<>();
    for (List<Map<Integer, Long>> matrix : guarded) {
      int size = (int) Math.round(Math.sqrt(matrix.size()));
      Span rows = new Span(field, size);
      for (int i = 0; i < size; i++) {
        long[] row =
            matrix.subList(i * size, (i + 1) * size).stream()
                .mapToLong(
                    entry -> entry.isEmpty() ? 0 : at(more.reduce(granted.reduce(entry)), point))
                .toArray();
        if (!rows.add(row)) {
          return false;
        }
      }
    }
    return true;
  }

  private long at(Map<Integer, Long> form, Map<Integer, Long> point) {
    long sum = 0;
    for (Map.Entry<Integer, Long> term : form.entrySet()) {
      sum =
          field.fma(
              term.getValue(),
              point.computeIfAbsent(term.getKey(), key -> field.draw(random)),
              sum);
    }
    return sum;
  }
}
