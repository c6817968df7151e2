package org.epsfactor.twist;

import org.epsfactor.algebra.Tuple;

/** The form Psi_mu[Q] for a monomial Q in z0 to zn. */
public record Form(Tuple mu, Tuple monomial) implements Comparable<Form> {
  @Override
  public int compareTo(Form other) {
    int order = Integer.compare(mu.sum(), other.mu.sum());
    order = order != 0 ? order : other.mu.compareTo(mu);
    return order != 0 ? order : other.monomial.compareTo(monomial);
  }
}
