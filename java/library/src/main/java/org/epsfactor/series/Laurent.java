package org.epsfactor.series;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Scalar;

/**
 * A Laurent series in eps: the coefficients from its lowest power on, as far as they are known.
 * Zero has none.
 */
record Laurent(int lowest, List<Complex> coefficients, int bits) implements Scalar<Laurent> {
  /** A sum that loses all but this many bits is rounding error around an exact zero. */
  private static final int NOISE = 12;

  private static final int EXACT = 1 << 20;

  Laurent {
    int zeros = 0;
    while (zeros < coefficients.size() && coefficients.get(zeros).isZero()) {
      zeros++;
    }
    lowest += zeros;
    coefficients = coefficients.subList(zeros, coefficients.size());
  }

  /** One term, with that many coefficients. */
  static Laurent term(Complex coefficient, int power, int length, int bits) {
    return coefficient.isZero()
        ? new Laurent(EXACT, List.of(), bits)
        : new Laurent(
            power,
            Stream.concat(
                    Stream.of(coefficient), Collections.nCopies(length - 1, Complex.ZERO).stream())
                .toList(),
            bits);
  }

  /** The first power that is not known. */
  int end() {
    return lowest + coefficients.size();
  }

  Complex at(int power) {
    return power < lowest || power >= end() ? Complex.ZERO : coefficients.get(power - lowest);
  }

  /** About the absolute values of the coefficients. In their sums and products nothing cancels. */
  Laurent magnitudes() {
    return new Laurent(
        lowest,
        coefficients.stream().map(c -> c.isZero() ? c : Complex.exp2(c.log2())).toList(),
        bits);
  }

  @Override
  public Laurent add(Laurent other) {
    int from = Math.min(lowest, other.lowest);
    return new Laurent(
        from,
        IntStream.range(from, Math.min(end(), other.end()))
            .mapToObj(
                k -> {
                  Complex sum = at(k).add(other.at(k), bits);
                  return sum.log2() < at(k).log2() - bits + NOISE ? Complex.ZERO : sum;
                })
            .toList(),
        bits);
  }

  @Override
  public Laurent multiply(Laurent other) {
    Complex[] a = coefficients.toArray(new Complex[0]);
    Complex[] b = other.coefficients.toArray(new Complex[0]);
    return new Laurent(
        Math.min(EXACT, lowest + other.lowest),
        IntStream.range(0, Math.min(a.length, b.length))
            .mapToObj(k -> Complex.convolve(a, b, k, 0, k, bits))
            .toList(),
        bits);
  }

  @Override
  public Laurent negate() {
    return new Laurent(lowest, coefficients.stream().map(Complex::negate).toList(), bits);
  }

  @Override
  public Laurent inverse() {
    if (isZero()) {
      throw new ArithmeticException("division by zero");
    }
    Complex[] a = coefficients.toArray(new Complex[0]);
    Complex[] b = new Complex[a.length];
    for (int k = 0; k < a.length; k++) {
      b[k] =
          (k == 0 ? Complex.ONE : Complex.convolve(a, b, k, 1, k, bits).negate())
              .divide(a[0], bits);
    }
    return new Laurent(-lowest, List.of(b), bits);
  }

  @Override
  public boolean isZero() {
    return coefficients.isEmpty();
  }

  /** The lowest power is the best pivot, and of those the largest. */
  @Override
  public int weight() {
    return isZero() ? Integer.MAX_VALUE : 10_000 * lowest - (int) coefficients.get(0).log2();
  }
}
