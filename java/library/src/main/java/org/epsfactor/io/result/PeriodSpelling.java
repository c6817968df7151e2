package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.Factorisation;
import org.epsfactor.epsform.OneForm;
import org.epsfactor.epsform.PeriodData;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.epsform.dlog.LetterForm;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.periods.Curve;
import org.epsfactor.epsform.periods.Geometry;
import org.epsfactor.epsform.periods.GeometryDescription;
import org.epsfactor.io.Collected;
import org.epsfactor.io.Formulae;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;

/**
 * Spells what a result with periods has beside its rotation, and keeps its formulae short. A long
 * letter is named once, l1 onwards. The one-forms are w1 onwards, and a long component is named, as
 * w1_x, so that the factorised matrices need not repeat it.
 */
final class PeriodSpelling {
  /** The characters from which a letter that stands in a few denominators gets a name. */
  private static final int LONG_LETTER = 24;

  private static final int FEW = 4;

  /** The characters from which a component of a form gets a name. */
  private static final int LONG_COMPONENT = 60;

  /**
   * Nobody prints a result with more coefficients, so those are not worth a second spelling each.
   */
  private static final int MOST_TO_REWRITE = 2000;

  /** The terms in a geometry's system, past which it is left out. */
  private static final int LONGEST_SYSTEM = 100_000;

  private final Factorisation result;
  private final PeriodData periodic;
  private final Speller speller;
  private final List<String> kinematics;
  private final int size;
  private final Job job;
  private final List<Definition> components = new ArrayList<>();
  private final List<WrittenPeriods.Form> forms = new ArrayList<>();

  PeriodSpelling(
      Factorisation result,
      PeriodData periodic,
      Map<Integer, String> names,
      List<String> taken,
      Job job) {
    this.result = result;
    this.periodic = periodic;
    this.kinematics = result.functions().ring().names();
    this.size = result.size();
    this.job = job;
    List<Formula> all = new ArrayList<>();
    for (int symbol : names.keySet()) {
      result.functions().definition(symbol).forEach(one -> all.add(Formula.of(one)));
    }
    periodic.forms().forEach(form -> form.components().forEach(one -> all.add(Formula.of(one))));
    result.rotation().forEach(all::addAll);
    if (result.rotation().isEmpty()) {
      result.basis().forEach(sum -> all.addAll(sum.values()));
    }
    List<RationalFunction> coefficients =
        all.stream().flatMap(one -> one.terms().stream()).map(Formula.Term::coefficient).toList();
    this.speller =
        new Speller(
            names,
            letters(coefficients, RotationSpelling.prefix("l", taken)),
            coefficients.size() <= MOST_TO_REWRITE);
    List<List<String>> texts =
        job.map(
            periodic.forms().size(),
            k -> periodic.forms().get(k).components().stream().map(speller::of).toList());
    String prefix = RotationSpelling.prefix("w", taken);
    IntStream.range(0, texts.size())
        .forEach(k -> addForm(prefix + (k + 1), texts.get(k), periodic.forms().get(k)));
  }

  /** The names of the long letters by their text, the shortest first. */
  private Map<String, String> letters(List<RationalFunction> coefficients, String prefix) {
    Map<Polynomial, Integer> counts = new TreeMap<>();
    coefficients.stream()
        .filter(c -> c.ring().names().equals(kinematics))
        .forEach(c -> c.poles().keySet().forEach(letter -> counts.merge(letter, 1, Integer::sum)));
    Map<String, String> letters = new LinkedHashMap<>();
    counts.entrySet().stream()
        .filter(count -> count.getValue() >= FEW && count.getKey().size() > 1)
        .map(count -> Collected.asFactor(count.getKey(), kinematics))
        .filter(text -> text.length() >= LONG_LETTER)
        .sorted(Comparator.comparingInt(String::length))
        .forEach(text -> letters.put(text, prefix + (letters.size() + 1)));
    return letters;
  }

  private void addForm(String name, List<String> texts, OneForm form) {
    List<String> own = new ArrayList<>(texts);
    for (int x = 0; x < own.size(); x++) {
      if (texts.get(x).length() >= LONG_COMPONENT) {
        own.set(x, name + "_" + kinematics.get(x));
        components.add(value(own.get(x), texts.get(x)));
      }
    }
    SortedMap<Cell, String> matrix = new TreeMap<>();
    form.matrix().forEach((cell, number) -> matrix.put(fromOne(cell), number.toString()));
    forms.add(new WrittenPeriods.Form(name, own, matrix, form.letter().map(this::letter)));
  }

