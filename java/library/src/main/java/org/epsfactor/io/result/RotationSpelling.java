package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.dlog.Dlog;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.functions.Functions;
import org.epsfactor.functions.Monomial;
import org.epsfactor.io.Formulae;
import org.epsfactor.rotation.Factorisation;
import org.epsfactor.rotation.RotationEntry;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.Definition;
import org.epsfactor.written.SearchLimit;
import org.epsfactor.written.WrittenMatrix;
import org.epsfactor.written.WrittenRotation;

/** Names the functions that a rotation needs, r1, u1 and f1 onwards, and spells it with them. */
public final class RotationSpelling {
  private final Functions functions;
  private final Map<Integer, String> names;

  private RotationSpelling(Functions functions, Map<Integer, String> names) {
    this.functions = functions;
    this.names = names;
  }

  /** The names avoid the kinematics and those in {@code taken}. */
  public static WrittenRotation of(Factorisation result, List<String> taken, Job job) {
    List<String> kinematics = result.functions().ring().names();
    RotationSpelling spelling =
        new RotationSpelling(
            result.functions(),
            names(result, Stream.concat(taken.stream(), kinematics.stream()).toList()));
    List<Integer> symbols = List.copyOf(spelling.names.keySet());
    return new WrittenRotation(
        job.map(symbols.size(), k -> spelling.definition(symbols.get(k))),
        new WrittenMatrix(
            job.map(result.rotation().size(), i -> spelling.row(result.rotation().get(i)))),
        job.map(kinematics.size(), x -> spelling.matrix(result.factorised().get(x))),
        result.letters().stream().map(letter -> letter.toString(kinematics)).toList(),
        result.dlog().map(spelling::dlog),
        spelling.limits(result.limits()));
  }

  private static Map<Integer, String> names(Factorisation result, List<String> taken) {
    Map<Integer, String> names = new LinkedHashMap<>();
    Map<FunctionKind, Integer> counts = new EnumMap<>(FunctionKind.class);
    for (int symbol : result.needed().stream().toArray()) {
      FunctionKind kind = result.functions().kind(symbol);
      String letter =
          switch (kind) {
            case SQUARE -> "r";
            case VALUE -> "u";
            case DERIVATIVES -> "f";
          };
      names.put(symbol, prefix(letter, taken) + counts.merge(kind, 1, Integer::sum));
    }
    return names;
  }

  /** The letter, repeated until no name that is taken is it followed by a number. */
  private static String prefix(String start, List<String> taken) {
    Pattern numbered = Pattern.compile(start + "[0-9]+");
    return taken.stream().anyMatch(numbered.asMatchPredicate())
        ? prefix(start + start.charAt(0), taken)
        : start;
  }

  private String name(int symbol) {
    return Objects.requireNonNull(names.get(symbol));
  }

  private Definition definition(int symbol) {
    return new Definition(
        name(symbol),
        functions.kind(symbol),
        functions.definition(symbol).stream().map(this::element).toList(),
        functions.isDiagonal(symbol) ? 1 : 0);
  }

  private List<String> row(List<RotationEntry> entries) {
    return entries.stream().map(this::entry).toList();
  }

  private String entry(RotationEntry entry) {
    return Formulae.sum(
        entry.terms().stream()
            .map(term -> term(term.coefficient(), term.functions(), term.epsPower()))
            .toList());
  }

  private WrittenMatrix matrix(Matrix<Element> matrix) {
    return WrittenMatrix.of(matrix.rows(), (i, j) -> element(matrix.get(i, j)));
  }

  private String element(Element element) {
    List<String> terms = new ArrayList<>();
    element.terms().forEach((monomial, coefficient) -> terms.add(term(coefficient, monomial, 0)));
    return Formulae.sum(terms);
  }

  private String term(RationalFunction coefficient, Monomial monomial, int epsPower) {
    Map<String, Integer> powers = new LinkedHashMap<>();
    for (int i = 0; i < monomial.size(); i++) {
      powers.put(name(monomial.symbol(i)), monomial.power(i));
    }
    powers.put("eps", epsPower);
    return Formulae.term(coefficient, powers);
  }

  private WrittenRotation.DlogForm dlog(Dlog form) {
    return new WrittenRotation.DlogForm(
        form.letters().stream().map(this::letter).toList(),
        form.matrices().stream().map(this::matrix).toList());
  }

  private String letter(Dlog.Letter letter) {
    if (letter.odd().isZero()) {
      return element(letter.even());
    }
    return "("
        + element(letter.even().add(letter.odd()))
        + ")/("
        + element(letter.even().subtract(letter.odd()))
        + ")";
  }

  /** The limits that left one of the named functions, and then those that served none. */
  private List<SearchLimit> limits(List<String> general) {
    List<SearchLimit> limits = new ArrayList<>();
    for (Map.Entry<String, SortedSet<Integer>> limit : functions.searches().limits().entrySet()) {
      List<String> left =
          limit.getValue().stream().filter(names::containsKey).map(this::name).toList();
      if (!left.isEmpty()) {
        limits.add(new SearchLimit(limit.getKey(), left));
      }
    }
    general.forEach(reason -> limits.add(new SearchLimit(reason, List.of())));
    return limits;
  }
}
