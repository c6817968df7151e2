package org.epsfactor.epsform.primitives;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.epsform.functions.Monomial;

/**
 * An element on a {@link FunctionLine}, or the component of a form along it. It has no zero term.
 */
record LineElement(Map<Monomial, Fraction> terms) {
  static final LineElement ZERO = new LineElement(Map.of());

  /** A sum while its terms come in. */
  static final class Sum {
    private final SortedMap<Monomial, Fraction> terms = new TreeMap<>();

    Sum add(Monomial monomial, Fraction coefficient) {
      terms.merge(monomial, coefficient, Fraction::add);
      return this;
    }

    Sum add(LineElement element) {
      element.terms.forEach(this::add);
      return this;
    }

    Sum add(LineElement element, Fraction factor) {
      element.terms.forEach((monomial, c) -> add(monomial, c.multiply(factor)));
      return this;
    }

    LineElement value() {
      terms.values().removeIf(Fraction::isZero);
      return new LineElement(terms);
    }
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  LineElement negate() {
    Sum sum = new Sum();
    terms.forEach((monomial, c) -> sum.add(monomial, c.negate()));
    return sum.value();
  }

  /** The terms with some monomials. */
  LineElement where(Predicate<Monomial> test) {
    SortedMap<Monomial, Fraction> kept = new TreeMap<>(terms);
    kept.keySet().removeIf(test.negate());
    return new LineElement(kept);
  }
}