  private WrittenPeriods.Letter letter(LetterForm form) {
    Map<String, Integer> powers = new LinkedHashMap<>();
    for (int k = 0; k < form.letters().size(); k++) {
      String text = speller.of(form.letters().get(k));
      boolean isBare = form.powers().equals(List.of(1)) || text.matches("\\w+");
      powers.put(isBare ? text : "(" + text + ")", form.powers().get(k));
    }
    return new WrittenPeriods.Letter(
        speller.of(form.factor()), Formulae.term(form.factor().ring().one(), powers));
  }

  private static Cell fromOne(Cell cell) {
    return new Cell(cell.row() + 1, cell.column() + 1);
  }

  private static List<Integer> fromOne(List<Integer> masters) {
    return masters.stream().map(i -> i + 1).toList();
  }

  Speller speller() {
    return speller;
  }

  /** The definitions of the named letters, which need no other. */
  List<Definition> letters() {
    List<Definition> letters = new ArrayList<>();
    speller
        .letters()
        .forEach((text, name) -> letters.add(value(name, text.substring(1, text.length() - 1))));
    return letters;
  }

  private static Definition value(String name, String text) {
    return new Definition(name, FunctionKind.VALUE, List.of(text), 0);
  }

  /** The definitions of the named components, which no other needs. */
  List<Definition> components() {
    return components;
  }

  List<WrittenMatrix> factorised() {
    Ring ring = job.ring(List.of());
    List<WrittenMatrix> matrices = new ArrayList<>();
    for (int x = 0; x < kinematics.size(); x++) {
      Map<Cell, List<String>> sums = new HashMap<>();
      for (int k = 0; k < forms.size(); k++) {
        OneForm form = periodic.forms().get(k);
        Element component = form.components().get(x);
        String text = forms.get(k).components().get(x);
        boolean named = text.equals(forms.get(k).name() + "_" + kinematics.get(x));
        Map<Rational, String> multiples = new HashMap<>(Map.of(Rational.ONE, text));
        Function<Rational, String> times =
            number ->
                named
                    ? Formulae.term(ring.constant(number), Map.of(text, 1))
                    : speller.of(component.scale(component.ring().constant(number)));
        for (Map.Entry<Cell, Rational> entry : form.matrix().entrySet()) {
          String term = multiples.computeIfAbsent(entry.getValue(), times);
          sums.computeIfAbsent(entry.getKey(), key -> new ArrayList<>()).add(term);
        }
      }
      matrices.add(
          WrittenMatrix.of(
              size, (i, j) -> Formulae.sum(sums.getOrDefault(new Cell(i, j), List.of()))));
    }
    return matrices;
  }

  WrittenPeriods written() {
    return new WrittenPeriods(
        forms,
        periodic.geometries().stream()
            .map(this::geometry)
            .filter(geometry -> !geometry.functions().isEmpty())
            .toList(),
        periodic.intersections().stream()
            .map(
                one ->
                    new WrittenPeriods.Intersection(
                        fromOne(one.masters()), matrix(one.given()), speller.of(one.constant())))
            .toList(),
        Shortfall.of(
            result, speller.names(), forms.stream().map(WrittenPeriods.Form::name).toList()));
  }

  private WrittenMatrix matrix(Matrix<RationalFunction> matrix) {
    return WrittenMatrix.of(matrix.toLists(), speller::of, job);
  }

  private WrittenPeriods.Geometry geometry(GeometryDescription meaning) {
    Geometry geometry = meaning.geometry();
    List<String> functions = new ArrayList<>();
    Map<String, Cell> entries = new LinkedHashMap<>();
    for (Map.Entry<Integer, Optional<Cell>> function : geometry.functions().entrySet()) {
      String name = speller.names().get(function.getKey());
      if (name != null) {
        functions.add(name);
        function.getValue().ifPresent(cell -> entries.put(name, fromOne(cell)));
      }
    }
    LinearConnection system = geometry.system().rational().atZero();
    boolean fits = geometry.system().isRational() && system.weight() <= LONGEST_SYSTEM;
    Speller factored = new Speller(speller.names(), speller.letters(), true);
    return new WrittenPeriods.Geometry(
        geometry.masters().stream().map(PeriodSpelling::fromOne).toList(),
        geometry.system().levels(),
        functions,
        entries,
        fits ? system.matrices().stream().map(this::matrix).toList() : List.of(),
        meaning.operators().stream()
            .map(operator -> operator.stream().map(factored::product).toList())
            .toList(),
        meaning.curve().map(curve -> curve(curve, geometry.system().size() == 2, factored)));
  }

  private static WrittenPeriods.Curve curve(Curve curve, boolean elliptic, Speller factored) {
    Optional<String> j = elliptic ? Optional.of(factored.product(curve.j())) : Optional.empty();
    return new WrittenPeriods.Curve(curve.variable(), factored.product(curve.square()), j);
  }
}
