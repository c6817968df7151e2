package org.epsfactor.values;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.flow.Kinematics;
import org.epsfactor.number.Complex;
import org.epsfactor.number.Estimate;
import org.epsfactor.runtime.Job;
import org.epsfactor.series.Evaluator;
import org.epsfactor.series.Laurent;
import org.epsfactor.series.LaurentValues;
import org.epsfactor.series.Transport;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenRotation;

/**
 * One of the two runs that carry a result's solution from point to point. The rough one has fewer
 * bits, and moves each boundary value by its error. So the two differ by what the boundary values
 * and the path leave open.
 */
final class Carrier {
  /** The kinematics and the functions at a point, and K. */
  record State(Map<String, Complex> functions, List<Laurent> k) {}

  /** K, J and the Laporta masters. */
  record Bases(List<Laurent> k, List<Laurent> j, List<Laurent> laporta) {}

  private final WrittenEquation equation;
  private final WrittenRotation result;
  private final int bits;
  private final int length;
  private final boolean rough;
  private final Job job;

  /** The integrals have about that many coefficients. */
  Carrier(
      WrittenEquation equation,
      WrittenRotation result,
      int digits,
      int coefficients,
      boolean rough,
      Job job) {
    this.equation = equation;
    this.result = result;
    this.rough = rough;
    this.job = job.quiet();
    this.bits = (int) (digits * Complex.BITS_PER_DIGIT) + (rough ? 16 : 32);
    this.length = coefficients + 2 * Evaluator.SPARE;
  }

  /**
   * The state in which the integrals have some values, and the functions their initial ones. Empty
   * where the rotation is singular.
   */
  Optional<State> start(
      Kinematics point, Map<List<Integer>, SortedMap<Integer, Estimate>> integrals) {
    // The inverse of R has to tell its zeros from rounding errors.
    int high = 2 * bits + 64;
    SplittableRandom random = new SplittableRandom(1);
    Map<List<Integer>, Laurent> series = new HashMap<>();
    integrals.forEach(
        (indices, terms) ->
            series.put(
                indices,
                new Laurent(
                    terms.firstKey(),
                    terms.values().stream().map(term -> number(term, random, high)).toList(),
                    high)));
    try {
      Transport transport = new Transport(equation.kinematics(), result, Map.of(), high, job);
      LaurentValues values = new LaurentValues(transport.values(point.numbers(high)), length, high);
      List<Laurent> j =
          equation.masters().stream()
              .map(
                  master ->
                      master.integrals().stream()
                          .map(
                              term ->
                                  values
                                      .read(term.expression())
                                      .multiply(Objects.requireNonNull(series.get(term.indices()))))
                          .reduce(Laurent::add)
                          .orElseThrow())
              .toList();
      transport.carry(
          List.of(
              Laurent.product(
                  Laurent.inverse(
                      values.of(result.rotation()).map(entry -> entry.withNoise(bits)),
                      length,
                      high),
                  j)));
      return Optional.of(new State(values.names(), transport.solutions().get(0)));
    } catch (ArithmeticException | InvalidInputException singular) {
      return Optional.empty();
    }
  }

  private Complex number(Estimate estimate, SplittableRandom random, int precision) {
    BigDecimal moved =
        rough && !estimate.isZero()
            ? estimate.error().multiply(BigDecimal.valueOf(3))
            : BigDecimal.ZERO;
    double angle = random.nextDouble(2 * Math.PI);
    return Complex.of(
        estimate.re().add(moved.multiply(BigDecimal.valueOf(StrictMath.cos(angle)))),
        estimate.im().add(moved.multiply(BigDecimal.valueOf(StrictMath.sin(angle)))),
        precision);
  }

  /**
   * The state after a path in the line from one point to another, whose corners are given with
   * those at 0 and 1. A singular point on it is bad input.
   */
  State move(State state, Kinematics from, Kinematics to, List<Complex> corners) {
    List<Complex> start = from.numbers(2 * bits);
    List<Complex> end = to.numbers(2 * bits);
    List<List<Complex>> points =
        corners.stream()
            .map(
                s ->
                    IntStream.range(0, start.size())
                        .mapToObj(
                            x ->
                                start
                                    .get(x)
                                    .multiply(Complex.ONE.subtract(s, Complex.EXACT), 2 * bits)
                                    .add(end.get(x).multiply(s, 2 * bits), 2 * bits)
                                    .round(bits))
                        .toList())
            .toList();
    Map<String, Complex> initial = new HashMap<>(state.functions);
    initial.replaceAll((name, value) -> value.round(bits));
    Transport transport = new Transport(equation.kinematics(), result, initial, bits, job);
    transport.carry(List.of(state.k));
    for (int k = 1; k < points.size(); k++) {
      transport.move(points.get(k - 1), points.get(k), "the path");
    }
    return new State(transport.values(points.get(points.size() - 1)), transport.solutions().get(0));
  }

  /** Empty where the rotation, or the matrix of the Laporta masters, has a pole. */
  Optional<Bases> bases(State state) {
    LaurentValues values = new LaurentValues(state.functions, length, bits);
    try {
      List<Laurent> j = Laurent.product(values.of(result.rotation()), state.k);
      return Optional.of(
          new Bases(
              state.k, j, Laurent.product(values.of(equation.family().orElseThrow().r1()), j)));
    } catch (ArithmeticException pole) {
      return Optional.empty();
    }
  }
}
