package org.epsfactor.twist;

import java.util.OptionalInt;

/**
 * The numbers by which the paper's order (its equation 19) ranks a master: the preference a, the
 * weight w and the pole order o. An integral or a derivative that stands in for a master has no
 * preference.
 */
public record OrderNumbers(OptionalInt a, int w, int o) {
  /** Those of the one master of a cut that leaves no variable. */
  public static final OrderNumbers OF_A_POINT = new OrderNumbers(OptionalInt.of(0), 0, 0);

  public OrderNumbers withoutPreference() {
    return new OrderNumbers(OptionalInt.empty(), w, o);
  }
}
