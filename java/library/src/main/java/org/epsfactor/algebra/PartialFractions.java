package org.epsfactor.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes the poles at linear letters out of a rational function, one at a time. In several variables
 * a pole's coefficient may need a denominator that the function lacks, which would be a false
 * letter. Such a pole stays in the rest.
 */
public final class PartialFractions {
  private PartialFractions() {}

  /** Ways to write a function as a sum: itself alone, and then each with one more pole apart. */
  public static List<List<RationalFunction>> of(RationalFunction function) {
    List<List<RationalFunction>> sums = new ArrayList<>(List.of(List.of(function)));
    List<RationalFunction> apart = new ArrayList<>();
    RationalFunction rest = function;
    for (Polynomial letter : function.poles().keySet()) {
      for (Optional<RationalFunction> pole = leading(rest, letter);
          pole.isPresent();
          pole = leading(rest, letter)) {
        rest = rest.subtract(pole.get());
        apart.add(pole.get());
        sums.add(
            Stream.concat(apart.stream(), Stream.of(rest)).filter(part -> !part.isZero()).toList());
      }
    }
    return sums;
  }

  /** The term of highest order at a letter. */
  private static Optional<RationalFunction> leading(RationalFunction function, Polynomial letter) {
    Ring ring = function.ring();
    int order = function.poles().getOrDefault(letter, 0);
    if (order == 0 || letter.degree() > 1) {
      return Optional.empty();
    }
    RationalFunction power = ring.of(letter).pow(order);
    for (int v = 0; v < ring.size(); v++) {
      if (letter.degree(v) == 1) {
        RationalFunction root =
            ring.variable(v).subtract(ring.of(letter).divide(ring.of(letter.derivative(v))));
        RationalFunction coefficient = function.multiply(power).substitute(v, root);
        if (function.poles().keySet().containsAll(coefficient.poles().keySet())) {
          return Optional.of(coefficient.divide(power));
        }
      }
    }
    return Optional.empty();
  }
}
