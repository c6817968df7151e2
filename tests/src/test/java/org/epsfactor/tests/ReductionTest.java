package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reductions against closed forms, and the faults that other reducers have had. */
class ReductionTest {
  @TempDir Path folder;

  private Path config(String loops, String lines, String invariants, String square) {
    Support.write(
        folder.resolve("config/integralfamilies.yaml"),
        "integralfamilies:\n  - {name: F, loop_momenta: ["
            + loops
            + "], propagators: ["
            + lines
            + "]}\n");
    Support.write(
        folder.resolve("config/kinematics.yaml"),
        "kinematics:\n  incoming_momenta: [p]\n  kinematic_invariants: ["
            + invariants
            + "]\n  scalarproduct_rules: [[[p, p], "
            + square
            + "]]\n");
    return folder;
  }

  private static Reduction reduce(Path config, Integrals preferred, String... targets) {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.reduce(IntegralFamily.read(config), Integrals.of(targets), preferred);
    }
  }

  private static Reduction reduce(Path config, String... targets) {
    return reduce(config, Integrals.of(), targets);
  }

  @ParameterizedTest
  @CsvSource({
    "sunrise,3,2",
    "kite,8,1",
    "double-box,8,2",
    "sector79,12,3",
    "moeller,13,5",
    "banana-four-masses,15,11",
    "h-graph,40,4",
    "genus-two,67,5"
  })
  void familiesHaveTheKnownMasters(String name, int all, int top) {
    IntegralFamily family = IntegralFamily.read(Support.family(name));
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(engine.laportaMasters(family).masters()).hasSize(all);
      assertThat(engine.laportaMasters(family.onCut()).masters()).hasSize(top);
    }
  }

  /** The triangle rule of Chetyrkin and Tkachov, with names that are prefixes of each other. */
  @Test
  void theMasslessKite() {
    Reduction table =
        reduce(
            config(
                "k, k2",
                "[k, 0], [k2, 0], [k-p, 0], [k2-p, 0], [k-k2, 0]",
                "[s, 2], [s2, 2]",
                "s+s2"),
            Integrals.of("F[1,0,0,1,1]"),
            "F[1,1,1,1,1]",
            "F[0,1,1,0,1]");
    Bubbles.assertRule(
        table,
        "F[1,1,1,1,1]",
        "F[1,1,1,1,0]",
        "-2*(d-3)/((d-4)*(s+s2))",
        "F[1,0,0,1,1]",
        "2*(3*d-10)*(3*d-8)/((d-4)^2*(s+s2)^2)");
    Bubbles.assertRule(table, "F[0,1,1,0,1]", "F[1,0,0,1,1]", "1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[y, 2], [n, 2]|y|n", "[MB, 1], [on, 2]|MB^2|on", "[m2, 2]|m2|(10^2100+1)/7"})
  void theEqualMassBubble(String invariants, String mass, String square) {
    Reduction table =
        reduce(
            config("k", "[k, " + mass + "], [k+p, " + mass + "]", invariants, square),
            "F[2,1]",
            "F[0,2]",
            "F[1,-1]");
    String gap = "(4*" + mass + "-" + square + ")";
    Bubbles.assertRule(
        table, "F[2,1]", "F[1,1]", "(d-3)/" + gap, "F[1,0]", "-(d-2)/(2*" + mass + "*" + gap + ")");
    Bubbles.assertRule(table, "F[0,2]", "F[1,0]", "(d-2)/(2*" + mass + ")");
    Bubbles.assertRule(table, "F[1,-1]", "F[1,0]", square);
  }

  @Test
  void aLineWithTheOtherSignChangesSignsInSymmetries() {
    Path flipped =
        Support.edited(
            "sunrise", folder, text -> text.replace("[\"k1\", \"m2\"]", "[\"m2-k1^2\", 0]"));
    String[] targets = {
      "sunrise[2,1,1,0,0]",
      "sunrise[1,2,1,0,0]",
      "sunrise[0,1,1,0,0]",
      "sunrise[1,1,1,-1,-2]",
      "sunrise[-1,2,1,-1,0]",
      "sunrise[3,0,1,0,-1]"
    };
    Reduction plain = reduce(Support.family("sunrise"), targets);
    Reduction table = reduce(flipped, targets);
    assertThat(table.masters()).hasSize(3).isEqualTo(plain.masters());
    Function<String, String> sign = integral -> "(-1)^" + integral.split("[\\[,]")[1];
    plain
        .rules()
        .forEach(
            (target, terms) ->
                Bubbles.assertRule(
                    table,
                    target,
                    terms.entrySet().stream()
                        .flatMap(
                            term ->
                                Stream.of(
                                    term.getKey(),
                                    sign.apply(target)
                                        + "*"
                                        + sign.apply(term.getKey())
                                        + "*("
                                        + term.getValue()
                                        + ")"))
                        .toArray(String[]::new)));
  }

  /** By symmetry, the three pairs of lines of the equal-mass sunrise share p^2 + 3 m^2 equally. */
  @Test
  void symmetriesActOnNumerators() {
    Reduction table =
        reduce(Support.family("sunrise"), "sunrise[1,1,1,-1,0]", "sunrise[1,1,1,0,-1]");
    assertThat(Numbers.value(table.rules().get("sunrise[1,1,1,-1,0]").get("sunrise[1,1,1,0,0]")))
        .isEqualTo(Numbers.value("(s+3)/3"));
    assertThat(table.rules().get("sunrise[1,1,1,0,-1]"))
        .isEqualTo(table.rules().get("sunrise[1,1,1,-1,0]"));
  }

  @Test
  void targetsMayVanishBeMastersRepeatOrBeNone() {
    Path bubble = config("k", "[k, 0], [k+p, 0]", "[s, 2]", "s");
    assertThat(reduce(bubble, "F[1,0]", "F[0,-1]").rules())
        .isEqualTo(Map.of("F[1,0]", Map.of(), "F[0,-1]", Map.of()));
    assertThat(reduce(bubble, "F[1,0]").masters()).isEmpty();
    assertThat(reduce(bubble, "F[1,1]").rules()).isEmpty();
    assertThat(reduce(bubble, "F[1,1]").masters()).containsExactly("F[1,1]");
    assertThat(reduce(bubble, "F[2,1]", "F[2,1]").rules())
        .isEqualTo(Map.of("F[2,1]", Map.of("F[1,1]", "-(d-3)/s")));
    Support.cli(
            "reduce",
            bubble,
            "--integrals",
            Support.write(folder.resolve("none"), ""),
            "--out",
            folder)
        .ok();
    assertThat(
            Support.read(folder.resolve("reduction.m")) + Support.read(folder.resolve("masters")))
        .isEqualTo("{\n}\n");
  }

  @Test
  void combinationsBecomeMastersAndTablesReadBack() {
    Path bubble = config("k", "[k, 0], [k+p, 0]", "[s, 2]", "s");
    Support.cli(
            "reduce",
            bubble,
            "--integrals",
            Support.write(folder.resolve("list"), "F[1,1]\r\nF[1,0]\r\n"),
            "--preferred",
            Support.write(folder.resolve("basis"), "F[2,1]*(s)\r\nF[1,2]*(s)\r\n"),
            "--format",
            "form,kira",
            "--out",
            folder)
        .ok();
    for (String file : List.of("reduction.m", "reduction.kira")) {
      Bubbles.assertRule(Reduction.read(folder.resolve(file)), "F[1,1]", "BASISLC[1]", "1/(6-2*d)");
      Bubbles.assertRule(Reduction.read(folder.resolve(file)), "F[1,0]");
    }
    assertThat(Support.read(folder.resolve("reduction.inc")))
        .isEqualTo(
            "id F(1,1) = \n + BASISLC(1)*(num(-1)*den((2*(d-3))))\n;\n\nid F(1,0) = \n + 0\n;\n\n");
  }

  @Test
  void aShortFamilyIsCompletedAndTheUserIsTold() {
    Path sunrise = config("k1, k2", "[k1, 0], [k2, 0], [k1+k2-p, 0]", "[s, 2]", "s");
    Reduction table = reduce(sunrise, "F[2,1,1]");
    assertThat(table.notes())
        .containsExactly(
            "added propagator 4 = (k1+k2)^2 to complete the family",
            "added propagator 5 = (k1+p)^2 to complete the family");
    Bubbles.assertRule(table, "F[2,1,1,0,0]", "F[1,1,1,0,0]", "-(d-3)*(3*d-8)/((d-4)*s)");
  }

  /** The heavy-quark self-energy with the lines k^2 and 2 k.v + w is a power of w. */
  @Test
  void bilinearLinesAndDerivatives() {
    Path heavy = config("k", "[k, 0], {bilinear: [[2*k, p], -w]}", "[w, 1]", "1");
    Bubbles.assertRule(reduce(heavy, "F[1,2]"), "F[1,2]", "F[1,1]", "(3-d)/w");
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(
              engine.differentiate(IntegralFamily.read(heavy), Integrals.of("F[1,2]")).matrix("w"))
          .containsExactly(List.of("(d-4)/w"));
    }
  }

  /** The two-particle phase space is s^(d/2 - 2) (1 - 4 m^2 / s)^((d - 3) / 2). */
  @Test
  void theEquationOnACutAndWhole() {
    Path bubble = config("k", "[k, m], [k+p, m]", "[s, 2], [m, 2]", "s");
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(
              Numbers.value(
                  engine
                      .differentiate(IntegralFamily.read(bubble).onCut(), Integrals.of())
                      .matrix("s")
                      .get(0)
                      .get(0)))
          .isEqualTo(Numbers.value("(d-3)/(2*(s-4*m))-1/(2*s)"));
      assertThat(engine.differentiate(IntegralFamily.read(bubble), Integrals.of("F[1,1]")).basis())
          .containsExactly("F[1,1]", "F[1,0]");
    }
    Support.cli("derive", bubble, "--out", folder).ok();
    assertThat(Support.read(folder.resolve("equation_m.m"))).startsWith("{{(d-2)/(2*m), 0},");
  }

  /** With a massive and a massless line there is the bubble and one tadpole. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "top_level_sectors: [b11]|F[1,0] F[1,1]",
        "top_level_sectors: [b10]|F[1,0]",
        "cut_propagators: [2]|F[1,1]",
        "zero_sectors: [1]|F[1,1]",
        "permutation_option: 3|F[1,0] F[1,1]"
      })
  void keysChooseSectors(String key, String masters) {
    Path file =
        config("k", "[k, m], [k+p, 0]", "[s, 2], [m, 2]", "s")
            .resolve("config/integralfamilies.yaml");
    Support.write(file, Support.read(file).replace("name: F", "name: F, " + key));
    Support.cli("masters", folder, "--out", folder).ok();
    assertThat(Support.read(folder.resolve("masters")).lines()).containsExactly(masters.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"k1-p\", \"0\"|\"k1\", \"0\"|kite[1,1,1,1,1]||integralfamilies.yaml:10: propagator 4 of"
            + " kite is linearly dependent",
        "- [[p, p], \"s\"]|- [[p, p], s]\\n"
            + "    - [[2*p, p], s]|kite[1,1,1,1,1]||kinematics.yaml:9: the kinematics are"
            + " inconsistent",
        "- [[p, p], \"s\"]|''|kite[1,1,1,1,1]||do not fix p*p",
        "top_level_sectors: [31]|symbolic_ibp: [1]|kite[1,1,1,1,1]||'symbolic_ibp' is not"
            + " supported",
        "top_level_sectors: [31]|top_sectors: [31]|kite[1,1,1,1,1]||unknown key 'top_sectors'",
        "[31]|[b111]|kite[1,1,1,1,1]||'b111' is no sector",
        "[s, 2]|[d, 2]|kite[1,1,1,1,1]||reserved for the dimension",
        "k2-p|k2-q|kite[1,1,1,1,1]||unknown name 'q'",
        "#|#|kite[1,1,1,1]||list:1: kite[1,1,1,1] has 4 indices, but kite has 5",
        "#|#|box[1,1,1,1,1]||list:1: box[1,1,1,1,1] is not of the family kite",
        "#|#|kite[1,1,1,1,1]|kite[1,0,1,0,0]*(x)|basis:1: unknown name 'x'"
      })
  void badInputIsRefusedWithItsCause(
      String old, String edit, String target, String preferred, String cause) {
    Path config =
        Support.edited("kite", folder, text -> text.replace(old, edit.replace("\\n", "\n")));
    Support.cli(
            "reduce",
            config,
            "--integrals",
            Support.write(folder.resolve("list"), target),
            "--preferred",
            Support.write(
                folder.resolve("basis"), preferred == null ? "" : preferred.replace("\\n", "\n")),
            "--out",
            folder.resolve("out"))
        .refused(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void missingFilesAreNamed() {
    Support.cli("reduce", Support.family("kite"), "--integrals", folder.resolve("none"))
        .refused("none: no such file");
    Support.cli("masters", folder).refused("integralfamilies.yaml: no such file");
    Support.cli("masters", Support.family("kite"), "--family", "box").refused("no family 'box'");
  }

  @Test
  void tablesAreTheSameBytesEverywhere() {
    Path list =
        Support.write(
            folder.resolve("list"), "doublebox[1,1,1,1,1,1,1,-2,-1]\ndoublebox[2,1,1,1,0,1,1,0,0]");
    Set<String> tables = new HashSet<>();
    for (String backend : Support.backends()) {
      Support.cli(
              "reduce",
              Support.family("double-box"),
              "--integrals",
              list,
              "--backend",
              backend,
              "--threads",
              1 + tables.size(),
              "--out",
              folder)
          .ok();
      tables.add(Support.read(folder.resolve("reduction.m")));
    }
    assertThat(tables).hasSize(1);
  }
}
