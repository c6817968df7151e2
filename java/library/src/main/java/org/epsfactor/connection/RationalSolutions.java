package org.epsfactor.connection;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.runtime.Job;

/**
 * The rational solutions of a flat system dy = G y in the kinematics. A solution is a known factor
 * times polynomials of bounded degree, which a {@link SeriesProbe} finds from power series modulo
 * primes. {@link ExponentSearch} takes those bounds from the local exponents. {@link MapSearch} is
 * for maps between blocks, whose system is large, but has many constraints. On the pairing of five
 * masters in RationalSolutionsTest it takes a fiftieth of the operations.
 *
 * <p>Where eps must stay a symbol, {@code GlobalSections} solves the same problem on a trace.
 */
public final class RationalSolutions {
  /** The vector times the square root of the product of the letters. */
  public record Section(SortedSet<Polynomial> letters, List<RationalFunction> vector) {}

  private RationalSolutions() {}

  /** A basis of the solutions that are a rational vector times the root of a product of letters. */
  public static List<Section> algebraic(LinearConnection system, Job job) {
    return algebraic(system, List.of(), job);
  }

  /** The same among those that the constraints annihilate. */
  public static List<Section> algebraic(
      LinearConnection system, List<List<RationalFunction>> constraints, Job job) {
    ExponentSearch search = new ExponentSearch(system, constraints, job);
    return UnluckyException.retry(() -> search.find(true));
  }

  /**
   * A basis of the rational solutions that the constraints annihilate. It is in echelon form from
   * the last component on, so at most its first vector has a last component. A caller who adds a
   * constant component for a source finds its particular solution there.
   */
  public static List<List<RationalFunction>> of(
      LinearConnection system, List<List<RationalFunction>> constraints, Job job) {
    ExponentSearch search = new ExponentSearch(system, constraints, job);
    return UnluckyException.retry(() -> search.find(false)).stream().map(Section::vector).toList();
  }

  /** A basis of the vectors of numbers that some rows annihilate, in the same echelon form. */
  public static List<List<RationalFunction>> relations(List<List<RationalFunction>> rows) {
    Ring ring = rows.get(0).get(0).ring();
    int[] variables = IntStream.range(0, ring.size()).toArray();
    Subspace<RationalFunction> conditions = new Subspace<>();
    for (List<RationalFunction> row : rows.stream().filter(own -> !Vectors.isZero(own)).toList()) {
      List<SortedMap<Tuple, RationalFunction>> terms =
          Vectors.primitive(row).stream().map(f -> f.collect(variables)).toList();
      for (Tuple key : terms.stream().flatMap(own -> own.keySet().stream()).distinct().toList()) {
        conditions.add(terms.stream().map(own -> own.getOrDefault(key, ring.zero())).toList());
      }
    }
    List<List<RationalFunction>> kernel = conditions.kernel(rows.get(0).size(), ring.one());
    Collections.reverse(kernel);
    return kernel;
  }

  /**
   * A basis of the rational maps, each by powers of eps, or none if there are fewer than {@code
   * least} or no sum of them is invertible. The last has the fewest low powers.
   */
  public static List<List<Matrix<RationalFunction>>> maps(
      MapEquation equation, int least, Job job) {
    SplittableRandom random = new SplittableRandom(0xd0a1);
    return UnluckyException.retry(() -> new MapSearch(equation, random, job).find(least));
  }

  /**
   * The number of its independent solutions, rational or not. That takes a few terms of a series.
   */
  public static int dimension(MapEquation equation, Job job) {
    SplittableRandom random = new SplittableRandom(0x150);
    return UnluckyException.retry(() -> new MapSearch(equation, random, job).dimension());
  }
}
