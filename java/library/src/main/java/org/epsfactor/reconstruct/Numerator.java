package org.epsfactor.reconstruct;

import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.ModularPolynomial;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.field.PrimeField;
import org.epsfactor.linear.Job;
import org.jspecify.annotations.Nullable;

/** The state of one output whose denominator and degrees are known. */
final class Numerator {
  final int output;
  final Tuple shape;
  final Map<Polynomial, Integer> denominator;

  /** Pairs of a letter's number and its power. */
  private final int[] factors;

  /** Its place among the outputs of the box that is being probed. */
  int column;

  long[] values = new long[0];
  @Nullable Lifting lifting;
  @Nullable RationalFunction guess;

  Numerator(int output, Tuple shape, Map<Polynomial, Integer> denominator, int[] factors) {
    this.output = output;
    this.shape = shape;
    this.denominator = denominator;
    this.factors = factors;
  }

  /** For each point and letter, the powers that some denominator needs. */
  static long[][][] letterPowers(
      List<Numerator> open,
      List<Polynomial> letters,
      PrimeField field,
      List<long[]> points,
      Job job) {
    int[] highest = new int[letters.size()];
    for (Numerator one : open) {
      for (int i = 0; i < one.factors.length; i += 2) {
        highest[one.factors[i]] = Math.max(highest[one.factors[i]], one.factors[i + 1]);
      }
    }
    long[][][] powers = new long[points.size()][letters.size()][];
    job.forEach(
        letters.size(),
        letter -> {
          ModularPolynomial image = letters.get(letter).modulo(field);
          for (int i = 0; i < points.size() && highest[letter] > 0; i++) {
            powers[i][letter] = field.powers(image.at(points.get(i)), highest[letter]);
          }
        });
    return powers;
  }

  /** A value times the denominator. */
  long cleared(long value, long[][] powers, PrimeField field) {
    long product = value;
    for (int i = 0; i < factors.length; i += 2) {
      product = field.mul(product, powers[factors[i]][factors[i + 1]]);
    }
    return product;
  }
}
