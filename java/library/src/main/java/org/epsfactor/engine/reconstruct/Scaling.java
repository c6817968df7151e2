package org.epsfactor.engine.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Quotient;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;

/**
 * A mass dimension: weights of the inputs by which every output is homogeneous. One input can then
 * be set to one.
 */
record Scaling(Tuple weights, List<Integer> degrees) {

  /** The largest mass dimension that is recognised. The degrees are read off a table of powers. */
  private static final int HIGHEST = 1000;

  /**
   * Tries the weights 0, 1 and 2 for few inputs, and else the weight 1 for all, or for all but the
   * regulator.
   */
  static Optional<Scaling> find(BlackBox box, int inputs, SplittableRandom random) {
    Tuple ones = Tuple.generate(inputs, v -> 1);
    Set<Tuple> trials = new LinkedHashSet<>(List.of(ones, ones.with(inputs - 1, 0)));
    for (int total = 2 * inputs; inputs <= 4 && box.batch() > 4 && total > 0; total--) {
      Tuple.compositions(total, inputs - 1).stream()
          .filter(w -> w.divides(ones.times(2)) && w.toList().contains(1))
          .forEach(w -> trials.add(w.append(0)));
    }
    List<Tuple> weights = List.copyOf(trials);
    PrimeField field = PrimeField.random(random);
    long[] base = field.draw(random, inputs);
    long factor = field.draw(random);
    List<long[]> points = new ArrayList<>(List.of(base));
    weights.forEach(
        trial -> points.add(scaled(base, powers(factor, trial.toList(), field), field)));
    long[] values;
    try (Probes probes = box.probes().apply(field)) {
      values = box.at(probes, points);
    }
    Map<Long, Integer> logarithms = new HashMap<>();
    long power = field.pow(factor, -HIGHEST);
    for (int k = -HIGHEST; k <= HIGHEST; k++, power = field.mul(power, factor)) {
      logarithms.put(power, k);
    }
    for (int trial = 0; trial < weights.size(); trial++) {
      int offset = (trial + 1) * box.outputs();
      List<Integer> degrees = new ArrayList<>();
      for (int k = 0; k < box.outputs() && degrees.size() == k; k++) {
        Integer degree =
            logarithms.get(values[k] == 0 ? 1 : field.div(values[offset + k], values[k]));
        if (degree != null) {
          degrees.add(degree);
        }
      }
      if (degrees.size() == box.outputs()) {
        return Optional.of(new Scaling(weights.get(trial), degrees));
      }
    }
    return Optional.empty();
  }

  private static long[] powers(long factor, List<Integer> exponents, PrimeField field) {
    long inverse = field.inv(factor);
    return exponents.stream()
        .mapToLong(k -> field.pow(k < 0 ? inverse : factor, Math.abs(k)))
        .toArray();
  }

  private static long[] scaled(long[] point, long[] factors, PrimeField field) {
    long[] scaled = new long[factors.length];
    Arrays.setAll(scaled, v -> field.mul(point[v], factors[v]));
    return scaled;
  }

  /** The input that is set to one. */
  int fixed() {
    return weights.toList().indexOf(1);
  }

  /**
   * The box without the fixed input. It is probed at rescaled points, since a pivot may vanish
   * where that input is one.
   */
  BlackBox reduce(BlackBox box) {
    return new BlackBox(
        box.outputs(),
        box.batch(),
        box.work(),
        field -> rescaled(box.probes().apply(field), field),
        chosen ->
            new Scaling(weights, Arrays.stream(chosen).mapToObj(degrees::get).toList())
                .reduce(box.only().apply(chosen)));
  }

  /** The homogeneous ones among some letters, without the fixed input. They stay irreducible. */
  List<Polynomial> reduce(List<Polynomial> letters, Ring ring, Ring fewer) {
    return letters.stream()
        .filter(letter -> letter.homogenise(fixed(), weights).equals(letter))
        .map(letter -> ring.of(letter).substitute(fixed(), ring.one()).in(fewer))
        .filter(letter -> !letter.isConstant())
        .map(RationalFunction::numerator)
        .toList();
  }

  private Probes rescaled(Probes inner, PrimeField field) {
    long factor = field.draw(new SplittableRandom(field.prime() + weights.size()));
    long[] up = powers(factor, weights.toList(), field);
    long[] down = powers(field.inv(factor), degrees, field);
    int fixed = fixed();
    return inner.within(
        points -> {
          List<long[]> moved = new ArrayList<>();
          for (long[] point : points) {
            long[] whole = new long[up.length];
            Arrays.setAll(whole, v -> v == fixed ? 1 : point[v < fixed ? v : v - 1]);
            moved.add(scaled(whole, up, field));
          }
          long[] values = inner.at(moved);
          for (int start = 0; start < values.length; start += down.length) {
            for (int k = 0; k < down.length && values[start + k] != Replayer.FAILED; k++) {
              values[start + k] = field.mul(values[start + k], down[k]);
            }
          }
          return values;
        });
  }

  /**
   * An output or a part of it in all inputs, from its value without the fixed one. It is expanded
   * only while it is used.
   */
  Reconstructed restore(int output, Reconstructed reduced, Ring ring) {
    return new Reconstructed() {
      @Override
      public RationalFunction function() {
        return restore(output, reduced.function(), ring);
      }

      @Override
      public long at(FractionEvaluator point) {
        return function().at(point.field(), point.point());
      }

      @Override
      public boolean isZero() {
        return reduced.isZero();
      }

      @Override
      public Quotient spell(List<String> above, List<String> below) {
        return function().spell(above, below);
      }

      @Override
      public Quotient spell() {
        return function().spell();
      }

      @Override
      public int weight() {
        return reduced.weight();
      }
    };
  }

  private RationalFunction restore(int output, RationalFunction reduced, Ring ring) {
    RationalFunction function = reduced.in(ring);
    int missing = degrees.get(output) - function.numerator().weightedDegree(weights);
    Rational scale = function.scale();
    Map<Polynomial, Integer> poles = new HashMap<>();
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      Polynomial letter = pole.getKey().homogenise(fixed(), weights);
      poles.put(letter.primitive(), pole.getValue());
      scale = scale.multiply(Rational.of(letter.content()).pow(pole.getValue()));
      missing += letter.weightedDegree(weights) * pole.getValue();
    }
    return ring.of(function.numerator().homogenise(fixed(), weights))
        .multiply(scale)
        .multiply(ring.variable(fixed()).pow(missing))
        .overCoprime(poles);
  }
}
