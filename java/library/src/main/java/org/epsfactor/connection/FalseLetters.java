package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.ModularLine;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;

/**
 * A compatible system without the letters at which all its solutions are meromorphic. Those come
 * from the choice of masters. The gauge is in the kinematics and eps, and keeps the levels.
 *
 * <p>A power of the letter first makes all masters finite there. Then so are their derivatives, and
 * the leading term of each is a combination of masters that vanishes on the letter. Divided by the
 * letter, it takes the place of a master of its highest level. Each such step lowers the order of
 * the Wronskian, and at order zero no pole is left. A letter stays if that would bring another.
 */
public record FalseLetters(GradedSystem system, Gauge gauge) {
  /** About a second for each letter. */
  private static final long BUDGET = 500_000_000L;

  /** A letter is removed only if the system without it fits. */
  public static FalseLetters of(GradedSystem given, Predicate<GradedSystem> fits, Job job) {
    return of(given, List.of(), fits, job);
  }

  /** The same, without a look at some letters that are known to be singular. */
  public static FalseLetters of(
      GradedSystem given, Collection<Polynomial> singular, Predicate<GradedSystem> fits, Job job) {
    Ring ring = given.ring().append(List.of("eps"));
    FalseLetters found = new FalseLetters(given, Gauge.identity(given.size(), ring));
    List<Polynomial> letters =
        given.orders().stream()
            .flatMap(order -> order.letters().stream())
            .distinct()
            .map(letter -> given.ring().of(letter).in(ring).numerator())
            .filter(letter -> !singular.contains(letter))
            .sorted(Comparator.reverseOrder())
            .toList();
    if (letters.isEmpty()) {
      return found;
    }
    LinearConnection system = given.rational(job);
    for (Polynomial letter : letters) {
      Optional<Gauge> step;
      try {
        step = new Removal(system, given.levels(), letter, job.within(new Budget(BUDGET))).find();
      } catch (Budget.Spent e) {
        // The letter stays, which costs no function.
        step = Optional.empty();
      }
      if (step.isPresent()) {
        LinearConnection changed = system.transformed(step.get(), job);
        GradedSystem graded = GradedSystem.of(given.levels(), changed, job);
        if (fits.test(graded)) {
          system = changed;
          found = new FalseLetters(graded, found.gauge.then(step.get()));
        }
      }
    }
    return found;
  }

  /** A normal form modulo the letter. */
  private record Residue(RationalFunction form, LetterResidues field) implements Scalar<Residue> {
    @Override
    public boolean isZero() {
      return form.isZero();
    }

    @Override
    public int weight() {
      return form.weight();
    }

    @Override
    public Residue add(Residue other) {
      return new Residue(form.add(other.form), field);
    }

    @Override
    public Residue negate() {
      return new Residue(form.negate(), field);
    }

    @Override
    public Residue multiply(Residue other) {
      return new Residue(field.reduce(form.multiply(other.form)), field);
    }

    @Override
    public Residue inverse() {
      return new Residue(field.inverse(form), field);
    }
  }

  /** The steps at one letter. They follow the matrix of one variable that it depends on. */
  private static final class Removal {
    private final LinearConnection system;
    private final List<Integer> levels;
    private final Polynomial letter;
    private final List<Polynomial> others;
    private final Ring ring;
    private final LetterResidues field;
    private final SplittableRandom random = new SplittableRandom(0xfa15e);
    private final Job job;

    Removal(LinearConnection system, List<Integer> levels, Polynomial letter, Job job) {
      this.system = system;
      this.levels = levels;
      this.letter = letter;
      this.others = system.letters().stream().filter(other -> !other.equals(letter)).toList();
      this.ring = system.ring();
      this.field = new LetterResidues(ring, letter, job);
      this.job = job;
    }

    Optional<Gauge> find() {
      int x = Indices.where(system.variables(), v -> letter.degree(v) > 0).get(0);
      // The sum of the exponents is cheap, and at most true letters it holds eps.
      if (wronskian(system.get(x), x).isEmpty()) {
        return Optional.empty();
      }
      LocalExponents.Least least = LocalExponents.at(letter, system, job);
      if (!least.allIntegers() || Math.abs(least.twice().get(0)) > ExactValues.LARGEST_DEGREE) {
        return Optional.empty();
      }
      Gauge gauge =
          Gauge.of(Matrix.identity(system.size(), ring.of(letter).pow(least.twice().get(0) / 2)));
      Matrix<RationalFunction> matrix = gauge.apply(system.get(x), x);
      // With a logarithm, a pole is left when the Wronskian has come to order zero.
      while (wronskian(matrix, x).orElse(0) > 0) {
        job.spend(
            Budget.PER_EXACT_TERM
                * matrix.entries().stream().mapToLong(RationalFunction::weight).sum());
        Optional<Gauge> step = scaling(matrix);
        step = step.isPresent() ? step : step(matrix);
        if (step.isEmpty()) {
          return step;
        }
        gauge = gauge.then(step.get());
        matrix = step.get().apply(matrix, x);
      }
      return pole(matrix.entries()) == 0 ? Optional.of(gauge) : Optional.empty();
    }

