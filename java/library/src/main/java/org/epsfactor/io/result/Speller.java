package org.epsfactor.io.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.PartialFractions;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Quotient;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.Monomial;
import org.epsfactor.io.Collected;
import org.epsfactor.io.Formulae;
import org.epsfactor.result.WrittenMatrix;

/**
 * Spells formulae in the functions of a rotation. Long letters may have names. With {@code
 * thorough} set, each coefficient is also tried factored and in partial fractions, and the shortest
 * text is taken.
 */
record Speller(Map<Integer, String> names, Map<String, String> letters, boolean thorough) {
  /** The terms of polynomials in a coefficient, past which no other spelling is tried. */
  private static final int LONGEST_TO_REWRITE = 400;

  Speller(Map<Integer, String> names) {
    this(names, Map.of(), false);
  }

  /** The same with one spelling for each coefficient. */
  Speller quick() {
    return new Speller(names, letters, false);
  }

  String name(int symbol) {
    return Objects.requireNonNull(names.get(symbol));
  }

  String of(Formula formula) {
    return Formulae.sum(
        formula.terms().stream()
            .map(term -> term(term.coefficient(), term.functions(), term.epsPower()))
            .toList());
  }

  String of(Element element) {
    return of(Formula.of(element));
  }

  String of(RationalFunction function) {
    return term(function, Monomial.ONE, 0);
  }

  String of(Dlog.Letter letter) {
    if (letter.odd().isZero()) {
      return of(letter.even());
    }
    String above = of(letter.even().add(letter.odd()));
    return "(" + above + ")/(" + of(letter.even().subtract(letter.odd())) + ")";
  }

  WrittenMatrix of(List<List<Formula>> rows, Job job) {
    return WrittenMatrix.of(rows, this::of, job);
  }

  WrittenMatrix of(Matrix<Element> matrix) {
    return WrittenMatrix.of(matrix.rows(), (i, j) -> of(matrix.get(i, j)));
  }

  private String term(RationalFunction coefficient, Monomial monomial, int epsPower) {
    Map<String, Integer> powers = new LinkedHashMap<>();
    for (int i = 0; i < monomial.size(); i++) {
      powers.put(name(monomial.symbol(i)), monomial.power(i));
    }
    powers.put("eps", epsPower);
    String best = quotient(coefficient, powers);
    if (thorough && coefficient.poles().size() > 1 && coefficient.weight() <= LONGEST_TO_REWRITE) {
      for (List<RationalFunction> parts : PartialFractions.of(coefficient)) {
        String sum =
            parts.size() == 1
                ? best
                : Formulae.sum(parts.stream().map(part -> quotient(part, Map.of())).toList());
        String text = monomial.size() == 0 && epsPower == 0 ? sum : Formulae.product(sum, powers);
        best = text.length() < best.length() ? text : best;
      }
    }
    return best;
  }

  private String quotient(RationalFunction coefficient, Map<String, Integer> powers) {
    Ring ring = coefficient.ring();
    return Formulae.term(
        coefficient,
        powers,
        polynomial -> {
          String whole = factor(polynomial, ring);
          if (!thorough
              || !polynomial.equals(coefficient.numerator())
              || polynomial.size() < 2
              || polynomial.size() > LONGEST_TO_REWRITE) {
            return whole;
          }
          String factored = factored(polynomial, ring);
          return factored.length() <= whole.length() + 2 ? factored : whole;
        });
  }

  /** A function as a product of irreducible factors, whether or not that is shorter. */
  String product(RationalFunction function) {
    return function.isZero()
        ? "0"
        : function
            .spell(List.of(), List.of(), polynomial -> factored(polynomial, function.ring()))
            .toString();
  }

  private String factored(Polynomial polynomial, Ring ring) {
    StringJoiner text = new StringJoiner("*");
    ring.factor(polynomial)
        .forEach((factor, k) -> text.add(Quotient.power(factor(factor, ring), k)));
    return text.toString();
  }

  private String factor(Polynomial polynomial, Ring ring) {
    String text = Collected.asFactor(polynomial, ring.names());
    return letters.getOrDefault(text, text);
  }
}
