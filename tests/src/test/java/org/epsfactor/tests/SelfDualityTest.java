package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.PeriodGeometry;
import org.epsfactor.Twist;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Results with periods are small. The counts of functions are those that the bilinear relations
 * leave: for genus two, seven periods, two integrals of the third kind and one more, as in
 * arXiv:2412.02300.
 */
class SelfDualityTest {
  @TempDir Path folder;

  private void assertSmall(String name, String dimension, int functions, int kilobytes, String kind)
      throws IOException {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system =
          dimension == null
              ? engine.factorise(Twist.read(Support.example(name)))
              : engine.factorise(IntegralFamily.read(Support.family(name)).dimension(dimension));
      system.write(folder);
      assertThat(Support.transcendental(system)).isLessThanOrEqualTo(functions);
      assertThat(Files.size(folder.resolve("result.json"))).isLessThanOrEqualTo(1000L * kilobytes);
      assertThat(system.geometries()).extracting(PeriodGeometry::kind).contains(kind);
      assertThat(engine.read(folder).geometries().toString())
          .isEqualTo(system.geometries().toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "genus-two,,10,100,curve of genus 2",
    "banana-four-loops,,13,100,Calabi-Yau 3-fold",
    "banana,2-2*eps,4,10,K3 surface",
    "sunrise-three-masses,2-2*eps,4,100,elliptic curve",
    "top-pair,4-2*eps,12,1000,elliptic curve"
  })
  void resultsAreSmall(String name, String dimension, int functions, int kilobytes, String kind)
      throws IOException {
    assertSmall(name, dimension, functions, kilobytes, kind);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "banana-four-masses,2-2*eps,24,10000,K3 surface",
    "genus-two,4-2*eps,107,10000,curve of genus 2",
    "banana-five-loops,,26,1000,Calabi-Yau 4-fold"
  })
  void largeResultsAreSmall(
      String name, String dimension, int functions, int kilobytes, String kind) throws IOException {
    assertSmall(name, dimension, functions, kilobytes, kind);
  }

  /** The double box of top-pair production has three curves (arXiv:1806.04981), in more sectors. */
  @Test
  void sectorsWithOneCurveShareItsPeriods() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(IntegralFamily.read(Support.family("top-pair")));
      assertThat(system.geometries())
          .hasSize(3)
          .allSatisfy(curve -> assertThat(curve.jInvariant()).isPresent());
      assertThat(system.geometries().stream().mapToInt(curve -> curve.blocks().size()).sum())
          .isGreaterThan(3);
    }
  }

  /** The letters are the factors of the Picard-Fuchs operator's leading coefficient. */
  @Test
  void theBananaHasNoFalseLetterOnItsEuclideanPath() {
    Support.cli("factorise", Support.family("banana"), "--dimension", "2-2*eps", "--out", folder)
        .ok();
    assertThat(Support.json(folder.resolve("result.json")).get("letters"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("s", "s-4", "s-16");
    assertThat(Support.json(folder.resolve("result.json")).get("masters"))
        .allSatisfy(master -> assertThat(master.get("integrals")).hasSize(1));
    Support.cli("evaluate", folder, "--from", "s=-10", "--to", "s=-1", "--out", folder).ok();
  }

  private static void append(JsonNode row, int column, String more) {
    ((ArrayNode) row).set(column, "(" + row.get(column).asText() + ")" + more);
  }

  @Test
  void plantedErrorsInTheNewKeysAreCaught() {
    Support.cli("factorise", Support.family("banana"), "--dimension", "2-2*eps", "--out", folder)
        .ok();
    Map<String, Consumer<JsonNode>> errors =
        Map.of(
            "is not R(eps) D R(-eps)^T", root -> append(root.at("/intersections/0/J/2"), 2, "+1"),
            "is not rational", root -> append(root.at("/intersections/0/J/0"), 2, "*f1/f1"),
            "is not constant in the basis K",
                root -> append(root.at("/intersections/0/K/0"), 2, "*s"),
            "the sum of the one-forms differs",
                root -> append(root.at("/forms/0/entries/0"), 2, "*2"),
            "w1 is not the dlog of its letter",
                root -> ((ObjectNode) root.at("/forms/0")).put("letter", "s-7"),
            "does not lie between 1 and 4",
                root -> ((ArrayNode) root.at("/forms/0/entries/0")).set(0, 5),
            "period, derivative or integral",
                root -> ((ObjectNode) root.at("/functions/0")).put("role", "other"));
    errors.forEach(
        (cause, plant) -> {
          JsonNode root = Support.json(folder.resolve("result.json"));
          plant.accept(root);
          Support.Run run =
              Support.cli(
                  "evaluate",
                  Support.write(folder.resolve("planted.json"), root.toString()),
                  "--from",
                  "s=-1",
                  "--out",
                  folder);
          assertThat(run.status()).isNotZero();
          assertThat(run.err()).contains(cause);
        });
  }
}
