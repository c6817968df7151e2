package org.epsfactor.order;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.Tuple;

/** Puts series in place of variables, and remembers the monomials that it has formed. */
final class Substitution {
  private final List<Series> values;
  private final Algebraic one;
  private final Map<Tuple, Series> monomials = new HashMap<>();

  Substitution(List<Series> values, Algebraic one) {
    this.values = values;
    this.one = one;
  }

  Series value(int variable) {
    return values.get(variable);
  }

  Series monomial(Tuple exponents) {
    Series known = monomials.get(exponents);
    if (known == null) {
      int v = exponents.size() - 1;
      while (v >= 0 && exponents.get(v) == 0) {
        v--;
      }
      known =
          v < 0
              ? values.get(0).constant(one)
              : monomial(exponents.bump(v, -1)).multiply(values.get(v));
      monomials.put(exponents, known);
    }
    return known;
  }

  Series apply(Map<Tuple, Algebraic> polynomial) {
    Map<Tuple, Algebraic> sum = new HashMap<>();
    polynomial.forEach(
        (e, c) ->
            monomial(e).terms().forEach((f, d) -> sum.merge(f, c.multiply(d), Algebraic::add)));
    return values.get(0).with(sum);
  }

  /** For a polynomial over the prime field. */
  Series applyModular(Map<Tuple, Long> polynomial) {
    Map<Tuple, Algebraic> lifted = new HashMap<>();
    polynomial.forEach((e, c) -> lifted.put(e, one.constant(c)));
    return apply(lifted);
  }
}
