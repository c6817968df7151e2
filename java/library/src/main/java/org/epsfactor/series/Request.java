package org.epsfactor.series;

import java.util.List;
import java.util.Map;

/**
 * What to evaluate: a path of points by variable, initial values of functions, and boundary values
 * at the first point, which are those of K if {@code ofK}, and else of the masters J. All are
 * expressions. Unless it is empty, {@code periodsAt} is a point of maximal unipotent monodromy that
 * fixes the periods.
 */
public record Request(
    List<Map<String, String>> path,
    Map<String, String> initial,
    List<String> boundary,
    boolean ofK,
    int digits,
    int order,
    Map<String, String> periodsAt) {
  public Request withPrecision(int otherDigits, int otherOrder) {
    return new Request(path, initial, boundary, ofK, otherDigits, otherOrder, periodsAt);
  }

  public Request withPath(List<Map<String, String>> otherPath) {
    return new Request(otherPath, initial, boundary, ofK, digits, order, periodsAt);
  }

  public Request withInitial(Map<String, String> values, Map<String, String> point) {
    return new Request(path, values, boundary, ofK, digits, order, point);
  }

  public Request withBoundary(boolean valuesOfK, List<String> values) {
    return new Request(path, initial, List.copyOf(values), valuesOfK, digits, order, periodsAt);
  }
}
