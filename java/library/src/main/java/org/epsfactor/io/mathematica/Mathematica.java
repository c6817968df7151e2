package org.epsfactor.io.mathematica;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Writes a tree of values as Mathematica lists and rules. Text stays in strings, so it is never
 * run.
 */
public final class Mathematica {
  /** Built-in symbols that a physicist might use as a name. */
  private static final Set<String> BUILT_IN =
      Set.of(
          "C",
          "D",
          "E",
          "I",
          "K",
          "N",
          "O",
          "Pi",
          "Gamma",
          "Beta",
          "Zeta",
          "Re",
          "Im",
          "Log",
          "Exp",
          "Tr",
          "If",
          "Do",
          "On",
          "In",
          "Out",
          "Or",
          "Min",
          "Max",
          "All",
          "None",
          "Null",
          "True",
          "False",
          "Infinity",
          "Degree",
          "Catalan",
          "EulerGamma",
          "Quit",
          "Exit",
          "Run",
          "Abort");

  private Mathematica() {}

  /**
   * The expression with names that are free symbols: an underscore becomes $, and a built-in name
   * gains one.
   */
  static String expression(String text) {
    StringBuilder safe = new StringBuilder();
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      if (isLetter(text.charAt(at))) {
        int start = at;
        boolean plain = text.charAt(at) >= 'a';
        for (; at < text.length() && isNamePart(text.charAt(at)); at++) {
          plain &= text.charAt(at) != '_';
        }
        if (!plain) {
          String name = text.substring(start, at);
          safe.append(text, copied, start).append(name.replace('_', '$'));
          safe.append(BUILT_IN.contains(name) ? "$" : "");
          copied = at;
        }
      }
    }
    return copied == 0 ? text : safe.append(text, copied, text.length()).toString();
  }

  private static boolean isLetter(char c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z';
  }

  private static boolean isNamePart(char c) {
    return isLetter(c) || c == '_' || (c >= '0' && c <= '9');
  }

  public static void write(Object value, Writer out) throws IOException {
    write(value, 0, out);
    out.write('\n');
  }

  private static void write(Object value, int depth, Writer out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      write(List.copyOf(map.entrySet()), depth, out);
    } else if (value instanceof Map.Entry<?, ?> rule) {
      write(rule.getKey(), depth, out);
      out.write(" -> ");
      write(rule.getValue(), depth, out);
    } else if (value instanceof List<?> list) {
      boolean tall =
          list.stream()
              .anyMatch(
                  item -> item instanceof List || item instanceof Map || item instanceof Map.Entry);
      out.write('{');
      for (int i = 0; i < list.size(); i++) {
        out.write((i > 0 ? "," : "") + (tall ? "\n" + " ".repeat(depth + 1) : i > 0 ? " " : ""));
        write(list.get(i), depth + 1, out);
      }
      out.write('}');
    } else if (value instanceof Expression expression) {
      out.write(expression(expression.text()));
    } else if (value instanceof Boolean truth) {
      out.write(truth ? "True" : "False");
    } else {
      out.write(value instanceof String text ? quote(text) : value.toString());
    }
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c < ' ' || c > '~') {
                quoted.append(String.format(Locale.ROOT, c > 0xffff ? "\\|%06x" : "\\:%04x", c));
              } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
              }
            });
    return quoted.append('"').toString();
  }
}
