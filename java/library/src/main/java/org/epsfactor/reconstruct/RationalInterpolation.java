package org.epsfactor.reconstruct;

import java.util.Arrays;
import java.util.Optional;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Univariate;

/**
 * Finds rational functions of one variable from their values at fixed nodes, by Cauchy's method:
 * the interpolating polynomial, and then Euclid's algorithm on it and the product over the nodes.
 */
final class RationalInterpolation {
  private final PrimeField field;
  private final Univariate modulus;
  private final long[][] lagrange;

  RationalInterpolation(PrimeField field, long[] nodes) {
    this.field = field;
    Univariate product = Univariate.of(field, 1);
    for (long node : nodes) {
      product = product.multiply(Univariate.of(field, field.neg(node), 1));
    }
    modulus = product;
    Univariate slope = modulus.derivative();
    long[] weights = field.inv(Arrays.stream(nodes).map(slope::at).toArray());
    lagrange = new long[nodes.length][nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      long carry = 0;
      for (int k = nodes.length - 1; k >= 0; k--) {
        carry = field.fma(carry, nodes[i], modulus.coefficient(k + 1));
        lagrange[k][i] = field.mul(carry, weights[i]);
      }
    }
  }

  /**
   * The function, if the values confirm one with a point to spare. Euclid's algorithm shows that by
   * a quotient of degree two or more, which chance gives once in p.
   */
  Optional<Fraction> fit(long[] values) {
    int size = values.length;
    long[] r = modulus.coefficients(size + 1);
    long[] next = new long[size + 1];
    for (int k = 0; k < size; k++) {
      next[k] = field.dot(lagrange[k], values);
    }
    long[] s = new long[size + 1];
    long[] t = new long[size + 1];
    t[0] = 1;
    for (int d = size - 1; next[d] != 0; d--) {
      if (d == 0) {
        return Optional.empty();
      }
      // Without divisions: r becomes a r + (b x + c) next, which is of degree d - 1.
      long a = field.mul(next[d], next[d]);
      long b = field.neg(field.mul(r[d + 1], next[d]));
      long c = field.sub(field.mul(r[d + 1], next[d - 1]), field.mul(r[d], next[d]));
      combine(r, next, a, b, c, d + 2);
      combine(s, t, a, b, c, size - d + 1);
      long[] swap = r;
      r = next;
      next = swap;
      swap = s;
      s = t;
      t = swap;
    }
    Univariate denominator = Univariate.of(field, t);
    long scale = field.inv(denominator.leading());
    return Optional.of(
        new Fraction(Univariate.of(field, next).scale(scale), denominator.scale(scale)));
  }

  private void combine(long[] x, long[] y, long a, long b, long c, int length) {
    for (int i = 0; i < length; i++) {
      x[i] = field.dot3(a, x[i], b, i == 0 ? 0 : y[i - 1], c, y[i]);
    }
  }
}
