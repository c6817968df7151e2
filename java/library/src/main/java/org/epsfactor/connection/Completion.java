package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;

/**
 * Takes a connection that is rational in eps, and gives a rational change to a compatible basis,
 * with its levels. The new basis is sorted by level.
 *
 * <p>Two lattices are closed under derivatives. The span of the basis over the polynomials in eps
 * is closed under the connection D, which removes all poles in eps. Its span over the functions
 * regular at eps = infinity is closed under D/eps, which removes the powers above eps. By the
 * splitting of Birkhoff and Grothendieck, one basis serves both up to powers of eps, and row
 * reduction finds it. Those powers are the levels.
 */
public final class Completion {
  private Completion() {}

  /** A closure grows without end, so the system has no compatible basis. */
  public static final class Unsettled extends ComputationException {
    private static final long serialVersionUID = 1;

    Unsettled(String message) {
      super(message);
    }
  }

  /** Whether some block is compatible with no levels. */
  public static boolean isNeeded(LinearConnection system) {
    return system.blocks().stream()
        .anyMatch(block -> Compatibility.levels(system.select(block)).isEmpty());
  }

  /**
   * Finds levels for each diagonal block, and completes those that have none. {@code name} says
   * which block a fault is in.
   */
  public static BlockConnection ofBlocks(
      LinearConnection system,
      List<List<Integer>> blocks,
      Function<List<Integer>, String> name,
      Job job) {
    Gauge identity = Gauge.identity(system.size(), system.ring());
    Gauge gauge = identity;
    int[] levels = new int[system.size()];
    for (List<Integer> block : blocks) {
      Optional<List<Integer>> found = Compatibility.levels(system.select(block));
      if (found.isEmpty()) {
        try {
          BlockConnection completed = of(system.select(block), job);
          gauge = gauge.then(completed.gauge().embed(block, system.size()));
          found = Optional.of(completed.levels());
        } catch (Unsettled e) {
          throw new ComputationException(name.apply(block) + ": " + e.getMessage(), e);
        }
      }
      for (int k = 0; k < block.size(); k++) {
        levels[block.get(k)] = found.get().get(k);
      }
    }
    LinearConnection changed = gauge.equals(identity) ? system : system.transformed(gauge, job);
    return new BlockConnection(changed, blocks, Tuple.of(levels).toList(), gauge);
  }

  /** Completes a system as one block. It has at least one variable, and one master. */
  public static BlockConnection of(LinearConnection connection, Job job) {
    job.stage("completing the basis");
    Ring ring = connection.ring();
    int size = connection.size();
    RationalFunction eps = ring.variable(connection.eps());
    Gauge identity = Gauge.identity(size, ring);
    Lattice finite = new Lattice(identity, connection);
    while (finite.firstPole().isPresent()) {
      Polynomial pole = finite.firstPole().get();
      finite = finite.regularAt(pole, job).close(pole, 0, job);
    }
    UnaryOperator<Matrix<RationalFunction>> flip =
        matrix -> matrix.map(entry -> entry.substitute(connection.eps(), eps.inverse()));
    Lattice infinite =
        new Lattice(identity, finite.connection.map(flip)).close(eps.numerator(), 1, job);
    Matrix<RationalFunction> rows = flip.apply(infinite.gauge.forward());
    Gauge reduction = identity;
    for (Optional<Gauge> step = lowerDegree(rows); step.isPresent(); step = lowerDegree(rows)) {
      job.checkCancelled();
      rows = step.get().backward().multiply(rows);
      reduction = reduction.then(step.get());
    }
    List<Integer> degrees = degrees(rows);
    int least = Collections.min(degrees);
    List<Integer> order = Indices.sorted(size, degrees::get);
    List<Integer> levels = order.stream().map(i -> degrees.get(i) - least).toList();
    Matrix<RationalFunction> powers =
        Matrix.of(size, size, (i, j) -> order.get(j) == i ? eps.pow(levels.get(j)) : ring.zero());
    Lattice both = finite.then(reduction.then(Gauge.of(powers)), job);
    return new BlockConnection(both.connection, List.of(connection.all()), levels, both.gauge);
  }

  private static List<Integer> degrees(Matrix<RationalFunction> rows) {
    return Indices.map(rows.rows(), i -> degreeInEps(rows.row(i)));
  }

  /** The highest degree among some entries, not all of them zero. */
  public static int degreeInEps(List<RationalFunction> entries) {
    int eps = entries.get(0).ring().size() - 1;
    return entries.stream()
        .filter(entry -> !entry.isZero())
        .mapToInt(entry -> entry.degree(eps))
        .max()
        .orElseThrow();
  }

