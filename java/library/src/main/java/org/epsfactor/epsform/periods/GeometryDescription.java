package org.epsfactor.epsform.periods;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ScalarEquation;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.twist.MinimalTwist;

/**
 * What a user can be told of a {@link Geometry}. Its Picard-Fuchs operators go by kinematic
 * variable, each by rising derivative, and annihilate the periods of its first master of level 0. A
 * geometry whose system holds square roots has neither operators nor a curve.
 */
public record GeometryDescription(
    Geometry geometry, List<List<RationalFunction>> operators, Optional<Curve> curve) {
  /**
   * In several variables, an ordinary operator of an order above two has apparent singularities of
   * a high degree. It is worked out for blocks with up to this many terms.
   */
  private static final int MOST_TERMS = 200;

  /** The twists go by the masters of their sectors. */
  public static GeometryDescription of(
      Geometry geometry, Map<List<Integer>, MinimalTwist> twists, Job job) {
    if (!geometry.system().isRational()) {
      return new GeometryDescription(geometry, List.of(), Optional.empty());
    }
    GradedSystem block = geometry.system().rational();
    LinearConnection system = block.atZero();
    boolean small =
        system.variables() == 1
            || system.weight() <= (block.size() <= 2 ? 20 * MOST_TERMS : MOST_TERMS);
    List<List<RationalFunction>> operators =
        job.map(small ? system.variables() : 0, x -> operator(block, x, job));
    return new GeometryDescription(geometry, operators, curve(geometry, twists, job));
  }

  private static Optional<Curve> curve(
      Geometry geometry, Map<List<Integer>, MinimalTwist> twists, Job job) {
    GradedSystem block = geometry.system().rational();
    for (Map.Entry<List<Integer>, MinimalTwist> sector : twists.entrySet()) {
      if (block.top() == 1 && geometry.masters().stream().anyMatch(sector.getKey()::containsAll)) {
        for (Curve curve : Curve.of(sector.getValue())) {
          if (2 * curve.genus() == block.size()
              && (block.size() == 2
                  ? curve.hasPeriodsOf(block, job)
                  : sector.getValue().n() == 1)) {
            return Optional.of(curve);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** With a positive number before its highest derivative. */
  private static List<RationalFunction> operator(GradedSystem block, int x, Job job) {
    List<RationalFunction> operator =
        ScalarEquation.of(
            block.atZero().get(x), block.levels().indexOf(0), f -> f.derivative(x), job);
    return operator.get(operator.size() - 1).scale().signum() > 0
        ? operator
        : operator.stream().map(RationalFunction::negate).toList();
  }
}
