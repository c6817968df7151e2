package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.tests.ClosedForms.assertValue;
import static org.epsfactor.tests.ClosedForms.complex;
import static org.epsfactor.tests.ClosedForms.real;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apfloat.Apcomplex;
import org.apfloat.ApfloatMath;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results without J, its equation and R. VerifyTest plants errors in them. */
class CompactTest {
  @TempDir Path folder;

  private JsonNode factorise(Path config, String name, Object... options) {
    Path out = folder.resolve(name);
    Support.cli(
            Stream.concat(Stream.of("factorise", config, "--out", out), Stream.of(options))
                .toArray())
        .ok();
    return Support.json(out.resolve("result.json"));
  }

  private Support.Run evaluate(Object... options) {
    Stream<Object> start =
        Stream.of("evaluate", folder.resolve("compact"), "--out", folder.resolve("out"));
    return Support.cli(Stream.concat(start, Stream.of(options)).toArray());
  }

  private JsonNode values() {
    return Support.json(folder.resolve("out/values.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"double-box", "kite"})
  void itKeepsTheAnswerOfAFullResult(String name) {
    JsonNode full = factorise(Support.family(name), "full");
    JsonNode compact = factorise(Support.family(name), "compact", "--compact");
    assertThat(compact.get("format").asInt()).isEqualTo(2);
    assertThat(compact.get("compact").asBoolean()).isTrue();
    assertThat(compact.fieldNames())
        .toIterable()
        .doesNotContain("masters", "connection", "r1", "rotation", "factorised", "intersections");
    for (String key :
        List.of(
            "propagators", "laporta", "letters", "functions", "dlog", "forms", "geometries", "K")) {
      assertThat(compact.get(key)).as(key).isEqualTo(full.get(key));
    }
    assertThat(Support.read(folder.resolve("compact/report.html")))
        .contains("The result is compact", "The masters K", "The equation")
        .doesNotContain("R K");
    assertThat(Support.read(folder.resolve("compact/result.tex"))).contains("The masters $K$ obey");
  }

  /** It has 108 masters in dlog form (arXiv:1812.11160), and long couplings. */
  @Tag("long")
  @Test
  void theDoublePentagonIsFoundFromProbes() throws IOException {
    JsonNode result = factorise(Support.family("double-pentagon"), "compact", "--compact");
    assertThat(result.get("K")).hasSize(108);
    assertThat(result.get("dlog")).isNotEmpty();
    assertThat(result.findValuesAsText("method")).doesNotContain("plain");
    assertThat(Files.size(folder.resolve("compact/result.json"))).isLessThan(4_000_000);
  }

  /** It has 121 masters, one elliptic curve and nested roots (arXiv:2503.03603). */
  @Tag("long")
  @Test
  void anEllipticPentaboxIsFoundFromProbes() throws IOException {
    Path config = Support.testFamily("elliptic-pentabox");
    JsonNode result = factorise(config, "compact", "--compact");
    assertThat(result.get("K")).hasSize(121);
    assertThat(result.get("geometries").findValuesAsText("kind")).containsExactly("elliptic curve");
    assertThat(result.has("shortfalls")).isFalse();
    assertThat(Files.size(folder.resolve("compact/result.json"))).isLessThan(10_000_000);
  }

  @Test
  void theLibraryReadsItBackAndWritesTheSameFile() {
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem found =
          engine.factoriseCompact(IntegralFamily.read(ClosedForms.bubble(folder)));
      found.write(folder.resolve("first"));
      FactorisedSystem read = engine.read(folder.resolve("first"));
      assertThat(read.isCompact()).isTrue();
      assertThat(read.size()).isEqualTo(2);
      assertThat(List.of(read.masters(), read.rotation(), read.connection("s")))
          .allMatch(List::isEmpty);
      assertThat(read.factorised("s")).isEqualTo(found.factorised("s"));
      read.write(folder.resolve("second"));
      assertThat(folder.resolve("second/result.json"))
          .hasSameTextualContentAs(folder.resolve("first/result.json"));
    }
  }

  @Test
  void theBubbleIsCarriedAcrossItsThreshold() {
    factorise(ClosedForms.bubble(folder), "compact", "--compact");
    evaluate("--at", "s=-3", "--order", 0, "--digits", 25).ok();
    for (Apcomplex s : List.of(real(30), real("0.001"), complex(5, 1))) {
      String point = "s=" + s.real().toString(true) + "+" + s.imag().toString(true) + "*I";
      assertThat(evaluate("--at", point, "--order", 0, "--digits", 25).ok().out())
          .contains("stored ones");
      assertValue(values().at("/integrals/1/laurent/0"), ClosedForms.bubble(s, real(1)), 25);
      assertThat(values().get("K")).hasSize(2);
      assertThat(values().has("masters")).isFalse();
    }
    evaluate("--at", "s=4").refused("s=4 is a singularity");
  }

  /** At the first point, the reduction divides by a zero that cancels. */
  @Test
  void anEllipticFamilyAgreesWithItsIntegration() {
    factorise(Support.family("kite"), "compact", "--compact");
    evaluate("--at", "s=12", "--from", "s=3", "--order", 0, "--digits", 15).ok();
    assertThat(values().at("/origin/s").asText()).isEqualTo("3");
    Support.cli(
            "integrate",
            Support.family("kite"),
            "--at",
            "s=12",
            "--order",
            0,
            "--digits",
            45,
            "--out",
            folder)
        .ok();
    JsonNode direct = Support.json(folder.resolve("values.json"));
    for (int i = 0; i < 8; i++) {
      JsonNode expected = direct.at("/integrals/" + i + "/laurent/0");
      assertValue(
          values().at("/integrals/" + i + "/laurent/0"),
          complex(expected.get("re").asText(), expected.get("im").asText()),
          15);
    }
  }

  /** The massless bubble goes with (-s)^-eps. */
  @Test
  void aPathTakesTheLaportaMastersButNoJ() {
    factorise(ClosedForms.bubble(folder, "s", "0", "[s, 2]"), "compact", "--compact");
    Path given = Support.write(folder.resolve("given.yaml"), "I: ['1/eps']");
    evaluate("--from", "s=-1", "--to", "s=-3", "--boundary", given, "--digits", 20).ok();
    assertValue(values().at("/integrals/0/laurent/0"), ApfloatMath.log(real(3)).negate(), 20);
    assertThat(values().fieldNames())
        .toIterable()
        .contains("K", "transport")
        .doesNotContain("rotation", "masters");
    evaluate("--from", "s=0", "--to", "s=-3", "--boundary", given)
        .refused("singular", "only with K");
    evaluate("--from", "s=-1", "--to", "s=-3", "--boundary", Support.write(given, "J: [1]"))
        .refused("compact", "give I or K");
  }

  @Test
  void aTwistHasNone() {
    Support.cli("factorise", Support.example("sunrise"), "--compact", "--out", folder)
        .refused("--compact is for a family");
  }
}
