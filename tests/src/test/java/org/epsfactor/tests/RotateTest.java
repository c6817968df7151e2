package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations that users already have. */
class RotateTest {
  @TempDir Path folder;

  private Support.Run rotate(String text, String kinematics, String... more) {
    return Support.cli(
        Stream.concat(
                Stream.of(
                    "rotate",
                    Support.write(folder.resolve("a.m"), text),
                    "--kinematics",
                    kinematics,
                    "--out",
                    folder),
                Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{{1/(2*x),0},{0,0}}|0",
        "{{eps/(x^5-x+1)}}|0",
        "{{1/(x+eps)}}|0",
        "{{-2/(x+eps)}}|0",
        "{{eps/x,0},{1/(x+eps)^2,eps/x}}|0",
        "{{0,eps^2/x},{1/x,0}}|0",
        "{{eps/x,0},{-1/x^2,eps/(x+1)}}|0",
        "{{eps/x,0},{1/((2*eps-1)*x^2),2*eps/x}}|0",
        "{{eps/x,0},{eps^2/x,2*eps/x}}|0",
        "{{1/(3*x)+eps/(x-1)}}|1",
        "{{0, 1}, {(1/2 + eps)/(2*x*(1 - x)), ((2 + eps)*x - 1)/(x*(1 - x))}}|3"
      })
  void isCertified(String matrix, int mostFunctions) {
    rotate(matrix, "x").ok();
    JsonNode result = Support.json(folder.resolve("result.json"));
    assertThat(result.findValues("derivatives")).hasSizeLessThanOrEqualTo(mostFunctions);
    assertThat(Numbers.value(result.at("/connection/x/0/0").asText()))
        .isEqualTo(Numbers.value(matrix.split("[{},]+")[1]));
  }

  /** The shift has x + 1 above, and the rotation after it has x + 1 below. */
  @Test
  void factorsCancelInTheRotation() {
    rotate("{{(eps-1)/(x+1), 0}, {eps/(2*eps-1), 0}}", "x").ok();
    for (JsonNode row : Support.json(folder.resolve("result.json")).get("rotation")) {
      for (JsonNode entry : row) {
        assertThat(entry.asText()).doesNotMatch(".*x.*x.*");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{{eps/(x+eps)}}", "{{0,0},{1/(x+eps),0}}", "{{eps^2/x}}", "{{1/(eps*x)}}"})
  void withoutARationalRotationTheReasonIsGiven(String matrix) {
    Support.Run run = rotate(matrix, "x");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).hasLineCount(1).contains("no rotation that is rational in eps exists");
    assertThat(folder.resolve("result.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{{{y}},{{0}}}|x,y|not integrable",
        "{{1,2}}|x|not square",
        "{{1,2},{3}}|x|row 2 has 1",
        "{{Log[x]}}|x|holds Log[",
        "{{x^(1/3)}}|x|not an integer or half of one",
        "{{Sqrt[1+Sqrt[x]]}}|x|under another",
        "{{Sqrt[x+eps]}}|x|the regulator stands under",
        "{{Sqrt[x}}|x|never closed",
        "{{1/(Sqrt[2]*Sqrt[3]-Sqrt[6])}}|x|division by zero",
        "{{1/x^2}}|x|J1: it has an irregular singularity at x = 0",
        "{{0,0},{1,eps}}|x|J2: it has an irregular singularity at infinity",
        "{{0,1},{eps/(x^2+1)^3,0}}|x|irregular singularity at x^2+1 = 0",
        "{{1}}|x,y|1 matrices for the 2",
        "{{0.5.1}}|x|unexpected",
        "{{1}|x|never closed",
        "{}|x|empty",
        "{{1/0}}|x|division by zero"
      })
  void isRefused(String matrix, String kinematics, String cause) {
    rotate(matrix, kinematics).refused("a.m:1", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{{d/x}}, {{2*d/y}}}",
        "(* Created with the Wolfram Language *)\naFull = {{{d/\n x}},\n{{2 d y^(-1)}}};",
        "{y -> {{2*d/y}}, x -> {{Global`d/x}}}",
        "{{{10\\\n0*d/(100 x)}}, {{2*d/y}}}"
      })
  void spellingsAgree(String text) {
    rotate(text, "x,y", "--regulator", "d").ok();
    assertThat(Support.json(folder.resolve("result.json")).get("factorised"))
        .hasToString("{\"x\":[[\"1/x\"]],\"y\":[[\"2/y\"]]}");
  }
}
