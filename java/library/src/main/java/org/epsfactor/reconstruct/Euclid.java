package org.epsfactor.reconstruct;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Euclid's algorithm on two natural numbers. As in Lehmer's, the quotients come from the leading
 * words, about thirty bits at a time.
 */
final class Euclid {
  /** Some steps, which take the remainders u and v to a u + b v and c u + d v. */
  private record Steps(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    static Steps of(long a, long b, long c, long d) {
      return new Steps(
          BigInteger.valueOf(a),
          BigInteger.valueOf(b),
          BigInteger.valueOf(c),
          BigInteger.valueOf(d));
    }

    /** After any step, v has a share in the first remainder. */
    boolean isNone() {
      return b.signum() == 0;
    }

    BigInteger first(BigInteger u, BigInteger v) {
      return a.multiply(u).add(b.multiply(v));
    }

    BigInteger second(BigInteger u, BigInteger v) {
      return c.multiply(u).add(d.multiply(v));
    }
  }

  private static final Steps NONE = Steps.of(1, 0, 0, 1);

  private final List<Steps> taken = new ArrayList<>();
  private BigInteger u;
  private BigInteger v;

  /**
   * The bits of the first of the longest quotients. It came after that many of the steps taken, and
   * some more.
   */
  private int longest;

  private int before;
  private Steps more = NONE;

  private Euclid(BigInteger larger, BigInteger smaller) {
    this.u = larger;
    this.v = smaller;
  }

  static BigInteger gcd(BigInteger a, BigInteger b) {
    Euclid euclid = new Euclid(a.abs().max(b.abs()), a.abs().min(b.abs()));
    while (euclid.v.signum() != 0) {
      euclid.advance();
    }
    return euclid.u;
  }

  /**
   * The denominator of the fraction that a residue is likely to stand for. By Monagan's rule it
   * comes before the largest quotient, which must have a margin of bits more than chance would give
   * it.
   */
  static Optional<BigInteger> denominator(BigInteger residue, BigInteger modulus, int margin) {
    Euclid euclid = new Euclid(modulus, residue.abs());
    while (euclid.v.signum() != 0 && euclid.u.bitLength() > euclid.longest) {
      euclid.advance();
    }
    if (euclid.longest <= margin / 2) {
      return Optional.empty();
    }
    boolean first = euclid.before == 0 && euclid.more.isNone();
    return first || euclid.longest > margin + Math.log(modulus.bitLength())
        ? Optional.of(euclid.cofactor())
        : Optional.empty();
  }

  private BigInteger cofactor() {
    BigInteger s = BigInteger.ZERO;
    BigInteger t = BigInteger.ONE;
    for (Steps steps : taken.subList(0, before)) {
      BigInteger next = steps.second(s, t);
      s = steps.first(s, t);
      t = next;
    }
    return more.second(s, t).abs();
  }

  private void advance() {
    Steps steps = fromLeadingWords();
    if (steps.isNone()) {
      BigInteger quotient = u.divide(v);
      if (quotient.bitLength() > longest) {
        note(quotient.bitLength(), NONE);
      }
      steps = new Steps(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE, quotient.negate());
    }
    taken.add(steps);
    BigInteger next = steps.second(u, v);
    u = steps.first(u, v);
    v = next;
  }

  /** A quotient is sure if the extremes of the bits that were cut off give the same. */
  private Steps fromLeadingWords() {
    int shift = Math.max(0, u.bitLength() - 61);
    long x = u.shiftRight(shift).longValue();
    long y = v.shiftRight(shift).longValue();
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (shift == 0 ? y != 0 : y + c > 0 && y + d > 0) {
      long quotient = shift == 0 ? x / y : (x + a) / (y + c);
      if (shift > 0 && quotient != (x + b) / (y + d)) {
        break;
      }
      if (quotient >> Math.min(63, longest) != 0) {
        note(64 - Long.numberOfLeadingZeros(quotient), Steps.of(a, b, c, d));
      }
      long next = a - quotient * c;
      a = c;
      c = next;
      next = b - quotient * d;
      b = d;
      d = next;
      next = x - quotient * y;
      x = y;
      y = next;
    }
    return Steps.of(a, b, c, d);
  }

  private void note(int bits, Steps since) {
    longest = bits;
    before = taken.size();
    more = since;
  }
}
