package org.epsfactor.written;

import java.util.List;
import java.util.Optional;

/**
 * The rotation R with J = R K, its functions, and for each x the matrix with dK/dx = eps (matrix)
 * K.
 */
public record WrittenRotation(
    List<Definition> functions,
    WrittenMatrix rotation,
    List<WrittenMatrix> factorised,
    List<String> letters,
    Optional<DlogForm> dlog,
    List<SearchLimit> limits) {
  /** The factorised connection as the sum of constant matrices times dlog of the letters. */
  public record DlogForm(List<String> alphabet, List<WrittenMatrix> matrices) {}
}
