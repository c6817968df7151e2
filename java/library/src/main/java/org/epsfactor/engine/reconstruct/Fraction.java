package org.epsfactor.engine.reconstruct;

import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;

/**
 * A rational function of one variable modulo a prime. Interpolation gives it in lowest terms, with
 * a monic denominator.
 */
public record Fraction(Univariate numerator, Univariate denominator) implements Scalar<Fraction> {
  /** The points that fix it, with one to confirm it. */
  public int points() {
    return Math.max(0, numerator.degree()) + denominator.degree() + 2;
  }

  public static Fraction one(PrimeField field) {
    return new Fraction(Univariate.of(field, 1), Univariate.of(field, 1));
  }

  /** The quotient in lowest terms, with a monic denominator. */
  public static Fraction of(Univariate top, Univariate bottom) {
    Univariate common = top.gcd(bottom).scale(bottom.leading());
    return new Fraction(top.divide(common).quotient(), bottom.divide(common).quotient());
  }

  @Override
  public Fraction add(Fraction other) {
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  @Override
  public Fraction multiply(Fraction other) {
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Fraction derivative() {
    return of(
        numerator
            .derivative()
            .multiply(denominator)
            .subtract(numerator.multiply(denominator.derivative())),
        denominator.multiply(denominator));
  }

  @Override
  public Fraction negate() {
    return new Fraction(numerator.scale(numerator.field().neg(1)), denominator);
  }

  @Override
  public Fraction inverse() {
    return of(denominator, numerator);
  }

  @Override
  public boolean isZero() {
    return numerator.isZero();
  }

  @Override
  public int weight() {
    return points();
  }
}
