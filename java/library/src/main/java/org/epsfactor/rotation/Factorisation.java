package org.epsfactor.rotation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.dlog.Dlog;
import org.epsfactor.functions.Element;
import org.epsfactor.functions.Functions;

/**
 * The outcome of the method's second step, exactly: the rows of the rotation R with J = R K, and
 * for each x the matrix with dK/dx = eps (matrix) K. The limits are those at which a search stopped
 * that served no particular function; the functions know of the others.
 */
public record Factorisation(
    Functions functions,
    List<List<RotationEntry>> rotation,
    List<Matrix<Element>> factorised,
    Optional<Dlog> dlog,
    List<String> limits) {
  /** The functions that the result needs. A search leaves others behind. */
  public BitSet needed() {
    BitSet direct =
        Functions.symbols(Stream.concat(entries(), dlog.stream().flatMap(Dlog::elements)));
    for (List<RotationEntry> row : rotation) {
      for (RotationEntry entry : row) {
        entry.terms().stream()
            .flatMapToInt(term -> term.functions().symbols())
            .forEach(direct::set);
      }
    }
    return functions.closure(direct);
  }

  /** The irreducible denominators of the factorised matrices and of the functions in them. */
  public List<Polynomial> letters() {
    Stream<Element> definitions =
        functions.closure(Functions.symbols(entries())).stream()
            .boxed()
            .flatMap(symbol -> functions.definition(symbol).stream());
    return Stream.concat(entries(), definitions)
        .flatMap(element -> element.terms().values().stream())
        .flatMap(coefficient -> coefficient.poles().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  private Stream<Element> entries() {
    return factorised.stream().flatMap(matrix -> matrix.entries().stream());
  }
}
