package org.epsfactor.epsform.dlog;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/** A closed one-form that is a product of plain square roots times rational components. */
public record PlainForm(Element root, List<RationalFunction> components) {
  /**
   * The parts of a form beside each product of roots. There are none if it holds a transcendental
   * function or a nested root.
   */
  public static List<PlainForm> parts(List<Element> form, Functions functions) {
    if (!functions.closure(Functions.symbols(form.stream())).stream()
        .allMatch(symbol -> isPlain(symbol, functions))) {
      return List.of();
    }
    List<Element> expanded = form.stream().map(one -> expanded(one, functions)).toList();
    Ring ring = functions.ring();
    return expanded.stream()
        .flatMap(component -> component.terms().keySet().stream())
        .distinct()
        .sorted()
        .map(
            roots ->
                new PlainForm(
                    functions.term(roots, ring.one()),
                    expanded.stream()
                        .map(c -> c.terms().getOrDefault(roots, ring.zero()))
                        .toList()))
        .toList();
  }

  static boolean isPlain(int symbol, Functions functions) {
    return switch (functions.kind(symbol)) {
      case VALUE -> true;
      case SQUARE -> Functions.symbols(functions.definition(symbol).stream()).isEmpty();
      case DERIVATIVES -> false;
    };
  }

  /** With its abbreviations written out. */
  private static Element expanded(Element element, Functions functions) {
    Element sum = functions.zero();
    for (Map.Entry<Monomial, RationalFunction> term : element.terms().entrySet()) {
      Element product = functions.of(term.getValue());
      Monomial monomial = term.getKey();
      for (int i = 0; i < monomial.size(); i++) {
        int symbol = monomial.symbol(i);
        Element base =
            functions.kind(symbol) == FunctionKind.VALUE
                ? expanded(functions.definition(symbol).get(0), functions)
                : functions.term(Monomial.of(symbol, 1), functions.ring().one());
        base = monomial.power(i) > 0 ? base : base.inverse();
        for (int k = 0; k < Math.abs(monomial.power(i)); k++) {
          product = product.expand(base);
        }
      }
      sum = sum.add(product);
    }
    return sum;
  }

  RationalFunction square() {
    return Objects.requireNonNull(root.expand(root).terms().get(Monomial.ONE));
  }

  /**
   * Whether no pole is more than simple, at infinity too. The square of each component then has at
   * most double ones, and falls as that of a dlog does.
   */
  public boolean hasSimplePoles() {
    RationalFunction square = square();
    return components.stream()
        .filter(component -> !component.isZero())
        .map(component -> component.multiply(square).multiply(component))
        .allMatch(
            one ->
                one.poles().values().stream().allMatch(order -> order <= 2)
                    && one.numerator().degree() + 2
                        <= one.poles().entrySet().stream()
                            .mapToInt(pole -> pole.getKey().degree() * pole.getValue())
                            .sum());
  }
}
