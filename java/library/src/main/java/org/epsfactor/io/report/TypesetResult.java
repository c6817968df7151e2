package org.epsfactor.io.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.expression.Expression;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Role;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/**
 * The formulae of a result, typeset for the report and for result.tex. Each list has a line for
 * each equation. A formula that is too long to read is left out, and so is the end of a very long
 * list.
 */
record TypesetResult(
    WrittenEquation equation, WrittenRotation result, Notation notation, int longest, int most) {
  private static final Expression ZERO = new Expression.Numeral(BigInteger.ZERO);

  /** The typeset characters at which a list ends. In LaTeX they come to some fifty pages. */
  private static final int LONGEST_LIST = 500_000;

  /** A larger matrix is given entry by entry. */
  private static final int LARGEST_MATRIX = 10;

  /** So is a wider one, in characters. */
  private static final int WIDEST_MATRIX = 80;

  /** The typeset lines, and the number of those that are left out. */
  record Lines(List<String> shown, long more) {}

  private <T> Lines lines(List<T> all, Function<T, String> line) {
    List<String> shown = new ArrayList<>();
    for (long length = 0; shown.size() < Math.min(most, all.size()) && length < LONGEST_LIST; ) {
      shown.add(line.apply(all.get(shown.size())));
      length += shown.get(shown.size() - 1).length();
    }
    return new Lines(shown, all.size() - shown.size());
  }

  private Lines lines(int count, Function<Integer, String> line) {
    return lines(Indices.range(count), line);
  }

  private Expression read(String text) {
    return text.length() > longest ? omitted(text.length()) : Expression.parse(text);
  }

  private static Expression omitted(int characters) {
    return new Expression.Name("[" + characters + " characters in result.json]");
  }

  String formula(String text) {
    return notation.line(notation.pieces(read(text)));
  }

  private String equality(Expression left, Expression right) {
    List<String> pieces = new ArrayList<>(notation.pieces(right));
    pieces.set(0, notation.whole(left) + notation.operator("=") + pieces.get(0));
    return notation.line(pieces);
  }

  private static Expression symbol(String base, Object index) {
    return new Expression.Name(base + "[" + index + "]");
  }

  private static Expression sum(List<Expression> terms) {
    return terms.isEmpty() ? ZERO : terms.size() == 1 ? terms.get(0) : new Expression.Sum(terms);
  }

  private static Expression product(Expression a, Expression b) {
    return new Expression.Product(List.of(a, b));
  }

  private static String joined(List<Integer> indices) {
    return indices.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  /** A sum of coefficients times symbols. */
  private Expression combination(List<String> coefficients, IntFunction<Expression> symbol) {
    int length = coefficients.stream().mapToInt(String::length).sum();
    List<Expression> terms = new ArrayList<>();
    for (int k = 0; k < coefficients.size() && length <= longest; k++) {
      if (!coefficients.get(k).equals("0")) {
        terms.add(beside(Expression.parse(coefficients.get(k)), symbol.apply(k)));
      }
    }
    return length > longest ? omitted(length) : sum(terms);
  }

  /** The symbol stands after the coefficient's fraction, not in it. */
  private static Expression beside(Expression coefficient, Expression symbol) {
    Summand term = Summand.of(coefficient);
    if (term.below().isEmpty() || term.isWide()) {
      return product(coefficient, symbol);
    }
    UnaryOperator<Expression> signed = one -> term.negative() ? new Expression.Negative(one) : one;
    return signed.apply(product(Summand.whole(signed.apply(coefficient)), Summand.whole(symbol)));
  }

  private Expression terms(List<WrittenMaster.Term> terms, String symbol) {
    return combination(
        terms.stream().map(WrittenMaster.Term::expression).toList(),
        k -> symbol(symbol, joined(terms.get(k).indices())));
  }

  /** A form Psi_mu[Q] is shown as Q times Psi_mu. */
  String master(int i) {
    WrittenMaster master = equation.masters().get(i);
    return equality(
        symbol("J", i + 1),
        master.terms().isEmpty() ? terms(master.integrals(), "I") : terms(master.terms(), "Psi"));
  }

  Lines masters() {
    return lines(equation.masters().size(), this::master);
  }

  Lines propagators() {
    Optional<WrittenLines> given = equation.family().flatMap(WrittenFamily::lines);
    List<String> all = given.map(WrittenLines::propagators).orElse(List.of());
    return lines(all.size(), i -> equality(symbol("D", i + 1), read(all.get(i))));
  }

  /** K in integrals where the result has that, and else J in K. */
  Lines basis() {
    List<List<String>> rows = result.rotation().rows();
    return result.basis().isEmpty()
        ? lines(
            rows.size(),
            i -> equality(symbol("J", i + 1), combination(rows.get(i), j -> symbol("K", j + 1))))
        : lines(
            result.size(), i -> equality(symbol("K", i + 1), terms(result.basis().get(i), "I")));
  }

  /** The roots and the transcendental functions, each with its role, and then the abbreviations. */
  Lines functions() {
    Set<String> components = new HashSet<>();
    result.periods().forms().forEach(form -> components.addAll(form.components()));
    List<Definition> shown = new ArrayList<>(result.functions());
    shown.removeIf(
        f -> f.isParameter() || (f.kind() == FunctionKind.VALUE && components.contains(f.name())));
    shown.sort(Comparator.comparing(f -> f.kind() == FunctionKind.VALUE));
    List<Supplier<String>> all = new ArrayList<>();
    for (Definition function : shown) {
      IntStream.range(0, function.expressions().size())
          .forEach(x -> all.add(() -> definition(function, x)));
    }
    return lines(all, Supplier::get);
  }

  private String definition(Definition function, int x) {
    Expression name = new Expression.Name(function.name());
    Expression left =
        switch (function.kind()) {
          case SQUARE -> new Expression.Power(name, 2);
          case VALUE -> name;
          case DERIVATIVES -> product(derivative(x), name);
        };
    return equality(left, read(function.expressions().get(x)));
  }

  /** Which functions have each role, as a sentence. */
  String roles() {

    StringJoiner sentences = new StringJoiner(" ");
    for (Role role : Role.values()) {
      List<String> names =
          result.functions().stream()
              .filter(f -> f.role().equals(Optional.of(role)))
              .map(f -> formula(f.name()))
              .toList();
      if (!names.isEmpty()) {
        String words =
            switch (role) {
              case PERIOD -> "Periods: ";
              case DERIVATIVE -> "Derivatives of periods: ";
              case INTEGRAL -> "Integrals over periods: ";
            };
        sentences.add(words + String.join(", ", names) + ".");
      }
    }
    return sentences.toString();
  }

  private Expression derivative(int x) {
    return symbol("partial", equation.kinematics().get(x));
  }

  private Expression differential(int x) {
    return product(new Expression.Name("d"), new Expression.Name(equation.kinematics().get(x)));
  }

  /** Its curve, its j-invariant and its Picard-Fuchs operators, as far as they are known. */
  Lines geometry(WrittenPeriods.Geometry geometry) {
    List<Supplier<String>> all = new ArrayList<>();
    if (geometry.curve().isPresent()) {
      WrittenPeriods.Curve curve = geometry.curve().get();
      all.add(() -> equality(Expression.parse("Y^2"), read(curve.square())));
      curve.j().ifPresent(j -> all.add(() -> equality(new Expression.Name("j"), read(j))));
    }
    for (int x = 0; x < geometry.operators().size(); x++) {
      List<String> falling = new ArrayList<>(geometry.operators().get(x));
      Collections.reverse(falling);
      Expression slope = derivative(x);
      int order = falling.size() - 1;
      IntFunction<Expression> power =
          k ->
              k == order
                  ? Summand.ONE
                  : k == order - 1 ? slope : new Expression.Power(slope, order - k);
      Expression name = symbol("L", equation.kinematics().get(x));
      all.add(() -> equality(name, combination(falling, power)));
    }
    return lines(all, Supplier::get);
  }

  /** The constant intersection matrices of the masters K. */
  Lines intersections() {
    List<Supplier<String>> all = new ArrayList<>();
    for (WrittenPeriods.Intersection one : result.periods().intersections()) {
      all.addAll(
          matrix(
              "Delta", joined(one.masters()), one.masters(), (i, j) -> read(one.ofK().get(i, j))));
    }
    return lines(all, Supplier::get);
  }

  /**
   * The one-forms w of the factorised equation: those of the result, or the dlogs of its letters.
   */
  Lines forms() {
    List<String> alphabet = result.dlog().map(WrittenRotation.DlogForm::alphabet).orElse(List.of());
    Map<String, String> values = new HashMap<>();
    result.functions().stream()
        .filter(f -> f.kind() == FunctionKind.VALUE)
        .forEach(f -> values.put(f.name(), f.expressions().get(0)));
    List<Supplier<String>> all = new ArrayList<>();
    for (String letter : alphabet) {
      Expression name = symbol("w", all.size() + 1);
      all.add(() -> equality(name, dlog(letter)));
    }
    for (WrittenPeriods.Form form : result.periods().forms()) {
      List<String> texts =
          form.components().stream().map(text -> values.getOrDefault(text, text)).toList();
      all.add(
          () ->
              equality(
                  new Expression.Name(form.name()),
                  form.letter()
                      .map(this::dlog)
                      .orElseGet(() -> combination(texts, this::differential))));
    }
    return lines(all, Supplier::get);
  }

  private Expression dlog(String letter) {
    return product(new Expression.Name("dlog"), Summand.whole(read(letter)));
  }

  private Expression dlog(WrittenPeriods.Letter letter) {
    Expression dlog = dlog(letter.argument());
    return letter.factor().equals("1") ? dlog : product(read(letter.factor()), dlog);
  }

  /** The matrix of one-forms in dK = eps A~ K. */
  Lines factorised() {
    int size = result.size();
    List<Integer> all = IntStream.rangeClosed(1, size).boxed().toList();
    List<WrittenPeriods.Form> forms = result.periods().forms();
    Matrix.Entry<Expression> entry;
    if (result.dlog().isPresent()) {
      List<WrittenMatrix> matrices = result.dlog().get().matrices();
      entry = (i, j) -> combination(entries(matrices, i, j), k -> symbol("w", k + 1));
    } else if (!forms.isEmpty()) {
      Map<Cell, List<Expression>> sums = new HashMap<>();
      for (WrittenPeriods.Form form : forms) {
        for (Map.Entry<Cell, String> number : form.matrix().entrySet()) {
          Expression term =
              beside(Expression.parse(number.getValue()), new Expression.Name(form.name()));
          sums.computeIfAbsent(number.getKey(), key -> new ArrayList<>()).add(term);
        }
      }
      entry = (i, j) -> sum(sums.getOrDefault(new Cell(i + 1, j + 1), List.of()));
    } else {
      entry = (i, j) -> combination(entries(result.factorised(), i, j), this::differential);
    }
    return lines(matrix("Ã", "", all, entry), Supplier::get);
  }

  private static List<String> entries(List<WrittenMatrix> matrices, int i, int j) {
    return matrices.stream().map(matrix -> matrix.get(i, j)).toList();
  }

  /** A small matrix as such, and a large one by its entries that are not zero. */
  private List<Supplier<String>> matrix(
      String letter, String index, List<Integer> indices, Matrix.Entry<Expression> entry) {
    List<Integer> places = Indices.range(indices.size());
    List<List<Expression>> rows =
        places.stream().map(i -> places.stream().map(j -> entry.at(i, j)).toList()).toList();
    int width = 0;
    for (int j : places) {
      width +=
          2
              + rows.stream()
                  .mapToInt(row -> Summand.width(row.get(j), Integer.MAX_VALUE))
                  .max()
                  .orElse(0);
    }
    if (!rows.isEmpty() && rows.size() <= LARGEST_MATRIX && width <= WIDEST_MATRIX) {
      List<List<String>> cells =
          rows.stream().map(row -> row.stream().map(notation::whole).toList()).toList();
      String left = notation.symbol(letter, index) + notation.operator("=");
      return List.of(() -> notation.line(List.of(left + notation.matrix(cells))));
    }
    List<Supplier<String>> lines = new ArrayList<>();
    for (int i : places) {
      for (int j : places) {
        if (!rows.get(i).get(j).equals(ZERO)) {
          Expression name = symbol(letter, indices.get(i) + "," + indices.get(j));
          lines.add(() -> equality(name, rows.get(i).get(j)));
        }
      }
    }
    return lines;
  }
}
