package org.epsfactor.number;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Turns the numbers of two independent runs into decimals with errors. The value is that of the
 * finer run, and the error is above their difference. One thread uses it.
 */
public final class Comparison {
  /** The rougher run may be right by luck, so the difference counts this many bits more. */
  private static final int MARGIN = 2;

  /** Digits that are written beyond those asked for, if they hold. */
  private static final int SPARE = 2;

  private final int digits;
  private double shortfall;

  public Comparison(int digits) {
    this.digits = digits;
  }

  /** The most bits by which a value so far has missed its digits. */
  public double shortfall() {
    return shortfall;
  }

  /**
   * The coefficients of a series, by power. One that is within its error of zero has no digits of
   * its own, and is measured against the first that is not.
   */
  public SortedMap<Integer, Estimate> of(
      SortedMap<Integer, Complex> rough, SortedMap<Integer, Complex> fine) {
    Map<Integer, Double> errors = new HashMap<>();
    fine.forEach(
        (power, value) ->
            errors.put(power, value.log2From(rough.getOrDefault(power, Complex.ZERO)) + MARGIN));
    Predicate<Integer> stands =
        power ->
            fine.getOrDefault(power, Complex.ZERO).log2() > errors.getOrDefault(power, 0.0) + 4;
    double first =
        fine.entrySet().stream()
            .filter(term -> stands.test(term.getKey()))
            .mapToDouble(term -> term.getValue().log2())
            .findFirst()
            .orElse(0);
    SortedMap<Integer, Estimate> series = new TreeMap<>();
    fine.forEach(
        (power, value) ->
            series.put(
                power,
                estimate(
                    value,
                    errors.getOrDefault(power, 0.0),
                    stands.test(power) ? value.log2() : first)));
    return series;
  }

  public Estimate of(Complex rough, Complex fine) {
    return Objects.requireNonNull(
        of(new TreeMap<>(Map.of(0, rough)), new TreeMap<>(Map.of(0, fine))).get(0));
  }

  private Estimate estimate(Complex value, double error, double size) {
    if (value.isZero() && error == Double.NEGATIVE_INFINITY) {
      return new Estimate(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    }
    double leading = Math.floor(size / Complex.BITS_PER_DIGIT);
    shortfall = Math.max(shortfall, error + 1 - (leading - digits) * Complex.BITS_PER_DIGIT);
    int place =
        (int) Math.max(leading - digits - SPARE, Math.ceil((error + 1) / Complex.BITS_PER_DIGIT));
    return new Estimate(
        value.decimal(true, place),
        value.decimal(false, place),
        BigDecimal.ONE.scaleByPowerOfTen(place));
  }
}
