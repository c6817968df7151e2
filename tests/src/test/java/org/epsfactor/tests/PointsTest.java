package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.tests.ClosedForms.EULER;
import static org.epsfactor.tests.ClosedForms.assertValue;
import static org.epsfactor.tests.ClosedForms.complex;
import static org.epsfactor.tests.ClosedForms.real;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.Apint;
import org.apfloat.ApintMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result's masters at points, from boundary values of its own. */
class PointsTest {
  @TempDir Path folder;

  private void factorise(Path config) {
    Support.cli("factorise", config, "--out", folder.resolve("result")).ok();
  }

  private Support.Run evaluate(Object... options) {
    return Support.cli(
        Stream.concat(
                Stream.of(
                    "evaluate",
                    folder.resolve("result"),
                    "--order",
                    0,
                    "--digits",
                    25,
                    "--out",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private JsonNode values() {
    return Support.json(folder.resolve("out/values.json"));
  }

  @Test
  void storedValuesAreCarriedAcrossTheThreshold() throws IOException {
    factorise(ClosedForms.bubble(folder));
    assertThat(evaluate("--at", "s=-3").ok().out()).contains("1 integrated");
    for (String s : List.of("30", "4.000001", "1/1000", "-100000")) {
      assertThat(evaluate("--at", "s=" + s + ",m2=1").ok().out()).contains("stored ones");
      assertThat(values().at("/origin/s").asText()).isEqualTo("-3");
      assertValue(
          values().at("/integrals/1/laurent/0"),
          ClosedForms.bubble(real(s.replace("1/1000", "0.001")), real(1)),
          25);
    }
    evaluate("--at", "s=5+I").ok();
    assertValue(
        values().at("/integrals/1/laurent/0"), ClosedForms.bubble(complex(5, 1), real(1)), 25);
    try (Stream<Path> stored = Files.list(folder.resolve("result/boundaries"))) {
      Path file = stored.findFirst().orElseThrow();
      Support.write(file, Support.read(file).replaceFirst("0\\.4227", "0.4228"));
    }
    assertThat(evaluate("--at", "s=30").ok().out()).contains("have been changed", "1 integrated");
    assertValue(values().at("/integrals/1/laurent/0"), ClosedForms.bubble(real(30), real(1)), 25);
  }

  @Test
  void aTrueSingularityIsRefusedAndAnApparentOneIsNot() {
    factorise(ClosedForms.bubble(folder));
    evaluate("--at", "s=4").refused("s=4 is a singularity", "the letter s-4");
    assertThat(evaluate("--at", "s=0").ok().out()).contains("only the Laporta masters");
    assertValue(values().at("/integrals/1/laurent/0"), EULER.negate(), 25);
    evaluate("--at", "t=1").refused("'t'");
    evaluate("--at", "m2=1").refused("no value for the invariant s");
    evaluate("--at", "s=1,m2=2").refused("sets m2 to one");
    evaluate("--at", "s=1", "--periods-at", "s=0").refused("has no periods");
    evaluate("--at", "s=1", "--to", "s=2").refused("--at");
    evaluate("--at", "s=1", "--from", "s=4").refused("the first point is singular");
  }

  @Test
  void aFileOfPointsGivesATableAndAPlot() {
    factorise(ClosedForms.bubble(folder));
    List<String> points = IntStream.range(-8, 20).mapToObj(k -> k + ".25").toList();
    Path file =
        Support.write(
            folder.resolve("points.csv"), "# a scan\r\ns\r\n" + String.join("\r\n", points));
    assertThat(evaluate("--points", file, "--threads", 3).ok().out())
        .contains("at 28 points", "1 integrated");
    IntStream.range(0, points.size())
        .forEach(
            k ->
                assertValue(
                    values().at("/points/" + k + "/integrals/1/laurent/0"),
                    ClosedForms.bubble(real(points.get(k)), real(1)),
                    25));
    String table = Support.read(folder.resolve("out/values.csv"));
    assertThat(table)
        .startsWith("s,integral,power,re,im,error\n")
        .contains("19.25,\"F[1,1]\",-1,1,0,")
        .hasLineCount(1 + 28 * 2 * 3);
    assertThat(Support.read(folder.resolve("out/values.svg"))).contains("F[1,1], ε^0", "<polyline");
    evaluate(
            "--points",
            Support.write(
                file,
                points.stream().map(s -> "{s -> " + s + "}").collect(Collectors.joining("\n"))),
            "--threads",
            1)
        .ok();
    assertThat(Support.read(folder.resolve("out/values.csv"))).isEqualTo(table);
    evaluate("--points", Support.write(file, "sep=;\ns;\n" + String.join(";\n", points))).ok();
    assertThat(Support.read(folder.resolve("out/values.csv"))).isEqualTo(table);
    evaluate("--points", Support.write(file, "s\n1\n4\n")).refused("points.csv:3", "singularity");
    evaluate("--points", Support.write(file, "s\n1,5\n")).refused("points.csv:2", "decimal comma");
    evaluate("--points", Support.write(file, "1\n2\n")).refused("points.csv:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"sunrise|s=-2|s=12|true", "crossed-double-box|t=-1/3|t=1/2|false"})
  void transportAgreesWithIntegration(String name, String from, String to, boolean transported) {
    factorise(Support.family(name));
    evaluate("--from", from, "--at", to).ok();
    JsonNode carried = values();
    assertThat(carried.get("origin").equals(carried.get("point"))).isNotEqualTo(transported);
    Support.cli(
            "integrate",
            Support.family(name),
            "--at",
            to,
            "--order",
            0,
            "--digits",
            28,
            "--out",
            folder.resolve("out"))
        .ok();
    assertThat(carried.get("integrals")).hasSameSizeAs(values().get("integrals"));
    for (int k = 0; k < carried.get("integrals").size(); k++) {
      for (int power = -4; power <= 0; power++) {
        String path = "/integrals/" + k + "/laurent/" + power;
        assertThat(new BigDecimal(carried.at(path + "/error").asText()))
            .isLessThan(new BigDecimal("1e-22"));
        for (String part : List.of("/re", "/im")) {
          assertThat(
                  new BigDecimal(carried.at(path + part).asText())
                      .subtract(new BigDecimal(values().at(path + part).asText()))
                      .abs())
              .isLessThanOrEqualTo(
                  new BigDecimal(carried.at(path + "/error").asText())
                      .add(new BigDecimal(values().at(path + "/error").asText())));
        }
      }
    }
  }

  /** The sum over n and k of (n over k)^2 (2k over k) z^n, whose coefficients are 1, 3, 15, 93. */
  private static Apfloat sunrisePeriod(Apfloat z) {
    Apfloat sum = real(0);
    for (int n = 50; n >= 0; n--) {
      Apint coefficient = Apint.ZERO;
      for (int k = 0; k <= n; k++) {
        Apint once = ApintMath.binomial(n, k);
        coefficient = coefficient.add(once.multiply(once).multiply(ApintMath.binomial(2L * k, k)));
      }
      sum = sum.multiply(z).add(coefficient);
    }
    return sum;
  }

  @Test
  void withPeriodsKDoesNotDependOnTheFirstPoint() {
    Support.cli(
            "factorise",
            Support.family("sunrise"),
            "--dimension=2-2*eps",
            "--out",
            folder.resolve("result"))
        .ok();
    Path file = Support.write(folder.resolve("points"), "s\n-0.18\n50\n");
    assertThat(evaluate("--points", file, "--from", "s=-0.18").ok().out())
        .contains("holomorphic at s=0");
    JsonNode first = values();
    assertThat(first.at("/periods_at/s").asText()).isEqualTo("0");
    assertValue(first.at("/points/0/functions/f1"), sunrisePeriod(real("-0.02")), 25);
    evaluate("--points", file, "--from", "s=50").ok();
    assertThat(values().at("/points/1/origin")).isNotEqualTo(first.at("/points/1/origin"));
    for (String path : List.of("0/K/1/2", "0/K/2/1", "1/K/1/2", "1/K/2/1")) {
      JsonNode value = first.at("/points/" + path);
      assertValue(
          values().at("/points/" + path),
          complex(value.get("re").asText(), value.get("im").asText()),
          23);
    }
    evaluate("--at", "s=-50", "--periods-at", "s=infinity").ok();
    assertValue(values().at("/functions/f1"), sunrisePeriod(real("-0.02")).divide(real(-50)), 25);
    evaluate("--at", "s=2", "--periods-at", "s=3").refused("such points are", "infinity");
    evaluate("--at", "s=2", "--periods-at", "t=0").refused("must give each of [s]");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kite|s=-2|s=12|true",
        "sector79|s=-2,t=-3|s=11,t=-1/2|true",
        "double-box|s=2|s=-3|true"
      })
  void alsoForLargerFamilies(String name, String from, String to, boolean transported) {
    transportAgreesWithIntegration(name, from, to, transported);
  }

  @Test
  void aTwistHasNoBoundaryValuesOfItsOwn() {
    factorise(Support.example("double-box"));
    evaluate("--at", "x=1").refused("not of a family");
    assertThat(evaluate("--series-at", "0").ok().out()).contains("the result has no periods");
  }
}