  /** A unimodular change that lowers a row's degree, if the leading coefficients are dependent. */
  private static Optional<Gauge> lowerDegree(Matrix<RationalFunction> rows) {
    Ring ring = rows.get(0, 0).ring();
    int size = rows.rows();
    int eps = ring.size() - 1;
    List<Integer> degrees = degrees(rows);
    // Each working row is the leading coefficients, and then the combination that gave them.
    Map<Integer, List<RationalFunction>> pivots = new LinkedHashMap<>();
    for (int i : Indices.sorted(size, degrees::get)) {
      List<RationalFunction> row = new ArrayList<>(Collections.nCopies(2 * size, ring.zero()));
      for (int j = 0; j < size; j++) {
        row.set(j, rows.get(i, j).coefficient(eps, degrees.get(i)));
      }
      row.set(size + i, ring.one());
      for (Map.Entry<Integer, List<RationalFunction>> pivot : pivots.entrySet()) {
        row = Vectors.addMultiple(row, row.get(pivot.getKey()).negate(), pivot.getValue());
      }
      Optional<Integer> pivot = simplest(row.subList(0, size));
      if (pivot.isEmpty()) {
        List<RationalFunction> sum = new ArrayList<>();
        for (int j = 0; j < size; j++) {
          sum.add(
              row.get(size + j).multiply(ring.variable(eps).pow(degrees.get(i) - degrees.get(j))));
        }
        return Optional.of(Gauge.replacing(i, sum));
      }
      pivots.put(pivot.get(), Vectors.scale(row, row.get(pivot.get()).inverse()));
    }
    return Optional.empty();
  }

  private static Optional<Integer> simplest(List<RationalFunction> row) {
    return IntStream.range(0, row.size())
        .filter(j -> !row.get(j).isZero())
        .boxed()
        .min(Comparator.comparingInt(j -> row.get(j).weight()));
  }

  /** The span of a basis, which the gauge relates to the first one. */
  private record Lattice(Gauge gauge, LinearConnection connection) {
    Lattice then(Gauge step, Job job) {
      return new Lattice(gauge.then(step), connection.transformed(step, job));
    }

    /** Poles that move with the kinematics go first, since removing them simplifies the rest. */
    Optional<Polynomial> firstPole() {
      return connection.letters().stream()
          .filter(pole -> pole.degree(connection.eps()) > 0)
          .max(Comparator.naturalOrder());
    }

    /**
     * At a pole that moves with the kinematics, derivatives make a pole of the solutions ever
     * worse. So the basis is first multiplied by the power of it that the local exponents call for.
     */
    Lattice regularAt(Polynomial pole, Job job) {
      Ring ring = connection.ring();
      if (IntStream.range(0, ring.size() - 1).allMatch(x -> pole.degree(x) == 0)) {
        return this;
      }
      LocalExponents.Least least = LocalExponents.at(pole, connection, job);
      if (!least.allIntegers() || Math.abs(least.twice().get(0)) > ExactValues.LARGEST_DEGREE) {
        throw unsettled(ring.of(pole) + " = 0");
      }
      RationalFunction power = ring.of(pole).pow(least.twice().get(0) / 2);
      return then(Gauge.of(Matrix.identity(connection.size(), power)), job);
    }

    private static Unsettled unsettled(String where) {
      return new Unsettled(
          "the solutions are singular in eps at "
              + Places.excerpt(where)
              + ", so completion does not settle, and no rotation that is rational in eps exists");
    }

    /** Adds derivatives to the span until the pole is of at most the allowed order. */
    Lattice close(Polynomial pole, int allowed, Job job) {
      EpsResidues residues = new EpsResidues(connection.ring(), pole);
      int size = connection.size();
      int first = order(pole);
      // A closure that settles does so within as many rounds of derivatives as there are masters.
      long steps = (long) size * size * first;
      Lattice lattice = this;
      for (int highest; (highest = lattice.order(pole)) > allowed; steps--) {
        if (steps < 0 || highest > 4 * size + 8 + first) {
          throw unsettled(allowed == 0 ? connection.ring().of(pole) + " = 0" : "infinity");
        }
        job.spend(Budget.PER_EXACT_TERM * lattice.connection.weight());
        lattice = lattice.then(lattice.including(residues, pole, highest), job);
      }
      return lattice;
    }

    private int order(Polynomial pole) {
      return connection
          .entries()
          .mapToInt(entry -> entry.poles().getOrDefault(pole, 0))
          .max()
          .orElse(0);
    }

    /** The change that takes in the leading term of the shortest derivative with this pole. */
    private Gauge including(EpsResidues residues, Polynomial pole, int order) {
      Predicate<RationalFunction> worst = entry -> entry.poles().getOrDefault(pole, 0) == order;
      ToIntFunction<List<RationalFunction>> length =
          row -> row.stream().filter(worst).mapToInt(entry -> 1 + entry.weight()).sum();
      List<RationalFunction> shortest =
          connection.matrices().stream()
              .flatMap(matrix -> matrix.toLists().stream())
              .filter(row -> row.stream().anyMatch(worst))
              .min(Comparator.comparingInt(length))
              .orElseThrow();
      List<RationalFunction> leading =
          shortest.stream().map(entry -> residues.leading(entry, order)).toList();
      int pivot = simplest(leading).orElseThrow();
      RationalFunction inverse = residues.inverse(leading.get(pivot));
      RationalFunction over = connection.ring().of(pole).inverse();
      return Gauge.replacing(
          pivot,
          leading.stream().map(c -> residues.reduce(c.multiply(inverse)).multiply(over)).toList());
    }
  }
}
