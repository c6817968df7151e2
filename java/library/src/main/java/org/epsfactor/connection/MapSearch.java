package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.ModularLine;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;

/**
 * Finds the rational solutions of a {@link MapEquation}. Order by order, its constraints leave only
 * a few initial values, whose series on one line show which are rational, and with what poles. In
 * one variable, that line gives them whole. In more, only a few short rows are interpolated from
 * rays, and {@link DerivedRows} gives the others.
 */
final class MapSearch extends SeriesProbe {
  /** The highest order of a pole that is tried. A pairing has about the block's top level. */
  private static final int DEEPEST_POLE = 16;

  /** A series is taken to end where this many terms vanish. */
  private static final int VANISHING = 3;

  private static final int MOST_PRIMES = 100;

  /** Adds an entry of one of the matrices, times an unknown, to the derivative of a coefficient. */
  private record Term(int target, int source, int matrix, Cell entry) {}

  private final MapEquation equation;
  private final int count;

  /** The orders of L, and then those of -R. */
  private final List<RestrictedSystem> matrices = new ArrayList<>();

  private final List<Term> terms = new ArrayList<>();

  /** The numbers of the unknowns, and then of the coefficients that must stay zero. */
  private final Map<MapEquation.Slot, Integer> numbers = new HashMap<>();

  private final List<Map<Cell, Fraction>> onLine;

  /** A basis of the initial values that keep all constraints. */
  private final List<long[]> allowed;

  MapSearch(MapEquation equation, SplittableRandom random, Job job) {
    super(equation.ring(), equation.letters(), random, job);
    this.equation = equation;
    this.count = equation.unknowns().size();
    equation.unknowns().forEach(slot -> numbers.put(slot, numbers.size()));
    addTerms(equation.left(), true);
    addTerms(equation.right(), false);
    this.onLine = restrict(line);
    this.allowed = allowed();
  }

  private void addTerms(GradedSystem system, boolean onTheLeft) {
    for (int k = 0; k < system.orders().size(); k++) {
      LinearConnection order = system.orders().get(k);
      for (int source = 0; source < count; source++) {
        MapEquation.Slot slot = equation.unknowns().get(source);
        for (int m = 0; m < system.size(); m++) {
          Cell entry = onTheLeft ? new Cell(m, slot.row()) : new Cell(slot.column(), m);
          if (!Vectors.isZero(order.form(entry.row(), entry.column()))) {
            MapEquation.Slot target =
                new MapEquation.Slot(
                    slot.power() + k, onTheLeft ? m : slot.row(), onTheLeft ? slot.column() : m);
            int number = numbers.computeIfAbsent(target, key -> numbers.size());
            terms.add(new Term(number, source, matrices.size(), entry));
          }
        }
      }
      LinearConnection signed = onTheLeft ? order : order.map(Matrix::negate);
      matrices.add(new RestrictedSystem(signed.matrices(), field, job));
    }
  }

  private List<Map<Cell, Fraction>> restrict(ModularLine ray) {
    return matrices.stream().map(matrix -> matrix.on(ray)).toList();
  }

  private List<long[]> allowed() {
    List<long[]> starts = new Span(field, count).kernel();
    // At a generic point, no condition follows an order that brings none.
    for (int order = 1, before = -1; before != starts.size() && !starts.isEmpty(); order++) {
      before = starts.size();
      List<List<Univariate>> series = solve(onLine, starts, order + 1, numbers.size());
      Span conditions = new Span(field, before);
      for (int target = count; target < numbers.size(); target++) {
        conditions.add(coefficients(series, target, order));
      }
      job.spend(
          Budget.PER_MULTIPLICATION * numbers.size() * before * (double) conditions.dimension());
      starts = combine(conditions.kernel(), starts);
    }
    return starts;
  }

  private static long[] coefficients(List<List<Univariate>> solutions, int component, int power) {
    return solutions.stream().mapToLong(own -> own.get(component).coefficient(power)).toArray();
  }

  /** The sums of some vectors with each list of weights. */
  private List<long[]> combine(List<long[]> weights, List<long[]> vectors) {
    return job.map(
        weights.size(),
        w -> {
          long[] sum = new long[count];
          for (int k : Indices.where(vectors.size(), v -> weights.get(w)[v] != 0)) {
            field.addMultiple(sum, weights.get(w)[k], vectors.get(k), 0);
          }
          return sum;
        });
  }

  @Override
  List<List<Univariate>> solve(ModularLine ray, List<long[]> starts, int length) {
    return solve(ray.equals(line) ? onLine : restrict(ray), starts, length, count);
  }

