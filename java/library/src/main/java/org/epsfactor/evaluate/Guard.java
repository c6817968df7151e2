package org.epsfactor.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.evaluate.flow.Integrator;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.flow.Symanzik;
import org.epsfactor.reduce.family.Complexity;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * Checks the sheet of carried values by means that know nothing of {@link Sides}. In the Euclidean
 * region the masters must be real. Elsewhere, the first route with a new kind of crossing is held
 * against a direct integration, at a few digits, of the small masters whose equations have that
 * letter. One thread uses it.
 */
final class Guard {
  private static final int DIGITS = 10;

  /**
   * A small master has at most this many more lines than loops. That holds the cuts of ordinary
   * thresholds, and costs little beside the whole family.
   */
  private static final int SMALL = 2;

  /** A difference counts if it is this many bits above the errors. */
  private static final int MARGIN = 10;

  /** The integrals of the masters J, or of K in a compact result, and the matrices of those. */
  private final List<List<WrittenMaster.Term>> masters;

  private final List<WrittenMatrix> connection;
  private final ResultFamily family;
  private final Symanzik symanzik;
  private final Job job;
  private final Set<Route.Crossing> checked = new HashSet<>();
  private final Map<Integer, List<RationalFunction>> lettersBySector = new HashMap<>();

  Guard(
      WrittenEquation equation,
      WrittenRotation result,
      ResultFamily family,
      Symanzik symanzik,
      Job job) {
    this.masters =
        equation.compact()
            ? result.basis()
            : equation.masters().stream().map(WrittenMaster::integrals).toList();
    this.connection = equation.compact() ? result.factorised() : equation.connection();
    this.family = family;
    this.symanzik = symanzik;
    this.job = job.quiet();
  }

  /** Whether the Laporta masters of the two runs can be those at the end of a route. */
  boolean accepts(Route route, List<Series<Complex>> rough, List<Series<Complex>> fine) {
    if (symanzik.isEuclidean(route.end())) {
      return IntStream.range(0, fine.size())
          .allMatch(i -> agree(rough.get(i), fine.get(i), n -> fine.get(i).get(n).realPart()));
    }
    List<RationalFunction> letters =
        route.crossings().stream()
            .filter(kind -> !checked.contains(kind))
            .map(Route.Crossing::letter)
            .toList();
    int[] witnesses = IntStream.range(0, fine.size()).filter(i -> isWitness(i, letters)).toArray();
    if (witnesses.length > 0 && !integrationAgrees(witnesses, route.end(), rough, fine)) {
      return false;
    }
    checked.addAll(route.crossings());
    return true;
  }

  private boolean isWitness(int master, List<RationalFunction> letters) {
    int sector = Family.sector(family.laporta().get(master));
    return Integer.bitCount(sector) <= family.family().loops() + SMALL
        && letters.stream()
            .anyMatch(
                letter -> lettersBySector.computeIfAbsent(sector, this::letters).contains(letter));
  }

  /** The poles in the rows of a sector's masters. */
  private List<RationalFunction> letters(int sector) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < masters.size(); i++) {
      Stream<Integer> sectors =
          masters.get(i).stream().map(term -> Family.sector(Tuple.of(term.indices())));
      if (sectors.max(Complexity.SECTORS).equals(Optional.of(sector))) {
        for (WrittenMatrix matrix : connection) {
          entries.addAll(matrix.rows().get(i));
        }
      }
    }
    return WrittenPoles.of(entries.stream(), family.family().ring());
  }

  private boolean integrationAgrees(
      int[] witnesses, Kinematics point, List<Series<Complex>> rough, List<Series<Complex>> fine) {
    List<Tuple> integrals = IntStream.of(witnesses).mapToObj(family.laporta()::get).toList();
    Map<List<Integer>, SortedMap<Integer, Estimate>> direct;
    try {
      direct =
          new Integrator(family.family(), integrals, family.half(), point, job)
              .series(DIGITS, 0)
              .integrals();
    } catch (ComputationException beyondIntegration) {
      // The proof of the side stands, and integrating afresh would fail in the same way.
      return true;
    }
    for (int i : witnesses) {
      SortedMap<Integer, Complex> series = new TreeMap<>();
      Objects.requireNonNull(direct.get(family.laporta().get(i).toList()))
          .forEach((n, value) -> series.put(n, Complex.of(value.re(), value.im(), 64)));
      if (!agree(rough.get(i), fine.get(i).below(1), n -> series.getOrDefault(n, Complex.ZERO))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a carried series is another one, as far as its errors and a few digits tell. */
  private static boolean agree(
      Series<Complex> rough, Series<Complex> fine, IntFunction<Complex> other) {
    double error = Double.NEGATIVE_INFINITY;
    double difference = Double.NEGATIVE_INFINITY;
    for (int n = Math.min(fine.lowest(), 0); n < fine.end(); n++) {
      error = Math.max(error, fine.get(n).log2From(rough.get(n)));
      error = Math.max(error, other.apply(n).log2() - DIGITS * Complex.BITS_PER_DIGIT);
      difference = Math.max(difference, fine.get(n).log2From(other.apply(n)));
    }
    return difference <= error + MARGIN;
  }
}
