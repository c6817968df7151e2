package org.epsfactor.dlog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.functions.Functions;
import org.epsfactor.functions.Monomial;

/**
 * A factorised connection as a sum of constant matrices times the logarithmic derivatives of
 * letters.
 *
 * <p>The entries are split by the square roots that they hold. The letters without a root are the
 * denominators. Beside a root, each independent one-form has a letter of its own, which {@link
 * OddForm} finds. The constants then follow from values at random points.
 */
public record Dlog(List<Letter> letters, List<Matrix<Element>> matrices) {
  /**
   * The letter even + odd, or (even + odd) / (even - odd) if the odd part, which holds a root, is
   * not zero.
   */
  public record Letter(Element even, Element odd) {}

  /** A rational form is a multiple of dlog(letter) by this number. */
  private record Basic(List<RationalFunction> form, Letter letter, Element number) {}

  public Stream<Element> elements() {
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
        || !functions.closure(Functions.symbols(entries.stream())).stream()
            .allMatch(
                f ->
                    functions.kind(f) == FunctionKind.SQUARE
                        && functions.definition(f).get(0).symbols().findAny().isEmpty())) {
      return Optional.empty();
    }
    SortedMap<Monomial, List<List<RationalFunction>>> forms = new TreeMap<>();
    for (Element entry : entries) {
      for (Monomial roots : entry.terms().keySet()) {
        forms.computeIfAbsent(roots, key -> formsBeside(key, connection, functions.ring().zero()));
      }
    }
    return Optional.of(forms);
  }

  private static List<List<RationalFunction>> formsBeside(
      Monomial roots, List<Matrix<Element>> connection, RationalFunction zero) {
    List<List<RationalFunction>> forms = new ArrayList<>();
    for (int k = 0; k < connection.get(0).entries().size(); k++) {
      List<RationalFunction> form = new ArrayList<>();
      for (Matrix<Element> matrix : connection) {
        form.add(matrix.entries().get(k).terms().getOrDefault(roots, zero));
      }
      forms.add(form);
    }
    return forms;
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
  public static Map<Integer, Rational> rootNumbers(
      List<Matrix<Element>> connection, Functions functions) {
    // Elimination over GF(2): each product of roots that is independent of those before fixes its
    // last root.
    TreeMap<Integer, Demand> pivots = new TreeMap<>();
    for (var beside : forms(connection, functions).orElseGet(TreeMap::new).entrySet()) {
      Optional<Demand> demand = demand(beside.getKey(), beside.getValue(), functions);
      demand
          .map(one -> one.modulo(pivots))
          .filter(rest -> !rest.roots.isEmpty())
          .ifPresent(rest -> pivots.put(rest.roots.length() - 1, rest));
    }
    Map<Integer, Rational> numbers = new TreeMap<>();
    for (Map.Entry<Integer, Demand> pivot : pivots.entrySet()) {
      Rational number = pivot.getValue().number;
      for (int other : pivot.getValue().roots.stream().toArray()) {
        number = number.multiply(numbers.getOrDefault(other, Rational.ONE));
      }
      numbers.put(pivot.getKey(), number.squareFreePart());
    }
    numbers.values().removeIf(Rational.ONE::equals);
    return numbers;
  }

  /** The numbers under these roots must multiply to this one, up to a square. */
  private record Demand(BitSet roots, Rational number) {
    Demand modulo(Map<Integer, Demand> pivots) {
      BitSet rest = (BitSet) roots.clone();
      Rational product = number;
      for (Demand known; (known = pivots.get(rest.length() - 1)) != null; ) {
        rest.xor(known.roots);
        product = product.multiply(known.number);
      }
      return new Demand(rest, product);
    }
  }

  /** What the simplest form beside a product of roots asks, if it has residues. */
  private static Optional<Demand> demand(
      Monomial roots, List<List<RationalFunction>> forms, Functions functions) {
    if (roots.size() == 0) {
      return Optional.empty();
    }
    OddForm form =
        new OddForm(square(roots, functions), simplestFirst(forms).findFirst().orElseThrow());
    BitSet symbols = roots.symbols().collect(BitSet::new, BitSet::set, BitSet::or);
    return form.squaredResidues(functions.job()).orElse(List.of()).stream()
        .findFirst()
        .map(residue -> new Demand(symbols, residue));
  }

  /** Empty unless every entry is such a sum. */
  public static Optional<Dlog> of(List<Matrix<Element>> connection, Functions functions) {
    Optional<SortedMap<Monomial, List<List<RationalFunction>>>> classes =
        forms(connection, functions);
    functions.job().stage("seeking the dlog form");
    if (classes.isEmpty()) {
      return Optional.empty();
    }
    Dlog found = new Dlog(new ArrayList<>(), new ArrayList<>());
    for (var beside : classes.get().entrySet()) {
      if (!found.add(beside.getKey(), beside.getValue(), connection.get(0).rows(), functions)) {
        return Optional.empty();
      }
    }
    return Optional.of(found);
  }

  /** The logarithmic derivatives of the denominators of some forms. */
  private static List<Basic> ofDenominators(
      List<List<RationalFunction>> forms, Functions functions) {
    SortedSet<Polynomial> poles = new TreeSet<>();
    forms.stream()
        .flatMap(List::stream)
        .forEach(component -> poles.addAll(component.poles().keySet()));
    List<Basic> basis = new ArrayList<>();
    for (Polynomial pole : poles) {
      RationalFunction letter = functions.ring().of(pole);
      List<RationalFunction> form =
          IntStream.range(0, functions.ring().size())
              .mapToObj(x -> letter.derivative(x).divide(letter))
              .toList();
      basis.add(
          new Basic(form, new Letter(functions.of(letter), functions.zero()), functions.one()));
    }
    return basis;
  }

  /**
   * Adds the letters and matrices of the forms beside one product of roots, and says whether they
   * have such.
   */
  private boolean add(
      Monomial roots, List<List<RationalFunction>> forms, int size, Functions functions) {
    List<Basic> basis = new ArrayList<>();
    if (roots.size() == 0) {
      basis.addAll(ofDenominators(forms, functions));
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
