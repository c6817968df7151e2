package org.epsfactor.dlog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.reconstruct.Lifting;

/**
 * Linear relations with constant coefficients among vectors of rational functions, from their
 * values at random points.
 */
final class ConstantSpan {

  /** Ten thousand bits. Constants that need more are taken to be none. */
  private static final int MOST_PRIMES = 200;

  private ConstantSpan() {}

  private static List<long[]> samples(
      List<List<RationalFunction>> vectors, int count, PrimeField field, SplittableRandom random) {
    int variables = vectors.get(0).get(0).ring().size();
    List<long[]> points =
        Stream.generate(() -> field.draw(random, variables)).limit(count).toList();
    List<long[]> weights =
        Stream.generate(() -> field.draw(random, vectors.get(0).size())).limit(count).toList();
    return vectors.stream()
        .map(
            vector ->
                Vectors.isZero(vector)
                    ? new long[count]
                    : IntStream.range(0, count)
                        .mapToLong(
                            k ->
                                field.dot(
                                    weights.get(k),
                                    vector.stream()
                                        .mapToLong(entry -> entry.at(field, points.get(k)))
                                        .toArray()))
                        .toArray())
        .toList();
  }

  /** The vectors that are independent of those before them. */
  static List<List<RationalFunction>> independent(List<List<RationalFunction>> vectors) {
    SplittableRandom random = new SplittableRandom(vectors.size());
    for (int count = 8; ; count *= 2) {
      PrimeField field = PrimeField.random(random);
      List<long[]> samples = samples(vectors, count, field, random);
      Span span = new Span(field, count);
      List<List<RationalFunction>> kept =
          IntStream.range(0, vectors.size())
              .filter(k -> span.add(samples.get(k)))
              .mapToObj(vectors::get)
              .toList();
      if (kept.size() < count) {
        return kept;
      }
    }
  }

  /**
   * The coefficients of each vector in an independent basis; empty if one lies outside its span.
   */
  static Optional<List<List<Rational>>> express(
      List<List<RationalFunction>> vectors, List<List<RationalFunction>> basis) {
    SplittableRandom random = new SplittableRandom(vectors.size());
    int size = basis.size();
    List<List<RationalFunction>> all = Stream.concat(basis.stream(), vectors.stream()).toList();
    Lifting lifting = new Lifting(vectors.size() * size);
    Optional<Lifting.Guess> guess = Optional.empty();
    for (int prime = 0; prime < MOST_PRIMES; prime++) {
      PrimeField field = PrimeField.random(random);
      List<long[]> samples = samples(all, size + 1, field, random);
      // Each basis vector carries its own label, which the reduction turns into coefficients.
      Span span = new Span(field, 2 * size + 1);
      for (int k = 0; k < size; k++) {
        long[] labelled = Arrays.copyOf(samples.get(k), 2 * size + 1);
        labelled[size + 1 + k] = field.neg(1);
        span.add(labelled);
      }
      List<long[]> rests = samples.subList(size, all.size()).stream().map(span::reduce).toList();
      if (rests.stream()
          .anyMatch(rest -> Arrays.stream(rest, 0, size + 1).anyMatch(value -> value != 0))) {
        return Optional.empty();
      }
      long[] images =
          rests.stream()
              .flatMapToLong(rest -> Arrays.stream(rest, size + 1, rest.length))
              .toArray();
      Optional<Lifting.Guess> confirmed =
          guess.filter(
              g ->
                  IntStream.range(0, images.length)
                      .allMatch(k -> g.get(k).modulo(field) == images[k]));
      if (confirmed.isPresent()) {
        return confirmed.map(
            g ->
                IntStream.range(0, vectors.size())
                    .mapToObj(
                        v -> IntStream.range(v * size, (v + 1) * size).mapToObj(g::get).toList())
                    .toList());
      }
      lifting.add(field, images);
      guess = lifting.guess();
    }
    return Optional.empty();
  }
}
