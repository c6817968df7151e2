package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epsfactor.Epsfactor;
import org.epsfactor.Evaluation;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.PeriodGeometry;
import org.epsfactor.PeriodSeries;
import org.epsfactor.Twist;
import org.epsfactor.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the periods mean, against eta quotients, multinomial sums and the literature. */
class PeriodsTest {
  private static final int TERMS = 12;

  @TempDir Path folder;

  private static FactorisedSystem inTwoDimensions(Epsfactor engine, String family) {
    return engine.factorise(IntegralFamily.read(Support.family(family)).dimension("2-2*eps"));
  }

  /** The series of the product of eta(k tau)^power, without its power of q, times a number. */
  private static List<String> eta(long number, Map<Integer, Integer> powers) {
    long[] c = new long[TERMS];
    c[0] = number;
    powers.forEach(
        (k, power) -> {
          for (int step = k; step < TERMS; step += k) {
            for (int times = 0; times < Math.abs(power); times++) {
              for (int n = step; n < TERMS; n++) {
                int at = power > 0 ? TERMS - 1 - n + step : n;
                c[at] += power > 0 ? -c[at - step] : c[at - step];
              }
            }
          }
        });
    return Arrays.stream(c).mapToObj(String::valueOf).toList();
  }

  /** The sum over n of (|n|! / n!)^2 times y^n, which is the holomorphic period of a banana. */
  private static double multinomialSum(double... y) {
    double[] sums = new double[25];
    sums[0] = 1;
    for (double variable : y) {
      for (int total = sums.length - 1; total > 0; total--) {
        double binomial = 1;
        for (int k = 1; k <= total; k++) {
          binomial = binomial * (total - k + 1) / k;
          sums[total] += binomial * binomial * Math.pow(variable, k) * sums[total - k];
        }
      }
    }
    return Arrays.stream(sums).sum();
  }

  private static double real(Values values, String function) {
    return values.functions().get(function).re().doubleValue();
  }

  private static BigInteger at(String text, String variable) {
    return Numbers.value(text, Numbers.MERSENNE, Map.of(variable, BigInteger.valueOf(1_234_567)));
  }

  @Test
  void theSunriseIsModularForGamma1Of6() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(Twist.read(Support.example("sunrise")));
      PeriodSeries.Mirror mirror = engine.periods(system, "0", TERMS).mirrors().get(0);
      assertThat(mirror.coordinate().exponent()).isEqualTo("1");
      assertThat(mirror.coordinate().coefficients())
          .isEqualTo(eta(9, Map.of(1, 4, 2, -8, 3, -4, 6, 8)));
      assertThat(mirror.period().exponent()).isEqualTo("0");
      assertThat(mirror.period().coefficients())
          .isEqualTo(eta(1, Map.of(1, -3, 2, 6, 3, 1, 6, -2)));
      // The form of weight 0 is dq/q, and that of weight 4 is a multiple of the period's fourth
      // power
      // times (1 + x/3)^4, which is the fourth power of the theta series of the hexagonal lattice.
      assertThat(mirror.forms().values())
          .anySatisfy(form -> assertThat(form.coefficients().subList(1, TERMS)).containsOnly("0"))
          .anySatisfy(
              form ->
                  assertThat(
                          form.coefficients().subList(0, 5).stream()
                              .map(
                                  c ->
                                      at(c + "/(" + form.coefficients().get(0) + ")", "q")
                                          .intValue()))
                      .containsExactly(1, 24, 216, 888, 1752));

