package org.epsfactor.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.result.Definition;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Factorisation;
import org.epsfactor.result.MasterData;
import org.epsfactor.result.SectorOrigin;
import org.epsfactor.result.TextMatrix;

/**
 * Writes result.json and result.m, from one tree, and the report. docs/formats.md describes the
 * keys.
 */
public final class ResultFiles {
  public static final int FORMAT = 1;
  private static final String CONNECTION_ONLY = "uncertified.json";

  /** The keys of the source whose values are names or expressions. */
  private static final Set<String> SYMBOLIC = Set.of("variables", "twist", "dimension", "r1");

  private ResultFiles() {}

  public static Output of(Equation equation, Factorisation result) {
    Map<String, Object> tree = tree(equation, Map.of());
    tree.put(
        "functions",
        result.functions().stream()
            .map(function -> function(function, equation.kinematics()))
            .toList());
    if (!result.limits().isEmpty()) {
      tree.put(
          "limits",
          result.limits().stream()
              .map(
                  limit ->
                      pair(
                          "reason", limit.reason(), "functions", Expression.all(limit.functions())))
              .toList());
    }
    tree.put("rotation", matrix(result.rotation()));
    tree.put(
        "factorised", byVariable(equation.kinematics(), result.factorised(), ResultFiles::matrix));
    tree.put("letters", Expression.all(result.letters()));
    result
        .dlog()
        .ifPresent(
            dlog ->
                tree.put(
                    "dlog",
                    IntStream.range(0, dlog.alphabet().size())
                        .mapToObj(
                            k ->
                                pair(
                                    "letter",
                                    new Expression(dlog.alphabet().get(k)),
                                    "matrix",
                                    matrix(dlog.matrices().get(k))))
                        .toList()));
    Output output = new Output();
    equation.files().forEach((name, text) -> output.add(name, out -> out.write(text)));
    return output
        .add("result.json", out -> Json.write(tree, out))
        .add("result.m", out -> Mathematica.write(tree, out))
        .add("report.html", out -> Report.write(equation, result, out))
        .remove(CONNECTION_ONLY);
  }

  /**
   * A connection without a rotation, under another name and marked, so that it passes for no
   * result.
   */
  public static Output uncertified(Equation equation, String reason) {
    Map<String, Object> mark = new TreeMap<>(Map.of("certified", false, "reason", reason));
    return new Output().add(CONNECTION_ONLY, out -> Json.write(tree(equation, mark), out));
  }

  private static Map<String, Object> tree(Equation equation, Map<String, Object> mark) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.putAll(mark);
    tree.put("name", equation.name());
    tree.put("kinematics", Expression.all(equation.kinematics()));
    equation
        .source()
        .forEach((key, value) -> tree.put(key, SYMBOLIC.contains(key) ? symbolic(value) : value));
    tree.put("masters", equation.masters().stream().map(ResultFiles::master).toList());
    if (!equation.sectors().isEmpty()) {
      tree.put("sectors", equation.sectors().stream().map(ResultFiles::sector).toList());
    }
    tree.put("completed", equation.completed());
    tree.put(
        "connection",
        byVariable(equation.kinematics(), equation.connection(), ResultFiles::matrix));
    return tree;
  }

  private static Object symbolic(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, entry) -> copy.put(key, symbolic(entry)));
      return copy;
    }
    return value instanceof List<?> list
        ? list.stream().map(ResultFiles::symbolic).toList()
        : new Expression(value.toString());
  }

  private static Map<String, Object> master(MasterData master) {
    Map<String, Object> tree = new LinkedHashMap<>();
    if (!master.terms().isEmpty()) {
      tree.put("terms", terms(master.terms(), "mu", "numerator"));
    }
    if (!master.integrals().isEmpty()) {
      tree.put("integrals", terms(master.integrals(), "indices", "coefficient"));
    }
    tree.put("level", master.level());
    tree.putAll(master.ordering());
    return tree;
  }

  private static Map<String, Object> sector(SectorOrigin origin) {
    Map<String, Object> tree = pair("sector", origin.sector(), "masters", origin.masters());
    tree.put("method", origin.method().key());
    origin.variables().ifPresent(n -> tree.put("variables", n));
    tree.put("completed", origin.completed());
    tree.put("fallbacks", origin.fallbacks());
    return tree;
  }

  private static List<Map<String, Object>> terms(
      List<MasterData.Term> terms, String indices, String expression) {
    return terms.stream()
        .map(term -> pair(indices, term.indices(), expression, new Expression(term.expression())))
        .toList();
  }

  private static Map<String, Object> function(Definition function, List<String> kinematics) {
    Object definition =
        function.kind() == Definition.Kind.DERIVATIVES
            ? byVariable(kinematics, function.expressions(), Expression::new)
            : new Expression(function.expressions().get(0));
    Map<String, Object> tree =
        pair(
            "name",
            new Expression(function.name()),
            function.kind().name().toLowerCase(Locale.ROOT),
            definition);
    if (function.kind() == Definition.Kind.DERIVATIVES) {
      tree.put("initial", function.initial());
    }
    return tree;
  }

  private static Map<String, Object> pair(
      String firstKey, Object first, String secondKey, Object second) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put(firstKey, first);
    map.put(secondKey, second);
    return map;
  }

  private static Object matrix(TextMatrix matrix) {
    return matrix.rows().stream().map(Expression::all).toList();
  }

  private static <T> Map<Expression, Object> byVariable(
      List<String> kinematics, List<T> values, Function<T, Object> convert) {
    Map<Expression, Object> map = new LinkedHashMap<>();
    for (int x = 0; x < kinematics.size(); x++) {
      map.put(new Expression(kinematics.get(x)), convert.apply(values.get(x)));
    }
    return map;
  }
}
