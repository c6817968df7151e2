package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.DifferentialEquation;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps between families, and lists of masters as people write them. */
class SeveralFamiliesTest {
  @TempDir Path folder;

  private Path bubbles() {
    return Bubbles.config(folder, "");
  }

  @Test
  void aLaterFamilyEndsOnTheMastersOfAnEarlierOne() {
    Reduction both = Bubbles.reduce(bubbles(), Bubbles.of("B[2,0]", "A[2,0]"));
    Bubbles.assertRule(both, "A[2,0]", "A[1,0]", Bubbles.DOT);
    Bubbles.assertRule(both, "B[2,0]", "A[1,0]", Bubbles.DOT);
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("B[2,0]").preferring(Integrals.of("A[1,0]"))),
        "B[2,0]",
        "A[1,0]",
        Bubbles.DOT);
    Bubbles.assertRule(
        Bubbles.reduce(folder, Bubbles.of("A[2,0]").preferring(Integrals.of("B[1,0]"))),
        "A[2,0]",
        "B[1,0]",
        Bubbles.DOT);
  }

  /** A family alone has the masters that the first release chose. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threads=1|B[1,0]",
        "--family=B|B[1,0]",
        "--family=A|A[1,0]",
        "--all-families|A[1,0]"
      })
  void aFamilyTakesPartOnlyIfItIsNamed(String option, String master) {
    Support.cli(
            "reduce",
            bubbles(),
            "--integrals",
            Support.write(folder.resolve("t"), "B[2,0]"),
            option,
            "--out",
            folder)
        .ok();
    assertThat(Support.read(folder.resolve("masters"))).isEqualTo(master + "\n");
  }

  @Test
  void redundantAndVanishingMastersAreDroppedWithANote() {
    Reduction table =
        Bubbles.reduce(
            bubbles(),
            Bubbles.of("A[2,1]").preferring(Integrals.of("A[1,0]", "A[0,1]", "A[0,0]", "A[1,1]")));
    Bubbles.assertRule(table, "A[2,1]", "A[1,1]", Bubbles.BUBBLE, "A[1,0]", Bubbles.TADPOLE);
    assertThat(table.notes())
        .containsExactly(
            "integrals:2: the preferred master A[0,1] is dropped, since it depends on those before"
                + " it",
            "integrals:3: the preferred master A[0,0] is dropped, since it vanishes");
  }

  @Test
  void aCombinationKeepsItsNumberWhenOneBeforeItIsDropped() {
    Reduction table =
        Bubbles.reduce(
            bubbles(),
            Bubbles.of("A[1,0]")
                .preferring(Integrals.of("A[1,0]*(1)", "B[1,0]*(-1)", "", "B[2,0]*(eps)")));
    Bubbles.assertRule(table, "A[1,0]", "BASISLC[2]", "2/(4-d)/(" + Bubbles.DOT + ")");
  }

  /** The dotted tadpole is a constant times m2^(-eps). */
  @Test
  void theBasisOfDeriveMayHoldEpsAndOtherFamilies() {
    try (Epsfactor engine = Epsfactor.create()) {
      IntegralFamily family = IntegralFamily.read(bubbles());
      DifferentialEquation inEps =
          engine.differentiate(family, Integrals.of("A[2,0]*(eps)", "", "A[2,1]*(eps*s)"));
      DifferentialEquation inD =
          engine.differentiate(
              family, Integrals.of("B[2,0]*((4-d)/2)", "", "A[2,1]*((4-d)/2*s)", "", "A[0,1]"));
      assertThat(inEps.matrix("m2").get(0)).containsExactly("(d-4)/(2*m2)", "0");
      assertThat(inEps.matrix("s")).isEqualTo(inD.matrix("s"));
      assertThat(inD.basis()).containsExactly("BASISLC[1]", "BASISLC[2]");
    }
  }

  @Test
  void theInvariantThatIsOneComesBackOnRequest() {
    Path config = Bubbles.config(folder, "symbol_to_replace_by_one: m2");
    Support.cli("reduce", config, "--dots", 1, "--restore-mass", "--out", folder).ok();
    Bubbles.assertRule(
        Reduction.read(folder.resolve("reduction.m")),
        "A[2,1]",
        "A[1,1]",
        Bubbles.BUBBLE,
        "A[1,0]",
        Bubbles.TADPOLE);
    Support.cli("derive", config, "--restore-mass", "--out", folder).ok();
    assertThat(Support.read(folder.resolve("equation_m2.m"))).startsWith("{{(d-2)/(2*m2), 0},");
  }

  @Test
  void targetsAreSelectedByTheirIndices() {
    Support.cli(
            "reduce",
            bubbles(),
            "--family",
            "B",
            "--sector",
            "b10",
            "--r",
            2,
            "--s",
            1,
            "--out",
            folder)
        .ok();
    assertThat(Reduction.read(folder.resolve("reduction.m")).rules())
        .containsOnlyKeys("B[1,-1]", "B[2,0]", "B[2,-1]");
    Support.cli("reduce", folder, "--r", 1).refused("r is 1, but sector 3 has 2 lines");
    Support.cli("reduce", folder, "--r", 100, "--s", 100_000)
        .refused("more integrals than the limit");
    Support.cli("reduce", folder).refused("there are no targets");
  }

  private Path box(String legs, String conservation) {
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies:\n"
            + "  - {name: X, loop_momenta: [k], propagators: [[k, 0], [k+p1, 0], [k+p1+p2, 0],"
            + " [k+p1+p2"
            + conservation.charAt(0)
            + "p3, 0]]}\n");
    Support.write(
        folder.resolve("kinematics.yaml"),
        "kinematics:\n  "
            + legs
            + "\n  momentum_conservation: [p4, "
            + conservation.substring(1)
            + "]\n"
            + "  kinematic_invariants: [[s, 2], [t, 2]]\n"
            + "  scalarproduct_rules: [[[p1, p1], 0], [[p2, p2], 0], [[p3, p3], 0], [[p4, p4], 0],"
            + " [[p1, p2], s/2], [[p2, "
            + conservation.charAt(0)
            + "p3], t/2]]\n");
    return folder;
  }

  /**
   * The box depends on s and t. Exchanging two pairs of legs keeps both, and x13 exchanges them.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "incoming_momenta: [p1, p2, p3, p4]|+-p1-p2-p3",
        "incoming_momenta: [p1, p2]\\n  outgoing_momenta: [p3, p4]|-p1+p2-p3"
      })
  void crossedFamiliesAreMapped(String legs, String conservation) {
    Reduction table =
        Bubbles.reduce(
            box(legs.replace("\\n", "\n"), conservation),
            Bubbles.of(
                "Xx12x34[1,1,1,1]",
                "Xx13[1,1,1,1]",
                "Xx13[1,0,1,0]",
                "Xx123[1,0,1,0]",
                "Xx12[0,2,0,1]",
                "Xx12[1,1,1,1]"));
    Bubbles.assertRule(table, "Xx12x34[1,1,1,1]", "X[1,1,1,1]", "1");
    Bubbles.assertRule(table, "Xx13[1,1,1,1]", "X[1,1,1,1]", "1");
    Bubbles.assertRule(table, "Xx13[1,0,1,0]", "X[0,1,0,1]", "1");
    Bubbles.assertRule(table, "Xx123[1,0,1,0]", "X[0,1,0,1]", "1");
    Bubbles.assertRule(table, "Xx12[0,2,0,1]", "Xx12[0,1,0,1]", "(d-3)/(s+t)");
    assertThat(table.masters()).contains("Xx12[1,1,1,1]");
    assertThatThrownBy(() -> Bubbles.reduce(folder, Bubbles.of("Xx15[1,1,1,1]")))
        .hasMessageContaining("is not of the family X");
  }

  /**
   * A drawn graph with three legs. The second family has other loop momenta, its lines in another
   * order and with other signs, one numerator in common and the others added by completion.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void oneGraphAsTwoFamiliesHasNoDifference(int seed) {
    Random random = new Random(seed);
    List<String> momenta = new ArrayList<>(List.of("K+p", "K+p+q", "L", "L+p+q"));
    Collections.shuffle(momenta, random);
    momenta.addAll(0, List.of("K", "L+p", "K-L"));
    int lines = 3 + random.nextInt(3);
    List<String> masses =
        IntStream.range(0, 7).mapToObj(i -> i < 2 || random.nextBoolean() ? "m" : "0").toList();
    List<Integer> indices =
        IntStream.range(0, 7)
            .mapToObj(
                i ->
                    i < lines ? 1 + random.nextInt(4) / 3 : i == lines ? -1 - random.nextInt(2) : 0)
            .toList();
    List<Integer> order = new ArrayList<>(IntStream.rangeClosed(0, lines).boxed().toList());
    Collections.shuffle(order, random);
    List<String> routing =
        new ArrayList<>(
            List.of(
                    List.of("(-k+q)", "(l-k)"),
                    List.of("(k+l)", "(l-p)"),
                    List.of("(k-l-p)", "(k+q)"))
                .get(random.nextInt(3)));
    Collections.shuffle(routing, random);
    int flipped = random.nextInt(lines + 1);
    String first =
        IntStream.range(0, 7)
            .mapToObj(i -> "[" + momenta.get(i) + ", " + masses.get(i) + "]")
            .collect(Collectors.joining(", "));
    String second =
        order.stream()
            .map(
                i ->
                    "[\""
                        + (i == flipped ? "-" : "")
                        + "(("
                        + momenta.get(i).replace("K", routing.get(0)).replace("L", routing.get(1))
                        + ")^2-"
                        + masses.get(i)
                        + ")\", 0]")
            .collect(Collectors.joining(", "));
    int top =
        IntStream.rangeClosed(0, lines).filter(k -> order.get(k) < lines).map(k -> 1 << k).sum();
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies:\n  - {name: F, loop_momenta: [K, L], top_level_sectors: ["
            + ((1 << lines) - 1)
            + "], propagators: ["
            + first
            + "]}\n"
            + "  - {name: G, loop_momenta: [k, l], top_level_sectors: ["
            + top
            + "], propagators: ["
            + second
            + "]}\n");
    Support.write(
        folder.resolve("kinematics.yaml"),
        "kinematics:\n"
            + "  incoming_momenta: [p, q]\n"
            + "  kinematic_invariants: [[s, 2], [m, 2]]\n"
            + "  scalarproduct_rules: [[[p, p], 0], [[q, q], 3*m], [[p, q], s]]\n");
    String one = "F" + indices;
    String other =
        "(-1)^(" + indices.get(flipped) + ")*G" + order.stream().map(indices::get).toList();
    Reduction table =
        Bubbles.reduce(
            folder,
            Bubbles.of()
                .withAmplitude("difference", one + "-" + other)
                .withAmplitude("second", other));
    assertThat(table.rules().get("difference")).isEmpty();
    assertThat(table.masters()).isNotEmpty().allMatch(master -> master.startsWith("F["));
  }
}
