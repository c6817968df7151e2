package org.epsfactor.algebra;

import java.util.Arrays;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;

/** A polynomial with its coefficients reduced once, for repeated evaluation modulo a prime. */
public final class ModularPolynomial {
  /** Up to this degree, which most letters have, tables of powers cost more than they save. */
  private static final int LOW_DEGREE = 4;

  private final PrimeField field;
  private final int variables;
  private final int[] exponents;
  private final long[] coefficients;
  private final int[] degrees;
  private final int degree;

  ModularPolynomial(PrimeField field, int variables, int[] exponents, long[] coefficients) {
    this.field = field;
    this.variables = variables;
    this.exponents = exponents;
    this.coefficients = coefficients;
    this.degrees = new int[variables];
    int highest = 0;
    for (int t = 0; t < coefficients.length; t++) {
      int sum = 0;
      for (int v = 0; v < variables; v++) {
        degrees[v] = Math.max(degrees[v], exponents[t * variables + v]);
        sum += exponents[t * variables + v];
      }
      highest = Math.max(highest, sum);
    }
    this.degree = highest;
  }

  public long at(long[] point) {
    if (degree > LOW_DEGREE) {
      return along(-1, point)[0];
    }
    long sum = 0;
    for (int t = 0; t < coefficients.length; t++) {
      long term = coefficients[t];
      for (int v = 0; v < variables; v++) {
        for (int k = exponents[t * variables + v]; k > 0; k--) {
          term = field.mul(term, point[v]);
        }
      }
      sum = field.add(sum, term);
    }
    return sum;
  }

  /** The polynomial in one variable that is left when the others take the point's values. */
  public Univariate inVariable(int variable, long[] point) {
    return Univariate.of(field, along(variable, point));
  }

  private long[] along(int free, long[] point) {
    long[][] powers = new long[variables][];
    for (int v = 0; v < variables; v++) {
      powers[v] = field.powers(point[v], v == free ? 0 : degrees[v]);
    }
    long[] result = new long[free < 0 ? 1 : degrees[free] + 1];
    // Terms that differ in the last variable alone stand together, and share their other factors.
    int last = variables - 1;
    long run = 0;
    for (int t = 0; t < coefficients.length; t++) {
      int at = t * variables;
      run =
          last == free
              ? coefficients[t]
              : field.fma(coefficients[t], powers[last][exponents[at + last]], run);
      if (last == free
          || t + 1 == coefficients.length
          || !Arrays.equals(
              exponents, at, at + last, exponents, at + variables, at + variables + last)) {
        for (int v = 0; v < last; v++) {
          run =
              v == free || exponents[at + v] == 0
                  ? run
                  : field.mul(run, powers[v][exponents[at + v]]);
        }
        int k = free < 0 ? 0 : exponents[at + free];
        result[k] = field.add(result[k], run);
        run = 0;
      }
    }
    return result;
  }

  /** The polynomial in t on the line base + t direction. */
  public Univariate onLine(long[] base, long[] direction) {
    long[][] sums = new long[variables + 1][degree + 2];
    return coefficients.length == 0
        ? Univariate.of(field)
        : Univariate.of(
            field,
            Arrays.copyOf(sums[0], horner(0, 0, coefficients.length, base, direction, sums)));
  }

  /** Leaves in sums[v] the given terms, which agree before variable v, and returns its length. */
  private int horner(int v, int from, int to, long[] base, long[] direction, long[][] sums) {
    long[] sum = sums[v];
    if (v == variables) {
      sum[0] = coefficients[from];
      return 1;
    }
    int length = 0;
    int t = from;
    for (int k = exponents[from * variables + v]; k >= 0; k--) {
      if (length > 0) {
        sum[length++] = 0;
        for (int i = length - 1; i > 0; i--) {
          sum[i] = field.dot3(sum[i], base[v], sum[i - 1], direction[v], 0, 0);
        }
        sum[0] = field.mul(sum[0], base[v]);
      }
      int start = t;
      while (t < to && exponents[t * variables + v] == k) {
        t++;
      }
      int inner = t > start ? horner(v + 1, start, t, base, direction, sums) : 0;
      for (int i = 0; i < inner; i++) {
        sum[i] = field.add(i < length ? sum[i] : 0, sums[v + 1][i]);
      }
      length = Math.max(length, inner);
    }
    return length;
  }
}
