package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.RationalInterpolation;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * Reconstructs a change of basis 1 + T up to the shifts that keep the levels. Those are the entries
 * of the paper's R2, with the powers of eps from level(j) - level(i) to zero, so K does not depend
 * on them. At each kinematic point, T is expanded at infinite eps, and the shift is applied that
 * takes those powers out of some entries. What is left is the same however the ray has chosen the
 * shift.
 */
final class LevelShifts {
  private final Grading grading;
  private final Set<Cell> normalised = new HashSet<>();

  /** The entries of T that are not zero, in the order of the box's outputs. */
  private final List<Cell> cells;

  private final BlackBox given;

  /** This many values of eps fix each entry. */
  private final int count;

  /** The entries that the result can have. */
  private final List<Cell> outputs = new ArrayList<>();

  private LevelShifts(
      BlackBox given,
      int inputs,
      List<Cell> cells,
      Grading grading,
      Predicate<Cell> normalised,
      Job job) {
    this.grading = grading;
    Indices.cells(grading.size(), grading.size()).stream()
        .filter(normalised)
        .forEach(this.normalised::add);
    this.cells = cells;
    this.given = given;
    this.count =
        1
            + Reconstruction.inRegulator(given, inputs, job).stream()
                .mapToInt(Fraction::points)
                .max()
                .orElseThrow();
    List<BitSet> rows = Indices.map(grading.size(), i -> new BitSet());
    cells.forEach(at -> rows.get(at.row()).set(at.column()));
    for (int i = 0; i < rows.size(); i++) {
      for (int m = i - 1; m >= 0; m = rows.get(i).previousSetBit(m - 1)) {
        if (rows.get(i).get(m)) {
          rows.get(i).or(rows.get(m));
          outputs.add(new Cell(i, m));
        }
      }
    }
  }

  /**
   * The matrix 1 + T, from the nodes of the entries of T. The letters are its likely denominators.
   */
  static Matrix<RationalFunction> of(
      FedTrace trace,
      SortedMap<Cell, Integer> nodes,
      Grading grading,
      Predicate<Cell> normalised,
      Ring ring,
      List<Polynomial> letters,
      Job job) {
    List<Cell> cells =
        nodes.entrySet().stream()
            .filter(entry -> entry.getValue() != Trace.ZERO)
            .map(Map.Entry::getKey)
            .toList();
    Map<Cell, RationalFunction> entries = new HashMap<>();
    if (!cells.isEmpty()) {
      BlackBox given =
          trace.box(
              cells.stream().mapToInt(at -> nodes.getOrDefault(at, Trace.ZERO)).toArray(), job);
      LevelShifts shifts = new LevelShifts(given, ring.size(), cells, grading, normalised, job);
      shifts.normaliseStrays(ring, letters, job);
      List<RationalFunction> found =
          Reconstruction.of(
              shifts.box(shifts.outputs, new ConcurrentHashMap<>(), job), ring, letters, job);
      IntStream.range(0, found.size())
          .forEach(k -> entries.put(shifts.outputs.get(k), found.get(k)));
    }
    return Matrix.of(
        grading.size(),
        grading.size(),
        (i, j) -> i == j ? ring.one() : entries.getOrDefault(new Cell(i, j), ring.zero()));
  }

  /**
   * A ray's choice can reach further entries through the poles at its base. It shows there as a
   * pole that is no letter, and that would take very long to reconstruct. One variable has but one
   * ray.
   */
  private void normaliseStrays(Ring ring, List<Polynomial> letters, Job job) {
    boolean grown = ring.size() > 2;
    while (grown) {
      BlackBox box = box(outputs, new ConcurrentHashMap<>(), job);
      grown =
          normalised.addAll(
              Indices.pick(outputs, Reconstruction.withOtherPoles(box, ring, letters, job)));
    }
  }

  /** A shift by rows. Each entry is a polynomial in 1/eps. */
  private record Shift(List<Map<Integer, Univariate>> rows) {}

  /** The shifts are kept by prime and kinematic point, since a grid meets each point many times. */
  private BlackBox box(List<Cell> wanted, Map<List<Long>, Optional<Shift>> known, Job job) {
    return new BlackBox(
        wanted.size(),
        given.batch(),
        given.work(),
        field -> {
          Probes open = given.probes().apply(field);
          return open.within(points -> at(open, field, points, wanted, known, job));
        },
        chosen -> box(Indices.pick(wanted, Tuple.of(chosen).toList()), known, job));
  }

  private static List<Long> key(PrimeField field, long[] point) {
    return LongStream.concat(
            Arrays.stream(point, 0, point.length - 1), LongStream.of(field.prime()))
        .boxed()
        .toList();
  }

