package org.epsfactor.io.mathematica;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Symbols;
import org.epsfactor.io.Formulae;
import org.epsfactor.written.WrittenMatrix;
import org.epsfactor.written.WrittenRotation;

/**
 * Writes a dlog form as DiffExp reads it: one matrix, whose entries are sums of numbers times
 * Log[letter].
 */
public final class DiffExpMatrix {
  public static final String FILE = "d_1.m";

  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w$]*");

  private DiffExpMatrix() {}

  /** The form has a letter. The squares are those of its roots, by name. */
  public static String spell(WrittenRotation.DlogForm form, Map<String, RationalFunction> squares) {
    Map<String, String> roots = new HashMap<>();
    squares.forEach((name, square) -> roots.put(name, root(square)));
    UnaryOperator<String> spelled =
        text ->
            NAME.matcher(Symbols.escape(text))
                .replaceAll(
                    name ->
                        Matcher.quoteReplacement(roots.getOrDefault(name.group(), name.group())));
    List<String> logarithms =
        form.alphabet().stream().map(letter -> "Log[" + spelled.apply(letter) + "]").toList();
    WrittenMatrix sum =
        WrittenMatrix.of(
            form.matrices().get(0).size(),
            (i, j) ->
                Formulae.sum(
                    IntStream.range(0, logarithms.size())
                        .mapToObj(
                            k ->
                                times(form.matrices().get(k).get(i, j), logarithms.get(k), spelled))
                        .toList()));
    return sum.rows().stream()
        .map(row -> "{" + String.join(", ", row) + "}")
        .collect(Collectors.joining(",\n ", "{", "}\n"));
  }

  private static String times(String factor, String logarithm, UnaryOperator<String> spelled) {
    return switch (factor) {
      case "0" -> factor;
      case "1" -> logarithm;
      case "-1" -> "-" + logarithm;
      default ->
          (factor.matches("[-0-9/]+") ? factor : "(" + spelled.apply(factor) + ")")
              + "*"
              + logarithm;
    };
  }

  /** DiffExp takes roots of irreducible polynomials only, so a root is written as their product. */
  private static String root(RationalFunction square) {
    List<RationalFunction> factors =
        square.factors().keySet().stream()
            .map(square.ring()::of)
            .collect(Collectors.toCollection(ArrayList::new));
    factors.add(
        (factors.isEmpty() ? square.ring().one() : factors.remove(factors.size() - 1))
            .multiply(square.scale()));
    return factors.stream()
        .map(factor -> "Sqrt[" + Symbols.escape(factor.toString()) + "]")
        .collect(
            Collectors.joining("*", factors.size() > 1 ? "(" : "", factors.size() > 1 ? ")" : ""));
  }
}
