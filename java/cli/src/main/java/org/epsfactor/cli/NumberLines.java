package org.epsfactor.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.epsfactor.Values;

/**
 * Shows the values of the last few integrals, shortened for a terminal. The files have them all.
 */
final class NumberLines {
  private static final int MOST_INTEGRALS = 4;
  private static final MathContext SHOWN = new MathContext(20);

  private NumberLines() {}

  static List<String> of(
      String family,
      Map<List<Integer>, SortedMap<Integer, Values.Value>> integrals,
      boolean series) {
    List<String> lines = new ArrayList<>();
    integrals.entrySet().stream()
        .skip(Math.max(0, integrals.size() - MOST_INTEGRALS))
        .forEach(
            integral -> {
              lines.add(family + integral.getKey().toString().replace(" ", ""));
              List<String> terms =
                  integral.getValue().entrySet().stream()
                      .dropWhile(term -> text(term.getValue()).equals("0"))
                      .map(
                          term ->
                              Summary.line(
                                  series ? "  eps^" + term.getKey() : "  value",
                                  text(term.getValue())))
                      .toList();
              lines.addAll(terms.isEmpty() ? List.of("  0") : terms);
            });
    return lines;
  }

  private static String text(Values.Value value) {
    String im =
        value.im().signum() == 0
            ? ""
            : (value.im().signum() < 0 ? " - " : " + ") + text(value.im().abs()) + "*I";
    return text(value.re()) + im;
  }

  private static String text(BigDecimal part) {
    BigDecimal rounded = part.round(SHOWN).stripTrailingZeros();
    return rounded.scale() < 0 && rounded.precision() - rounded.scale() <= SHOWN.getPrecision()
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