  private long[] at(
      Probes open,
      PrimeField field,
      List<long[]> points,
      List<Cell> wanted,
      Map<List<Long>, Optional<Shift>> known,
      Job job) {
    long[] nodes = field.draw(new SplittableRandom(field.prime()), count);
    RationalInterpolation interpolation = new RationalInterpolation(field, nodes);
    List<List<Long>> fresh =
        points.stream()
            .map(point -> key(field, point))
            .distinct()
            .filter(key -> !known.containsKey(key))
            .toList();
    List<long[]> fibres = new ArrayList<>();
    for (Cell at : Indices.cells(fresh.size(), count)) {
      fibres.add(fresh.get(at.row()).stream().mapToLong(Long::longValue).toArray());
      fibres.get(fibres.size() - 1)[fresh.get(0).size() - 1] = nodes[at.column()];
    }
    long[] table = open.at(Indices.concat(fibres, points));
    job.forEach(
        fresh.size(), k -> known.put(fresh.get(k), shift(field, interpolation, table, k * count)));
    long[] values = new long[points.size() * wanted.size()];
    job.forEach(
        points.size(),
        p -> {
          int from = (fibres.size() + p) * cells.size();
          long[] point = points.get(p);
          Optional<Shift> shift = known.getOrDefault(key(field, point), Optional.empty());
          if (shift.isEmpty() || table[from] == Replayer.FAILED) {
            values[p * wanted.size()] = Replayer.FAILED;
          } else {
            long[][] product =
                product(field, table, from, shift.get(), field.inv(point[point.length - 1]));
            IntStream.range(0, wanted.size())
                .forEach(
                    k ->
                        values[p * wanted.size() + k] =
                            product[wanted.get(k).row()][wanted.get(k).column()]);
          }
        });
    return values;
  }

  /** The product of 1 + T and one plus the shift, below the diagonal. */
  private long[][] product(PrimeField field, long[] table, int from, Shift shift, long overEps) {
    int size = grading.size();
    long[][] values = new long[size][size];
    long[][] product = new long[size][];
    for (int i = 0; i < size; i++) {
      long[] row = values[i];
      shift.rows.get(i).forEach((j, entry) -> row[j] = entry.at(overEps));
      row[i] = 1;
      product[i] = row.clone();
    }
    for (int k = 0; k < cells.size(); k++) {
      long[] row = product[cells.get(k).row()];
      int m = cells.get(k).column();
      row[m] = field.add(row[m], table[from + k]);
      for (int j : shift.rows.get(m).keySet()) {
        row[j] = field.fma(table[from + k], values[m][j], row[j]);
      }
    }
    return product;
  }

  /** From the probes of one kinematic point, which begin with this one. */
  private Optional<Shift> shift(
      PrimeField field, RationalInterpolation interpolation, long[] table, int first) {
    if (IntStream.range(first, first + count)
        .anyMatch(p -> table[p * cells.size()] == Replayer.FAILED)) {
      return Optional.empty();
    }
    int length = grading.top() + 1;
    List<Map<Integer, long[]>> sums = Indices.map(grading.size(), i -> new HashMap<>());
    List<Map<Integer, Univariate>> rows = new ArrayList<>();
    for (int i = 0, k = 0; i < grading.size(); i++) {
      for (; k < cells.size() && cells.get(k).row() == i; k++) {
        int output = k;
        Optional<Fraction> entry =
            interpolation.fit(
                IntStream.range(first, first + count)
                    .mapToLong(p -> table[p * cells.size() + output])
                    .toArray());
        if (entry.isEmpty()) {
          return Optional.empty();
        }
        Map<Integer, Univariate> below = new HashMap<>(rows.get(cells.get(k).column()));
        below.put(cells.get(k).column(), Univariate.of(field, 1));
        subtract(entry.get(), below, sums.get(i), length);
      }
      Map<Integer, Univariate> row = new HashMap<>();
      for (Map.Entry<Integer, long[]> sum : sums.get(i).entrySet()) {
        int powers = Math.max(0, grading.distance(i, sum.getKey()) + 1);
        Univariate entry = Univariate.of(field, Arrays.copyOf(sum.getValue(), powers));
        if (!entry.isZero() && normalised.contains(new Cell(i, sum.getKey()))) {
          row.put(sum.getKey(), entry);
        }
      }
      rows.add(row);
    }
    return Optional.of(new Shift(rows));
  }

  /**
   * Takes a fraction times a row off the first coefficients, by powers of 1/eps, of another row.
   */
  private static void subtract(
      Fraction entry, Map<Integer, Univariate> row, Map<Integer, long[]> sums, int length) {
    PrimeField field = entry.numerator().field();
    int degree = entry.numerator().degree() - entry.denominator().degree();
    Univariate series =
        entry
            .numerator()
            .reverse()
            .series(entry.denominator().reverse(), Math.max(0, degree + length));
    row.forEach(
        (j, factor) -> {
          long[] sum = sums.computeIfAbsent(j, key -> new long[length]);
          for (int power = 0; power < length; power++) {
            for (int k = 0; k <= factor.degree(); k++) {
              sum[power] =
                  field.sub(
                      sum[power],
                      field.mul(factor.coefficient(k), series.coefficient(power + degree - k)));
            }
          }
        });
  }
}
