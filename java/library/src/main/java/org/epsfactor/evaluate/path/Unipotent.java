package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/**
 * The periods of a geometry at a point of maximal unipotent monodromy. There some solution has as
 * many powers of log t as the geometry has levels above 0. Its derivatives by log t are solutions
 * too, and the last of them is the holomorphic period, which is made to start with 1.
 *
 * <p>The system is the matrix M in t dy/dt = M y. The deepest solution is that with most
 * logarithms, by their powers.
 */
record Unipotent(
    WrittenPeriods.Geometry geometry,
    Matrix<RationalFunction> system,
    int length,
    List<Puiseux> deepest) {
  /** With series of about this length. Empty if the point is of another kind. */
  static Optional<Unipotent> of(
      WrittenPeriods.Geometry geometry, Approach approach, int length, Job job) {
    if (!mayHave(geometry)) {
      return Optional.empty();
    }
    Matrix<RationalFunction> system = approach.restrict(geometry.system());
    for (LocalSeries local : LocalSeries.basis(system, geometry.levels().indexOf(0), length, job)) {
      if (local.coefficients().size() == geometry.top() + 1) {
        List<Puiseux> solution =
            local.coefficients().stream().map(c -> Puiseux.of(local.exponent(), c)).toList();
        return Optional.of(new Unipotent(geometry, system, length, solution));
      }
    }
    return Optional.empty();
  }

  /** Whether a geometry can have such a point, and states its system. */
  static boolean mayHave(WrittenPeriods.Geometry geometry) {
    return geometry.top() > 0
        && geometry.hodgeNumbers().get(0) == 1
        && !geometry.system().isEmpty();
  }

  /** In one variable, the rational roots of the letters, and infinity. */
  static List<String> candidates(WrittenRotation result, List<String> kinematics, Job job) {
    Ring ring = job.ring(kinematics);
    List<String> candidates = new ArrayList<>();
    for (String text : result.letters()) {
      RationalFunction letter = new ExactValues(ring).read(text);
      if (letter.degree(0) == 1) {
        candidates.add(
            letter.substitute(0, ring.zero()).divide(letter.derivative(0)).negate().toString());
      }
    }
    candidates.add("infinity");
    return candidates;
  }

  /** The {@link #candidates} of this kind. */
  static List<String> points(WrittenRotation result, List<String> kinematics, Job job) {
    return candidates(result, kinematics, job).stream()
        .filter(point -> isReached(Approach.of(result, kinematics, point, job), job))
        .toList();
  }

  private static boolean isReached(Approach approach, Job job) {
    return approach.result().periods().geometries().stream()
        .anyMatch(geometry -> of(geometry, approach, MirrorMap.SPARE, job).isPresent());
  }

  /**
   * By powers of the logarithm, the solution whose highest is log^k/k! times the holomorphic
   * period.
   */
  private List<Puiseux> solution(int k) {
    List<Puiseux> solution = deepest;
    Rational lead = deepest.get(geometry.top()).unit().get(0);
    for (int m = geometry.top(); m > 0; m--) {
      solution = m > k ? byLogarithm(solution) : solution;
      lead = lead.multiply(Rational.of(m));
    }
    Rational scale = lead.inverse();
    return solution.stream().map(series -> series.scale(scale)).toList();
  }

  private static List<Puiseux> byLogarithm(List<Puiseux> solution) {
    return Indices.map(solution.size() - 1, m -> solution.get(m + 1).scale(Rational.of(m + 1)));
  }

  Puiseux holomorphic() {
    return solution(0).get(0);
  }

  /** The ratio of the period with one logarithm to the holomorphic one, less log t. */
  Puiseux ratio() {
    return solution(1).get(0).divide(holomorphic());
  }

  /**
   * All components of solution k, with 0 for log t. They follow from the derivatives of the first.
   */
  List<Puiseux> vector(int k) {
    int size = system.rows();
    Ring ring = system.get(0, 0).ring();
    Matrix<RationalFunction> row =
        Matrix.of(List.of(Matrix.identity(size, ring.one()).row(geometry.levels().indexOf(0))));
    List<Puiseux> solution = solution(k);
    List<List<RationalFunction>> rows = new ArrayList<>(row.toLists());
    List<List<Puiseux>> derivatives = new ArrayList<>(List.of(solution.subList(0, 1)));
    while (rows.size() < size) {
      row =
          row.multiply(system)
              .add(row.map(entry -> entry.derivative(0).multiply(ring.variable(0))));
      solution = theta(solution);
      rows.add(row.row(0));
      derivatives.add(solution.subList(0, 1));
    }
    try {
      Matrix<Puiseux> series = Matrix.of(rows).map(entry -> Puiseux.of(entry, length));
      return series.solve(Matrix.of(derivatives), Puiseux.term(Rational.ONE, 0, length)).column(0);
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "on the line from the point of the periods to the first point, the periods have"
              + " relations; choose a less symmetric first point");
    }
  }

  private static List<Puiseux> theta(List<Puiseux> solution) {
    List<Puiseux> lower = byLogarithm(solution);
    return Indices.map(
        solution.size(),
        m -> solution.get(m).theta().add(m < lower.size() ? lower.get(m) : Puiseux.ZERO));
  }

  /**
   * The functions that are entries of the period matrix. That is the lower triangular factor of the
   * solutions, in which the logarithms cancel. With several masters on a level, only the first
   * column is fixed.
   */
  Map<String, Puiseux> functions() {
    List<Integer> levels = geometry.levels();
    List<List<Puiseux>> columns = new ArrayList<>();
    int last = levels.size() == geometry.top() + 1 ? geometry.top() : 0;
    for (int level = 0; level <= last; level++) {
      List<Puiseux> column = vector(level);
      for (int lower = 0; lower < level; lower++) {
        int pivot = levels.indexOf(lower);
        Puiseux share = column.get(pivot).divide(columns.get(lower).get(pivot));
        column = Vectors.addMultiple(column, share.negate(), columns.get(lower));
      }
      columns.add(column);
    }
    Map<String, Puiseux> functions = new LinkedHashMap<>();
    for (Map.Entry<String, Cell> entry : geometry.entries().entrySet()) {
      int level = levels.get(entry.getValue().column() - 1);
      if (level <= last) {
        functions.put(entry.getKey(), columns.get(level).get(entry.getValue().row() - 1));
      }
    }
    return functions;
  }
}
