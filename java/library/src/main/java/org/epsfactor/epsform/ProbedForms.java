package org.epsfactor.epsform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.epsform.couplings.ProbedOrders;
import org.epsfactor.epsform.dlog.FormSpan;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;
import org.epsfactor.epsform.periods.SecondRotation;

/**
 * The factorised matrices of a system with spectators. R2 has given those of the needed entries.
 * The spectators, between its parts of order zero, are added on the trace, where each entry is a
 * polynomial in the functions. A {@link FormSpan} then reconstructs the few that are independent.
 */
final class ProbedForms {
  /** The monomials of an abbreviation that is written out, so that its terms can cancel. */
  private static final int MOST_TERMS = 16;

  private final Trace trace;
  private final Functions functions;
  private final Map<Monomial, Map<Monomial, Integer>> monomials = new HashMap<>();
  private final Set<Polynomial> poles = new TreeSet<>();

  private ProbedForms(Trace trace, Functions functions) {
    this.trace = trace;
    this.functions = functions;
  }

  /** Forms times constant matrices, whose sum is the factorised connection. */
  static List<OneForm> of(ProbedOrders system, SecondRotation rotation, Functions functions) {
    ProbedForms forms = new ProbedForms(system.trace(), functions);
    return forms.fitted(forms.entries(system, rotation), system.letters());
  }

  /** By entry and by variable, the node beside each monomial. */
  private SortedMap<Cell, List<Map<Monomial, Integer>>> entries(
      ProbedOrders system, SecondRotation rotation) {
    int size = system.needed().size();
    int variables = functions.ring().size();
    SortedMap<Cell, List<Map<Monomial, Integer>>> entries = new TreeMap<>();
    for (Cell at : Indices.cells(size, size)) {
      entries.put(
          at,
          Indices.map(
              variables, x -> recorded(rotation.factorised().get(x).get(at.row(), at.column()))));
    }
    List<Map<Integer, Map<Monomial, Integer>>> left =
        rows(Objects.requireNonNull(rotation.inverse().get().get(0)).transpose());
    List<Map<Integer, Map<Monomial, Integer>>> right =
        rows(Objects.requireNonNull(rotation.byPower().get(0)));
    system
        .spectators()
        .forEach(
            (at, nodes) ->
                left.get(at.row())
                    .forEach(
                        (i, a) ->
                            right
                                .get(at.column())
                                .forEach(
                                    (j, b) -> {
                                      Map<Monomial, Integer> both = product(a, b);
                                      List<Map<Monomial, Integer>> entry =
                                          Objects.requireNonNull(entries.get(new Cell(i, j)));
                                      IntStream.range(0, variables)
                                          .forEach(x -> add(entry.get(x), nodes.get(x), both));
                                    })));
    return entries;
  }

  /** The entries that are not zero, by row and column. */
  private List<Map<Integer, Map<Monomial, Integer>>> rows(Matrix<Element> matrix) {
    return Indices.map(
        matrix.rows(),
        i -> {
          Map<Integer, Map<Monomial, Integer>> row = new TreeMap<>();
          Indices.where(matrix.columns(), j -> !matrix.get(i, j).isZero())
              .forEach(j -> row.put(j, recorded(matrix.get(i, j))));
          return row;
        });
  }

  private void add(Map<Monomial, Integer> sum, int factor, Map<Monomial, Integer> terms) {
    terms.forEach(
        (monomial, node) ->
            sum.put(monomial, trace.fma(factor, node, sum.getOrDefault(monomial, Trace.ZERO))));
    sum.values().removeIf(node -> node == Trace.ZERO);
  }

  private Map<Monomial, Integer> product(Map<Monomial, Integer> a, Map<Monomial, Integer> b) {
    Map<Monomial, Integer> sum = new TreeMap<>();
    a.forEach((m, c) -> b.forEach((n, d) -> add(sum, trace.multiply(c, d), recorded(m.times(n)))));
    return sum;
  }

  private Map<Monomial, Integer> recorded(Element element) {
    Map<Monomial, Integer> sum = new TreeMap<>();
    element
        .terms()
        .forEach(
            (monomial, c) -> {
              poles.addAll(c.poles().keySet());
              add(sum, trace.of(c), recorded(monomial));
            });
    return sum;
  }

  /** With the powers of roots reduced. An abbreviation is written out, unless that is long. */
  private Map<Monomial, Integer> recorded(Monomial monomial) {
    Map<Monomial, Integer> known = monomials.get(monomial);
    if (known == null) {
      OptionalInt value =
          monomial
              .symbols()
              .filter(f -> functions.kind(f) == FunctionKind.VALUE && monomial.powerOf(f) > 0)
              .max();
      Element reduced = functions.term(monomial, functions.ring().one());
      known =
          reduced.terms().containsKey(monomial) ? Map.of(monomial, Trace.ONE) : recorded(reduced);
      if (value.isPresent()) {
        Map<Monomial, Integer> own = recorded(functions.definition(value.getAsInt()).get(0));
        Map<Monomial, Integer> rest = recorded(monomial.times(Monomial.of(value.getAsInt(), -1)));
        known = own.size() * rest.size() <= MOST_TERMS ? product(own, rest) : known;
      }
      monomials.put(monomial, known);
    }
    return known;
  }

  private List<OneForm> fitted(
      SortedMap<Cell, List<Map<Monomial, Integer>>> entries, List<Polynomial> letters) {
    List<Cell> cells = new ArrayList<>();
    List<Map<Monomial, Tuple>> forms = new ArrayList<>();
    entries.forEach(
        (at, entry) -> {
          Map<Monomial, Tuple> parts = new TreeMap<>();
          entry.stream()
              .flatMap(component -> component.keySet().stream())
              .forEach(
                  m ->
                      parts.put(
                          m,
                          Tuple.generate(
                              entry.size(), x -> entry.get(x).getOrDefault(m, Trace.ZERO))));
          if (!parts.isEmpty()) {
            cells.add(at);
            forms.add(parts);
          }
        });
    Ring kinematics = functions.ring();
    Ring ring = kinematics.append(List.of("eps"));
    Set<Polynomial> likely = new TreeSet<>(letters);
    poles.forEach(pole -> likely.add(kinematics.of(pole).in(ring).numerator()));
    List<OneForm> found = new ArrayList<>();
    for (FormSpan.Term<Monomial> term :
        new FormSpan<Monomial>(trace, ring, kinematics.size(), List.copyOf(likely), functions.job())
            .of(forms, Monomial.ONE)) {
      SortedMap<Cell, Rational> matrix = new TreeMap<>();
      term.shares().forEach((k, share) -> matrix.put(cells.get(k), share.scale()));
      IntFunction<Element> component =
          x ->
              term.parts().entrySet().stream()
                  .map(part -> functions.term(part.getKey(), part.getValue().get(x).in(kinematics)))
                  .reduce(functions.zero(), Element::add);
      found.add(new OneForm(Indices.map(kinematics.size(), component), matrix, Optional.empty()));
    }
    return found;
  }
}
