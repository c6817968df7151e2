package org.epsfactor.epsform.primitives;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.ModularLine;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * The functions of a rotation on one random line modulo a prime. There a coefficient is short
 * however many variables it has, so abbreviations are written out.
 */
final class FunctionLine {
  private final Functions functions;
  private final ModularLine line;
  private final Fraction one;
  private final Map<Polynomial, Univariate> letters = new HashMap<>();
  private final Map<Integer, LineElement> values = new HashMap<>();
  private final Map<Integer, LineElement> slopes = new HashMap<>();
  private final Map<Monomial, LineElement> derivatives = new HashMap<>();
  private final Map<Monomial, LineElement> reduced = new HashMap<>();

  FunctionLine(Functions functions) {
    SplittableRandom random = new SplittableRandom(0x11e);
    this.functions = functions;
    this.line = ModularLine.random(PrimeField.random(random), functions.ring().size(), random);
    this.one = Fraction.one(line.field());
  }

  Functions functions() {
    return functions;
  }

  Fraction number(long value) {
    return new Fraction(Univariate.of(line.field(), line.field().reduce(value)), one.denominator());
  }

  /**
   * Whether some elements, and the derivatives of all their functions, are Laurent polynomials once
   * the abbreviations are written out. They are not if something divides by a sum of periods.
   */
  boolean holds(List<Element> elements) {
    BitSet divisors = new BitSet();
    Stream.concat(
            elements.stream(),
            functions.closure(Functions.symbols(elements.stream())).stream()
                .boxed()
                .flatMap(symbol -> functions.definition(symbol).stream()))
        .flatMap(element -> element.terms().keySet().stream())
        .forEach(
            m ->
                IntStream.range(0, m.size())
                    .filter(
                        i -> m.power(i) < 0 && functions.kind(m.symbol(i)) == FunctionKind.VALUE)
                    .forEach(i -> divisors.set(m.symbol(i))));
    return divisors.stream().allMatch(symbol -> value(symbol).terms().size() == 1);
  }

  LineElement of(Element element) {
    LineElement.Sum sum = new LineElement.Sum();
    element
        .terms()
        .forEach((monomial, c) -> sum.add(writtenOut(monomial), line.restrict(c, letters)));
    return sum.value();
  }

  /** The component of a form along the line. */
  LineElement of(List<Element> form) {
    LineElement.Sum sum = new LineElement.Sum();
    IntStream.range(0, form.size())
        .forEach(x -> sum.add(of(form.get(x)), number(line.direction()[x])));
    return sum.value();
  }

  LineElement of(Monomial monomial) {
    return new LineElement(Map.of(monomial, one));
  }

  private LineElement value(int symbol) {
    LineElement known = values.get(symbol);
    if (known == null) {
      known = of(functions.definition(symbol).get(0));
      values.put(symbol, known);
    }
    return known;
  }

  private LineElement writtenOut(Monomial monomial) {
    LineElement product = of(monomial.where(f -> functions.kind(f) != FunctionKind.VALUE));
    for (int i = 0; i < monomial.size(); i++) {
      if (functions.kind(monomial.symbol(i)) == FunctionKind.VALUE) {
        LineElement value = value(monomial.symbol(i));
        LineElement factor = monomial.power(i) > 0 ? value : inverse(value);
        for (int k = 0; k < Math.abs(monomial.power(i)); k++) {
          product = multiply(product, factor);
        }
      }
    }
    return product;
  }

  private LineElement inverse(LineElement single) {
    Map.Entry<Monomial, Fraction> term = single.terms().entrySet().iterator().next();
    return new LineElement.Sum()
        .add(reduced(term.getKey().inverse()), term.getValue().inverse())
        .value();
  }

  /** A monomial with the powers of its square roots reduced. */
  private LineElement reduced(Monomial monomial) {
    LineElement known = reduced.get(monomial);
    if (known == null) {
      known = of(functions.term(monomial, functions.ring().one()));
      reduced.put(monomial, known);
    }
    return known;
  }

  LineElement multiply(LineElement a, LineElement b) {
    functions.job().checkCancelled();
    LineElement.Sum sum = new LineElement.Sum();
    a.terms()
        .forEach(
            (m, c) -> b.terms().forEach((n, d) -> sum.add(reduced(m.times(n)), c.multiply(d))));
    return sum.value();
  }

  /** The derivative of a square root, or of a function that derivatives define. */
  LineElement slope(int symbol) {
    return slopes.computeIfAbsent(
        symbol, key -> of(Indices.map(line.base().length, x -> functions.derivative(symbol, x))));
  }

  LineElement derivative(Monomial monomial) {
    LineElement known = derivatives.get(monomial);
    if (known == null) {
      LineElement.Sum sum = new LineElement.Sum();
      for (int i = 0; i < monomial.size(); i++) {
        LineElement rest = of(monomial.times(Monomial.of(monomial.symbol(i), -1)));
        sum.add(multiply(rest, slope(monomial.symbol(i))), number(monomial.power(i)));
      }
      known = sum.value();
      derivatives.put(monomial, known);
    }
    return known;
  }

  LineElement derivative(LineElement element) {
    LineElement.Sum sum = new LineElement.Sum();
    element
        .terms()
        .forEach((monomial, c) -> sum.add(monomial, c.derivative()).add(derivative(monomial), c));
    return sum.value();
  }
}
