package org.epsfactor.algebra;

import java.util.Objects;
import java.util.regex.Pattern;

/** Writes decimals as fractions, for a number in which 2e-3 cannot be a product. */
public final class Decimals {
  private static final Pattern DECIMAL =
      Pattern.compile(
          "(?<![\\w.])(?=\\.?\\d)(\\d*)(?:\\.(\\d*))?(?:(?:[eE]|\\*\\^)([-+]?\\d{1,4}))?");

  private Decimals() {}

  /** The same expression with exact fractions for its decimals. */
  public static String exact(String text) {
    return DECIMAL
        .matcher(text.replace('−', '-'))
        .replaceAll(
            number ->
                number.group(2) == null && number.group(3) == null
                    ? number.group()
                    : "("
                        + number.group(1)
                        + Objects.requireNonNullElse(number.group(2), "")
                        + "*10^("
                        + Objects.requireNonNullElse(number.group(3), "0")
                        + "-"
                        + Objects.requireNonNullElse(number.group(2), "").length()
                        + "))");
  }
}
