package org.epsfactor.reconstruct;

import org.epsfactor.field.Univariate;

/**
 * A rational function of one variable modulo a prime. Interpolation gives it in lowest terms, with
 * a monic denominator.
 */
public record Fraction(Univariate numerator, Univariate denominator) {
  /** The points that fix it, with one to confirm it. */
  int points() {
    return Math.max(0, numerator.degree()) + denominator.degree() + 2;
  }
}
