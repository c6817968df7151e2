package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.epsfactor.Epsfactor;
import org.epsfactor.Evaluation;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.PeriodSeries;
import org.epsfactor.Twist;
import org.epsfactor.Values;
import org.epsfactor.error.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers against direct quadrature and closed forms. */
class EvaluateTest {
  private static final int PRECISION = 60;
  private static final int POWERS = 8;

  @TempDir Path folder;

  private static Apfloat number(Object value) {
    return new Apfloat(value.toString(), PRECISION);
  }

  /**
   * The paper's three forms, integrated between the lower root of p3 and the root of p2 by the
   * tanh-sinh rule, for each power of eps. The third lacks its factor 1/eps.
   */
  private static Apfloat[][] quadrature(Apfloat x1, Apfloat x2) {
    Apfloat one = number(1);
    Apfloat gap = one.subtract(x2).multiply(one.subtract(x2));
    Apfloat root = ApfloatMath.sqrt(x2.add(gap.divide(x1))).multiply(number(2));
    Apfloat lower = root.add(one).negate();
    Apfloat width = x2.subtract(number(4)).subtract(lower);
    Apfloat step = one.divide(number(32));
    Apfloat[][] sums = new Apfloat[3][POWERS];
    Stream.of(sums).forEach(row -> Arrays.fill(row, Apfloat.ZERO));
    for (int node = -160; node <= 160; node++) {
      Apfloat t = step.multiply(number(node));
      Apfloat ratio = ApfloatMath.exp(ApfloatMath.pi(PRECISION).multiply(ApfloatMath.sinh(t)));
      Apfloat right = width.divide(one.add(ratio));
      Apfloat left = right.multiply(ratio);
      Apfloat z = lower.add(left);
      Apfloat p2p3 = right.multiply(left).multiply(root.subtract(one).subtract(z));
      Apfloat term =
          step.multiply(ApfloatMath.pi(PRECISION))
              .multiply(ApfloatMath.cosh(t).precision(PRECISION))
              .multiply(left)
              .multiply(right)
              .divide(width)
              .divide(ApfloatMath.sqrt(p2p3.multiply(x2.subtract(z))));
      Apfloat log = ApfloatMath.log(gap.add(x1.multiply(x2)).divide(x1.multiply(p2p3)));
      List<Apfloat> forms =
          List.of(one, z.multiply(number(3)), one.divide(x2.subtract(z).multiply(number(2))));
      for (int k = 0; k < POWERS; term = term.multiply(log).divide(number(++k))) {
        for (int i = 0; i < 3; i++) {
          sums[i][k] = sums[i][k].add(term.multiply(forms.get(i)));
        }
      }
    }
    return sums;
  }

