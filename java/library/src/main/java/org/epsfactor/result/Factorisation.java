package org.epsfactor.result;

import java.util.List;
import java.util.Optional;

/**
 * The rotation R with J = R K, its functions, and for each x the matrix with dK/dx = eps (matrix)
 * K.
 */
public record Factorisation(
    List<Definition> functions,
    TextMatrix rotation,
    List<TextMatrix> factorised,
    List<String> letters,
    Optional<DlogForm> dlog,
    List<SearchLimit> limits) {
  /** The factorised connection as the sum of constant matrices times dlog of the letters. */
  public record DlogForm(List<String> alphabet, List<TextMatrix> matrices) {}
}
