package org.epsfactor.epsform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.dlog.LetterForm;
import org.epsfactor.epsform.dlog.NestedLetter;
import org.epsfactor.epsform.dlog.PlainForm;
import org.epsfactor.epsform.functions.Combinations;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;

/**
 * A one-form with a component for each kinematic variable, the constant matrix beside it, and its
 * letter if it is a dlog.
 */
public record OneForm(
    List<Element> components, SortedMap<Cell, Rational> matrix, Optional<LetterForm> letter) {
  /** Each entry of the factorised matrices that is not zero, as a form of its own. */
  static List<OneForm> entries(List<Matrix<Element>> factorised) {
    List<OneForm> forms = new ArrayList<>();
    int size = factorised.isEmpty() ? 0 : factorised.get(0).rows();
    for (Cell cell : Indices.cells(size, size)) {
      List<Element> entry =
          factorised.stream().map(matrix -> matrix.get(cell.row(), cell.column())).toList();
      if (!Vectors.isZero(entry)) {
        forms.add(new OneForm(entry, new TreeMap<>(Map.of(cell, Rational.ONE)), Optional.empty()));
      }
    }
    return forms;
  }

  /**
   * The same sum with forms that are independent over the rationals. The dlogs come first. The
   * other forms are given ones, the shortest first, so a long one may go without being written.
   */
  static List<OneForm> basis(List<OneForm> given, Functions functions) {
    if (given.isEmpty()) {
      return given;
    }
    functions.job().stage("seeking the letters");
    List<OneForm> forms = new ArrayList<>();
    Combinations known = new Combinations(functions, functions.ring().size());
    Consumer<LetterForm> offer =
        letter -> {
          List<Element> form = letter.components();
          if (known.find(form).isEmpty()) {
            known.add(form);
            forms.add(new OneForm(form, new TreeMap<>(), Optional.of(letter)));
          }
        };
    LetterForm.spanning(plain(given, functions), functions).forEach(offer);
    List<Long> lengths = given.stream().map(form -> length(form.components, functions)).toList();
    List<OneForm> rising = Indices.pick(given, Indices.sorted(given.size(), lengths::get));
    for (OneForm entry : rising) {
      if (NestedLetter.isNested(entry.components, functions)
          && known.find(entry.components).isEmpty()) {
        NestedLetter.of(entry.components, functions).ifPresent(offer);
      }
    }
    for (OneForm entry : rising) {
      Rational number =
          entry.components.stream()
              .flatMap(component -> component.terms().values().stream())
              .findFirst()
              .orElseThrow()
              .scale();
      List<Element> form =
          Vectors.scale(
              entry.components, functions.of(functions.ring().constant(number.inverse())));
      Optional<SortedMap<Integer, Rational>> weights = known.find(form);
      if (weights.isPresent()) {
        weights.get().forEach((k, c) -> forms.get(k).add(c.multiply(number), entry.matrix));
      } else {
        known.add(form);
        forms.add(new OneForm(form, new TreeMap<>(), Optional.empty()));
        forms.get(forms.size() - 1).add(number, entry.matrix);
      }
    }
    forms.removeIf(form -> form.matrix.isEmpty());
    return forms;
  }

  private void add(Rational factor, Map<Cell, Rational> other) {
    other.forEach((cell, c) -> matrix.merge(cell, c.multiply(factor), Rational::add));
    matrix.values().removeIf(Rational::isZero);
  }

  /** The parts of the entries without periods. */
  private static List<PlainForm> plain(List<OneForm> entries, Functions functions) {
    return entries.stream()
        .flatMap(form -> PlainForm.parts(form.components, functions).stream())
        .distinct()
        .toList();
  }

  /** The terms of an entry, and of the abbreviations that stand in it. */
  private static long length(List<Element> entry, Functions functions) {
    return entry.stream().mapToLong(Element::weight).sum()
        + Functions.symbols(entry.stream()).stream()
            .filter(symbol -> functions.kind(symbol) == FunctionKind.VALUE)
            .mapToLong(symbol -> functions.definition(symbol).get(0).weight())
            .sum();
  }

  /** For each variable, the rows of the sum of the forms times their matrices. */
  static List<List<List<Formula>>> sum(List<OneForm> forms, int size, Ring ring) {
    List<List<List<Formula>>> matrices = new ArrayList<>();
    for (int x = 0; x < ring.size(); x++) {
      Map<Cell, List<Formula.Term>> terms = new HashMap<>();
      for (OneForm form : forms) {
        for (Map.Entry<Cell, Rational> entry : form.matrix.entrySet()) {
          Formula part = Formula.of(form.components.get(x).scale(ring.constant(entry.getValue())));
          terms.computeIfAbsent(entry.getKey(), cell -> new ArrayList<>()).addAll(part.terms());
        }
      }
      matrices.add(
          Formula.rows(size, (i, j) -> new Formula(terms.getOrDefault(new Cell(i, j), List.of()))));
    }
    return matrices;
  }
}
