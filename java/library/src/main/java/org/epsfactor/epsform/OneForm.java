package org.epsfactor.epsform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.dlog.LetterForm;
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
  /**
   * The factorised matrices as constant matrices times forms that are independent over the
   * rationals. The dlogs come first. The other forms are entries of the matrices, the shortest
   * first, so a long entry may go without being written.
   */
  static List<OneForm> basis(List<Matrix<Element>> factorised, Functions functions) {
    if (factorised.isEmpty()) {
      return List.of();
    }
    int size = factorised.get(0).rows();
    Map<Cell, List<Element>> entries = new TreeMap<>();
    Map<Cell, Long> lengths = new HashMap<>();
    for (Cell cell : Indices.cells(size, size)) {
      List<Element> entry =
          factorised.stream().map(matrix -> matrix.get(cell.row(), cell.column())).toList();
      if (!Vectors.isZero(entry)) {
        entries.put(cell, entry);
        lengths.put(cell, length(entry, functions));
      }
    }
    List<OneForm> forms = new ArrayList<>();
    Combinations known = new Combinations(functions, factorised.size());
    for (LetterForm letter : LetterForm.spanning(plain(entries.values(), functions), functions)) {
      List<Element> form = letter.components();
      if (known.find(form).isEmpty()) {
        known.add(form);
        forms.add(new OneForm(form, new TreeMap<>(), Optional.of(letter)));
      }
    }
    for (Cell cell :
        entries.keySet().stream().sorted(Comparator.comparing(lengths::get)).toList()) {
      List<Element> entry = Objects.requireNonNull(entries.get(cell));
      Rational number =
          entry.stream()
              .flatMap(component -> component.terms().values().stream())
              .findFirst()
              .orElseThrow()
              .scale();
      List<Element> form =
          Vectors.scale(entry, functions.of(functions.ring().constant(number.inverse())));
      Optional<SortedMap<Integer, Rational>> weights = known.find(form);
      if (weights.isPresent()) {
        weights.get().forEach((k, c) -> forms.get(k).matrix.put(cell, c.multiply(number)));
      } else {
        known.add(form);
        forms.add(new OneForm(form, new TreeMap<>(Map.of(cell, number)), Optional.empty()));
      }
    }
    forms.removeIf(form -> form.matrix.isEmpty());
    return forms;
  }

  /** The parts of the entries without periods. */
  private static List<PlainForm> plain(Collection<List<Element>> entries, Functions functions) {
    return entries.stream()
        .flatMap(form -> PlainForm.parts(form, functions).stream())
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
