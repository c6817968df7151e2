package org.epsfactor.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Vectors of rational functions. */
public final class Vectors {
  private Vectors() {}

  public static boolean isZero(List<RationalFunction> vector) {
    return vector.stream().allMatch(RationalFunction::isZero);
  }

  public static List<RationalFunction> scale(
      List<RationalFunction> vector, RationalFunction factor) {
    return vector.stream().map(factor::multiply).toList();
  }

  /** Returns a + factor b. */
  public static List<RationalFunction> addMultiple(
      List<RationalFunction> a, RationalFunction factor, List<RationalFunction> b) {
    if (factor.isZero()) {
      return a;
    }
    List<RationalFunction> sum = new ArrayList<>(a);
    for (int i = 0; i < sum.size(); i++) {
      if (!b.get(i).isZero()) {
        sum.set(i, a.get(i).add(factor.multiply(b.get(i))));
      }
    }
    return sum;
  }

  /** The sum of products, for vectors that are not empty. */
  public static RationalFunction dot(List<RationalFunction> a, List<RationalFunction> b) {
    return IntStream.range(0, a.size())
        .mapToObj(i -> a.get(i).multiply(b.get(i)))
        .reduce(RationalFunction::add)
        .orElseThrow();
  }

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
