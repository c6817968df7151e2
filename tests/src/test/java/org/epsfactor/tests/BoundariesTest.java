package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.tests.ClosedForms.EULER;
import static org.epsfactor.tests.ClosedForms.PI;
import static org.epsfactor.tests.ClosedForms.assertValue;
import static org.epsfactor.tests.ClosedForms.real;
import static org.epsfactor.tests.ClosedForms.zeta;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boundary values as people have them. */
class BoundariesTest {
  @TempDir Path folder;

  private Support.Run evaluate(String boundary, String from, String to) {
    return Support.cli(
        "evaluate",
        folder,
        "--from",
        from,
        "--to",
        to,
        "--boundary",
        Support.write(folder.resolve("b.yaml"), boundary),
        "--out",
        folder);
  }

  private JsonNode values(String boundary, String from, String to) {
    evaluate(boundary, from, to).ok();
    return Support.json(folder.resolve("values.json"));
  }

  private void rotate(String matrix) {
    Support.cli(
            "rotate",
            Support.write(folder.resolve("A.m"), matrix),
            "--kinematics",
            "x",
            "--out",
            folder)
        .ok();
  }

  /** The series of one value, which a path of no length leaves as it is. */
  private JsonNode series(String value) {
    return values("K: ['" + value + "']", "x=1", "x=1").at("/K/0");
  }

  @Test
  void aSolutionThatIsRegularAtASingularPoint() {
    Support.cli("factorise", ClosedForms.bubble(folder), "--out", folder).ok();
    JsonNode bubble =
        values("I: ['-Gamma(eps-1)', 'Gamma[eps]']", "s=0", "s=-3").at("/integrals/1/laurent");
    assertValue(bubble.get("-1"), real(1), 28);
    assertValue(bubble.get("0"), ClosedForms.bubble(real(-3), real(1)), 28);
    // From the Feynman parameter, in units of Gamma(1+eps).
    assertValue(
        values("J: [-1, (1-2*eps)/4]", "s=0", "s=-3").at("/masters/1/1"),
        ClosedForms.bubble(real(-3), real(1)).add(EULER).subtract(real(2)).divide(real(7)),
        28);
    evaluate("J: [-1, 1/3]", "s=0", "s=-3")
        .refused("the first point is singular", "boundary value 2");
  }

  /** The third master is x^eps alone, and eps^2 Li2(x) + ... when the first drives it. */
  @Test
  void valuesOfKAtASingularPointLackTheirLogarithms() {
    rotate("{{0,0,0},{eps/(1-x),0,0},{0,eps/x,eps/x}}");
    JsonNode result = Support.json(folder.resolve("result.json"));
    String factor = result.at("/rotation/2/2").asText();
    JsonNode third = values("K: [0, 0, '1/(" + factor + ")']", "x=0", "x=1/2").at("/masters/2");
    assertValue(third.get("2"), ApfloatMath.pow(ApfloatMath.log(real(2)), 2).divide(real(2)), 28);
    JsonNode driven = values("J: [1, 0, 0]", "x=0", "x=1/2").at("/masters/2/2");
    assertValue(
        driven, zeta(2).subtract(ApfloatMath.pow(ApfloatMath.log(real(2)), 2)).divide(real(2)), 28);
  }

  @Test
  void aPathMayBeginOrEndVeryNearASingularPoint() {
    rotate("{{eps/x}}");
    assertValue(
        values("K: [1]", "x=1/10^10", "x=3").at("/transport/0/0/1"),
        ApfloatMath.log(real("3e10")),
        28);
    assertValue(
        values("K: [1]", "x=3", "x=1e-25").at("/transport/0/0/1"),
        ApfloatMath.log(real("3e25")).negate(),
        28);
    evaluate("K: [1]", "x=1/10^10", "x=-3").refused("a zero of the letter x");
  }

  @Test
  void closedFormsAreExpanded() {
    rotate("{{eps/x}}");
    assertValue(series("Exp[EulerGamma*eps] Gamma[1+eps]").get("3"), zeta(3).divide(real(-3)), 28);
    assertValue(
        series("Gamma(1/2+eps)/Sqrt[Pi]*4^eps*E^(EulerGamma*eps)").get("2"),
        PI.multiply(PI).divide(real(4)),
        28);
    assertValue(
        series("Zeta[3]*Log[2]/(1-eps)").get("4"), zeta(3).multiply(ApfloatMath.log(real(2))), 28);
    assertValue(series("PolyGamma[1,1+eps]").get("1"), zeta(3).multiply(real(-2)), 28);
    evaluate("K: ['Sin[1]']", "x=1", "x=2").refused("boundary value 1", "unknown function 'Sin'");
    evaluate("K: ['Log[eps]']", "x=1", "x=2").refused("no Laurent series");
    evaluate("K: ['Gamma[0]']", "x=1", "x=2").refused("at its pole");
    evaluate("I: [1]", "x=1", "x=2").refused("no Laporta masters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1+eps+O(eps^3)|2",
        "1+eps+O[eps]^2|1",
        "1-Pi^2/6*eps^2-32/3*Zeta[3]*eps^3|3",
        "1+0.5772156649*eps|1",
        "1+eps+eps^2/2+eps^3/6|3",
        "(1-2*eps)*(1+0.5772156649*eps)|1",
        "(1-2*eps)/4|4",
        "1+0.5*eps|4",
        "(1-eps)*(1-2*eps)|4",
        "1+eps+eps^2+O(eps^9)|4",
        "1/(1-eps-eps^2)|4"
      })
  void ordersThatACutSeriesDoesNotDetermineAreLeftOut(String value, int highest) {
    rotate("{{eps/x}}");
    JsonNode series = values("K: ['" + value + "']", "x=1", "x=2").at("/masters/0");
    assertThat(series.has(Integer.toString(highest))).isTrue();
    assertThat(series.has(Integer.toString(highest + 1))).isFalse();
  }

  @Test
  void aPrecisionMarkLimitsTheDigits() {
    rotate("{{eps/x}}");
    assertThat(evaluate("K: ['1.25`12.*^2']", "x=1", "x=2").ok().out())
        .containsPattern("only (9|10|11|12) of the 30 digits");
    JsonNode value = Support.json(folder.resolve("values.json")).at("/K/0/1");
    assertThat(value.get("error").asDouble()).isGreaterThan(1e-10);
    assertValue(value, ApfloatMath.log(real(2)).multiply(real(125)), 9);
  }
}
