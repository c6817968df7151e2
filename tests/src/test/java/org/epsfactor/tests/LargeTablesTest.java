package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.epsfactor.TableRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What makes large reductions feasible: other masters, other forms of a table, and seeds along
 * paths.
 */
class LargeTablesTest {
  @TempDir Path folder;

  private Support.Run bubbles(String target, String options) {
    return Support.cli(
        Stream.concat(
                Stream.of(
                    "reduce",
                    Bubbles.config(folder, ""),
                    "--amplitudes",
                    Support.write(folder.resolve("amp.m"), "{a -> " + target + "}"),
                    "--out",
                    folder),
                Stream.of(options.split(" ")))
            .toArray());
  }

  private Reduction written() {
    return Reduction.read(folder.resolve("reduction.m"));
  }

  /** With d = 4 - 2 eps, the textbook's coefficients are linear in eps. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A[2,1]|1|(2*eps-1)/(s-4*m2)|(1-eps)/(m2*(s-4*m2))",
        "A[2,1]|0|-1/(s-4*m2)|1/(m2*(s-4*m2))",
        "A[2,1]/(eps^2*(d-3))|0|-1/(eps^2*(s-4*m2))|(1/eps^2+1/eps+2)/(m2*(s-4*m2))",
        "A[2,1]/(s+eps*m2)|1|(eps*(2+m2/s)-1)/(s*(s-4*m2))|(1-eps*(1+m2/s))/(s*m2*(s-4*m2))"
      })
  void aSeriesEndsAtItsOrder(String target, int order, String bubble, String tadpole) {
    bubbles(target, "--series " + order).ok();
    Bubbles.assertRule(written(), "a", "A[1,1]", bubble, "A[1,0]", tadpole);
  }

  @Test
  void aSeriesAtAPointWhereTheIdentitiesAreSingular() {
    bubbles("A[2,1]", "--series 0 --at s=0").ok();
    Bubbles.assertRule(written(), "a", "A[1,1]", "1/(4*m2)", "A[1,0]", "-1/(4*m2^2)");
  }

  @Test
  void aSeriesThatBeginsAfterItsOrderIsZero() {
    bubbles("eps^2*A[2,1]", "--series 1").ok();
    Bubbles.assertRule(written(), "a");
    bubbles("A[2,1]", "--series -1").ok();
    Bubbles.assertRule(written(), "a");
  }

  @Test
  void partialFractionsHaveOnePoleEach() {
    bubbles("A[2,0]/((d-3)*(d-4))", "--partial-fractions").ok();
    assertThat(written().rules().get("a").get("A[1,0]"))
        .isIn("1/(m2*(d-4))-1/(2*m2*(d-3))", "-1/(2*m2*(d-3))+1/(m2*(d-4))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--series 1 --partial-fractions|either a series or in partial fractions",
        "--series 1 --at d=3|needs d as a variable",
        "--partial-fractions --at s=1,m2=2,eps=3 --prime 101|need d as a variable",
        "--series -2147483648|must lie between"
      })
  void formsThatCannotBeAreRefused(String options, String cause) {
    bubbles("A[2,1]", options).refused(cause);
  }

  @Test
  void theCostIsSaidFirst() {
    assertThat(bubbles("A[2,1]", "--threads 1").ok().err())
        .containsPattern("(?s)expect \\d+ probes, about \\d+ s and \\d+ MB.*wrote");
  }

  /** The factors of denominators that hold both d and another variable. */
  private static List<String> mixed(Reduction table) {
    return table.rules().values().stream()
        .flatMap(rule -> rule.values().stream())
        .filter(text -> text.contains("/"))
        .flatMap(
            text ->
                Pattern.compile("\\([^()]*[-+][^()]*\\)")
                    .matcher(text.substring(text.indexOf('/')))
                    .results()
                    .map(MatchResult::group))
        .filter(factor -> factor.contains("d") && factor.matches(".*[a-ce-z].*"))
        .toList();
  }

