package org.epsfactor.epsform.functions;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;

/**
 * Two nested roots with conjugate squares, whose product is a plain root. An element has one
 * spelling only if no monomial holds two of those three. The plain root is known by a factor of its
 * own, the marker.
 *
 * @param value the second root in terms of the first
 */
record ConjugateRoots(int first, int second, int marker, Element product, Element value) {
  /**
   * For a monomial whose roots have the power one: the rest of it, and what stands for two of the
   * three.
   */
  Optional<Element> reduced(Monomial monomial, RationalFunction coefficient, Functions functions) {
    List<Integer> nested =
        Stream.of(first, second).filter(root -> monomial.powerOf(root) == 1).toList();
    if (nested.isEmpty() || (nested.size() == 1 && monomial.powerOf(marker) == 0)) {
      return Optional.empty();
    }
    Element rest = functions.term(monomial.where(f -> f != first && f != second), coefficient);
    if (nested.size() == 2) {
      return Optional.of(rest.expand(product));
    }
    Element other =
        functions.term(Monomial.of(first + second - nested.get(0), 1), coefficient.ring().one());
    return Optional.of(
        rest.expand(product.inverse())
            .expand(functions.definition(nested.get(0)).get(0))
            .expand(other));
  }
}
