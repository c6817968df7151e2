package org.epsfactor.result;

import java.util.List;

/**
 * A function of the rotation: its square, its value, or its derivative by each kinematic variable.
 * In the last case, the initial values of all functions together make the rotation invertible.
 */
public record Definition(String name, Kind kind, List<String> expressions, int initial) {
  /** The ways to define a function. In lower case, they are the keys of result.json. */
  public enum Kind {
    SQUARE,
    VALUE,
    DERIVATIVES
  }
}