  @Test
  void factorisingMastersLeaveNoMixedDenominatorAndTheSameValues() {
    IntegralFamily family = IntegralFamily.read(Support.family("moeller"));
    Integrals targets = family.select(7, 2, 0);
    try (Epsfactor engine = Epsfactor.create()) {
      Reduction better = engine.reduce(family, TableRequest.of(targets).factorising());
      TableRequest request =
          TableRequest.of(targets.and(Integrals.of(better.masters().toArray(String[]::new))));
      Reduction plain = engine.reduce(family, request);
      assertThat(mixed(plain)).isNotEmpty();
      assertThat(mixed(better)).isEmpty();
      assertThat(better.masters()).hasSameSizeAs(plain.masters());
      Reduction apart = engine.reduce(family, request.inPartialFractions());
      plain
          .rules()
          .forEach(
              (target, rule) ->
                  assertThat(Numbers.values(apart.rules().get(target)))
                      .isEqualTo(Numbers.values(rule)));
      better
          .rules()
          .forEach(
              (target, rule) ->
                  assertThat(inMastersOf(plain, rule))
                      .isEqualTo(inMastersOf(plain, Map.of(target, "1"))));
    }
  }

  private static Map<String, BigInteger> inMastersOf(Reduction table, Map<String, String> sum) {
    Map<String, BigInteger> values = new HashMap<>();
    sum.forEach(
        (integral, factor) ->
            Numbers.values(table.rules().getOrDefault(integral, Map.of(integral, "1")))
                .forEach(
                    (master, value) ->
                        values.merge(
                            master,
                            value.multiply(Numbers.value(factor)).mod(Numbers.MERSENNE),
                            (a, b) -> a.add(b).mod(Numbers.MERSENNE))));
    values.values().removeIf(value -> value.signum() == 0);
    return values;
  }

  /**
   * In a massive tadpole, (k + p)^2 - m2 becomes 2 k.p + s. The average of (2 k.p)^(2 j) over the
   * directions is (2 j)! (m2 s)^j / (j! (d/2)_j).
   */
  private List<String> doubleBoxes(IntStream powers) {
    String targets =
        powers
            .mapToObj(k -> "doublebox[1,1,1,1,1,1,1,%s,%s]".formatted(-k, k - 13))
            .collect(Collectors.joining("\n"));
    Support.cli(
            "reduce",
            Support.family("double-box"),
            "--integrals",
            Support.write(folder.resolve("targets"), targets),
            "--at",
            "s=3571,d=1234577",
            "--prime",
            2147483647,
            "--out",
            folder.resolve("out"))
        .ok();
    return Support.read(folder.resolve("out/reduction.m"))
        .lines()
        .filter(line -> line.contains("]*("))
        .map(line -> line.replaceAll(",$", ""))
        .toList();
  }

  /**
   * All targets of rank 13 take identities without dots, and one alone takes plain seeds in a tube.
   */
  @Tag("long")
  @Test
  void aDescentAgreesWithATube() {
    assertThat(doubleBoxes(IntStream.rangeClosed(0, 13)))
        .hasSize(14 * 8)
        .containsAll(doubleBoxes(IntStream.of(0)));
  }

  @Test
  void aNumeratorOfRankTwentyIsReachedAlongAPath() {
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies:\n"
            + "  - {name: T, loop_momenta: [k], top_level_sectors: [1], propagators: [[k, m2],"
            + " [k+p, m2], [k+q, m2], [k+r, m2]]}\n");
    Support.write(
        folder.resolve("kinematics.yaml"),
        "kinematics:\n"
            + "  incoming_momenta: [p, q, r]\n"
            + "  kinematic_invariants: [[s, 2], [m2, 2]]\n"
            + "  scalarproduct_rules: [[[p, p], s], [[q, q], 2*s], [[r, r], 3*s], [[p, q], m2],"
            + " [[p, r], 0], [[q, r], 5*m2]]\n");
    StringBuilder sum = new StringBuilder("0");
    String term = "s^20";
    for (int j = 0; j <= 10; j++) {
      sum.append("+").append(term);
      term += "*" + (20 - 2 * j) * (19 - 2 * j) + "*m2/(s*" + (j + 1) + "*(d/2+" + j + "))";
    }
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("T[1,-20,0,0]")),
        "T[1,-20,0,0]",
        "T[1,0,0,0]",
        sum.toString());
  }
}
