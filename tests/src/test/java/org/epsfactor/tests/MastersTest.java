package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masters are independent, and the same whatever the targets. */
class MastersTest {
  @TempDir Path folder;

  private static Reduction reduce(IntegralFamily family, String... targets) {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.reduce(family, Integrals.of(targets), Integrals.of());
    }
  }

  private IntegralFamily bubble(String first, String second, String square, String more) {
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies: [{name: B, loop_momenta: [k], propagators: [[k, %s], [k+p, %s]]%s}]"
            .formatted(first, second, more));
    Support.write(
        folder.resolve("kinematics.yaml"),
        """
        kinematics:
          incoming_momenta: [p]
          kinematic_invariants: [[a, 2], [b, 2]]
          scalarproduct_rules: [[[p, p], %s]]
        """
            .formatted(square));
    return IntegralFamily.read(folder);
  }

  private static void assertRule(Reduction table, String target, Map<String, String> terms) {
    assertThat(Numbers.values(table.rules().get(target))).isEqualTo(Numbers.values(terms));
  }

  /** A tadpole is a^(d/2 - 1) times a constant, and a dot is its derivative by a. */
  @ParameterizedTest
  @ValueSource(strings = {"B[2,0]", "B[0,2]"})
  void twinsEndOnOneMasterWhicheverIsAskedFor(String target) {
    assertRule(reduce(bubble("a", "a", "b", ""), target), target, Map.of("B[1,0]", "(d-2)/(2*a)"));
  }

  /** The Feynman parameters see only p^2, so partial fractions apply as at p = 0. */
  @ParameterizedTest
  @ValueSource(strings = {"", ", top_level_sectors: [3]"})
  void aBubbleOnALightLikeLegIsTwoTadpoles(String tops) {
    Reduction table = reduce(bubble("a", "b", "0", tops), "B[1,1]");
    assertRule(table, "B[1,1]", Map.of("B[1,0]", "1/(a-b)", "B[0,1]", "1/(b-a)"));
  }

  /**
   * Sector 93 has five masters on its own, and four in the family. The rule must be the one that
   * seeds in the top sector give.
   */
  @Test
  void aHigherSectorRelatesMastersThoughNoTargetLiesInIt() {
    IntegralFamily family = IntegralFamily.read(Support.testFamily("magic"));
    String fifth = "T[1,-2,1,1,1,0,1,0,0]";
    Reduction alone = reduce(family, fifth);
    assertThat(alone.masters()).doesNotContain(fifth);
    assertThat(alone.masters())
        .filteredOn(master -> master.matches("T\\[1,(0|-.),1,1,1,(0|-.),1,.*"))
        .hasSizeLessThanOrEqualTo(4);
    assertRule(reduce(family, fifth, "T[1,1,1,1,1,1,1,0,0]"), fifth, alone.rules().get(fifth));
  }

  /** With sector 93 as the top, only the key looks beyond it. */
  @ParameterizedTest
  @CsvSource({"true, 4", "false, 5"})
  void theKeyMagicRelationsActs(boolean magic, int masters) {
    for (String file : List.of("integralfamilies.yaml", "kinematics.yaml")) {
      String text = Support.read(Support.testFamily("magic").resolve(file));
      Support.write(
          folder.resolve(file), text.replace("[127]", "[93]").replace("true", "" + magic));
    }
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(engine.laportaMasters(IntegralFamily.read(folder)).masters())
          .filteredOn(master -> master.matches("T\\[1,(0|-.),1,1,1,(0|-.),1,.*"))
          .hasSize(masters);
    }
  }

  /** The equal-mass sunrise has three masters, however its momenta are routed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "k, l-k, 2*k-l+p",
        "2*k-l+p, k, l-k",
        "k+l/2, k-l/2, l+p",
        "2*k+l, 3*k+2*l, k+l+p"
      })
  void symmetriesDoNotDependOnTheRouting(String momenta) {
    bubble("a", "a", "b", "");
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies: [{name: S, loop_momenta: [k, l], propagators: [[%s, a]]}]"
            .formatted(momenta.replace(",", ", a], [")));
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(engine.factorise(IntegralFamily.read(folder)).masters()).hasSize(3);
    }
  }

  /** This sector's masters reach rank three, so the seeds that remove a dot must reach it too. */
  @Test
  void aDottedIntegralIsNoMasterWhereTheRanksAreHigh() {
    IntegralFamily family = IntegralFamily.read(Support.testFamily("massive-crossed-box")).onCut();
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(reduce(family, "f[1,1,1,1,1,0,2,0,0]").masters())
          .isNotEmpty()
          .isSubsetOf(engine.laportaMasters(family).masters());
    }
  }
}
