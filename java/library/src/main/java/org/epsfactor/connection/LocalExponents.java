package org.epsfactor.connection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.ModularLine;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * Given a system on a line and a point of it, finds the least exponents that a solution can have
 * there. {@link Shear}s bring a regular singular point to a simple pole: each enlarges the lattice
 * of the basis by its leading terms, as in the criterion of Gerard and Levelt. The eigenvalues of
 * the residue then bound the orders of all solutions from below.
 */
public final class LocalExponents {

  /** A larger residue is no small integer or half-integer, but the image of another number. */
  private static final int LARGEST = 4_000_000;

  private final PrimeField field;
  private final int size;

  /** The coefficients of t G, from t^-pole on; the first {@code known} of them are right. */
  private List<List<Univariate>> series;

  private final int length;

  private int pole;
  private int known;

  private LocalExponents(
      PrimeField field, int size, Map<Cell, Fraction> scaled, int pole, int length) {
    this.field = field;
    this.size = size;
    this.pole = pole;
    this.known = length;
    this.length = length;
    this.series =
        Indices.map(size, i -> Indices.map(size, j -> expand(scaled.get(new Cell(i, j)))));
  }

  private Univariate expand(@Nullable Fraction f) {
    if (f == null) {
      return Univariate.of(field);
    }
    int shift = f.denominator().valuation();
    return f.numerator().shift(pole - shift).series(f.denominator().shift(-shift), length);
  }

  /**
   * Twice the least exponent among the integers, and among the half-integers, where there are such.
   */
  public record Least(List<Integer> twice, boolean allIntegers) {}

  /** At a letter that holds a kinematic variable, and at a random eps. */
  static Least at(Polynomial letter, LinearConnection system, Job job) {
    SplittableRandom random = new SplittableRandom(system.size());
    while (true) {
      ModularLine line =
          ModularLine.random(PrimeField.random(random), system.ring().size(), random);
      line.direction()[system.eps()] = 0;
      long[] roots = line.restrict(letter).roots(random);
      if (roots.length > 0) {
        Map<Cell, Fraction> restricted =
            new RestrictedSystem(system.matrices(), line.field(), job).on(line);
        return at(roots[0], restricted, system.size(), line.field(), random, job);
      }
    }
  }

  public static Least at(
      long t,
      Map<Cell, Fraction> system,
      int size,
      PrimeField field,
      SplittableRandom random,
      Job job) {
    Map<Cell, Fraction> scaled = new TreeMap<>(system);
    scaled.replaceAll(
        (key, f) ->
            new Fraction(f.numerator().translate(t).shift(1), f.denominator().translate(t)));
    return of(scaled, size, field, random, job);
  }

  /** The same in the variable 1/t. */
  static Least atInfinity(
      Map<Cell, Fraction> system, int size, PrimeField field, SplittableRandom random, Job job) {
    Map<Cell, Fraction> scaled = new TreeMap<>();
    for (Map.Entry<Cell, Fraction> entry : system.entrySet()) {
      Fraction f = entry.getValue();
      int order = f.denominator().degree() - f.numerator().degree() - 1;
      Univariate top = f.numerator().reverse().scale(field.neg(1)).shift(Math.max(0, order));
      scaled.put(
          entry.getKey(), new Fraction(top, f.denominator().reverse().shift(Math.max(0, -order))));
    }
    return of(scaled, size, field, random, job);
  }

  private static Least of(
      Map<Cell, Fraction> scaled, int size, PrimeField field, SplittableRandom random, Job job) {
    int pole = 0;
    for (Fraction f : scaled.values()) {
      pole = Math.max(pole, f.denominator().valuation() - f.numerator().valuation());
    }
    for (int length = 3 * pole + 1; length <= 8 * (pole + 1) * Math.min(size, 8); length *= 2) {
      LocalExponents local = new LocalExponents(field, size, scaled, pole, length);
      if (local.saturate(job)) {
        return local.least(random);
      }
    }
    // An irregular point: only poles of about the system's own order are tried.
    return new Least(List.of(-2 * (pole + 1)), false);
  }

  private boolean saturate(Job job) {
    while (known > pole) {
      job.spend(Budget.PER_MULTIPLICATION * size * size * (size + length));
      if (pole == 0) {
        return true;
      }
      Span leading = Span.of(field, size, coefficient());
      if (leading.dimension() == 0) {
        series = series.stream().map(row -> row.stream().map(f -> f.shift(-1)).toList()).toList();
        pole--;
        known--;
      } else {
        job.spend(Budget.PER_MULTIPLICATION * leading.dimension() * size * size * length);
        shear(leading);
      }
    }
    return false;
  }

  private List<long[]> coefficient() {
    return series.stream()
        .map(row -> row.stream().mapToLong(entry -> entry.coefficient(0)).toArray())
        .toList();
  }

  /** By all rows of the leading coefficient. */
  private void shear(Span leading) {
    List<List<Long>> basis =
        leading.basis().stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
    Shear<Long, Univariate> shear =
        new Shear<>(
            Shear.byPivot(leading.pivots(), basis),
            this::sum,
            Univariate::subtract,
            Univariate::shift);
    series = shear.apply(series, Univariate.of(field, 1).shift(pole));
    known--;
  }

  private Univariate sum(List<Long> weights, List<Univariate> terms) {
    Univariate sum = Univariate.of(field);
    for (int k = 0; k < terms.size(); k++) {
      sum = weights.get(k) == 0 ? sum : sum.addMultiple(weights.get(k), terms.get(k));
    }
    return sum;
  }

  /** The roots of the residue's minimal polynomial, which the images of a random vector give. */
  private Least least(SplittableRandom random) {
    List<long[]> residue = coefficient();
    long[][] krylov = new long[size][size + 1];
    long[] vector = field.draw(random, size);
    for (int k = 0; k <= size; k++) {
      long[] current = vector;
      for (int i = 0; i < size; i++) {
        krylov[i][k] = current[i];
      }
      vector = residue.stream().mapToLong(row -> field.dot(row, current)).toArray();
    }
    Map<Integer, Integer> least = new TreeMap<>();
    Univariate minimal =
        Univariate.of(field, Span.of(field, size + 1, Arrays.asList(krylov)).kernel().get(0));
    int integers = 0;
    for (long root : minimal.roots(random)) {
      long twice = field.signed(field.add(root, root));
      if (Math.abs(twice) <= LARGEST) {
        least.merge((int) twice & 1, (int) twice, Math::min);
        integers += twice % 2 == 0 ? 1 : 0;
      }
    }
    return new Least(List.copyOf(least.values()), integers == minimal.degree());
  }
}