  @Test
  void transportAgreesWithQuadratureOfSector79() {
    Apfloat[][] start = quadrature(number(8), number(3));
    Apfloat[][] end = quadrature(number(10), number("3.5"));
    List<String> boundary =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    IntStream.range(0, POWERS)
                        .mapToObj(
                            k -> "(" + start[i][k].toString(true) + ")*eps^(" + (k - i / 2) + ")")
                        .collect(Collectors.joining("+")))
            .toList();
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(Twist.read(Support.example("sector79")));
      Evaluation path =
          Evaluation.from(Map.of("x1", "8", "x2", "3"))
              .to(Map.of("x1", "9+I", "x2", "13/4"))
              .to(Map.of("x1", "10", "x2", "3.5"))
              .digits(35)
              .order(6)
              .masters(boundary);
      // The masters cannot depend on the initial values of the functions.
      for (Evaluation evaluation :
          List.of(path, path.initial("f1", "2+I").initial("f2", "0.01").initial("f3", "-1"))) {
        List<SortedMap<Integer, Values.Value>> masters =
            engine.evaluate(system, evaluation).masters();
        for (int i = 0; i < 3; i++) {
          for (int power = -i / 2; power <= 4; power++) {
            assertClose(masters.get(i).get(power), end[i][power + i / 2], Apfloat.ZERO, 32);
          }
        }
      }
    }
  }

  private static void assertClose(Values.Value value, Apfloat re, Apfloat im, int digits) {
    assertThat(value.error()).isLessThan(BigDecimal.ONE.movePointLeft(digits));
    assertThat(value.re().subtract(new BigDecimal(re.toString())).abs())
        .isLessThanOrEqualTo(value.error());
    assertThat(value.im().subtract(new BigDecimal(im.toString())).abs())
        .isLessThanOrEqualTo(value.error());
  }

  private FactorisedSystem rotated(Epsfactor engine, String matrix) {
    return engine.rotate(
        engine.connection(
            List.of(Support.write(folder.resolve("a.m"), matrix)), List.of("x"), "eps"));
  }

  /** Once round the origin, x^(1/2 + eps) gains the factor -exp(2 pi i eps). */
  @Test
  void rootsAreContinuedAlongThePath() {
    try (Epsfactor engine = Epsfactor.create()) {
      Evaluation loop =
          Evaluation.from(Map.of("x", "1"))
              .to(Map.of("x", "-1+I"))
              .to(Map.of("x", "-1-I"))
              .to(Map.of("x", "1"))
              .digits(50)
              .masters(List.of("1"));
      Values values = engine.evaluate(rotated(engine, "{{(1/2+eps)/x}}"), loop);
      Apfloat twoPi = ApfloatMath.pi(PRECISION).multiply(number(2));
      assertClose(values.functions().get("r1"), number(-1), Apfloat.ZERO, 45);
      assertClose(values.transport(0, 0).get(1), Apfloat.ZERO, twoPi, 45);
      assertClose(
          values.masters().get(0).get(2),
          twoPi.multiply(twoPi).divide(number(2)),
          Apfloat.ZERO,
          45);
      assertClose(
          engine
              .evaluate(rotated(engine, "{{(1/2+eps)/x}}"), loop.initial("r1", "-1"))
              .rotation(0, 0)
              .get(0),
          number(1),
          Apfloat.ZERO,
          45);
    }
  }

  /**
   * Master k is log(x) less 10 k digits of log(2). Each rise in precision uncovers another that
   * cancels deeply at x = 2, so the digits asked for are never all there.
   */
  @Test
  void digitsThatAreMissedAreReported() {
    int size = 24;
    BigDecimal log = new BigDecimal(ApfloatMath.log(new Apfloat(2, 400)).toString());
    String matrix =
        IntStream.range(0, size)
            .mapToObj(k -> "{" + (k == 0 ? "0" : "eps/x") + ",0".repeat(size - 1) + "}")
            .collect(Collectors.joining(",", "{", "}"));
    String boundary =
        IntStream.range(0, size)
            .mapToObj(k -> k == 0 ? "1" : "-eps*" + log.setScale(10 * k, RoundingMode.DOWN))
            .collect(Collectors.joining(", ", "K: [", "]"));
    try (Epsfactor engine = Epsfactor.create()) {
      rotated(engine, matrix).write(folder);
    }
    String out =
        Support.cli(
                "evaluate",
                folder,
                "--from",
                "x=1",
                "--to",
                "x=2",
                "--digits",
                30,
                "--order",
                1,
                "--boundary",
                Support.write(folder.resolve("b.yaml"), boundary),
                "--out",
                folder)
            .ok()
            .out();
    JsonNode values = Support.json(folder.resolve("values.json"));
    int reached = values.get("digits_reached").asInt();
    assertThat(reached).isLessThan(30);
    assertThat(out).contains("only " + reached + " of the 30 digits hold");
    for (int k = 1; k < size; k++) {
      JsonNode value = values.at("/masters/" + k + "/1");
      assertThat(new BigDecimal(value.get("re").asText()))
          .isCloseTo(
              log.subtract(log.setScale(10 * k, RoundingMode.DOWN)),
              within(new BigDecimal(value.get("error").asText())));
    }
  }

  @Test
  void aSingularPathIsRefusedAndItsDetourWorks() {
    Support.cli("factorise", Support.example("sunrise"), "--out", folder).ok();
    Support.Run refused =
        Support.cli(
            "evaluate", folder, "--from", "x=8", "--to", "x=10", "--out", folder.resolve("out"));
    refused.refused("the letter x-9 at x=9", "detour through");
    String detour = refused.err().replaceFirst("(?s).*detour through (\\S+),.*", "$1");
    Support.cli(
            "evaluate",
            folder.resolve("result.json"),
            "--from",
            "x=8",
            "--to",
            detour,
            "--to",
            "x=10",
            "--boundary",
            Support.write(folder.resolve("b.yaml"), "K: [1, 0.5*eps, 0]"),
            "--out",
            folder)
        .ok();
    assertThat(Support.json(folder.resolve("values.json")).at("/masters/0/1/error").asDouble(1))
        .isLessThan(1e-28);
    assertThat(
            Stream.of("1", "-1")
                .map(
                    sign ->
                        Support.cli(
                                "evaluate",
                                folder,
                                "--from",
                                "x=2",
                                "--to",
                                "x=3",
                                "--initial",
                                "f1=0.001,f2=" + sign,
                                "--out",
                                folder)
                            .err()))
        .anyMatch(err -> err.contains("a zero of the function f1"));
    Support.cli("evaluate", folder, "--from", "x=1", "--to", "x=2", "--out", folder)
        .refused("the letter x-1 vanishes");
    Support.cli("evaluate", folder, "--from", "x=0,5", "--out", folder).refused("decimal comma");
    Support.cli("evaluate", folder, "--from", "y=2", "--out", folder).refused("each of [x]");
  }

  /** The coefficients are the sums of the squares of the multinomial coefficients. */
  @ParameterizedTest
  @CsvSource({
    "sunrise,1 3 15 93 639,2",
    "banana,1 4 28 256 2716,3",
    "banana-four-loops,1 5 45 545 7885,4"
  })
  void theHolomorphicPeriodsOfTheBananas(String name, String coefficients, int order) {
    try (Epsfactor engine = Epsfactor.create()) {
      List<PeriodSeries.Series> basis =
          engine
              .periods(engine.factorise(Twist.read(Support.example(name))), "infinity", 5)
              .basis("f1");
      assertThat(basis).hasSize(order);
      assertThat(basis.get(0))
          .isEqualTo(new PeriodSeries.Series("1", List.of(List.of(coefficients.split(" ")))));
      assertThat(basis.get(1).coefficients().get(1)).isEqualTo(basis.get(0).coefficients().get(0));
    }
  }

  /** The stored file is of format 1: every later version must read it. */
  @Test
  void storedResultsOpenWholeAndDamagedOnesAreRefused() {
    Path stored = Support.ROOT.resolve("tests/src/test/resources/format-1.result.json");
    try (Epsfactor engine = Epsfactor.create()) {
      engine.read(stored).write(folder);
      assertThat(Support.json(folder.resolve("result.json"))).isEqualTo(Support.json(stored));
      FactorisedSystem withoutLetters = engine.read(stored.resolveSibling("sector79.result.json"));
      assertThat(withoutLetters.functions()).hasSize(5);
      assertThat(withoutLetters.letters()).map(Object::toString).contains("x1", "x1-4", "x2-1");
      Path damaged =
          Support.write(
              folder.resolve("result.json"),
              Support.read(stored).replaceFirst("(\"rotation\" : \\[ \\[ \")", "$12+"));
      assertThatThrownBy(() -> engine.read(damaged))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("damaged");
    }
  }
}