      PeriodGeometry curve = system.geometries().get(0);
      assertThat(curve.kind()).isEqualTo("elliptic curve");
      assertThat(at(curve.jInvariant().orElseThrow(), "x"))
          .isEqualTo(at("(x+3)^3*(x^3-15*x^2+75*x+3)^3/(x*(x-1)^6*(x-9)^2)", "x"));
      assertThat(curve.picardFuchs("x").stream().map(c -> at(c, "x")))
          .containsExactly(at("x-3", "x"), at("3*x^2-20*x+9", "x"), at("x*(x-1)*(x-9)", "x"));
      assertThat(system.functions().stream().flatMap(f -> f.role().stream()))
          .containsExactly("period", "derivative");
    }
  }

  @Test
  void theBananaHasItsOperatorAndItsMirrorMap() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = inTwoDimensions(engine, "banana");
      PeriodGeometry surface = system.geometries().get(0);
      assertThat(surface.kind()).isEqualTo("K3 surface");
      assertThat(surface.picardFuchs("s").stream().map(c -> at(c, "s")))
          .containsExactly(
              at("s-4", "s"),
              at("7*s^2-68*s+64", "s"),
              at("6*s*(s^2-15*s+32)", "s"),
              at("s^2*(s-4)*(s-16)", "s"));
      PeriodSeries series = engine.periods(system, "infinity", TERMS);
      // The Domb numbers, though the function's own equation is not linear.
      assertThat(series.basis(surface.functions().get(0)).get(0).coefficients().get(0))
          .startsWith("1", "4", "28", "256", "2716");
      // The eta quotient is -1/s at -q.
      List<String> quotient = eta(1, Map.of(1, -6, 2, 6, 3, -6, 6, 6));
      PeriodSeries.Mirror mirror = series.mirrors().get(0);
      assertThat(mirror.coordinate().coefficients())
          .isEqualTo(
              IntStream.range(0, TERMS)
                  .mapToObj(n -> (n % 2 == 0 ? "" : "-") + quotient.get(n))
                  .toList());
      assertThat(mirror.forms()).hasSize(6);
    }
  }

  @Test
  void thePeriodsCanBeTheHolomorphicSolution() {
    try (Epsfactor engine = Epsfactor.create()) {
      Values banana =
          engine.evaluate(
              inTwoDimensions(engine, "banana"),
              Evaluation.from(Map.of("s", "-30"))
                  .to(Map.of("s", "-100"))
                  .periodsAt(Map.of("s", "infinity")));
      assertThat(real(banana, "f1"))
          .isCloseTo(-0.01 * multinomialSum(-0.01, -0.01, -0.01, -0.01), within(1e-15));
      assertThat(banana.digits()).isEqualTo(Evaluation.DEFAULT_DIGITS);

      Values sunrise =
          engine.evaluate(
              inTwoDimensions(engine, "sunrise-three-masses"),
              Evaluation.from(Map.of("s", "-0.01", "a", "0.02", "b", "1/300"))
                  .periodsAt(Map.of("s", "0", "a", "0", "b", "0")));
      assertThat(real(sunrise, "f1"))
          .isCloseTo(multinomialSum(-0.01, 0.02, 1.0 / 300), within(1e-14));
    }
  }

  @Test
  void aPointThatCannotFixThePeriodsIsRefused() {
    Support.cli("factorise", Support.example("sunrise"), "--out", folder).ok();
    Map.of(
            "x=3", "such points are x = 0, 9, 1, infinity",
            "x=0", "meets a singular point of the periods",
            "y=0", "must give each of [x]",
            "x=I", "unknown name")
        .forEach(
            (point, cause) -> {
              Support.Run run =
                  Support.cli(
                      "evaluate", folder, "--from", "x=2", "--periods-at", point, "--out", folder);
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).contains(cause);
            });
  }

  /** Eliminated functions hold square roots and quotients, so this is no mere linear algebra. */
  @Test
  void theMastersDoNotDependOnTheChoiceOfPeriods() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = inTwoDimensions(engine, "banana");
      Evaluation path =
          Evaluation.from(Map.of("s", "-10"))
              .to(Map.of("s", "-1"))
              .order(6)
              .masters(LongStream.range(1, 5).mapToObj(k -> k + "+eps/" + k).toList());
      Values plain = engine.evaluate(system, path);
      Values fixed = engine.evaluate(system, path.periodsAt(Map.of("s", "0")).initial("f4", "2"));
      assertThat(real(fixed, "f1")).isNotCloseTo(real(plain, "f1"), within(1e-3));
      for (int i = 0; i < 4; i++) {
        assertThat(fixed.masters().get(i).get(0).re().doubleValue())
            .isCloseTo(plain.masters().get(i).get(0).re().doubleValue(), within(1e-9));
      }
    }
  }

  /**
   * The stored file is from before the geometries. It must open and evaluate in every later
   * version.
   */
  @Test
  void anOlderResultWithPeriodsStillEvaluates() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem old =
          engine.read(Support.ROOT.resolve("tests/src/test/resources/banana.result.json"));
      assertThat(old.geometries()).isEmpty();
      assertThat(engine.periods(old, "infinity", 5).basis("f1").get(0).coefficients().get(0))
          .containsExactly("1", "4", "28", "256", "2716");
      // The tadpole is constant.
      Values values =
          engine.evaluate(
              old,
              Evaluation.from(Map.of("s", "-5"))
                  .to(Map.of("s", "-4.9"))
                  .masters(List.of("3", "1", "1", "1")));
      assertThat(values.masters().get(0).get(0).re().doubleValue()).isCloseTo(3, within(1e-20));
      assertThat(values.digits()).isEqualTo(Evaluation.DEFAULT_DIGITS);
    }
  }
}
