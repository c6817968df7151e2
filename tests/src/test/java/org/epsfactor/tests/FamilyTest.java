package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Progress;
import org.epsfactor.Reduction;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.backend.Kernels;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From propagators to the factorised equation. */
class FamilyTest {
  @TempDir Path folder;

  private static FactorisedSystem factorise(IntegralFamily family) {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.factorise(family);
    }
  }

  private static List<String> table(FactorisedSystem system) {
    return system.masters().stream()
        .collect(
            Collectors.groupingBy(
                m -> "(" + m.weight().orElseThrow() + "," + m.poleOrder().orElseThrow() + ")",
                TreeMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .map(e -> e.getKey() + ":" + e.getValue())
        .toList();
  }

  /** The three tables are the paper's figures. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sunrise|2|",
        "kite|1|",
        "double-box|2|",
        "moeller|5|",
        "h-graph|4|",
        "sector79|3|(1,0):1 (1,1):1 (2,1):1",
        "genus-two|5|(1,0):2 (1,1):2 (2,1):1",
        "banana-four-masses|11|(2,0):1 (2,1):4 (2,2):1 (4,2):5"
      })
  void onTheCut(String name, int masters, String table) {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family(name)).onCut());
    assertThat(system.masters()).hasSize(masters);
    assertThat(system.isCompleted()).isFalse();
    if (table != null) {
      assertThat(table(system)).containsExactly(table.split(" "));
    }
  }

  @ParameterizedTest
  @CsvSource({"sunrise,3,2", "kite,8,2", "sector79,12,6", "moeller,13,6"})
  void wholeEllipticFamilies(String name, int masters, int mostFunctions) {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family(name)));
    assertThat(system.masters()).hasSize(masters);
    assertThat(Support.transcendental(system)).isBetween(2L, (long) mostFunctions);
    assertThat(system.dlogForm()).isEmpty();
  }

  /**
   * Its masters are Gamma functions and harmonic polylogarithms. One sector is a sunrise at p^2 =
   * 0, which has no Baikov representation.
   */
  @Test
  void aSectorWithOneLightLikeLegCostsNoFunctions() {
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        """
        integralfamilies:
          - name: cone
            loop_momenta: [k, l]
            top_level_sectors: [15]
            propagators: [[k, 0], [k+p1+p2, 0], [l, 0], [k-l+p1, m2]]
        """);
    Support.write(
        folder.resolve("kinematics.yaml"),
        """
        kinematics:
          incoming_momenta: [p1, p2]
          kinematic_invariants: [[s, 2], [m2, 2]]
          scalarproduct_rules: [[[p1, p1], 0], [[p2, p2], 0], [[p1, p2], s/2]]
        """);
    FactorisedSystem system = factorise(IntegralFamily.read(folder));
    assertThat(Support.transcendental(system)).isZero();
    assertThat(system.dlogForm()).containsOnlyKeys("s", "m2", "s+m2");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"banana-four-masses,15", "genus-two,67"})
  void theLargestFamilies(String name, int masters) {
    assertThat(factorise(IntegralFamily.read(Support.family(name))).masters()).hasSize(masters);
  }

  /** The counts of the literature, with one invariant set to 1. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"crossed-double-box,12,2", "triple-box,26,2", "pentabox,61,23"})
  void theLargePolylogarithmicFamilies(String name, int masters, int letters) {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family(name)));
    assertThat(system.masters()).hasSize(masters);
    assertThat(system.dlogForm()).hasSize(letters);
  }

  /**
   * Its pentagons and the hexagon itself are pure in six dimensions, so the hexagon needs no shift.
   */
  @Tag("long")
  @Test
  void theHexagon() {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family("hexagon")));
    assertThat(system.dlogForm()).isNotEmpty();
    assertThat(system.rotation()).hasSize(33);
    assertThat(system.rotation().get(32).subList(0, 32)).containsOnly("0");
  }

  /**
   * Henn's double box has the letters x and 1 + x. The H-graph of arXiv:2408.10778 has 29, one of
   * which is set to one here, and 6 roots.
   */
  @ParameterizedTest
  @CsvSource({"double-box,8,2,0", "h-graph,40,28,6"})
  void polylogarithmicFamiliesAreInDlogForm(String name, int masters, int letters, int roots) {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family(name)));
    assertThat(system.masters()).hasSize(masters);
    assertThat(system.functions()).hasSize(roots).allMatch(f -> f.square().isPresent());
    assertThat(system.dlogForm()).hasSize(letters);
    assertThat(system.dlogForm().values().stream().flatMap(List::stream).flatMap(List::stream))
        .allMatch(entry -> entry.matches("-?\\d+(/\\d+)?"));
  }

  /**
   * Its top sector gets a pure master with terms of lower sectors, so all poles of J are letters.
   */
  @Test
  void theHGraphHasNoFalseLetter() {
    FactorisedSystem system = factorise(IntegralFamily.read(Support.family("h-graph")));
    ExactValues exact =
        new ExactValues(
            Job.serial(Kernels.best()).ring(system.kinematics()).append(List.of("eps")));
    Stream<String> entries =
        system.kinematics().stream()
            .flatMap(x -> system.connection(x).stream())
            .flatMap(List::stream);
    assertThat(entries.flatMap(entry -> exact.read(entry).poles().keySet().stream()).distinct())
        .isSubsetOf(
            system.letters().stream().map(letter -> exact.read(letter).numerator()).toList());
  }

  /** The paper's z1 is minus Kira's eighth line, and its x1, x2 are s, t. */
  @Test
  void sector79HasThePapersTwistAndPreImages() {
    Support.cli("factorise", Support.family("sector79"), "--cut", "--out", folder).ok();
    JsonNode masters = Support.json(folder.resolve("result.json")).get("masters");
    assertThat(masters.at("/0/integrals"))
        .hasToString("[{\"indices\":[1,1,1,2,0,0,1,0,0],\"coefficient\":\"s*eps^3\"}]");
    assertThat(masters.at("/1/integrals"))
        .hasToString("[{\"indices\":[1,1,1,2,0,0,1,-1,0],\"coefficient\":\"3*s*eps^3\"}]");
    List<List<BigInteger>> found =
        Pattern.compile("polynomial: \"(.*)\", exponent: \"(.*)\"")
            .matcher(Support.read(folder.resolve("twist.yaml")))
            .results()
            .map(m -> List.of(Numbers.value(m.group(1)), Numbers.value(m.group(2))))
            .toList();
    assertThat(found)
        .isEqualTo(
            Stream.of(
                    "z1+t;-1/2",
                    "z1-4+t;-1/2-eps",
                    "(1-z1)^2-4*(t+(1-t)^2/s);-1/2-eps",
                    "s;-eps",
                    "(1-t)^2+s*t;eps")
                .map(factor -> Stream.of(factor.split(";")).map(Numbers::value).toList())
                .toList());
    assertThat(
            Support.cli("factorise", folder.resolve("twist.yaml"), "--out", folder.resolve("twist"))
                .ok()
                .out())
        .contains("(1,0):1 (1,1):1 (2,1):1");
  }

  @Test
  void thePreferredMastersServeAsABasisAndR1IsTheirInverse() {
    Support.cli("factorise", Support.family("kite"), "--out", folder).ok();
    assertThat(Support.read(folder.resolve("preferred_masters"))).doesNotContain(" ", "eps");
    JsonNode result = Support.json(folder.resolve("result.json"));
    String[] laporta =
        IntStream.range(0, 8)
            .mapToObj(i -> "kite" + result.at("/laporta/" + i))
            .toArray(String[]::new);
    try (Epsfactor engine = Epsfactor.create()) {
      Reduction table =
          engine.reduce(
              IntegralFamily.read(Support.family("kite")),
              Integrals.of(laporta),
              Integrals.read(folder.resolve("preferred_masters")));
      assertThat(table.masters()).hasSize(8).allMatch(master -> master.startsWith("BASISLC"));
      for (int e = 0; e < 64; e++) {
        String coefficient =
            table.rules().get(laporta[e / 8]).getOrDefault("BASISLC[" + (e % 8 + 1) + "]", "0");
        assertThat(Numbers.value(coefficient.replace("d", "(4-2*eps)")))
            .isEqualTo(Numbers.value(result.at("/r1/" + e / 8 + "/" + e % 8).asText()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--dimension=2-2*eps",
        "--dimension=3-2*eps",
        "--dimension=4+eps",
        "--baikov=democratic",
        "--baikov=3,1",
        "--sector=b11100"
      })
  void optionsAreHonoured(String option) {
    assertThat(
            Support.cli("factorise", Support.family("sunrise"), option, "--out", folder).ok().out())
        .contains("masters     3");
    assertThat(Support.read(folder.resolve("twist.yaml")))
        .contains(option.contains("democratic") ? "variables: [z1, z2]" : "variables: [z1]");
    assertThat(Support.json(folder.resolve("result.json")).get("dimension").asText())
        .isEqualTo(option.startsWith("--dimension") ? option.substring(12) : "4-2*eps");
  }

  @Test
  void badOptionsAreRefused() {
    Support.cli("factorise", Support.family("sunrise"), "--dimension", "4").refused("a + b*eps");
    Support.cli("factorise", Support.family("sunrise"), "--baikov", "1,1")
        .refused("independent momenta");
    Support.cli("factorise", Support.family("sunrise"), "--sector", "32").refused("no sector");
    Support.cli("factorise", Support.example("sunrise"), "--cut").refused("is a twist");
  }

  @Test
  void aSectorWithoutMastersIsAnEmptyResult() {
    assertThat(
            factorise(IntegralFamily.read(Support.family("double-box")).sector("126").onCut())
                .masters())
        .isEmpty();
  }

  @Test
  void aSectorThatFailsIsNamedAndTheFinishedOnesAreKept() {
    AtomicReference<String> sector = new AtomicReference<>("");
    Progress fault =
        (stage, done, total) -> {
          sector.set(stage.startsWith("masters of sector") ? stage : sector.get());
          if (sector.get().endsWith(" 21") && stage.startsWith("ordering")) {
            throw new ComputationException("a planted fault");
          }
        };
    try (Epsfactor engine = Epsfactor.builder().progress(fault).checkpoints(folder).build()) {
      assertThatThrownBy(() -> engine.factorise(IntegralFamily.read(Support.family("kite"))))
          .hasMessageContainingAll("sector 21 failed: a planted fault", "[5, 13, 14]");
    }
    assertThat(Support.read(folder.resolve("preferred_masters.kept")).split("\n\n")).hasSize(4);
  }

  @Test
  void allBackEndsWriteTheSameBytes() {
    assertThat(
            Support.backends().stream()
                .map(
                    backend -> {
                      Support.cli(
                              "factorise",
                              Support.family("sector79"),
                              "--backend",
                              backend,
                              "--threads",
                              backend.equals("scalar") ? 1 : 2,
                              "--out",
                              folder)
                          .ok();
                      return Stream.of(
                              "result.json", "result.m", "report.html", "preferred_masters")
                          .map(file -> Support.read(folder.resolve(file)))
                          .toList();
                    })
                .distinct())
        .hasSize(1);
  }
}
