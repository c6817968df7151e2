package org.epsfactor.series;

import java.util.List;
import java.util.Map;

/**
 * What to evaluate: a path of points by variable, initial values of functions, and boundary values
 * at the first point, which are those of K if {@code ofK}, and else of the masters J. All are
 * expressions.
 */
public record Request(
    List<Map<String, String>> path,
    Map<String, String> initial,
    List<String> boundary,
    boolean ofK,
    int digits,
    int order) {
  public Request withPrecision(int otherDigits, int otherOrder) {
    return new Request(path, initial, boundary, ofK, otherDigits, otherOrder);
  }
}