    /** Its order at the letter, which is the residue of the trace. Empty if that is no integer. */
    private OptionalInt wronskian(Matrix<RationalFunction> matrix, int x) {
      while (true) {
        PrimeField prime = PrimeField.random(random);
        ModularLine axis =
            new ModularLine(prime, prime.draw(random, ring.size()), new long[ring.size()]);
        axis.direction()[x] = 1;
        long[] roots = axis.restrict(letter).roots(random);
        if (roots.length > 0) {
          Fraction trace = Fraction.of(Univariate.of(prime), Univariate.of(prime, 1));
          Map<Polynomial, Univariate> images = new HashMap<>();
          for (int i : system.all()) {
            trace = trace.add(axis.restrict(matrix.get(i, i), images));
          }
          Univariate below = trace.denominator().translate(roots[0]);
          long residue =
              below.valuation() == 0
                  ? 0
                  : prime.signed(
                      prime.div(
                          trace.numerator().at(roots[0]), below.coefficient(below.valuation())));
          return below.valuation() <= 1 && Math.abs(residue) <= Short.MAX_VALUE
              ? OptionalInt.of((int) residue)
              : OptionalInt.empty();
        }
      }
    }

    private int pole(List<RationalFunction> entries) {
      return entries.stream().mapToInt(f -> f.poles().getOrDefault(letter, 0)).max().orElseThrow();
    }

    /** Divides all masters at once that are the leading term of some derivative by themselves. */
    private Optional<Gauge> scaling(Matrix<RationalFunction> matrix) {
      Set<Integer> vanishing = new HashSet<>();
      for (List<RationalFunction> row : matrix.toLists()) {
        int order = pole(row);
        List<Integer> leading = Indices.where(row.size(), j -> pole(List.of(row.get(j))) == order);
        vanishing.addAll(order > 0 && leading.size() == 1 ? leading : List.of());
      }
      List<Integer> masters = List.copyOf(vanishing);
      return masters.isEmpty()
          ? Optional.empty()
          : Optional.of(
              Gauge.of(Matrix.identity(masters.size(), ring.of(letter)))
                  .embed(masters, system.size()));
    }

    /** From the shortest leading terms, in echelon form from the highest level down. */
    private Optional<Gauge> step(Matrix<RationalFunction> matrix) {
      List<Integer> falling = Indices.sorted(system.size(), i -> Tuple.of(-levels.get(i), -i));
      List<List<RationalFunction>> rows = new ArrayList<>();
      for (List<RationalFunction> row : matrix.select(system.all(), falling).toLists()) {
        int order = pole(row);
        if (order > 0) {
          rows.add(row.stream().map(entry -> leading(entry, order)).toList());
        }
      }
      rows.sort(
          Comparator.comparingInt(row -> row.stream().mapToInt(RationalFunction::weight).sum()));
      Subspace<Residue> vanishing = new Subspace<>();
      for (List<RationalFunction> row : rows) {
        if (vanishing.add(row.stream().map(f -> new Residue(field.reduce(f), field)).toList())) {
          for (List<Residue> reduced : vanishing.basis()) {
            Optional<Gauge> step =
                dividing(Indices.map(system.size(), i -> reduced.get(falling.indexOf(i))));
            if (step.isPresent()) {
              return step;
            }
          }
        }
      }
      return Optional.empty();
    }

    private RationalFunction leading(RationalFunction entry, int order) {
      return pole(List.of(entry)) < order
          ? ring.zero()
          : entry.multiply(ring.of(letter).pow(order));
    }

    /** The change that divides a combination by the letter, if it brings no other pole. */
    private Optional<Gauge> dividing(List<Residue> row) {
      List<Integer> present = Indices.where(row.size(), i -> !row.get(i).isZero());
      int top = Collections.max(Indices.pick(levels, present));
      for (int i : present) {
        Optional<SortedMap<Integer, RationalFunction>> powers =
            row.get(i).form.laurent(system.eps());
        if (powers.isEmpty()
            || powers.get().lastKey() > 0
            || powers.get().firstKey() < levels.get(i) - top) {
          return Optional.empty();
        }
      }
      return present.stream()
          .filter(i -> levels.get(i) == top)
          .sorted(Comparator.comparing(i -> Tuple.of(row.get(i).weight(), -i)))
          .flatMap(pivot -> replacing(pivot, row).stream())
          .findFirst();
    }

    private Optional<Gauge> replacing(int pivot, List<Residue> row) {
      List<RationalFunction> combination = new ArrayList<>();
      for (Residue entry : Vectors.scale(row, row.get(pivot).inverse())) {
        Optional<RationalFunction> lift = field.lift(entry.form, others);
        if (lift.isEmpty()) {
          return Optional.empty();
        }
        combination.add(lift.get().divide(ring.of(letter)));
      }
      return Optional.of(Gauge.replacing(pivot, combination));
    }
  }
}
