package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.result.Definition;

/**
 * A factorised connection as a sum of constant matrices times the logarithmic derivatives of
 * letters.
 */
record Dlog(List<Letter> letters, List<Matrix<Element>> matrices) {
  /**
   * The letter even + odd, or (even + odd) / (even - odd) if the odd part, which holds a root, is
   * not zero.
   */
  record Letter(Element even, Element odd) {
    String text(Naming naming) {
      return odd.isZero()
          ? naming.text(even, 0)
          : "(" + naming.text(even.add(odd), 0) + ")/(" + naming.text(even.subtract(odd), 0) + ")";
    }
  }

  /** A rational form is a multiple of dlog(letter) by this number. */
  private record Basic(List<RationalFunction> form, Letter letter, Element number) {}

  Stream<Element> elements() {
    return Stream.concat(
        letters.stream().map(Letter::odd),
        matrices.stream().flatMap(matrix -> matrix.entries().stream()));
  }

  /**
   * For each product of roots, the rational one-forms beside it in each entry; none unless all
   * roots are plain.
   */
  private static Optional<SortedMap<Monomial, List<List<RationalFunction>>>> forms(
      List<Matrix<Element>> connection, Functions functions) {
    List<Element> entries =
        connection.stream().flatMap(matrix -> matrix.entries().stream()).toList();
    if (entries.isEmpty()
        || !functions.closure(entries.stream()).stream()
            .allMatch(
                f ->
                    functions.kind(f) == Definition.Kind.SQUARE
                        && functions.definition(f).get(0).symbols().findAny().isEmpty())) {
      return Optional.empty();
    }
    SortedMap<Monomial, List<List<RationalFunction>>> forms = new TreeMap<>();
    entries.stream()
        .flatMap(entry -> entry.terms().keySet().stream())
        .distinct()
        .forEach(
            roots ->
                forms.put(
                    roots,
                    IntStream.range(0, connection.get(0).entries().size())
                        .mapToObj(
                            k ->
                                connection.stream()
                                    .map(
                                        matrix ->
                                            matrix
                                                .entries()
                                                .get(k)
                                                .terms()
                                                .getOrDefault(roots, functions.ring().zero()))
                                    .toList())
                        .toList()));
    return Optional.of(forms);
  }

  private static RationalFunction square(Monomial roots, Functions functions) {
    return Objects.requireNonNull(
        functions.term(roots.times(roots), functions.ring().one()).terms().get(Monomial.ONE));
  }

  private static Stream<List<RationalFunction>> simplestFirst(List<List<RationalFunction>> forms) {
    return forms.stream()
        .filter(form -> !Vectors.isZero(form))
        .sorted(
            Comparator.comparingInt(
                form -> form.stream().mapToInt(RationalFunction::weight).sum()));
  }

  /** By function, the numbers to put under the roots so that all residues are rational. */
  static Map<Integer, Rational> rootNumbers(List<Matrix<Element>> connection, Functions functions) {
    // Elimination over GF(2): each product of roots that is independent of those before fixes its
    // last root.
    TreeMap<Integer, Map.Entry<BitSet, Rational>> pivots = new TreeMap<>();
    forms(connection, functions)
        .orElseGet(TreeMap::new)
        .forEach(
            (roots, forms) -> {
              List<Rational> residues =
                  roots.size() == 0
                      ? List.of()
                      : new OddForm(
                              square(roots, functions),
                              simplestFirst(forms).findFirst().orElseThrow())
                          .squaredResidues(functions.job())
                          .orElse(List.of());
              BitSet rest = roots.symbols().collect(BitSet::new, BitSet::set, BitSet::or);
              Rational number = residues.isEmpty() ? Rational.ONE : residues.get(0);
              for (var known = pivots.get(rest.length() - 1);
                  known != null;
                  known = pivots.get(rest.length() - 1)) {
                rest.xor(known.getKey());
                number = number.multiply(known.getValue());
              }
              if (!residues.isEmpty() && !rest.isEmpty()) {
                pivots.put(rest.length() - 1, Map.entry(rest, number));
              }
            });
    Map<Integer, Rational> numbers = new TreeMap<>();
    pivots.forEach(
        (root, row) ->
            numbers.put(
                root,
                row.getKey().stream()
                    .mapToObj(other -> numbers.getOrDefault(other, Rational.ONE))
                    .reduce(row.getValue(), Rational::multiply)
                    .squareFreePart()));
    numbers.values().removeIf(Rational.ONE::equals);
    return numbers;
  }

  /** Empty unless every entry is such a sum. */
  static Optional<Dlog> of(List<Matrix<Element>> connection, Functions functions) {
    Optional<SortedMap<Monomial, List<List<RationalFunction>>>> classes =
        forms(connection, functions);
    Dlog found = new Dlog(new ArrayList<>(), new ArrayList<>());
    functions.job().stage("seeking the dlog form");
    return classes
        .filter(
            all ->
                all.entrySet().stream()
                    .allMatch(
                        one ->
                            found.add(
                                one.getKey(), one.getValue(), connection.get(0).rows(), functions)))
        .map(all -> found);
  }

  private boolean add(
      Monomial roots, List<List<RationalFunction>> forms, int size, Functions functions) {
    List<Basic> basis = new ArrayList<>();
    if (roots.size() == 0) {
      forms.stream()
          .flatMap(List::stream)
          .flatMap(c -> c.poles().keySet().stream())
          .distinct()
          .sorted()
          .map(functions.ring()::of)
          .forEach(
              letter ->
                  basis.add(
                      new Basic(
                          IntStream.range(0, functions.ring().size())
                              .mapToObj(x -> letter.derivative(x).divide(letter))
                              .toList(),
                          new Letter(functions.of(letter), functions.zero()),
                          functions.one())));
    } else {
      for (List<RationalFunction> form : ConstantSpan.independent(simplestFirst(forms).toList())) {
        Optional<OddForm.Letter> letter =
            new OddForm(square(roots, functions), form).letter(functions.job());
        if (letter.isEmpty()) {
          return false;
        }
        Element number = functions.root(letter.get().number());
        Element odd = functions.term(roots, letter.get().b()).expand(number.inverse());
        basis.add(
            new Basic(
                form,
                new Letter(functions.of(letter.get().a()), odd),
                number.scale(functions.ring().constant(Rational.of(1, letter.get().multiple())))));
      }
    }
    Optional<List<List<Rational>>> coefficients =
        ConstantSpan.express(forms, basis.stream().map(Basic::form).toList());
    for (int k = 0; k < basis.size() && coefficients.isPresent(); k++) {
      int letter = k;
      letters.add(basis.get(k).letter);
      matrices.add(
          Matrix.of(
              size,
              size,
              (i, j) ->
                  basis
                      .get(letter)
                      .number
                      .scale(
                          functions
                              .ring()
                              .constant(coefficients.get().get(i * size + j).get(letter)))));
    }
    return coefficients.isPresent();
  }
}