  /** For each start, the series of the coefficients with the first {@code rows} numbers. */
  private List<List<Univariate>> solve(
      List<Map<Cell, Fraction>> entries, List<long[]> starts, int length, int rows) {
    TaylorSystem taylor = new TaylorSystem(field, rows, length, job);
    IdentityHashMap<Fraction, long[]> series = new IdentityHashMap<>();
    for (Term term : terms) {
      Fraction entry = entries.get(term.matrix).get(term.entry);
      if (entry != null && term.target < rows) {
        taylor.add(term.target, term.source, series.computeIfAbsent(entry, taylor::expand));
      }
    }
    // The work is charged beforehand, since one call can pass a whole budget.
    job.spend(
        Budget.PER_MULTIPLICATION * terms.size() * starts.size() * length * (length - 1.0) / 2);
    return job.map(starts.size(), s -> taylor.solve(starts.get(s), 0));
  }

  @Override
  List<long[]> starts(Shape shape) {
    int width = shape.components().size();
    int order =
        shape.degree() + VANISHING + allowed.size() / width + (width < count ? allowed.size() : 0);
    List<List<Univariate>> parts = bySolution(numerators(shape, line, allowed, order + 1), shape);
    Span conditions = new Span(field, allowed.size());
    for (int k = shape.degree() + 1; k <= order; k++) {
      for (int u = 0; u < width; u++) {
        conditions.add(coefficients(parts, u, k));
      }
    }
    return combine(conditions.kernel(), allowed);
  }

  @Override
  SeriesProbe next(Shape shape) {
    return new MapSearch(equation, random, job);
  }

  @Override
  long[] pivotOrder(long[] coefficients) {
    return coefficients;
  }

  int dimension() {
    return allowed.size();
  }

  /** See {@link RationalSolutions#maps}. */
  List<List<Matrix<RationalFunction>>> find(int least) {
    if (allowed.size() < least || !someIsInvertible()) {
      return List.of();
    }
    int poles = 1;
    List<long[]> rational = List.of();
    while (poles < DEEPEST_POLE && rational.size() < allowed.size()) {
      poles *= 2;
      rational = starts(shape(Indices.range(count), poles));
    }
    if (rational.size() < least) {
      return List.of();
    }
    Optional<DerivedRows> derived =
        ring.size() == 1 ? Optional.empty() : Optional.of(new DerivedRows(equation, random, job));
    List<Integer> seeds =
        Indices.where(
            count, u -> derived.isEmpty() || derived.get().needs(equation.unknowns().get(u).row()));
    List<List<Matrix<RationalFunction>>> lifted =
        lift(shape(seeds, poles), rational, MOST_PRIMES).stream()
            .map(section -> matrices(seeds, section.vector()))
            .toList();
    if (lifted.isEmpty()) {
      job.stoppedAt(
          "the numbers in a map between blocks need more than " + MOST_PRIMES + " primes");
    }
    return derived.isEmpty() || lifted.isEmpty() ? lifted : derived.get().complete(lifted, letters);
  }

  /** With poles of this order at all letters, and of twice that at infinity. */
  private Shape shape(List<Integer> unknowns, int poles) {
    int degree = poles * (2 + letters.stream().mapToInt(Polynomial::degree).sum());
    return new Shape(unknowns, Tuple.generate(letters.size(), k -> -2 * poles), degree);
  }

  /** By a random sum of the solutions, at a random eps. It spares the work on those of no use. */
  private boolean someIsInvertible() {
    long[] sum = combine(List.of(field.draw(random, allowed.size())), allowed).get(0);
    long[] powers = field.powers(field.draw(random), equation.powers());
    long[][] matrix = new long[equation.left().size()][equation.right().size()];
    for (int u = 0; u < count; u++) {
      MapEquation.Slot slot = equation.unknowns().get(u);
      long[] row = matrix[slot.row()];
      row[slot.column()] = field.fma(sum[u], powers[slot.power()], row[slot.column()]);
    }
    return Span.of(field, matrix[0].length, List.of(matrix)).dimension() == matrix.length;
  }

  /** By powers of eps, the map with these values of some unknowns, and zeros elsewhere. */
  private List<Matrix<RationalFunction>> matrices(
      List<Integer> unknowns, List<RationalFunction> values) {
    Map<MapEquation.Slot, RationalFunction> entries = new HashMap<>();
    for (int k = 0; k < unknowns.size(); k++) {
      entries.put(equation.unknowns().get(unknowns.get(k)), values.get(k));
    }
    LinearConnection.Entry entry =
        (power, i, j) -> entries.getOrDefault(new MapEquation.Slot(power, i, j), ring.zero());
    return Indices.map(
        equation.powers(),
        power ->
            Matrix.of(
                equation.left().size(), equation.right().size(), (i, j) -> entry.at(power, i, j)));
  }
}
