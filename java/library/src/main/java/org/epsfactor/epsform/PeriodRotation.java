package org.epsfactor.epsform;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Blocks;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.couplings.CompatibleBasis;
import org.epsfactor.epsform.couplings.ProbedOrders;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.periods.Decomposition;
import org.epsfactor.epsform.periods.GeometryDescription;
import org.epsfactor.epsform.periods.Intersection;
import org.epsfactor.epsform.periods.SecondRotation;

/**
 * The rotation of a system that has no dlog form. It is made compatible as a whole, and gets the
 * paper's R2.
 */
final class PeriodRotation {
  /** K in integrals is a few times as long as R. With more terms in R than this, it is left out. */
  private static final long MOST_TERMS_TO_INVERT = 100_000;

  /**
   * A plain block starts anew from its holomorphic form, unless it has more masters than this. The
   * derivatives of the form would then take many minutes, and it is taken as it is.
   */
  private static final int MOST_TO_DERIVE = 8;

  private final Set<String> limits = new ConcurrentSkipListSet<>();
  private final RotationSetting origin;
  private final List<Obstacle> obstacles;
  private final Job job;

  PeriodRotation(RotationSetting origin, List<Obstacle> obstacles, Job job) {
    this.origin = origin;
    this.obstacles = obstacles;
    this.job = job.notingLimits(limits::add);
  }

  Factorisation ofCompatible(GradedSystem system) {
    Decomposition parts = Decomposition.of(system, job).withoutFalseLetters(job);
    return rotate(parts.system(), Optional.empty(), parts.withPeriods(), parts.forward());
  }

  /** Unless the masters are pure on their cuts, the levels are found here. */
  Factorisation of(
      Equations given,
      List<List<Integer>> blocks,
      List<Integer> levels,
      DlogPart canonical,
      boolean pure) {
    Equations system = given;
    Matrix<RationalFunction> forward = Matrix.identity(given.size(), given.ring().one());
    if (canonical.frame().isPresent()) {
      List<Integer> masters = canonical.masters();
      DlogBasis frame = canonical.frame().get();
      system =
          given instanceof ProbedConnection probed
              ? probed.rotated(masters, frame.rotation(), job)
              : DlogConnection.of(given, masters, frame, job).apply(given.reconstructed(job), job);
      forward = forward.with(masters, masters, frame.rotation());
    }
    CompatibleBasis basis =
        CompatibleBasis.of(
            system,
            blocks,
            levels,
            canonical,
            block -> pure && !(origin.plain().contains(block) && block.size() <= MOST_TO_DERIVE),
            job);
    return rotate(
        basis.system(),
        basis.probed(),
        basis.withPeriods(),
        Optional.of(forward.multiply(basis.forward())));
  }

  /** The rotation that is found follows the rational change of basis {@code before}. */
  private Factorisation rotate(
      GradedSystem whole,
      Optional<ProbedOrders> probed,
      List<Integer> withPeriods,
      Optional<Matrix<RationalFunction>> before) {
    int size = whole.size();
    Functions functions = new Functions(whole.ring(), job).given(origin.squares());
    SecondRotation rotation = SecondRotation.of(whole, withPeriods, functions);
    job.stage("writing the rotation");
    List<List<Formula>> rows = origin.compact() ? List.of() : rows(rotation, before, size);
    boolean inverts =
        !origin.masters().isEmpty()
            && rows.stream().flatMap(List::stream).mapToLong(Formula::weight).sum()
                <= MOST_TERMS_TO_INVERT;
    List<OneForm> forms =
        OneForm.basis(
            probed
                .map(orders -> ProbedForms.of(orders, rotation, functions))
                .orElseGet(() -> OneForm.entries(rotation.factorised())),
            functions);
    List<GeometryDescription> geometries =
        rotation.geometries().stream()
            .map(geometry -> GeometryDescription.of(geometry, origin.twists(), job))
            .toList();
    List<Intersection> intersections = origin.compact() ? List.of() : rotation.intersections();
    if (before.isPresent() && !intersections.isEmpty()) {
      intersections = Intersection.before(intersections, before.get(), whole, functions);
    }
    return new Factorisation(
        functions,
        rows,
        OneForm.sum(forms, size, whole.ring()),
        Optional.empty(),
        obstacles,
        List.copyOf(limits),
        inverts ? basis(rotation, before) : List.of(),
        Optional.of(new PeriodData(forms, geometries, intersections)));
  }

  private List<List<Formula>> rows(
      SecondRotation rotation, Optional<Matrix<RationalFunction>> before, int size) {
    List<List<Formula>> columns =
        job.map(size, j -> Indices.map(size, i -> Formula.of(rotation.byPower(), i, j)));
    Matrix.Entry<Formula> entry =
        (i, j) ->
            before.isPresent()
                ? Formula.combine(before.get().row(i), columns.get(j))
                : columns.get(j).get(i);
    return job.map(size, i -> Indices.map(size, j -> entry.at(i, j)));
  }

  private List<SortedMap<Tuple, Formula>> basis(
      SecondRotation rotation, Optional<Matrix<RationalFunction>> before) {
    Matrix<RationalFunction> given =
        origin.coefficients(origin.kinematics().append(List.of("eps")));
    Matrix<RationalFunction> rational =
        before.map(matrix -> Blocks.solve(matrix, given, job)).orElse(given);
    SortedMap<Integer, Matrix<Element>> inverse = rotation.inverse().get();
    List<List<Formula>> rows = Formula.rows(given.rows(), (i, j) -> Formula.of(inverse, i, j));
    return origin.sums((i, k) -> Formula.combine(rational.column(k), rows.get(i)), job);
  }
}
