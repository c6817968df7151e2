package org.epsfactor.epsform.functions;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A Laurent polynomial in the functions of a rotation, with rational coefficients. Square roots
 * have the powers 0 and 1 only. Large factors of a transcendental product are abbreviated, not
 * expanded.
 */
public final class Element implements Scalar<Element> {

  /**
   * Sizes, in terms of polynomials, at which the elliptic examples still stay expanded. Their
   * effect shows in the column K of make bench-sizes.
   */
  private static final int LARGEST_FACTOR = 800;

  private static final long LARGEST_PRODUCT = 40_000;

  /** Beside an abbreviation nothing can cancel any more, so factors are abbreviated far sooner. */
  private static final int MOST_ABBREVIATED_TERMS = 3;

  private final Functions functions;
  private final SortedMap<Monomial, RationalFunction> terms;

  /** Takes over the map. */
  Element(Functions functions, SortedMap<Monomial, RationalFunction> terms) {
    terms.values().removeIf(RationalFunction::isZero);
    this.functions = functions;
    this.terms = Collections.unmodifiableSortedMap(terms);
  }

  public SortedMap<Monomial, RationalFunction> terms() {
    return terms;
  }

  public Ring ring() {
    return functions.ring();
  }

  public IntStream symbols() {
    return terms.keySet().stream().flatMapToInt(Monomial::symbols);
  }

  public boolean has(FunctionKind kind) {
    return symbols().anyMatch(symbol -> functions.kind(symbol) == kind);
  }

  /** Whether it holds no functions but square roots. */
  boolean isAlgebraic() {
    return symbols().allMatch(symbol -> functions.kind(symbol) == FunctionKind.SQUARE);
  }

  @Override
  public boolean isZero() {
    return terms.isEmpty();
  }

  @Override
  public int weight() {
    return terms.entrySet().stream()
        .mapToInt(term -> 1 + term.getKey().size() + term.getValue().weight())
        .sum();
  }

  @Override
  public Element add(Element other) {
    SortedMap<Monomial, RationalFunction> sum = new TreeMap<>(terms);
    other.terms.forEach((monomial, c) -> sum.merge(monomial, c, RationalFunction::add));
    return new Element(functions, sum);
  }

  @Override
  public Element negate() {
    return scale(functions.ring().constant(-1));
  }

  public Element scale(RationalFunction factor) {
    SortedMap<Monomial, RationalFunction> product = new TreeMap<>(terms);
    product.replaceAll((monomial, c) -> c.multiply(factor));
    return new Element(functions, product);
  }

  @Override
  public Element multiply(Element other) {
    if (weight() <= 1 || other.weight() <= 1 || (isAlgebraic() && other.isAlgebraic())) {
      return expand(other);
    }
    if (weight() < other.weight()) {
      return other.multiply(this);
    }
    boolean abbreviated = has(FunctionKind.VALUE) || other.has(FunctionKind.VALUE);
    Element large = shortened(abbreviated, other);
    return large.expand(other.shortened(abbreviated, large));
  }

  private Element shortened(boolean abbreviated, Element partner) {
    boolean large =
        weight() > LARGEST_FACTOR || (long) weight() * partner.weight() > LARGEST_PRODUCT;
    return large
            || (abbreviated
                && (terms.size() > MOST_ABBREVIATED_TERMS || weight() > LARGEST_FACTOR / 20))
        ? functions.abbreviate(this)
        : this;
  }

  /** The product, with nothing abbreviated. */
  public Element expand(Element other) {
    functions.job().checkCancelled();
    SortedMap<Monomial, RationalFunction> sum = new TreeMap<>();
    for (Map.Entry<Monomial, RationalFunction> left : terms.entrySet()) {
      for (Map.Entry<Monomial, RationalFunction> right : other.terms.entrySet()) {
        // The square of a root can be a sum, so one product may have several terms.
        Element product =
            functions.term(
                left.getKey().times(right.getKey()), left.getValue().multiply(right.getValue()));
        product.terms.forEach((monomial, c) -> sum.merge(monomial, c, RationalFunction::add));
      }
    }
    return new Element(functions, sum);
  }

  @Override
  public Element inverse() {
    if (terms.size() == 1) {
      return functions.term(
          terms.firstKey().inverse(),
          Objects.requireNonNull(terms.get(terms.firstKey())).inverse());
    }
    if (isZero()) {
      throw new ArithmeticException("division by zero");
    }
    if (!isAlgebraic()) {
      return functions.abbreviate(this).inverse();
    }
    // The conjugate takes the last root out of the denominator.
    int last = symbols().max().orElseThrow();
    Element flipped = conjugate(last);
    Element conjugate = functions.conjugateOf(last).map(flipped::conjugate).orElse(flipped);
    return conjugate.expand(expand(conjugate).inverse());
  }

  /** The same with the other sign for one square root. */
  public Element conjugate(int root) {
    SortedMap<Monomial, RationalFunction> flipped = new TreeMap<>(terms);
    flipped.replaceAll(
        (monomial, c) -> monomial.symbols().anyMatch(symbol -> symbol == root) ? c.negate() : c);
    return new Element(functions, flipped);
  }

  /** The derivative of an element without abbreviations. It may have some. */
  public Element derivative(int x) {
    Element sum = functions.zero();
    for (Map.Entry<Monomial, RationalFunction> term : terms.entrySet()) {
      Monomial m = term.getKey();
      sum = sum.add(functions.term(m, term.getValue().derivative(x)));
      for (int i = 0; i < m.size(); i++) {
        Element rest =
            functions.term(
                m.times(Monomial.of(m.symbol(i), -1)),
                term.getValue().multiply(Rational.of(m.power(i))));
        sum = sum.add(rest.expand(functions.derivative(m.symbol(i), x)));
      }
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Element element && terms.equals(element.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }
}
