package org.epsfactor.reconstruct;

import java.util.Map;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.jspecify.annotations.Nullable;

/** The state of one output whose denominator and degrees are known. */
final class OpenNumerator {
  final int output;
  final Tuple shape;
  final Map<Polynomial, Integer> denominator;

  /** Pairs of a letter's number and its power. */
  final int[] factors;

  /** Its place among the outputs of the box that is being probed. */
  int column;

  long[] values = new long[0];
  @Nullable Lifting lifting;
  @Nullable RationalFunction guess;

  OpenNumerator(int output, Tuple shape, Map<Polynomial, Integer> denominator, int[] factors) {
    this.output = output;
    this.shape = shape;
    this.denominator = denominator;
    this.factors = factors;
  }
}
