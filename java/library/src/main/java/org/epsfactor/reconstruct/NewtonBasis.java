package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Univariate;

/** The polynomials (x - node 0) ... (x - node k-1), as triangular matrices to and from them. */
final class NewtonBasis {
  private final PrimeField field;
  private final long[] nodes;
  private final long[][] differences;
  private final long[][] expansion;

  private NewtonBasis(PrimeField field, long[] nodes, long[][] differences) {
    this.field = field;
    this.nodes = nodes;
    this.differences = differences;
    this.expansion = new long[nodes.length][nodes.length];
    Univariate product = Univariate.of(field, 1);
    for (int k = 0; k < nodes.length; k++) {
      for (int power = 0; power <= k; power++) {
        expansion[power][k] = product.coefficient(power);
      }
      product = product.multiply(Univariate.of(field, field.neg(nodes[k]), 1));
    }
  }

  /** A basis on random nodes for each variable. */
  static List<NewtonBasis> random(
      PrimeField field, int variables, int highest, SplittableRandom random) {
    List<NewtonBasis> bases = new ArrayList<>();
    for (int v = 0; v < variables; v++) {
      long[] nodes = field.draw(random, highest + 1);
      long[][] differences = new long[nodes.length][];
      long[] products = new long[nodes.length];
      for (int k = 0; k < nodes.length; k++) {
        products[k] = 1;
        for (int i = 0; i < k; i++) {
          products[i] = field.mul(products[i], field.sub(nodes[i], nodes[k]));
          products[k] = field.mul(products[k], field.sub(nodes[k], nodes[i]));
        }
        differences[k] = field.inv(Arrays.copyOf(products, k + 1));
      }
      bases.add(new NewtonBasis(field, nodes, differences));
    }
    return bases;
  }

  /** The powers of x - centre. They can be expanded, but interpolate nothing. */
  static NewtonBasis taylor(PrimeField field, long centre, int highest) {
    long[] nodes = new long[highest + 1];
    Arrays.fill(nodes, centre);
    return new NewtonBasis(field, nodes, new long[0][]);
  }

  static long[] point(List<NewtonBasis> bases, Tuple indices) {
    long[] point = new long[indices.size()];
    Arrays.setAll(point, v -> bases.get(v).nodes[indices.get(v)]);
    return point;
  }

  /** The divided difference of the first k + 1 values. */
  long difference(long[] values, int k) {
    return field.dot(differences[k], 0, values, 0, k + 1);
  }

  /** The coefficient of x^k, given that many divided differences. */
  long coefficient(long[] newton, int k, int length) {
    return field.dot(expansion[k], k, newton, k, length - k);
  }
}
