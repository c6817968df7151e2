package org.epsfactor.epsform.periods;

import java.util.Optional;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.MapEquation;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * Finds whether two blocks have the same periods, as a sunrise and some sectors above it do. A map
 * between them at eps = 0 is a section of the tensor product of one with the dual of the other.
 */
final class Isomorphisms {
  private Isomorphisms() {}

  /** A map from the solutions of one to those of the other that keeps the levels. */
  static Optional<Matrix<Element>> between(PeriodSystem from, PeriodSystem to, Job job) {
    Functions functions = from.functions();
    if (!from.levels().stream().sorted().toList().equals(to.levels().stream().sorted().toList())) {
      return Optional.empty();
    }
    if (from.equals(to)) {
      return Optional.of(Matrix.identity(from.size(), functions.one()));
    }
    GradedSystem given = from.rational();
    GradedSystem wanted = to.rational();
    MapEquation equation =
        MapEquation.of(
            wanted, given, (a, b) -> wanted.levels().get(a) >= given.levels().get(b) ? 0 : -1);
    // Most pairs fail here, at the cost of a few terms of a series.
    if (RationalSolutions.dimension(equation, job) == 0) {
      return Optional.empty();
    }
    return to.mapsFrom(from, (a, b) -> to.levels().get(a) >= from.levels().get(b), job).stream()
        .filter(map -> PeriodSystem.isInvertible(map.matrix(), functions))
        .findFirst()
        .map(map -> map.value(functions));
  }
}
