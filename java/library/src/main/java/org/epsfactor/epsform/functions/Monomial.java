package org.epsfactor.epsform.functions;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Tuple;

/** A product of powers of functions, which are known by their numbers. */
public record Monomial(Tuple pairs) implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(Tuple.zero(0));

  public static Monomial of(int symbol, int power) {
    return power == 0 ? ONE : new Monomial(Tuple.of(symbol, power));
  }

  public int size() {
    return pairs.size() / 2;
  }

  public int symbol(int i) {
    return pairs.get(2 * i);
  }

  public int power(int i) {
    return pairs.get(2 * i + 1);
  }

  public IntStream symbols() {
    return IntStream.range(0, size()).map(this::symbol);
  }

  /** The power of a function, which is zero if it does not occur. */
  public int powerOf(int symbol) {
    return IntStream.range(0, size()).filter(i -> symbol(i) == symbol).map(this::power).sum();
  }

  /** The factors of some functions. */
  public Monomial where(IntPredicate test) {
    IntList kept = new IntList();
    for (int i = 0; i < size(); i++) {
      if (test.test(symbol(i))) {
        kept.add(symbol(i), power(i));
      }
    }
    return new Monomial(Tuple.of(kept.toArray()));
  }

  public Monomial times(Monomial other) {
    IntList merged = new IntList();
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      int symbol =
          Math.min(
              i < size() ? symbol(i) : Integer.MAX_VALUE,
              j < other.size() ? other.symbol(j) : Integer.MAX_VALUE);
      int power =
          (i < size() && symbol(i) == symbol ? power(i++) : 0)
              + (j < other.size() && other.symbol(j) == symbol ? other.power(j++) : 0);
      if (power != 0) {
        merged.add(symbol, power);
      }
    }
    return new Monomial(Tuple.of(merged.toArray()));
  }

  public Monomial inverse() {
    return new Monomial(
        Tuple.generate(pairs.size(), k -> k % 2 == 0 ? pairs.get(k) : -pairs.get(k)));
  }

  @Override
  public int compareTo(Monomial other) {
    return pairs.compareTo(other.pairs);
  }
}
