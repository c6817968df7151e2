package org.epsfactor.series;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * The binary floating-point number (re + i im) 2^scale. Its precision is a few machine words, at
 * which a dot product with one rounding matters more than fast multiplication.
 */
record Complex(BigInteger re, BigInteger im, int scale) {
  static final Complex ZERO = of(0);
  static final Complex ONE = of(1);
  static final Complex I = new Complex(BigInteger.ZERO, BigInteger.ONE, 0);

  static Complex of(long value) {
    return of(BigInteger.valueOf(value));
  }

  static Complex of(BigInteger value) {
    return new Complex(value, BigInteger.ZERO, 0);
  }

  /** A power of two with a short mantissa. */
  static Complex exp2(double power) {
    int whole = (int) Math.floor(power);
    return new Complex(
        BigInteger.valueOf((long) Math.pow(2, power - whole + 10)), BigInteger.ZERO, whole - 10);
  }

  boolean isZero() {
    return re.signum() == 0 && im.signum() == 0;
  }

  private int length() {
    return Math.max(re.bitLength(), im.bitLength());
  }

  /** The binary logarithm of the absolute value. */
  double log2() {
    int drop = Math.max(0, length() - 60);
    return scale
        + drop
        + Math.log(Math.hypot(re.shiftRight(drop).doubleValue(), im.shiftRight(drop).doubleValue()))
            / Math.log(2);
  }

  Complex negate() {
    return new Complex(re.negate(), im.negate(), scale);
  }

  Complex round(int bits) {
    int drop = length() - bits;
    return drop <= 0 ? this : new Complex(re.shiftRight(drop), im.shiftRight(drop), scale + drop);
  }

  Complex add(Complex other, int bits) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int common =
        Math.max(
            Math.min(scale, other.scale),
            Math.max(scale + length(), other.scale + other.length()) - bits - 2);
    return new Complex(
        re.shiftLeft(scale - common).add(other.re.shiftLeft(other.scale - common)),
        im.shiftLeft(scale - common).add(other.im.shiftLeft(other.scale - common)),
        common);
  }

  Complex subtract(Complex other, int bits) {
    return add(other.negate(), bits);
  }

  Complex multiply(Complex other, int bits) {
    if (im.signum() == 0 && other.im.signum() == 0) {
      return new Complex(re.multiply(other.re), im, scale + other.scale).round(bits);
    }
    return new Complex(
            re.multiply(other.re).subtract(im.multiply(other.im)),
            re.multiply(other.im).add(im.multiply(other.re)),
            scale + other.scale)
        .round(bits);
  }

  Complex divide(Complex other, int bits) {
    if (other.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    boolean real = other.im.signum() == 0;
    Complex top =
        real ? this : multiply(new Complex(other.re, other.im.negate(), 0), Integer.MAX_VALUE);
    BigInteger bottom = real ? other.re : other.re.pow(2).add(other.im.pow(2));
    int shift = bits + bottom.bitLength() - top.length();
    return new Complex(
        top.re.shiftLeft(shift).divide(bottom),
        top.im.shiftLeft(shift).divide(bottom),
        scale - other.scale - shift);
  }

  /** The principal root, which is on the upper side of the cut for a negative number. */
  Complex sqrt(int bits) {
    if (isZero()) {
      return this;
    }
    int shift = 2 * bits - length() + ((scale + length()) & 1);
    BigInteger x = re.shiftLeft(shift);
    BigInteger y = im.shiftLeft(shift);
    BigInteger large = x.pow(2).add(y.pow(2)).sqrt().add(x.abs()).shiftRight(1).sqrt();
    BigInteger small = y.abs().divide(large).shiftRight(1);
    BigInteger up = x.signum() >= 0 ? small : large;
    return new Complex(
        x.signum() >= 0 ? large : small, y.signum() < 0 ? up.negate() : up, (scale - shift) / 2);
  }

  /** The sum of a[i] b[k - i] for i from {@code from} to {@code to}. */
  static Complex convolve(Complex[] a, Complex[] b, int k, int from, int to, int bits) {
    int top = Integer.MIN_VALUE;
    for (int i = from; i <= to; i++) {
      if (!a[i].isZero() && !b[k - i].isZero()) {
        top = Math.max(top, a[i].scale + a[i].length() + b[k - i].scale + b[k - i].length());
      }
    }
    if (top == Integer.MIN_VALUE) {
      return ZERO;
    }
    BigInteger re = BigInteger.ZERO;
    BigInteger im = BigInteger.ZERO;
    for (int i = from; i <= to; i++) {
      Complex term = a[i].multiply(b[k - i], Integer.MAX_VALUE);
      re = re.add(term.re.shiftLeft(term.scale - top + bits));
      im = im.add(term.im.shiftLeft(term.scale - top + bits));
    }
    return new Complex(re, im, top - bits);
  }

  /** One part in decimal, rounded at a power of ten. */
  BigDecimal decimal(boolean real, int lastPlace) {
    BigDecimal mantissa = new BigDecimal(real ? re : im);
    BigDecimal power = new BigDecimal(BigInteger.ONE.shiftLeft(Math.abs(scale)));
    return (scale < 0
            ? mantissa.divide(power, -lastPlace, RoundingMode.HALF_EVEN)
            : mantissa.multiply(power).setScale(-lastPlace, RoundingMode.HALF_EVEN))
        .stripTrailingZeros();
  }
}
