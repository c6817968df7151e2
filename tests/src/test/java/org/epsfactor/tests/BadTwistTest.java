package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input gets status 2, one message with the file, the place and the cause, and no output. */
class BadTwistTest {
  private static final String HEAD =
      "variables: [z1]\nkinematics: [x]\ntwist:\n  - {polynomial: z1-x, exponent: eps}\n";

  @TempDir Path folder;

  private static String factor(String polynomial, String exponent) {
    return HEAD + "  - {polynomial: \"" + polynomial + "\", exponent: \"" + exponent + "\"}\n";
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(HEAD + "  - {polynomial: z1", "t.yaml:", "malformed YAML"),
        Arguments.of("", "t.yaml", "empty"),
        Arguments.of(
            HEAD + "name: M" + (char) 0xFFFD + "ller\n", "t.yaml:5", "save the file as UTF-8"),
        Arguments.of("twist: " + "[".repeat(100_000), "t.yaml:1", "nested deeper"),
        Arguments.of(HEAD + "twists: []\n", "t.yaml:5", "unknown key 'twists'"),
        Arguments.of(HEAD + "variables: [z2]\n", "t.yaml:5", "stands twice"),
        Arguments.of(HEAD + "  - {polynomial: z1}\n", "t.yaml:5", "'exponent' is missing"),
        Arguments.of(HEAD.replace("[x]", "[x, z1]"), "t.yaml:2", "declared twice"),
        Arguments.of(HEAD.replace("[x]", "[x, eps]"), "t.yaml:2", "reserved"),
        Arguments.of(factor("z1-y", "eps"), "t.yaml:5", "unknown name 'y'"),
        Arguments.of(factor("z1-eps", "eps"), "t.yaml:5", "unknown name 'eps'"),
        Arguments.of(factor("z1", "1/3+eps"), "t.yaml:5", "(a + b*eps)/2"),
        Arguments.of(factor("z1", "eps^2"), "t.yaml:5", "(a + b*eps)/2"),
        Arguments.of(factor("z1", "x*eps"), "t.yaml:5", "unknown name 'x'"),
        Arguments.of(factor("z1-z1", "eps"), "t.yaml:5", "is zero"),
        Arguments.of(factor("1+1/z1", "eps"), "t.yaml:5", "z1 stands in a denominator"),
        Arguments.of(factor("z1", "-1"), "t.yaml", "not regulated: the divisor z1"),
        Arguments.of(factor("z1", "-eps"), "t.yaml", "not regulated: the divisor at infinity"),
        Arguments.of(factor("z1^100000000", "eps"), "t.yaml:5", "limit"),
        Arguments.of(
            factor("(".repeat(100_000) + "z1" + ")".repeat(100_000), "eps"),
            "t.yaml:5",
            "nested deeper"),
        Arguments.of(
            factor("z1^9+z2^9+z3^9+z4^9+z5^9+x", "eps").replace("[z1]", "[z1, z2, z3, z4, z5]"),
            "t.yaml",
            "too large: its system up to |mu| = 7 would have about"),
        Arguments.of(factor("z1", "eps") + "masters: [{mu: [1, 1]}]", "t.yaml:6", "3 divisors"),
        Arguments.of(
            factor("z1", "eps") + "masters: [{mu: [1, 1, 0], numerator: z1}]",
            "t.yaml:6",
            "degree 1"),
        Arguments.of(
            factor("z1", "eps") + "masters: [{mu: [1, 1, 0]}, {mu: [1, 0, 1]}]",
            "t.yaml",
            "master 2 depends"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void isRefused(String text, String place, String cause) {
    Support.cli(
            "factorise",
            Support.write(folder.resolve("t.yaml"), text),
            "--out",
            folder.resolve("out"))
        .refused(place, cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void badUsageIsRefused() {
    Path twist = Support.example("sunrise");
    Support.cli("factorise", folder.resolve("none.yaml")).refused("none.yaml: no such file");
    Support.cli("factorise", twist, "--threads", 0).refused("threads");
    Support.cli("factorise", twist, "--backend", "gpu").refused("--backend");
    Support.cli("factorise", twist, "--out", twist).refused("is a file");
    Support.cli().refused("--help");
  }
}
