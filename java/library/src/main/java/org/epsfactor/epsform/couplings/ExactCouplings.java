package org.epsfactor.epsform.couplings;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;

/**
 * Makes the couplings to a geometry dependent outright where they are dependent up to derivatives.
 * Each independent one costs a function for every master above the geometry's lowest level.
 *
 * <p>The rotation finds such relations itself, unless the inverse of the period matrix divides by
 * sums of periods. That needs several masters on one level, as a curve of genus two has.
 *
 * <p>After the conjugation by eps^level, let G + eps B + ... be the system, and c an algebraic
 * solution of G among the lower masters. If dv = G v + B c has a solution on the geometry's higher
 * levels, with the same roots, then a shift by eps v cancels B c there.
 */
final class ExactCouplings {
  private ExactCouplings() {}

  static CouplingGauge.Found removed(CouplingGauge.Found given, Job job) {
    CouplingGauge.Found found = given;
    List<Integer> levels = given.system().levels();
    for (List<Integer> geometry : given.system().atZero().blocks()) {
      List<Integer> own = Indices.pick(levels, geometry);
      if (own.stream().distinct().count() < own.size()) {
        job.stage("seeking couplings that are derivatives");
        found = removed(found, geometry, job);
      }
    }
    return found;
  }

  private static CouplingGauge.Found removed(
      CouplingGauge.Found given, List<Integer> geometry, Job job) {
    GradedSystem system = given.system();
    List<Integer> rows = system.atZero().closure(geometry);
    int level = Collections.min(Indices.pick(system.levels(), geometry));
    List<Integer> columns = sources(system, geometry, rows, level);
    if (columns.isEmpty()) {
      return given;
    }
    RationalFunction zero = system.ring().zero();
    Matrix<RationalFunction> shift = Matrix.of(system.size(), system.size(), (i, j) -> zero);
    for (List<RationalFunction> solution : solutions(system, rows, columns, level, job)) {
      // The solutions are in echelon form, so no other one has the last component of this one.
      int last = Collections.max(Indices.where(solution.size(), k -> !solution.get(k).isZero()));
      if (last >= rows.size()) {
        shift =
            shift.with(
                rows,
                List.of(columns.get(last - rows.size())),
                Matrix.of(rows.size(), 1, (i, j) -> solution.get(i).divide(solution.get(last))));
      }
    }
    GradedSystem shifted = shift.isZero() ? system : system.shifted(shift, job);
    // A shift could join a lower block to a higher one, which would cost it its intersection
    // matrix.
    if (shift.isZero() || !Set.copyOf(shifted.blocks()).equals(Set.copyOf(system.blocks()))) {
      return given;
    }
    Matrix<RationalFunction> forward =
        system.unconjugated(
            List.of(Matrix.identity(system.size(), system.ring().one()), shift),
            given.forward().get(0, 0).ring());
    return new CouplingGauge.Found(given.forward().multiply(forward), shifted);
  }

  /** The lower masters of that level that couple to the rows, and feed nothing at eps = 0. */
  private static List<Integer> sources(
      GradedSystem system, List<Integer> geometry, List<Integer> rows, int level) {
    List<Integer> block =
        system.blocks().stream().filter(own -> own.containsAll(geometry)).findFirst().orElseThrow();
    return Indices.where(
        system.size(),
        j ->
            system.levels().get(j) == level
                && !block.contains(j)
                && system.orders().get(1).couples(rows, List.of(j))
                && !system.atZero().couples(Indices.where(system.size(), i -> i != j), List.of(j)));
  }

  /** Each has v on the rows, and then c on the columns, both without their common root. */
  private static List<List<RationalFunction>> solutions(
      GradedSystem system, List<Integer> rows, List<Integer> columns, int level, Job job) {
    List<Integer> both = Indices.concat(rows, columns);
    Ring ring = system.ring();
    LinearConnection.Entry entry =
        (x, i, j) ->
            i >= rows.size() && i != j
                ? ring.zero()
                : system
                    .orders()
                    .get(i < rows.size() && j >= rows.size() ? 1 : 0)
                    .get(x)
                    .get(both.get(i), both.get(j));
    LinearConnection joint = LinearConnection.of(ring, ring.size(), both.size(), entry);
    Matrix<RationalFunction> unit = Matrix.identity(both.size(), ring.one());
    List<List<RationalFunction>> unshifted =
        Indices.where(rows.size(), i -> system.levels().get(rows.get(i)) <= level).stream()
            .map(unit::row)
            .toList();
    return RationalSolutions.algebraic(joint, unshifted, job).stream()
        .map(RationalSolutions.Section::vector)
        .toList();
  }
}
