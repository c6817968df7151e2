package org.epsfactor.reconstruct;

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
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.program.Probes;
import org.epsfactor.runtime.Budget;
import org.epsfactor.runtime.Job;

/**
 * Takes a black box with the denominators and degrees of its outputs, and gives the outputs. Each
 * value times its denominator is a polynomial, which is interpolated on a {@link Grid} and lifted
 * to the rationals. A later prime probes only the outputs that are still unknown.
 */
final class Numerators {
  private final BlackBox box;
  private final Ring ring;
  private final List<Tuple> masks;
  private final SplittableRandom random;
  private final Job job;
  private final Map<Integer, RationalFunction> results = new ConcurrentHashMap<>();
  private final List<Polynomial> letters;
  private final List<OpenNumerator> open = new ArrayList<>();

  Numerators(
      BlackBox box,
      Ring ring,
      Shapes shapes,
      List<Map<Polynomial, Integer>> denominators,
      SplittableRandom random,
      Job job) {
    this.box = box;
    this.ring = ring;
    this.masks = shapes.masks();
    this.random = random;
    this.job = job;
    Map<Polynomial, Integer> numbers = new LinkedHashMap<>();
    for (int k = 0; k < box.outputs(); k++) {
      IntList factors = new IntList();
      denominators
          .get(k)
          .forEach(
              (letter, power) ->
                  factors.add(numbers.computeIfAbsent(letter, l -> numbers.size()), power));
      open.add(
          new OpenNumerator(k, shapes.degrees().get(k), denominators.get(k), factors.toArray()));
    }
    this.letters = List.copyOf(numbers.keySet());
  }

  List<RationalFunction> find() {
    for (int prime = 1; !open.isEmpty(); prime++) {
      if (prime > Lifting.MOST_PRIMES) {
        throw new ComputationException(
            "the coefficients do not settle within " + Lifting.MOST_PRIMES + " primes");
      }
      PrimeField field = PrimeField.random(random);
      confirm(field);
      if (!open.isEmpty()) {
        interpolate(field, prime);
      }
    }
    return IntStream.range(0, box.outputs())
        .mapToObj(k -> Objects.requireNonNull(results.get(k)))
        .toList();
  }

  /** A guess stands if it holds at a point modulo a prime that it has not seen. */
  private void confirm(PrimeField field) {
    if (open.stream().allMatch(one -> one.guess == null)) {
      return;
    }
    List<long[]> point = List.of(field.draw(random, ring.size()));
    try (Probes probes = box.probes().apply(field)) {
      long[] values = box.at(probes, point);
      LetterPowers powers = new LetterPowers(open, letters, field, point, job);
      job.forEach(
          open.size(),
          k -> {
            OpenNumerator one = open.get(k);
            if (one.guess != null
                && one.guess.at(field, point.get(0))
                    == powers.cleared(values[one.output], one, 0)) {
              results.put(one.output, one.guess.overCoprime(one.denominator));
            }
          });
    }
    open.removeIf(one -> results.containsKey(one.output));
  }

  /** Each point needs a probe and the letters, and each value is interpolated in each variable. */
  private double work(Grid grid, List<List<OpenNumerator>> byShape) {
    double values =
        IntStream.range(0, byShape.size())
            .mapToDouble(shape -> (double) grid.members(shape).length * byShape.get(shape).size())
            .sum();
    double terms = letters.stream().mapToInt(Polynomial::size).sum();
    return grid.points().size() * (box.work() + Budget.PER_MULTIPLICATION * terms * ring.size())
        + Budget.PER_MODULAR_TERM * values;
  }

  private void interpolate(PrimeField field, int prime) {
    Map<Tuple, List<OpenNumerator>> groups = new TreeMap<>();
    open.forEach(one -> groups.computeIfAbsent(one.shape, shape -> new ArrayList<>()).add(one));
    List<List<OpenNumerator>> byShape = List.copyOf(groups.values());
    Grid grid = new Grid(ring.size(), masks, List.copyOf(groups.keySet()));
    job.spend(work(grid, byShape));
    List<NewtonBasis> bases = NewtonBasis.random(field, ring.size(), grid.highest(), random);
    new Sampling(grid, byShape, letters, field, job).run(box, bases, "probing, prime " + prime);
    job.stage("interpolating, prime " + prime);
    job.forEach(
        byShape.size(),
        shape -> {
          Fibres fibres = grid.fibres(shape);
          List<Tuple> monomials =
              Arrays.stream(grid.members(shape)).mapToObj(grid.points()::get).toList();
          for (OpenNumerator one : byShape.get(shape)) {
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
}
