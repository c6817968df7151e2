package org.epsfactor.rotation;

import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.linear.IntList;

/** A product of powers of functions, which are known by their numbers. */
record Monomial(Tuple pairs) implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(Tuple.zero(0));

  static Monomial of(int symbol, int power) {
    return power == 0 ? ONE : new Monomial(Tuple.of(symbol, power));
  }

  int size() {
    return pairs.size() / 2;
  }

  int symbol(int i) {
    return pairs.get(2 * i);
  }

  int power(int i) {
    return pairs.get(2 * i + 1);
  }

  IntStream symbols() {
    return IntStream.range(0, size()).map(this::symbol);
  }

  Monomial times(Monomial other) {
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

  Monomial inverse() {
    return new Monomial(
        Tuple.generate(pairs.size(), k -> k % 2 == 0 ? pairs.get(k) : -pairs.get(k)));
  }

  @Override
  public int compareTo(Monomial other) {
    return pairs.compareTo(other.pairs);
  }
}
