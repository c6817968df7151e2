package org.epsfactor.reconstruct;

import java.util.Comparator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.ModularPolynomial;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.linear.IntList;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Probes;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates the numerators of outputs whose denominators and degrees are known, prime by prime.
 */
final class Numerators {
  /** The values of one portion of probes take about 16 MB. */
  private static final int VALUES_AT_ONCE = 1 << 21;

  private final BlackBox box;
  private final Ring ring;
  private final List<Tuple> masks;
  private final SplittableRandom random;
  private final Job job;
  private final Map<Integer, RationalFunction> results = new ConcurrentHashMap<>();
  private final List<Polynomial> letters = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();

  /** An output that is not confirmed yet. */
  private static final class Open {
    final int output;
    final Tuple shape;
    final Map<Polynomial, Integer> denominator;

    /** Pairs of a letter's number and its power. */
    final int[] factors;

    long[] values = new long[0];
    @Nullable Lifting lifting;
    @Nullable RationalFunction guess;

    Open(int output, Tuple shape, Map<Polynomial, Integer> denominator, int[] factors) {
      this.output = output;
      this.shape = shape;
      this.denominator = denominator;
      this.factors = factors;
    }
  }

  Numerators(BlackBox box, Ring ring, List<Tuple> masks, SplittableRandom random, Job job) {
    this.box = box;
    this.ring = ring;
    this.masks = masks;
    this.random = random;
    this.job = job;
  }

  static int pointsAtOnce(BlackBox box) {
    return Math.min(1 << 14, Math.max(256, VALUES_AT_ONCE / box.outputs() / 256 * 256));
  }

  /** The outputs, given the degree of each numerator in the variables of each mask. */
  List<RationalFunction> find(List<Tuple> shapes, List<Map<Polynomial, Integer>> denominators) {
    Map<Polynomial, Integer> numbers = new LinkedHashMap<>();
    for (int k = 0; k < shapes.size(); k++) {
      IntList factors = new IntList();
      denominators
          .get(k)
          .forEach(
              (letter, power) ->
                  factors.add(numbers.computeIfAbsent(letter, l -> numbers.size()), power));
      open.add(new Open(k, shapes.get(k), denominators.get(k), factors.toArray()));
    }
    letters.addAll(numbers.keySet());
    for (int prime = 1; !open.isEmpty(); prime++) {
      if (prime > Lifting.MOST_PRIMES) {
        throw new ComputationException(
            "the coefficients do not settle within " + Lifting.MOST_PRIMES + " primes");
      }
      PrimeField field = PrimeField.random(random);
      try (Probes probes = box.probes().apply(field)) {
        confirm(probes, field);
        if (!open.isEmpty()) {
          interpolate(probes, field, prime);
        }
      }
    }
    return IntStream.range(0, shapes.size())
        .mapToObj(k -> Objects.requireNonNull(results.get(k)))
        .toList();
  }

  /** A guess stands if it holds at a point modulo a prime that it has not seen. */
  private void confirm(Probes probes, PrimeField field) {
    if (open.stream().allMatch(one -> one.guess == null)) {
      return;
    }
    List<long[]> point = List.of(field.draw(random, ring.size()));
    long[] values = box.at(probes, point);
    long[][][] powers = letterPowers(field, point);
    job.forEach(
        open.size(),
        k -> {
          Open one = open.get(k);
          if (one.guess != null
              && one.guess.at(field, point.get(0))
                  == cleared(one, values[one.output], powers[0], field)) {
            results.put(one.output, one.guess.overCoprime(one.denominator));
          }
        });
    open.removeIf(one -> results.containsKey(one.output));
  }

  private void interpolate(Probes probes, PrimeField field, int prime) {
    Map<Tuple, List<Open>> groups = new TreeMap<>();
    open.forEach(one -> groups.computeIfAbsent(one.shape, shape -> new ArrayList<>()).add(one));
    List<List<Open>> byShape = List.copyOf(groups.values());
    Grid grid = new Grid(ring.size(), masks, List.copyOf(groups.keySet()));
    List<int[]> members = IntStream.range(0, byShape.size()).mapToObj(grid::members).toList();
    List<NewtonBasis> bases = NewtonBasis.random(field, ring.size(), grid.highest(), random);
    int size = grid.points().size();
    for (int start = 0; start < size; start += pointsAtOnce(box)) {
      job.progress("probing, prime " + prime, start, size);
      int from = start;
      List<long[]> points =
          grid.points().subList(from, Math.min(size, from + pointsAtOnce(box))).stream()
              .map(indices -> NewtonBasis.point(bases, indices))
              .toList();
      long[] table = box.at(probes, points);
      long[][][] powers = letterPowers(field, points);
      job.forEach(
          byShape.size(),
          shape -> {
            int[] own = members.get(shape);
            int found = Arrays.binarySearch(own, from);
            for (Open one : byShape.get(shape)) {
              one.values = from == 0 ? new long[own.length] : one.values;
              for (int i = found < 0 ? -found - 1 : found;
                  i < own.length && own[i] < from + points.size();
                  i++) {
                one.values[i] =
                    cleared(
                        one,
                        table[(own[i] - from) * box.outputs() + one.output],
                        powers[own[i] - from],
                        field);
              }
            }
          });
    }
    job.progress("probing, prime " + prime, size, size);
    job.forEach(
        byShape.size(),
        shape -> {
          Fibres fibres = grid.fibres(shape);
          List<Tuple> monomials =
              Arrays.stream(members.get(shape)).mapToObj(grid.points()::get).toList();
          for (Open one : byShape.get(shape)) {
            fibres.interpolate(one.values, bases);
            Lifting lifting = one.lifting == null ? new Lifting(monomials.size()) : one.lifting;
            lifting.add(field, one.values);
            one.lifting = lifting;
            one.values = new long[0];
            one.guess =
                lifting.guess().map(guess -> guess.polynomial(ring, monomials, 0)).orElse(null);
          }
        });
  }

  /** For each point and letter, the powers that some denominator needs. */
  private long[][][] letterPowers(PrimeField field, List<long[]> points) {
    int[] highest = new int[letters.size()];
    for (Open one : open) {
      for (int i = 0; i < one.factors.length; i += 2) {
        highest[one.factors[i]] = Math.max(highest[one.factors[i]], one.factors[i + 1]);
      }
    }
    long[][][] powers = new long[points.size()][letters.size()][];
    job.forEach(
        letters.size(),
        letter -> {
          ModularPolynomial image = letters.get(letter).modulo(field);
          for (int i = 0; i < points.size() && highest[letter] > 0; i++) {
            powers[i][letter] = field.powers(image.at(points.get(i)), highest[letter]);
          }
        });
    return powers;
  }

  /** A value times its denominator. */
  private static long cleared(Open one, long value, long[][] powers, PrimeField field) {
    long product = value;
    for (int i = 0; i < one.factors.length; i += 2) {
      product = field.mul(product, powers[one.factors[i]][one.factors[i + 1]]);
    }
    return product;
  }
}
