package org.epsfactor.engine.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.runtime.Job;

/**
 * Finds the factorised denominators of a black box's outputs, given those outputs on one line.
 *
 * <p>They are products of a few letters that all share. So a letter is reconstructed once, from the
 * simplest output that has it, and is then found in the others by division on that line. Letters
 * that are linear in one variable, as most in d are, are found by trial and cost no probe.
 */
final class Denominators {

  /**
   * Letters a x + b are found by trial, up to these values of a and |b|. One beyond them is still
   * found, by reconstruction, so they bound only the time of the trials.
   */
  private static final int SLOPE = 12;

  private static final int OFFSET = 64;

  private final BlackBox box;
  private final Ring ring;
  private final ModularLine line;
  private final List<Fraction> onLine;
  private final SplittableRandom random;
  private final Job job;
  private final Set<Polynomial> letters = new HashSet<>();
  private final List<Split> distinct;

  /** By output. Those with one denominator share their split. */
  private final List<Split> splits;

  /** A denominator on the line: the letters found in it so far, and the rest. */
  private static final class Split {
    final Map<Polynomial, Integer> known = new TreeMap<>();
    Univariate rest;

    /** Of the outputs with this denominator, the first whose numerator has the least degree. */
    int simplest;

    Split(Univariate rest, int output) {
      this.rest = rest;
      this.simplest = output;
    }

    void divideOut(Polynomial letter, Univariate image) {
      for (var division = rest.divide(image);
          division.remainder().isZero();
          division = rest.divide(image)) {
        known.merge(letter, 1, Integer::sum);
        rest = division.quotient();
      }
    }
  }

  /** Given the outputs on a generic line. */
  Denominators(
      BlackBox box,
      Ring ring,
      ModularLine line,
      List<Fraction> onLine,
      SplittableRandom random,
      Job job) {
    this.box = box;
    this.ring = ring;
    this.line = line;
    this.onLine = onLine;
    this.random = random;
    this.job = job;
    Map<Univariate, Split> shared = new HashMap<>();
    this.splits =
        Indices.map(
            onLine.size(),
            k -> shared.computeIfAbsent(onLine.get(k).denominator(), rest -> new Split(rest, k)));
    for (int k = 0; k < onLine.size(); k++) {
      Split split = splits.get(k);
      if (onLine.get(k).points() < onLine.get(split.simplest).points()) {
        split.simplest = k;
      }
    }
    this.distinct = List.copyOf(shared.values());
  }

  /** The factorised denominator of each output. Equal ones are the same object. */
  List<Map<Polynomial, Integer>> find(List<Polynomial> likely) {
    likely.forEach(this::learn);
    while (true) {
      Optional<Integer> simplest =
          distinct.stream()
              .filter(split -> split.rest.degree() > 0)
              .min(
                  Comparator.<Split>comparingDouble(
                          split ->
                              ExactValues.binomial(split.rest.degree(), ring.size() - 1)
                                  * points(split.simplest))
                      .thenComparingInt(split -> split.simplest))
              .map(split -> split.simplest);
      if (simplest.isEmpty()) {
        return Indices.map(onLine.size(), k -> split(k).known);
      }
      Univariate roots = split(simplest.get()).rest.squareFreePart();
      List<Polynomial> linear = linearLetters(roots);
      (linear.isEmpty() ? ring.factor(unknownLetters(simplest.get(), roots)).keySet() : linear)
          .forEach(this::learn);
    }
  }

  private Split split(int output) {
    return splits.get(output);
  }

  private int points(int output) {
    return new Fraction(onLine.get(output).numerator(), split(output).rest).points();
  }

  private void learn(Polynomial letter) {
    Univariate image = line.restrict(letter).monic();
    if (image.degree() < letter.degree()) {
      throw new UnluckyException("a letter loses its degree");
    }
    if (letters.add(letter)) {
      job.forEach(distinct.size(), k -> distinct.get(k).divideOut(letter, image));
    }
  }

