package org.epsfactor.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.RationalFunction;

/** Spells sums and products for the writers. */
public final class Formulae {
  private Formulae() {}

  /** The sum of terms, of which those that are "0" are left out. */
  public static String sum(Iterable<String> terms) {
    StringBuilder text = new StringBuilder();
    for (String term : terms) {
      if (!term.equals("0")) {
        text.append(text.isEmpty() || term.startsWith("-") ? "" : "+").append(term);
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  /** A coefficient times powers of names. */
  public static String term(RationalFunction coefficient, Map<String, Integer> powers) {
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    powers.forEach(
        (name, k) -> {
          if (k != 0) {
            (k > 0 ? above : below).add(Math.abs(k) == 1 ? name : name + "^" + Math.abs(k));
          }
        });
    return coefficient.isZero() || (above.isEmpty() && below.isEmpty())
        ? coefficient.toString()
        : coefficient.spell(above, below).toString();
  }
}
