package org.epsfactor.result;

import java.util.List;
import java.util.Map;

/**
 * A master: its level, its ordering integers a, w and o where known, and its forms or integrals.
 */
public record MasterData(
    int level, Map<String, Integer> ordering, List<Term> terms, List<Term> integrals) {
  /** A mu with a numerator, or indices with a coefficient. */
  public record Term(List<Integer> indices, String expression) {}
}