  /** The letters a x + b, with small a and b, that divide a square-free denominator on the line. */
  private List<Polynomial> linearLetters(Univariate roots) {
    PrimeField field = line.field();
    long[] steps = field.inv(line.direction());
    Set<Polynomial> found = new LinkedHashSet<>();
    for (int a = 1; a <= SLOPE && found.size() < roots.degree(); a++) {
      long inverse = field.inv(a);
      for (int b = -OFFSET; b <= OFFSET; b++) {
        long root = field.mul(field.reduce(b), inverse);
        for (int v = 0; v < ring.size(); v++) {
          if (roots.at(field.mul(field.sub(root, line.base()[v]), steps[v])) == 0) {
            found.add(ring.variable(v).subtract(ring.constant(Rational.of(b, a))).numerator());
          }
        }
      }
    }
    return List.copyOf(found);
  }

  /** The degree in each variable of the product of an output's unknown letters. */
  private Tuple degrees(Split split, BlackBox alone) {
    List<ModularLine> axes = Grid.axes(ring.size()).stream().map(line::only).toList();
    List<List<Fraction>> onAxes = alone.on(axes, "finding letters", random, job);
    return Tuple.generate(
        ring.size(),
        v -> {
          Univariate rest = onAxes.get(v).get(0).denominator();
          for (Map.Entry<Polynomial, Integer> letter : split.known.entrySet()) {
            rest =
                rest.divide(axes.get(v).restrict(letter.getKey()).pow(letter.getValue()))
                    .quotient();
          }
          return rest.squareFreePart().degree();
        });
  }

  /** The product of the letters that one output has beyond the known ones, given it on the line. */
  private Polynomial unknownLetters(int output, Univariate target) {
    job.stage("finding letters");
    BlackBox alone = box.only().apply(new int[] {output});
    Tuple degrees = ring.size() == 1 ? Tuple.of(target.degree()) : degrees(split(output), alone);
    Rays rays = new Rays(degrees, target.degree());
    return Lifting.until(
            rays.monomials().size(),
            Lifting.MOST_PRIMES,
            field -> image(output, alone, rays, field),
            guess -> {
              Polynomial product = guess.polynomial(ring, rays.monomials(), 0).numerator();
              return Optional.of(product)
                  .filter(candidate -> line.restrict(candidate).monic().equals(target));
            },
            random)
        .orElseThrow(() -> new UnluckyException("a denominator cannot be lifted"));
  }

  private long[] image(int output, BlackBox alone, Rays rays, PrimeField field) {
    Rays.Bundle bundle = rays.through(field, field.draw(random, ring.size()), random);
    long[] nodes = field.draw(random, points(output));
    RationalInterpolation interpolation = new RationalInterpolation(field, nodes);
    List<ModularLine> lines = bundle.lines();
    List<Univariate> restrictions = new ArrayList<>();
    FactorProduct known = new FactorProduct(split(output).known, field);
    int portion = Math.max(1, alone.portion() / nodes.length);
    try (Probes probes = alone.probes().apply(field)) {
      for (int from = 0; from < lines.size(); from += portion) {
        job.progress("finding letters", from, lines.size());
        List<ModularLine> some = lines.subList(from, Math.min(lines.size(), from + portion));
        List<long[]> points =
            some.stream().flatMap(ray -> Arrays.stream(nodes).mapToObj(ray::at)).toList();
        long[] table = alone.at(probes, points);
        restrictions.addAll(
            job.map(
                some.size(),
                ray -> {
                  long[] values = new long[nodes.length];
                  int first = ray * nodes.length;
                  Arrays.setAll(
                      values, i -> field.mul(table[first + i], known.at(points.get(first + i))));
                  Univariate rest =
                      interpolation
                          .fit(values)
                          .orElseThrow(() -> new UnluckyException("a degree changes"))
                          .denominator()
                          .squareFreePart();
                  return rest.scale(field.inv(rest.coefficient(0)));
                }));
      }
    }
    long[] coefficients = bundle.interpolate(restrictions);
    long scale = field.inv(Univariate.of(field, coefficients).leading());
    return Arrays.stream(coefficients).map(c -> field.mul(c, scale)).toArray();
  }
}
