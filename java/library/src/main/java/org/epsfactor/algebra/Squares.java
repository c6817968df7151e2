package org.epsfactor.algebra;

import java.math.BigInteger;
import java.util.Map;

/** Takes squares out of rational functions. */
public final class Squares {
  private Squares() {}

  /**
   * A function is root^2 times the rest, which is an integer times distinct irreducible
   * polynomials.
   */
  public record Split(RationalFunction root, RationalFunction rest) {}

  /** For a function that is not zero. The squares of large primes may stay in the rest. */
  public static Split split(RationalFunction function) {
    Ring ring = function.ring();
    Rational number = function.scale().squareFreePart();
    BigInteger size = number.numerator().abs();
    number = size.sqrt().pow(2).equals(size) ? Rational.of(number.signum()) : number;
    Rational square = function.scale().divide(number);
    RationalFunction root =
        ring.constant(new Rational(square.numerator().sqrt(), square.denominator().sqrt()));
    RationalFunction rest = ring.constant(number);
    for (Map.Entry<Polynomial, Integer> factor : function.factors().entrySet()) {
      root = root.multiply(ring.of(factor.getKey()).pow(Math.floorDiv(factor.getValue(), 2)));
      rest = rest.multiply(ring.of(factor.getKey()).pow(factor.getValue() & 1));
    }
    return new Split(root, rest);
  }
}
