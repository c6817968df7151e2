package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Families that are hard for the geometric order, and what a result says of its fallbacks. */
class FallbackTest {
  @TempDir Path folder;

  private static FactorisedSystem factorise(IntegralFamily family) {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.factorise(family);
    }
  }

  private static FactorisedSystem factorise(String name) {
    return factorise(IntegralFamily.read(Support.testFamily(name)));
  }

  /** Its Gram determinants vanish on the cut. It is a product of Gamma functions there. */
  @Test
  void theCrossedVertexInsideAFourPointFamily() {
    FactorisedSystem system =
        factorise(IntegralFamily.read(Support.testFamily("crossed-vertex")).onCut());
    assertThat(system.masters()).hasSize(1);
    assertThat(system.functions()).isEmpty();
  }

  /** The number of masters is that of arXiv:1705.06252. */
  @Test
  void theCrossedDoubleBox() {
    assertThat(factorise(IntegralFamily.read(Support.family("crossed-double-box"))).masters())
        .hasSize(12);
  }

  /**
   * At p^2 = 0 it is a vacuum banana with one massive line, which is a product of Gamma functions.
   */
  @Test
  void aThreeLoopVertexThatIsAVacuumGraph() {
    FactorisedSystem system = factorise("three-loop-vertex");
    assertThat(system.masters()).hasSize(1);
    assertThat(system.functions()).isEmpty();
  }

  /** An independent Laporta reduction leaves 64 masters. */
  @Test
  void mastersSpanWhereTheCutHasMoreFormsThanIntegrals() {
    assertThat(factorise("massive-box-with-bubble").masters()).hasSize(64);
  }

  /** Its divisors meet in curves that are tied to the coordinates of the blow-ups. */
  @Test
  void divisorsInSpecialPositionAreResolved() {
    IntegralFamily family = IntegralFamily.read(Support.testFamily("massive-three-loop-vertex"));
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(family);
      assertThat(system.masters()).hasSameSizeAs(engine.laportaMasters(family).masters());
      assertThat(system.fallbacks()).noneMatch(fallback -> fallback.contains("not generic"));
    }
  }

  /** It is polylogarithmic, so a function would show a wrong factor in eps on a master. */
  @Test
  void theDimensionShiftNormalisesSectorsWithOneMaster() {
    Support.cli("factorise", Support.testFamily("heavy-loop-vertex"), "--out", folder).ok();
    JsonNode result = Support.json(folder.resolve("result.json"));
    assertThat(result.findValuesAsText("method")).contains("single");
    assertThat(result.findValues("derivatives")).isEmpty();
  }

  @Test
  void eachSectorSaysHowItsMastersWereFound() {
    String out = Support.cli("factorise", Support.family("sunrise"), "--out", folder).ok().out();
    assertThat(out).doesNotContain("fallback");
    assertThat(Support.json(folder.resolve("result.json")).get("sectors"))
        .extracting(
            sector ->
                sector.get("sector")
                    + " "
                    + sector.get("masters")
                    + " "
                    + sector.get("method").asText()
                    + " "
                    + sector.get("variables")
                    + " "
                    + sector.get("fallbacks"))
        .containsExactly("3 1 geometric 0 []", "7 2 geometric 1 []");
    assertThat(Support.read(folder.resolve("report.html")))
        .contains("the geometric order in 1 variable");
  }

  @Test
  void aSectorBeyondItsBudgetSaysSoEverywhere() {
    String cause = "would pass the sector's budget of work";
    String out =
        Support.cli(
                "factorise",
                Support.testFamily("one-mass-three-loop-vertex"),
                "--sector",
                126,
                "--cut",
                "--out",
                folder)
            .ok()
            .out();
    assertThat(out).contains("fallback    sector 126 has plain integrals");
    JsonNode sector = Support.json(folder.resolve("result.json")).at("/sectors/0");
    assertThat(sector.get("method").asText()).isEqualTo("plain");
    assertThat(sector.get("fallbacks").toString()).contains(cause);
    assertThat(Support.read(folder.resolve("report.html"))).contains("budget of work");
    assertThat(readBack()).singleElement().asString().contains("sector 126", cause);
  }

  /**
   * The finite masters know no seventh root of x. Beside that, the coupling has a rational
   * primitive, but of a degree beyond the limit.
   */
  @Test
  void aFunctionThatALimitLeftIsNamedWithTheLimit() {
    Path matrix = Support.write(folder.resolve("a.m"), "{{1/(7*x), 0}, {1/x^450+eps/x, 1/(7*x)}}");
    String out = Support.cli("rotate", matrix, "--kinematics", "x", "--out", folder).ok().out();
    assertThat(out).contains("f2 may have a closed form, but the search stopped");
    JsonNode limit = Support.json(folder.resolve("result.json")).at("/limits/0");
    assertThat(limit.get("functions")).hasToString("[\"f2\"]");
    assertThat(Support.read(folder.resolve("report.html"))).contains(limit.get("reason").asText());
    assertThat(readBack().get(0)).contains("f2", limit.get("reason").asText());
    assertThat(readBack())
        .anyMatch(line -> line.contains("the couplings were not chosen, since its exponents"));
  }

  private List<String> readBack() {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.read(folder).fallbacks();
    }
  }
}
