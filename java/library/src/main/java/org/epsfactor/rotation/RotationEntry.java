package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.Monomial;

/**
 * An entry of the rotation R: a sum of terms in the kinematics, the rotation's functions and eps.
 */
public record RotationEntry(List<Term> terms) {
  /**
   * A coefficient times a product of functions and a power of eps. The coefficient may hold eps
   * too.
   */
  public record Term(RationalFunction coefficient, Monomial functions, int epsPower) {}

  /** The entry of a matrix that is given by powers of eps. */
  static RotationEntry of(SortedMap<Integer, Matrix<Element>> byPower, int row, int column) {
    List<Term> terms = new ArrayList<>();
    byPower.forEach((power, matrix) -> addTerms(matrix.get(row, column), power, terms));
    return new RotationEntry(terms);
  }

  private static void addTerms(Element element, int epsPower, List<Term> terms) {
    element.terms().forEach((functions, c) -> terms.add(new Term(c, functions, epsPower)));
  }

  /**
   * The sum of entries times factors in the kinematics and eps. Terms with the same functions are
   * added, so that what can cancel does. An entry that is taken as it is stays by powers of eps.
   */
  static RotationEntry combine(List<RationalFunction> factors, List<RotationEntry> entries) {
    List<Integer> present =
        IntStream.range(0, factors.size())
            .filter(k -> !factors.get(k).isZero() && !entries.get(k).terms.isEmpty())
            .boxed()
            .toList();
    if (present.size() == 1 && factors.get(present.get(0)).isOne()) {
      return entries.get(present.get(0));
    }
    SortedMap<Monomial, RationalFunction> sums = new TreeMap<>();
    for (int k : present) {
      Ring ring = factors.get(k).ring();
      for (Term term : entries.get(k).terms) {
        RationalFunction factor = factors.get(k).multiply(ring.variable("eps").pow(term.epsPower));
        sums.merge(
            term.functions, term.coefficient.in(ring).multiply(factor), RationalFunction::add);
      }
    }
    sums.values().removeIf(RationalFunction::isZero);
    return new RotationEntry(
        sums.entrySet().stream().map(sum -> new Term(sum.getValue(), sum.getKey(), 0)).toList());
  }
}
