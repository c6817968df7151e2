package org.epsfactor.epsform.dlog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Squares;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.error.ComputationException;

/**
 * A one-form that is a factor times the dlog of a product of powers of letters. The factor is one,
 * or else the root of a number that the letters need, as in dx/(1 + x^2).
 */
public record LetterForm(Element factor, List<Dlog.Letter> letters, List<Integer> powers) {
  /** A product that needs higher powers gives way to its letters. */
  private static final int HIGHEST_POWER = 100;

  /**
   * Such forms, of which all the given ones are sums that have letters. They are as few as can be,
   * so a letter stands alone only where the given forms tell it from the others.
   */
  public static List<LetterForm> spanning(List<PlainForm> forms, Functions functions) {
    Map<Element, List<PlainForm>> byRoot = new LinkedHashMap<>();
    forms.stream()
        .filter(PlainForm::hasSimplePoles)
        .sorted(Comparator.comparingInt(form -> form.root().weight()))
        .forEach(form -> byRoot.computeIfAbsent(form.root(), root -> new ArrayList<>()).add(form));
    List<LetterForm> found = new ArrayList<>();
    for (List<PlainForm> own : byRoot.values()) {
      Optional<List<LetterForm>> all = beside(own, functions);
      if (all.isEmpty() && own.size() > 1) {
        all =
            beside(
                own.stream().filter(form -> beside(List.of(form), functions).isPresent()).toList(),
                functions);
      }
      all.ifPresent(found::addAll);
    }
    return found;
  }

  /** For forms beside one root, if all have letters. */
  private static Optional<List<LetterForm>> beside(List<PlainForm> forms, Functions functions) {
    if (forms.isEmpty()) {
      return Optional.empty();
    }
    Squares.Split split = Squares.split(forms.get(0).square());
    Ring ring = functions.ring().append(List.of("eps"));
    List<List<RationalFunction>> components =
        forms.stream()
            .map(
                form ->
                    form.components().stream().map(c -> c.multiply(split.root()).in(ring)).toList())
            .toList();
    Optional<List<Alphabet.Letter>> alphabet;
    try {
      SortedSet<Polynomial> under = new TreeSet<>(split.rest().in(ring).factors().keySet());
      alphabet = Alphabet.of(under, components, functions.job());
    } catch (ComputationException e) {
      if (functions.job().isFromOutside(e)) {
        throw e;
      }
      // The forms are right without their letters.
      return Optional.empty();
    }
    Element root = forms.get(0).root().scale(split.root().inverse());
    return alphabet.map(letters -> of(letters, root, split.rest().scale(), functions));
  }

  /** The root has this number under it, beside its letters. */
  private static List<LetterForm> of(
      List<Alphabet.Letter> alphabet, Element root, Rational number, Functions functions) {
    Map<List<Object>, List<Alphabet.Letter>> kinds = new LinkedHashMap<>();
    for (Alphabet.Letter letter : alphabet) {
      kinds
          .computeIfAbsent(List.of(letter.b().isZero(), letter.number()), kind -> new ArrayList<>())
          .add(letter);
    }
    Ring ring = functions.ring();
    List<LetterForm> forms = new ArrayList<>();
    for (List<Alphabet.Letter> own : kinds.values()) {
      // The longest are the pivots, so that it is the short ones that stand in several products.
      own.sort(Comparator.comparingInt(letter -> -letter.a().weight() - letter.b().weight()));
      Element scale =
          own.get(0).b().isZero()
              ? root
              : functions.root(number.multiply(own.get(0).number().scale()));
      List<Dlog.Letter> letters = new ArrayList<>();
      List<List<Rational>> columns = new ArrayList<>();
      for (Alphabet.Letter letter : own) {
        Element odd = root.scale(letter.b().in(ring)).expand(scale.inverse());
        boolean flips = odd.terms().values().stream().anyMatch(c -> c.scale().signum() < 0);
        letters.add(new Dlog.Letter(functions.of(letter.a().in(ring)), flips ? odd.negate() : odd));
        columns.add(
            letter.coefficients().stream()
                .map(c -> c.isZero() ? Rational.ZERO : flips ? c.scale().negate() : c.scale())
                .toList());
      }
      Element factor = functions.term(scale.terms().firstKey(), ring.one());
      forms.addAll(products(factor, letters, Matrix.of(columns).transpose()));
    }
    return forms;
  }

  /** Each row holds the coefficients of the letters in one form. */
  private static List<LetterForm> products(
      Element factor, List<Dlog.Letter> letters, Matrix<Rational> rows) {
    List<LetterForm> forms = new ArrayList<>();
    for (List<Rational> row : Subspace.of(rows.toLists()).basis()) {
      List<Rational> whole = row;
      for (int k = 0; k < row.size(); k++) {
        whole = Vectors.scale(whole, Rational.of(whole.get(k).denominator()));
      }
      if (whole.stream()
          .anyMatch(k -> k.numerator().abs().compareTo(BigInteger.valueOf(HIGHEST_POWER)) > 0)) {
        return letters.stream()
            .map(one -> new LetterForm(factor, List.of(one), List.of(1)))
            .toList();
      }
      List<Integer> present = Indices.where(row.size(), k -> !row.get(k).isZero());
      forms.add(
          new LetterForm(
              factor,
              Indices.pick(letters, present),
              Indices.pick(whole, present).stream().map(k -> k.numerator().intValue()).toList()));
    }
    Collections.reverse(forms);
    return forms;
  }

  /** By kinematic variable. */
  public List<Element> components() {
    return Indices.map(factor.ring().size(), this::component);
  }

  private Element component(int x) {
    Ring ring = factor.ring();
    return IntStream.range(0, letters.size())
        .mapToObj(k -> slope(letters.get(k), x).scale(ring.constant(powers.get(k))))
        .reduce(Element::add)
        .orElseThrow()
        .expand(factor);
  }

  private static Element slope(Dlog.Letter letter, int x) {
    Element even = letter.even();
    Element odd = letter.odd();
    if (odd.isZero()) {
      return even.derivative(x).expand(even.inverse());
    }
    Element wronskian = even.expand(odd.derivative(x)).subtract(odd.expand(even.derivative(x)));
    return wronskian.add(wronskian).expand(even.expand(even).subtract(odd.expand(odd)).inverse());
  }

  public Stream<Element> elements() {
    return Stream.concat(
        Stream.of(factor),
        letters.stream().flatMap(letter -> Stream.of(letter.even(), letter.odd())));
  }
}
