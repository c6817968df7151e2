package org.epsfactor.io;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Quotient;

/**
 * Spells a long polynomial collected in one variable after another, with the common factors of each
 * bracket before it. In four variables that is less than half as long as the expanded text.
 */
public final class Collected {
  /** Shorter polynomials read better expanded. */
  private static final int LEAST_TERMS = 12;

  private final Polynomial polynomial;
  private final List<String> names;

  /**
   * The variables from the outermost on. Those of low degree go outside, which makes the fewest
   * brackets.
   */
  private final int[] order;

  private final int[] terms;
  private final StringBuilder text = new StringBuilder();

  private Collected(Polynomial polynomial, List<String> names) {
    this.polynomial = polynomial;
    this.names = names;
    int[] degrees = IntStream.range(0, polynomial.variables()).map(polynomial::degree).toArray();
    this.order =
        Indices.sorted(degrees.length, v -> degrees[v]).stream()
            .mapToInt(v -> v)
            .filter(v -> degrees[v] > 0)
            .toArray();
    this.terms =
        Indices.range(polynomial.size()).stream().sorted(this::compare).mapToInt(t -> t).toArray();
  }

  /** The text as one factor of a product. */
  public static String asFactor(Polynomial polynomial, List<String> names) {
    if (polynomial.size() < LEAST_TERMS) {
      return polynomial.asFactor(names);
    }
    Collected collected = new Collected(polynomial, names);
    collected.product(
        0, polynomial.size(), 0, BigInteger.ONE, new int[polynomial.variables()], false);
    return collected.text.toString();
  }

  private int compare(int a, int b) {
    for (int v : order) {
      if (polynomial.exponent(a, v) != polynomial.exponent(b, v)) {
        return polynomial.exponent(b, v) - polynomial.exponent(a, v);
      }
    }
    return 0;
  }

  /**
   * Writes some terms, over a number and a monomial that stand further out, as factors and a
   * bracket.
   */
  private void product(
      int from, int to, int depth, BigInteger outer, int[] outside, boolean signed) {
    BigInteger content = BigInteger.ZERO;
    BigInteger least = outer.abs();
    int[] common = new int[outside.length];
    Arrays.fill(common, Integer.MAX_VALUE);
    for (int t = from; t < to; t++) {
      // The number further out divides all terms, so the content can fall no lower.
      content = content.equals(least) ? content : gcd(content, polynomial.coefficient(terms[t]));
      for (int v = 0; v < common.length; v++) {
        common[v] = Math.min(common[v], polynomial.exponent(terms[t], v));
      }
    }
    content =
        signed && polynomial.coefficient(terms[from]).signum() < 0 ? content.negate() : content;
    BigInteger number = content.divide(outer);
    List<String> factors = new ArrayList<>();
    if (!number.abs().equals(BigInteger.ONE)) {
      factors.add(number.abs().toString());
    }
    for (int v = 0; v < common.length; v++) {
      int power = common[v] - outside[v];
      if (power > 0) {
        factors.add(Quotient.power(names.get(v), power));
      }
    }
    if (signed && factors.isEmpty() && to - from > 1) {
      sum(from, to, depth, outer, common);
      return;
    }
    text.append(
        number.signum() < 0
            ? "-"
            : text.isEmpty() || text.charAt(text.length() - 1) == '(' ? "" : "+");
    text.append(factors.isEmpty() && to - from == 1 ? "1" : String.join("*", factors));
    if (to - from > 1) {
      text.append(factors.isEmpty() ? "(" : "*(");
      sum(from, to, depth, content, common);
      text.append(')');
    }
  }

  /** Most numbers fit a word, where the division is several times faster. */
  private static BigInteger gcd(BigInteger a, BigInteger b) {
    if (Math.max(a.bitLength(), b.bitLength()) >= Long.SIZE - 1) {
      return a.gcd(b);
    }
    long x = a.longValue();
    for (long y = Math.abs(b.longValue()); y != 0; ) {
      long rest = x % y;
      x = y;
      y = rest;
    }
    return BigInteger.valueOf(x);
  }

  private void sum(int from, int to, int depth, BigInteger outer, int[] outside) {
    for (int start = from, end = from; start < to; start = end) {
      while (end < to
          && polynomial.exponent(terms[end], order[depth])
              == polynomial.exponent(terms[start], order[depth])) {
        end++;
      }
      product(start, end, depth + 1, outer, outside, true);
    }
  }
}
