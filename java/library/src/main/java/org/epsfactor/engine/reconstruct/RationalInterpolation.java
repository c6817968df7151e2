package org.epsfactor.engine.reconstruct;

import java.util.Arrays;
import java.util.Optional;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;

/**
 * Finds rational functions of one variable from their values at fixed nodes, by Cauchy's method:
 * the interpolating polynomial, and then Euclid's algorithm on it and the product over the nodes.
 */
public final class RationalInterpolation {
  private final PrimeField field;
  private final Univariate modulus;
  private final long[][] lagrange;

  public RationalInterpolation(PrimeField field, long[] nodes) {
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
  public Optional<Fraction> fit(long[] values) {
    int size = values.length;
    long[] r = modulus.coefficients(size + 1);
    long[] next = new long[size + 1];
    for (int k = 0; k < size; k++) {
      next[k] = field.dot(lagrange[k], values);
    }
    long[] steps = new long[3 * size];
    int taken = 0;
    for (int d = size - 1; next[d] != 0; d--, taken++) {
      if (d == 0) {
        return Optional.empty();
      }
      // Without divisions: r becomes a r + (b x + c) next, which is of degree d - 1.
      steps[3 * taken] = field.mul(next[d], next[d]);
      steps[3 * taken + 1] = field.neg(field.mul(r[d + 1], next[d]));
      steps[3 * taken + 2] = field.sub(field.mul(r[d + 1], next[d - 1]), field.mul(r[d], next[d]));
      combine(r, next, steps, taken, d + 2);
      long[] swap = r;
      r = next;
      next = swap;
    }
    // Only a fit that succeeds needs the cofactors.
    long[] s = new long[taken + 2];
    long[] t = new long[taken + 2];
    t[0] = 1;
    for (int step = 0; step < taken; step++) {
      combine(s, t, steps, step, step + 2);
      long[] swap = s;
      s = t;
      t = swap;
    }
    Univariate denominator = Univariate.of(field, t);
    long scale = field.inv(denominator.leading());
    return Optional.of(
        new Fraction(Univariate.of(field, next).scale(scale), denominator.scale(scale)));
  }

  private void combine(long[] x, long[] y, long[] steps, int step, int length) {
    long a = steps[3 * step];
    long b = steps[3 * step + 1];
    long c = steps[3 * step + 2];
    long before = 0;
    for (int i = 0; i < length; i++) {
      x[i] = field.dot3(a, x[i], b, before, c, y[i]);
      before = y[i];
    }
  }
}
