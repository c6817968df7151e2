package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.Master;
import org.epsfactor.Twist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The counts are the paper's where it has them, and else follow from the divisors or from an
 * independent elimination.
 */
class TwistExamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sector79|2 1|(1,0):1 (1,1):1 (2,1):1|3",
        "sunrise|2 1|(1,0):1 (1,1):1 (2,1):1|2",
        "sunrise-three-masses|3 1|(1,0):1 (1,1):1 (2,1):2|",
        "double-box|2|(2,1):2|0",
        "pentabox|3|(2,1):3|0",
        "h-graph|4|(2,1):4|0",
        "genus-two|3 2|(1,0):2 (1,1):2 (2,1):1|",
        "lines|5|(4,2):5|0",
        "moeller93|5 1||",
        "self-energy|5 1||",
        "banana|3 2 1||",
        "banana-four-masses|8 4 1|(2,0):1 (2,1):4 (2,2):1 (4,2):7|",
        "banana-four-loops|7 4 3 1||"
      })
  void examplesHaveTheKnownCounts(
      String name, String byLevel, String table, Integer mostFunctions) {
    Twist twist = Twist.read(Support.example(name));
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(twist);
      int n = twist.variables().size();
      assertThat(system.isCompleted()).isFalse();
      assertThat(
              count(system, m -> "" + (m.poleOrder().orElseThrow() - m.weight().orElseThrow() + n))
                  .values()
                  .stream()
                  .map(String::valueOf))
          .containsExactly(byLevel.split(" "));
      if (table != null) {
        assertThat(
                count(
                        system,
                        m ->
                            "("
                                + m.weight().orElseThrow()
                                + ","
                                + m.poleOrder().orElseThrow()
                                + ")")
                    .entrySet()
                    .stream()
                    .map(e -> e.getKey() + ":" + e.getValue()))
            .containsExactly(table.split(" "));
      }
      if (mostFunctions != null) {
        assertThat(Support.transcendental(system)).isLessThanOrEqualTo(mostFunctions);
      }
    }
  }

  private static Map<String, Long> count(FactorisedSystem system, Function<Master, String> key) {
    return system.masters().stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.counting()));
  }

  @Test
  void sector79HasThePapersMastersAndTheReferenceConnection() {
    Support.Run run = Support.cli("factorise", Support.example("sector79"), "--out", folder).ok();
    assertThat(run.out())
        .contains("(1,0):1 (1,1):1 (2,1):1", "letters", "x1-4", "transcendental", "back end");
    JsonNode reference =
        Support.json(Support.ROOT.resolve("tests/src/test/resources/sector79.result.json"));
    JsonNode result = Support.json(folder.resolve("result.json"));
    for (int i = 0; i < 3; i++) {
      for (String key : List.of("terms", "level", "w", "o")) {
        assertThat(result.at("/masters/" + i + "/" + key))
            .isEqualTo(reference.at("/masters/" + i + "/" + key));
      }
      for (String entry :
          List.of(
              "x1/" + i + "/0",
              "x1/" + i + "/1",
              "x1/" + i + "/2",
              "x2/" + i + "/0",
              "x2/" + i + "/1",
              "x2/" + i + "/2")) {
        assertThat(Numbers.value(result.at("/connection/" + entry).asText()))
            .isEqualTo(Numbers.value(reference.at("/connection/" + entry).asText()));
      }
    }
    assertThat(Support.read(folder.resolve("result.m")))
        .startsWith("{")
        .contains("\"name\" -> \"sector79\"", result.at("/rotation/2/0").asText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sector79", "h-graph", "genus-two", "moeller93"})
  void allBackEndsAndThreadCountsWriteTheSameBytes(String name) {
    Set<String> results = new HashSet<>();
    for (String backend : Support.backends()) {
      for (int threads = 1; threads <= 2; threads++) {
        Path out = folder.resolve(backend + threads);
        assertThat(
                Support.cli(
                        "factorise",
                        Support.example(name),
                        "--out",
                        out,
                        "--backend",
                        backend,
                        "--threads",
                        threads)
                    .ok()
                    .out())
            .contains("back end    " + backend);
        results.add(
            Support.read(out.resolve("result.json")) + Support.read(out.resolve("result.m")));
      }
    }
    assertThat(results).hasSize(1);
  }

  @Test
  void aTwistWithoutMastersIsAnEmptyResult() {
    Support.cli(
            "factorise",
            Support.write(
                folder.resolve("t.yaml"),
                "{variables: [z], kinematics: [x], twist: [{polynomial: z-x, exponent: eps}]}"),
            "--out",
            folder)
        .ok();
    JsonNode result = Support.json(folder.resolve("result.json"));
    assertThat(List.of(result.get("masters"), result.get("rotation"), result.at("/connection/x")))
        .allMatch(node -> node.isArray() && node.isEmpty());
  }

  /**
   * Euler's integral of z^a (z - x)^b is x^(a + b + 1) times a constant, which the form's 1/(z (z -
   * x)) lowers by two.
   */
  @Test
  void factorsAreSplitMergedAndMadeMinimal() {
    Twist twist =
        Twist.builder()
            .variables("z")
            .kinematics("x")
            .factor("z^2*(z-x)", "3+eps")
            .factor("2*x-2*z", "eps-1")
            .factor("z+7", "eps")
            .factor("z+7", "-eps")
            .build();
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(Numbers.value(engine.factorise(twist).factorised("x").get(0).get(0)))
          .isEqualTo(Numbers.value("4/x"));
    }
  }

  @Test
  void residuesAtConjugatePointsNeedOnlyNestedRoots() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system =
          engine.factorise(
              Twist.builder()
                  .variables("z")
                  .kinematics("x", "y")
                  .factor("z^2-x*z+1", "eps")
                  .factor("z-y", "-1/2+eps")
                  .build());
      assertThat(system.masters()).hasSize(2);
      assertThat(Support.transcendental(system)).isZero();
    }
  }

  @Test
  void functionsAvoidTheUsersNamesAndMathematicaGetsFreeSymbols() {
    Path twist =
        Support.write(
            folder.resolve("t.yaml"),
            "{name: 'a\"]; Quit[]', variables: [z], kinematics: [f1, m_1, N], twist: [{polynomial:"
                + " z*(z-N)*(z-f1-m_1), exponent: -1/2+eps}]}");
    Support.cli("factorise", twist, "--out", folder).ok();
    assertThat(
            Support.json(folder.resolve("result.json")).get("functions").findValuesAsText("name"))
        .contains("ff1")
        .doesNotContain("f1");
    assertThat(Support.read(folder.resolve("result.m")))
        .contains("{f1, m$1, N$}", "\"a\\\"]; Quit[]\"")
        .containsOnlyOnce("m_1") // in the comment that explains the escape
        .startsWith("(*");
  }
}
