package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.LearnedReduction;
import org.epsfactor.Reduction;
import org.epsfactor.TableRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of integrals, and tables at numbers, against the textbook's bubble. */
class AmplitudesAndPointsTest {
  private static final long WIDE = 9223372036854775783L;

  @TempDir Path folder;

  @BeforeEach
  void writeConfig() {
    Bubbles.config(folder, "");
  }

  private Support.Run reduce(String amplitudes, Object... options) {
    return Support.cli(
        Stream.concat(
                Stream.of(
                    "reduce",
                    folder,
                    "--amplitudes",
                    Support.write(folder.resolve("amp.m"), amplitudes),
                    "--out",
                    folder),
                Stream.of(options))
            .toArray());
  }

  @Test
  void anAmplitudeIsOneRule() {
    reduce(
            "amps = {(* first *) one -> Nc (A[2, 1] - eps j[B, 2, 0]/s) +\n"
                + " 2 BL[A, {1, 1}],\n"
                + " amp[2] -> A[1,0] - B[1,0], \"none\" -> 0};")
        .ok();
    Reduction table = Reduction.read(folder.resolve("reduction.m"));
    Bubbles.assertRule(
        table,
        "one",
        "A[1,1]",
        "2+Nc*" + Bubbles.BUBBLE,
        "A[1,0]",
        "Nc*(" + Bubbles.TADPOLE + "-(4-d)/2/s*" + Bubbles.DOT + ")");
    Bubbles.assertRule(table, "amp[2]");
    Bubbles.assertRule(table, "none");
  }

  /** Over one denominator, the numerator of these tadpoles would have millions of terms. */
  @Test
  void aSumWithManyDenominatorsStaysInParts() {
    // Each further dot on the tadpole is a derivative by m2.
    StringBuilder sum = new StringBuilder("0");
    StringBuilder expected = new StringBuilder("0");
    String dots = "1";
    for (int k = 1; k <= 16; k++) {
      String letter = "(" + k + "*a+b^2+" + k * k + "*c+s+1)";
      sum.append("+A[" + k + ",0]/" + letter);
      expected.append("+" + dots + "/" + letter);
      dots += "*(d/2-" + k + ")/(" + k + "*m2)";
    }
    reduce("{sum -> " + sum + "}", "--format", "form").ok();
    Bubbles.assertRule(
        Reduction.read(folder.resolve("reduction.m")), "sum", "A[1,0]", expected.toString());
    assertThat(Support.read(folder.resolve("reduction.inc")).split("num\\(", -1))
        .hasSizeGreaterThan(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{a -> A[1,1]*A[1,0]}|amp.m:1: the sum is not linear",
        "{a -> 1/A[1,1]}|stands in a power or a denominator",
        "{a -> A[1,1]+s}|a term of a holds no integral",
        "{a -> A[1,1],\\n a -> A[1,0]}|amp.m:2: the amplitude a is given twice",
        "{a -> C[1,1]}|C[1,1] is not of the families A, B",
        "{a -> A[1,1,1]}|has 3 indices",
        "{a -> p*A[1,1]}|the momentum p stands in a coefficient",
        "{A[1,1]}|expected a rule",
        "{a -> Log[s]*A[1,1]}|is not linear",
        "{A[1,1] -> A[1,0]}|has the name of an integral",
        "{a -> A[1,1]/(s-s)}|division by zero"
      })
  void badAmplitudesAreRefused(String text, String cause) {
    reduce(text.replace("\\n", "\n")).refused(cause);
  }

