package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Lifting;
import org.epsfactor.engine.runtime.Job;

/**
 * Finds few terms of which some vectors are sums, with coefficients that are free of eps. Vectors
 * and terms are rows of nodes, and are sampled at some points, each at several values of eps.
 *
 * <p>Earlier terms are preferred. The vectors may be combined with constants, which are chosen to
 * free them of as many terms as can be, from the last one down.
 */
final class FewTerms {
  private static final int POINTS = 6;

  private static final int VALUES_OF_EPS = 3;
  private static final int MOST_PRIMES = 8;

  /**
   * @param sums for each vector that was asked for, the constants of all vectors in its stand-in
   * @param terms those that the sums need
   * @param coordinates as many as those, by value of eps and place, which tell them apart
   */
  record Found(List<List<Rational>> sums, List<Integer> terms, List<Cell> coordinates) {}

  /** The nodes in rising order. */
  private final int[] nodes;

  private final BlackBox box;
  private final List<long[]> points = new ArrayList<>();
  private final List<PrimeField> fields;

  /** For each prime so far, the values of the nodes by point and value of eps. */
  private final Map<Integer, long[]> tables = new HashMap<>();

  /** For these rows of a trace, whose last variable is eps. */
  FewTerms(FedTrace on, List<Tuple> rows, int variables, Job job) {
    SplittableRandom random = new SplittableRandom(0x9e3);
    this.nodes =
        rows.stream()
            .flatMapToInt(row -> Arrays.stream(row.toArray()))
            .distinct()
            .sorted()
            .toArray();
    this.box = on.box(nodes, job);
    this.fields = Indices.map(MOST_PRIMES, k -> PrimeField.random(random));
    for (int p = 0; p < POINTS; p++) {
      // The sums are normalised at the first point, which therefore has short numbers.
      long[] point = random.longs(variables, 20, p == 0 ? 200 : 1 << 30).toArray();
      for (int k = 0; k < VALUES_OF_EPS; k++) {
        point[variables - 1] = eps(k);
        points.add(point.clone());
      }
    }
  }

  /** No pole of a Feynman integral lies at these. */
  static long eps(int which) {
    return 1009L + which;
  }

  private long[] table(int prime) {
    return tables.computeIfAbsent(
        prime,
        key -> {
          try (Probes open = box.probes().apply(fields.get(prime))) {
            return box.at(open, points);
          }
        });
  }

  private long[] values(int prime, Tuple row, List<Cell> coordinates, int point) {
    long[] table = table(prime);
    return coordinates.stream()
        .mapToLong(
            at ->
                table[
                    (point * VALUES_OF_EPS + at.row()) * nodes.length
                        + Arrays.binarySearch(nodes, row.get(at.column()))])
        .toArray();
  }

  /** For the last few vectors. Empty unless the terms give all vectors. */
  Optional<Found> of(List<Tuple> vectors, int count, List<Tuple> terms) {
    int size = terms.get(0).size();
    List<Cell> all =
        Indices.cells(VALUES_OF_EPS, size).stream()
            .map(at -> new Cell(at.row(), size - 1 - at.column()))
            .toList();
    List<long[]> wanted = vectors.stream().map(vector -> values(0, vector, all, 1)).toList();
    Span span = new Span(fields.get(0), all.size());
    List<Integer> basis = new ArrayList<>();
    for (int k = 0, given = 0; given < wanted.size(); ) {
      if (span.contains(wanted.get(given))) {
        given++;
      } else if (k == terms.size()) {
        return Optional.empty();
      } else if (span.add(values(0, terms.get(k++), all, 1))) {
        basis.add(k - 1);
      }
    }
    List<Tuple> own = Indices.pick(terms, basis);
    List<Cell> coordinates = Indices.pick(all, span.pivots());
    IntFunction<List<long[]>> modulo = prime -> sums(prime, vectors, count, own, coordinates);
    List<long[]> sums = modulo.apply(0);
    List<Integer> used =
        Indices.pick(
            basis,
            Indices.where(
                basis.size(), k -> sums.stream().anyMatch(sum -> sum[(k + 1) * POINTS - 1] != 0)));
    Span few =
        Span.of(
            fields.get(0),
            all.size(),
            used.stream().map(k -> values(0, terms.get(k), all, 1)).toList());
    return lifted(prime -> prime == 0 ? sums : modulo.apply(prime), vectors.size())
        .map(exact -> new Found(exact, used, Indices.pick(all, few.pivots())));
  }

  /** For each vector, the coefficients of as many terms as there are coordinates. */
  private List<long[]> weights(
      int prime, List<Tuple> vectors, List<Tuple> terms, List<Cell> coordinates, int point) {
    int size = terms.size();
    Span span = new Span(fields.get(prime), 2 * size);
    for (int k = 0; k < size; k++) {
      long[] labelled = Arrays.copyOf(values(prime, terms.get(k), coordinates, point), 2 * size);
      labelled[size + k] = fields.get(prime).neg(1);
      span.add(labelled);
    }
    return vectors.stream()
        .map(
            vector ->
                Arrays.copyOfRange(
                    span.reduce(values(prime, vector, coordinates, point)), size, 2 * size))
        .toList();
  }

  /** Each sum has its coefficients by term and point, and then its constants. */
  private List<long[]> sums(
      int prime, List<Tuple> vectors, int count, List<Tuple> terms, List<Cell> coordinates) {
    int width = terms.size() * POINTS;
    List<long[]> rows = Indices.map(vectors.size(), v -> new long[width + vectors.size()]);
    for (int p : Indices.range(POINTS)) {
      List<long[]> weights = weights(prime, vectors, terms, coordinates, p);
      Indices.cells(vectors.size(), terms.size())
          .forEach(
              at ->
                  rows.get(at.row())[at.column() * POINTS + p] =
                      weights.get(at.row())[at.column()]);
    }
    IntStream.range(0, rows.size()).forEach(v -> rows.get(v)[width + v] = 1);
    return new SparseSums(fields.get(prime), rows, POINTS, terms.size()).inPlaceOfLast(count);
  }

  /** The last entries of some rows as numbers, if a few primes give them. */
  private Optional<List<List<Rational>>> lifted(IntFunction<List<long[]>> modulo, int last) {
    List<Lifting> liftings = new ArrayList<>();
    for (int prime = 0; prime < MOST_PRIMES; prime++) {
      List<long[]> rows = modulo.apply(prime);
      List<List<Rational>> guesses = new ArrayList<>();
      for (int i = 0; i < rows.size(); i++) {
        if (prime == 0) {
          liftings.add(new Lifting(last));
        }
        long[] row = rows.get(i);
        liftings
            .get(i)
            .add(fields.get(prime), Arrays.copyOfRange(row, row.length - last, row.length));
        liftings
            .get(i)
            .guess()
            .ifPresent(
                guess ->
                    guesses.add(
                        guess.numerators().stream()
                            .map(top -> new Rational(top, guess.denominator()))
                            .toList()));
      }
      if (guesses.size() == rows.size()) {
        return Optional.of(guesses);
      }
    }
    return Optional.empty();
  }
}
