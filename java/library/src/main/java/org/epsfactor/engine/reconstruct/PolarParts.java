package org.epsfactor.engine.reconstruct;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.Univariate;

/** The linear conditions under which a sum of some functions on a line loses its poles. */
public final class PolarParts {
  private PolarParts() {}

  /**
   * The conditions by the pole that they remove, in the order in which to remove them: those at no
   * letter, then the higher ones, and then the simple ones, each by the order of the letters. A
   * condition has a coefficient for each function.
   */
  public static SortedMap<Tuple, List<long[]>> of(
      List<Fraction> functions, List<Univariate> letters) {
    Univariate below =
        functions.stream()
            .map(Fraction::denominator)
            .distinct()
            .reduce(Univariate::lcm)
            .orElseThrow();
    List<Univariate> above =
        functions.stream()
            .map(f -> f.numerator().multiply(below.divide(f.denominator()).quotient()))
            .toList();
    SortedMap<Tuple, List<long[]>> conditions = new TreeMap<>();
    Univariate others = below;
    for (int p = 0; p < letters.size(); p++) {
      Univariate letter = letters.get(p);
      List<Univariate> rest = above;
      for (int order = below.multiplicity(letter); order > 0; order--) {
        List<Univariate.Division> parts = rest.stream().map(f -> f.divide(letter)).toList();
        conditions.put(
            Tuple.of(order > 1 ? 1 : 2, p, -order),
            coefficients(
                parts.stream().map(Univariate.Division::remainder).toList(), letter.degree()));
        rest = parts.stream().map(Univariate.Division::quotient).toList();
        others = others.divide(letter).quotient();
      }
    }
    Univariate unknown = others;
    conditions.put(
        Tuple.zero(3),
        coefficients(above.stream().map(f -> f.mod(unknown)).toList(), unknown.degree()));
    return conditions;
  }

  private static List<long[]> coefficients(List<Univariate> polynomials, int count) {
    return Indices.map(count, k -> polynomials.stream().mapToLong(f -> f.coefficient(k)).toArray());
  }

  /** The longest letters first, since their poles cost most. */
  public static List<Polynomial> byFallingCost(List<Polynomial> letters) {
    return letters.stream()
        .sorted(Comparator.comparing(letter -> Tuple.of(-letter.degree(), -letter.size())))
        .toList();
  }
}
