package org.epsfactor.evaluate.path;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.algebra.number.Transcendental;
import org.epsfactor.connection.series.Valuation;
import org.epsfactor.error.ComputationException;

/**
 * An exact series sqrt(radicand) t^exponent (c_0 + c_1 t + ...), known as far as its coefficients
 * go. The first of them is not zero, so a series without any is only known to be that small.
 */
public record Puiseux(BigInteger radicand, Rational exponent, Series<Rational> unit)
    implements Scalar<Puiseux> {
  /** The result of an operation is no such series. */
  static final class Unexpandable extends ComputationException {
    private static final long serialVersionUID = 1;

    Unexpandable(String reason) {
      super(reason);
    }
  }

  /** Zero, to any order that a series reaches. */
  static final Puiseux ZERO = of(Rational.of(Series.EXACT), List.of());

  public Puiseux {
    exponent = exponent.add(Rational.of(unit.lowest()));
    unit = unit.shift(-unit.lowest());
  }

  static Puiseux of(Rational exponent, List<Rational> coefficients) {
    return new Puiseux(BigInteger.ONE, exponent, Series.of(Rational.FIELD, 0, coefficients));
  }

  private static Puiseux of(BigInteger radicand, Series<Rational> series) {
    return series.end() == Series.EXACT ? ZERO : new Puiseux(radicand, Rational.ZERO, series);
  }

  /** A number times a power of t, with that many coefficients. */
  static Puiseux term(Rational number, int power, int length) {
    return of(BigInteger.ONE, Series.term(Rational.FIELD, number, power, length));
  }

  /** A function of one variable, with that many coefficients. */
  static Puiseux of(RationalFunction function, int length) {
    return of(
        BigInteger.ONE,
        Valuation.series(function, length).map(Rational.FIELD, RationalFunction::scale));
  }

  public List<Rational> coefficients() {
    return unit.coefficients(0, unit.end());
  }

  private Puiseux with(Series<Rational> other) {
    return new Puiseux(radicand, exponent, other);
  }

  /** A difference of powers that is not negative, rounded down, and at most a limit. */
  private static int steps(Rational difference, int limit) {
    return difference
        .numerator()
        .divide(difference.denominator())
        .min(BigInteger.valueOf(limit))
        .intValue();
  }

  /** Zero where the series ends before it. */
  Rational constantTerm() {
    return exponent.isInteger() && exponent.signum() <= 0
        ? unit.get(steps(exponent.negate(), unit.end()))
        : Rational.ZERO;
  }

  /** A number times this series's root, with that many coefficients. */
  Puiseux constant(Rational number, int length) {
    return of(radicand, Series.term(Rational.FIELD, number, 0, length));
  }

  /** With at most that many coefficients. */
  Puiseux truncate(int length) {
    return with(unit.below(length));
  }

  Puiseux scale(Rational factor) {
    return factor.isZero() ? ZERO : with(unit.scale(factor));
  }

  /** The product with a power of t. */
  Puiseux shift(Rational power) {
    return new Puiseux(radicand, exponent.add(power), unit);
  }

  /** The series over its leading term. */
  Puiseux monic() {
    return of(BigInteger.ONE, unit.map(c -> c.divide(unit.get(0))));
  }

  @Override
  public boolean isZero() {
    return unit.isZero();
  }

  @Override
  public int weight() {
    return 1;
  }

  @Override
  public Puiseux negate() {
    return with(unit.negate());
  }

  @Override
  public Puiseux add(Puiseux other) {
    Rational gap = other.exponent.subtract(exponent);
    if (gap.signum() < 0) {
      return other.add(this);
    }
    if (!isZero() && !other.isZero() && (!radicand.equals(other.radicand) || !gap.isInteger())) {
      throw new Unexpandable("it adds series with different roots");
    }
    return with(unit.add(other.unit.shift(steps(gap, unit.end()))));
  }

  @Override
  public Puiseux multiply(Puiseux other) {
    BigInteger common = radicand.gcd(other.radicand);
    boolean imaginary = radicand.signum() < 0 && other.radicand.signum() < 0;
    return new Puiseux(
        radicand.multiply(other.radicand).divide(common.pow(2)),
        exponent.add(other.exponent),
        unit.multiply(other.unit).scale(Rational.of(imaginary ? common.negate() : common)));
  }

  @Override
  public Puiseux inverse() {
    return pow(Rational.of(-1));
  }

  /**
   * A power that is an integer or half of one. The root of the first coefficient is the principal
   * one.
   */
  Puiseux pow(Rational power) {
    if (isZero()) {
      if (power.signum() <= 0) {
        throw new Unexpandable("it divides by a function that vanishes");
      }
      return of(exponent.multiply(power), List.of());
    }
    // The leading coefficient, or its root, is factor sqrt(root).
    Rational factor = unit.get(0);
    Rational root = Rational.of(radicand);
    if (!power.isInteger()) {
      boolean plain = factor.equals(Rational.ONE) || power.denominator().equals(BigInteger.TWO);
      if (!plain || !radicand.equals(BigInteger.ONE)) {
        throw new Unexpandable("it needs a higher root of a number");
      }
      root = factor.squareFreePart();
      Rational square = factor.divide(root);
      factor = new Rational(square.numerator().sqrt(), square.denominator().sqrt());
    }
    int k = power.numerator().intValueExact();
    return new Puiseux(
        k % 2 == 0 ? BigInteger.ONE : root.numerator(),
        exponent.multiply(power),
        unit.unitPower(power, factor.pow(k).multiply(root.pow(Math.floorDiv(k, 2)))));
  }

  /** The derivative times t. */
  Puiseux theta() {
    return with(unit.theta().add(unit.scale(exponent)));
  }

  /** The inverse of {@link #theta}, without a constant term. */
  Puiseux antiTheta() {
    if (!constantTerm().isZero()) {
      throw new Unexpandable("it holds a logarithm");
    }
    IntFunction<Rational> integral =
        k ->
            unit.get(k).isZero() ? Rational.ZERO : unit.get(k).divide(exponent.add(Rational.of(k)));
    return with(Series.of(Rational.FIELD, 0, unit.end(), integral));
  }

  /** The series f that starts with 1 times a power of t, and has this for theta f / f. */
  Puiseux exponential(int length) {
    if (exponent.signum() < 0
        || (!isZero() && (!exponent.isInteger() || !radicand.equals(BigInteger.ONE)))) {
      throw new Unexpandable("it has an irrational exponent or an essential singularity");
    }
    Series<Rational> rate = unit.shift(steps(exponent, length)).below(length);
    return new Puiseux(BigInteger.ONE, constantTerm(), rate.exponential());
  }

  /** This series at another, which starts with a number times the first power. */
  Puiseux of(Puiseux inner) {
    return isZero()
        ? this
        : of(radicand, unit.compose(inner.unit.shift(1))).multiply(inner.pow(exponent));
  }

  /** Its sum at t = 2^power. */
  Complex at(int power, int bits) {
    if (isZero()) {
      return Complex.ZERO;
    }
    List<Complex> numbers = coefficients().stream().map(c -> Complex.of(c, bits)).toList();
    Transcendental functions = new Transcendental(bits);
    Complex doublings = Complex.of(exponent.multiply(Rational.of(power)), bits);
    Complex lead = functions.exp(functions.log(Complex.of(2)).multiply(doublings, bits));
    return Series.of(new ComplexField(bits, 0), 0, numbers)
        .at(Complex.ONE.shift(power))
        .multiply(lead.multiply(Complex.of(radicand).sqrt(bits), bits), bits);
  }

  /** For a series q(t) that starts with t, the series t(q). */
  Puiseux reverse() {
    return of(BigInteger.ONE, unit.shift(1).reverse());
  }
}