  @Test
  void someOrAllVariablesAreNumbers() {
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("A[2,1]").at(Map.of("m2", "0.25"))),
        "A[2,1]",
        "A[1,1]",
        "(3-d)/(s-1)",
        "A[1,0]",
        "2*(d-2)/(s-1)");
    Reduction table =
        Bubbles.reduce(
            folder, Bubbles.of("A[2,1]").at(Map.of("m2", "1/2", "s", "-3", "eps", "1/6")));
    assertThat(table.rules().get("A[2,1]")).isEqualTo(Map.of("A[1,1]", "2/15", "A[1,0]", "-1/3"));
  }

  /** At s = 0 the identities are singular and the rule is not. At d = 3 a term goes. */
  @Test
  void specialPointsGiveTheValueOfTheGenericTable() {
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("A[2,1]").at(Map.of("s", "0"))),
        "A[2,1]",
        "A[1,1]",
        "(d-3)/(4*m2)",
        "A[1,0]",
        "(2-d)/(8*m2^2)");
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("A[2,1]").at(Map.of("s", "0", "d", "3", "m2", "1"))),
        "A[2,1]",
        "A[1,0]",
        "-1/8");
    Bubbles.assertRule(
        Bubbles.reduce(
            folder,
            Bubbles.of().withAmplitude("a", "(s-4*m2)*A[2,1]").at(Map.of("s", "4", "m2", "1"))),
        "a",
        "A[1,1]",
        "3-d",
        "A[1,0]",
        "(d-2)/2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s=4,m2=1||has a pole at this point",
        "s=4,m2=1,d=3||has a pole",
        "x=1||the point sets 'x'",
        "s=t||the value of s",
        "s=1/0||division by zero",
        "d=1,eps=1||both the dimension and eps",
        "s=1,m2=2|7|needs a number for d",
        "s=1,m2=2,d=3|8|8 is not an odd prime",
        "s=1/7,m2=2,d=3|7|has no image modulo 7",
        "s=1,m2=2,d=5|7|vanishes modulo 7"
      })
  void badPointsAreRefused(String point, Long prime, String cause) {
    reduce("{a -> A[2,1]}", "--at", point, prime == null ? "--threads=1" : "--prime=" + prime)
        .refused(cause);
  }

  @Test
  void aLimitThatDependsOnTheDirectionIsRefused() {
    reduce("{a -> (s-1)/(m2-1)*A[1,1]}", "--at", "s=1,m2=1").refused("depends on the direction");
  }

  private static long modulo(long top, long bottom, long prime) {
    BigInteger p = BigInteger.valueOf(prime);
    return BigInteger.valueOf(top)
        .multiply(BigInteger.valueOf(bottom).modInverse(p))
        .mod(p)
        .longValue();
  }

  /** Modulo 7, s vanishes. */
  @ParameterizedTest
  @ValueSource(longs = {7, 101, 2147483647, 1125899906842597L, WIDE})
  void tablesAndProgramsModuloAnyPrime(long prime) {
    Map<String, Long> expected =
        Map.of("A[1,1]", modulo(-2, 3, prime), "A[1,0]", modulo(1, 2, prime));
    TableRequest request = Bubbles.of("A[2,1]");
    Map<String, String> rule =
        Bubbles.reduce(folder, request.at(Map.of("s", "7", "m2", "1", "d", "5")).modulo(prime))
            .rules()
            .get("A[2,1]");
    expected.forEach((master, value) -> assertThat(rule).containsEntry(master, value.toString()));
    try (Epsfactor engine = Epsfactor.create()) {
      LearnedReduction learned =
          engine.learn(IntegralFamily.read(folder), request.at(Map.of("m2", "1")));
      assertThat(learned.program().inputs()).containsExactly("s", "d");
      List<Optional<long[]>> values =
          engine.evaluate(
              learned.program(),
              prime,
              LongStream.range(1, 7).mapToObj(s -> new long[] {s, 5}).toList());
      for (int s = 1; s < 7; s++) {
        long bubble = s == 4 ? -1 : modulo(-2, s - 4, prime);
        assertThat(
                values
                    .get(s - 1)
                    .map(all -> all[learned.outputs().get("A[2,1]").get("A[1,1]")])
                    .orElse(-1L))
            .isEqualTo(bubble);
      }
    }
  }

  @Test
  void aNumberForTheInvariantThatIsOneRestoresIt() {
    Path config = Bubbles.config(folder, "symbol_to_replace_by_one: m2");
    Bubbles.assertRule(
        Bubbles.reduce(config, Bubbles.of("A[2,0]").at(Map.of("m2", "5"))),
        "A[2,0]",
        "A[1,0]",
        "(d-2)/10");
  }

  @Test
  void solveSaysWhatStaysAndTakesMastersAndPoints() {
    Path system = Support.write(folder.resolve("s.kira"), "A[1]*(-1)\nI[2,1]*(x)\nI[1,1]*(2)\n");
    Path targets = Support.write(folder.resolve("t"), "A[1]");
    assertThat(Support.cli("solve", system, "--targets", targets, "--out", folder).ok().out())
        .contains("1 target stays unreduced, as a master: A[1]", "--preferred");
    Path masters = Support.write(folder.resolve("p"), "I[2,1]\nI[1,1]\nA[1]");
    assertThat(
            Support.cli(
                    "solve", system, "--targets", targets, "--preferred", masters, "--out", folder)
                .ok()
                .out())
        .doesNotContain("unreduced");
    Bubbles.assertRule(
        Reduction.read(folder.resolve("reduction.m")), "A[1]", "I[2,1]", "x", "I[1,1]", "2");
    Support.cli(
            "solve",
            system,
            "--targets",
            targets,
            "--preferred",
            masters,
            "--at",
            "x=1/2",
            "--prime",
            11,
            "--out",
            folder)
        .ok();
    Bubbles.assertRule(
        Reduction.read(folder.resolve("reduction.m")), "A[1]", "I[2,1]", "6", "I[1,1]", "2");
  }
}
