package org.epsfactor.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Vectors of rational functions, up to a common factor. */
public final class Vectors {
  private Vectors() {}

  /**
   * The multiple of a vector other than zero whose entries are coprime polynomials, the first of
   * them positive.
   */
  public static List<RationalFunction> primitive(List<RationalFunction> vector) {
    Ring ring = vector.get(0).ring();
    Map<Polynomial, Integer> poles = new TreeMap<>();
    Polynomial gcd = ring.unit().multiply(BigInteger.ZERO);
    BigInteger top = BigInteger.ZERO;
    BigInteger bottom = BigInteger.ONE;
    int sign = 0;
    for (RationalFunction entry : vector) {
      if (!entry.isZero()) {
        entry.poles().forEach((factor, k) -> poles.merge(factor, k, Math::max));
        gcd = gcd.equals(ring.unit()) ? gcd : ring.arithmetic().gcd(gcd, entry.numerator());
        top = top.gcd(entry.scale().numerator());
        bottom =
            bottom.multiply(
                entry.scale().denominator().divide(bottom.gcd(entry.scale().denominator())));
        sign = sign != 0 ? sign : entry.scale().signum();
      }
    }
    RationalFunction content =
        ring.of(gcd)
            .multiply(new Rational(sign < 0 ? top.negate() : top, bottom))
            .overCoprime(poles);
    RationalFunction factor = content.inverse();
    return vector.stream().map(factor::multiply).toList();
  }
}
