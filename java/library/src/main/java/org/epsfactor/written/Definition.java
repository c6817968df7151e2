package org.epsfactor.written;

import java.util.Collections;
import java.util.List;
import org.epsfactor.functions.FunctionKind;

/**
 * A function of the rotation: its square, its value, or its derivative by each kinematic variable.
 * In the last case, the initial values of all functions together make the rotation invertible.
 */
public record Definition(
    String name, FunctionKind kind, List<String> expressions, int initial, boolean isParameter) {
  public Definition(String name, FunctionKind kind, List<String> expressions, int initial) {
    this(name, kind, expressions, initial, false);
  }

  /** A constant of a user's equation is a function whose derivatives vanish. */
  public static Definition parameter(String name, int variables) {
    return new Definition(
        name, FunctionKind.DERIVATIVES, Collections.nCopies(variables, "0"), 1, true);
  }
}
