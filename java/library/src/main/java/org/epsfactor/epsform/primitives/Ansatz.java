package org.epsfactor.epsform.primitives;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * The exact primitive of a form, once its monomials are known. Comparing monomials gives a linear
 * differential system for their coefficients, with the form as one more component that is constant.
 */
final class Ansatz {
  private Ansatz() {}

  static Optional<Element> solve(List<Monomial> unknowns, List<Element> form, Functions functions) {
    RationalFunction zero = functions.ring().zero();
    int count = unknowns.size();
    List<Matrix<RationalFunction>> system = new ArrayList<>();
    List<List<RationalFunction>> constraints = new ArrayList<>();
    for (int x = 0; x < form.size(); x++) {
      List<Map<Monomial, RationalFunction>> columns = new ArrayList<>();
      for (Monomial unknown : unknowns) {
        Element term = functions.term(unknown, functions.ring().constant(-1));
        columns.add(functions.writtenOut(term.derivative(x)).terms());
      }
      columns.add(functions.writtenOut(form.get(x)).terms());
      system.add(
          Matrix.of(
              count + 1,
              count + 1,
              (i, j) -> i == count ? zero : columns.get(j).getOrDefault(unknowns.get(i), zero)));
      columns.stream()
          .flatMap(column -> column.keySet().stream())
          .distinct()
          .filter(monomial -> !unknowns.contains(monomial))
          .forEach(
              m ->
                  constraints.add(
                      columns.stream().map(column -> column.getOrDefault(m, zero)).toList()));
    }
    return RationalSolutions.of(LinearConnection.of(system), constraints, functions.job()).stream()
        .filter(r -> !r.get(count).isZero())
        .findFirst()
        .map(
            r ->
                IntStream.range(0, count)
                    .mapToObj(k -> functions.term(unknowns.get(k), r.get(k).divide(r.get(count))))
                    .reduce(functions.zero(), Element::add));
  }
}
