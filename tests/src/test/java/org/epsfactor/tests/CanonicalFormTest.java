package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole families with periods have no mere logarithm, no higher pole and few functions. */
class CanonicalFormTest {
  @TempDir Path folder;

  /** Lines have the mass m unless they are marked, and all legs beyond one are massless. */
  private FactorisedSystem factorise(int legs, String lines) {
    List<String> momenta = List.of(lines.split(" +"));
    String products =
        switch (legs) {
          case 1 -> "[[p1, p1], s]";
          case 2 -> "[[p1, p1], 0], [[p2, p2], 0], [[p1, p2], s/2]";
          default ->
              "[[p1, p1], 0], [[p2, p2], 0], [[p3, p3], 0], [[p1, p2], s/2], [[p2, p3], t/2], [[p1,"
                  + " p3], -s/2-t/2]";
        };
    ClosedForms.family(
        folder,
        lines.contains("k3") ? "k1, k2, k3" : "k1, k2",
        (1 << momenta.size()) - 1,
        momenta.stream()
            .map(line -> "[" + line.replace("~", "") + (line.startsWith("~") ? ", 0]" : ", m2]"))
            .collect(Collectors.joining(", ")),
        "incoming_momenta: %s, kinematic_invariants: [[s, 2], %s[m2, 2]], scalarproduct_rules: [%s], symbol_to_replace_by_one: m2"
            .formatted(
                List.of("p1", "p2", "p3").subList(0, legs), legs > 2 ? "[t, 2], " : "", products));
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(IntegralFamily.read(folder));
      assertThat(system.shortfalls()).isEmpty();
      return system;
    }
  }

  /**
   * The vertex of arXiv:1701.05905. Nine masters are polylogarithmic, and regularity at s = 0 fixes
   * all but the two that are products of one-loop integrals. In a dlog form those conditions are
   * free of eps. So all nine are pure if these two are, which their Gamma functions show: a tadpole
   * has the factor 1/(eps (1 - eps)), and a massless bubble 1/(eps (1 - 2 eps)).
   */
  @Test
  void thePolylogarithmicMastersOfTheEllipticVertexArePure() {
    FactorisedSystem system = factorise(2, "~k1-p1 k2-p1 ~k1+p2 k1-k2+p2 k1-k2 k2");
    assertThat(Support.transcendental(system)).isEqualTo(2);
    system.write(folder.resolve("out"));
    JsonNode result = Support.json(folder.resolve("out/result.json"));
    assertThat(result.at("/geometries/0/blocks")).hasToString("[[10,11]]");
    for (JsonNode form : result.get("forms")) {
      if (!form.has("letter")) {
        assertThat(form.get("entries")).allMatch(entry -> entry.get(0).asInt() >= 10);
      }
    }
    List<String> pure = List.of("eps^2*(1-eps)^2", "eps^2*(1-eps)*(1-2*eps)");
    for (int i = 0; i < pure.size(); i++) {
      JsonNode integrals = result.at("/K/" + i + "/integrals");
      assertThat(integrals.findValues("indices"))
          .singleElement()
          .hasToString(i == 0 ? "[0,1,0,1,0,0,0]" : "[1,1,1,0,0,0,0]");
      String ratio = "(%s)/(%s)".formatted(integrals.at("/0/coefficient").asText(), pure.get(i));
      assertThat(Numbers.value(ratio.replace("eps", "(3)")))
          .isEqualTo(Numbers.value(ratio.replace("eps", "(7)")));
    }
  }

  /**
   * Two sectors of this vertex have nested roots, and lie between its curves and its top. A choice
   * that one ray makes in their couplings must not reach the result, where it would be a long
   * letter with large numbers. Those of a Landau singularity are small.
   */
  @Test
  void couplingsToNestedRootsBringNoLetter() {
    ClosedForms.family(
        folder,
        "k1, k2",
        31,
        "[k1+k2, m2], [k2-p1, m2], [k1-p2, n2], [k1, m2], [k2, m2]",
        "incoming_momenta: [p1, p2], kinematic_invariants: [[s, 2], [q2, 2], [n2, 2], [m2, 2]],"
            + " scalarproduct_rules: [[[p1, p1], s], [[p2, p2], q2], [[p1, p2], -s/2-q2/2]],"
            + " symbol_to_replace_by_one: m2");
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(IntegralFamily.read(folder));
      assertThat(system.shortfalls()).isEmpty();
      system.write(folder.resolve("out"));
    }
    assertThat(Support.json(folder.resolve("out/result.json")).get("letters"))
        .isNotEmpty()
        .noneMatch(letter -> letter.asText().matches(".*[0-9]{3}.*"));
  }

  /**
   * No representation has all five masters of the top sector, so it gets plain ones. Their
   * completion can be linear in eps, and then hides the curve. The two others are sunrises'.
   */
  @Tag("long")
  @Test
  void aSectorWithPlainMastersShowsItsCurve() {
    ClosedForms.family(
        folder,
        "k1, k2",
        31,
        "[k1+k2+p1+p3, m2], [k2+p3, m2], [k1, m2], [k1+k2-p2, m2], [k2, m2]",
        "incoming_momenta: [p1, p2, p3], kinematic_invariants: [[s, 2], [t, 2], [m2, 2]],"
            + " scalarproduct_rules: [[[p1, p1], 0], [[p2, p2], m2], [[p3, p3], 0],"
            + " [[p1, p2], (s-m2)/2], [[p2, p3], (t-m2)/2], [[p1, p3], (m2-s-t)/2]],"
            + " symbol_to_replace_by_one: m2");
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system = engine.factorise(IntegralFamily.read(folder));
      assertThat(system.fallbacks()).anyMatch(line -> line.contains("plain integrals"));
      assertThat(system.shortfalls()).isEmpty();
      assertThat(system.geometries())
          .hasSize(3)
          .allMatch(one -> one.kind().equals("elliptic curve"));
      assertThat(Support.transcendental(system)).isLessThanOrEqualTo(8);
    }
  }

  /**
   * The crossed box of arXiv:2308.11412 needs a curve and one integral of the third kind. The
   * others are self-energies of the photon and the electron, the double box with equal masses, and
   * two more self-energies with a K3 surface and several curves.
   */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "3, 3, ~k1 ~k1+p1 ~k1+p1+p2 k2 k2-p3 k1-k2 k1-k2+p1+p2+p3",
    "5, 1, k1 k1+p1 k2 k2+p1 k3 ~k1-k3 ~k2-k3 k1+k2-k3+p1",
    "4, 1, ~k1 ~k2 ~k3 k1+p1 k1+k2+p1 k1+k2+k3+p1 k2+k3+p1 k3+p1",
    "24, 3, k1 k1+p2 k2 k2+p3 k2-p1-p2 k1-p1 k1-k2+p2",
    "6, 1, k3-k2+p1 ~k1 k1+k3+p1 k2 k3 ~k1+k2 ~k2-p1 k1+k3",
    "22, 1, ~k2+p1 k1 k1+k2+k3+p1 ~k1+k3 k2 k2+k3 ~k1+k2+k3 k3"
  })
  void familiesOfRecentPapersAreCanonical(int functions, int legs, String lines) {
    FactorisedSystem system = factorise(legs, lines);
    assertThat(Support.transcendental(system)).isLessThanOrEqualTo(functions);
    assertThat(system.fallbacks()).noneMatch(line -> line.contains("search"));
  }
}
