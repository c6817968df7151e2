package org.epsfactor.written;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.algebra.Quotient;
import org.epsfactor.input.Unknown;

/** A table of rules as it is written. A master has no rule. */
public record WrittenTable(
    Map<Unknown, Map<Unknown, Coefficient>> rules, List<Unknown> masters, List<String> notes) {
  /**
   * A coefficient, and the length of its numerator in the text, after which a slash and the
   * denominator follow, if there is one. Text from another program need not be one such quotient.
   */
  public record Coefficient(String text, int numeratorLength) {
    private static final int NO_QUOTIENT = -1;

    public static Coefficient of(Quotient quotient) {
      return new Coefficient(quotient.toString(), quotient.numerator().length());
    }

    /** Text that is not one numerator over one denominator. */
    public static Coefficient whole(String text) {
      return new Coefficient(text, NO_QUOTIENT);
    }

    public Optional<Quotient> quotient() {
      if (numeratorLength == NO_QUOTIENT) {
        return Optional.empty();
      }
      return Optional.of(
          new Quotient(
              text.substring(0, numeratorLength),
              numeratorLength == text.length()
                  ? Optional.empty()
                  : Optional.of(text.substring(numeratorLength + 1))));
    }
  }
}
