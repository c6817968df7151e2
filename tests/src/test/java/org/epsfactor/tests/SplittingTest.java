package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.PeriodGeometry;
import org.epsfactor.Twist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole families whose geometries are smaller than their masters suggest. */
class SplittingTest {
  @TempDir Path folder;

  private FactorisedSystem inTwoDimensions(String name) {
    try (Epsfactor engine = Epsfactor.create()) {
      engine
          .factorise(IntegralFamily.read(Support.testFamily(name)).dimension("2-2*eps"))
          .write(folder);
      return engine.read(folder);
    }
  }

  /** Its cut is the sunrise's at the momenta x and 1/x, where s = -(1 - x)^2/x. */
  @Test
  void theIceCreamConeIsTwoEllipticCurves() {
    FactorisedSystem system = inTwoDimensions("ice-cream-cone");
    assertThat(system.geometries())
        .extracting(PeriodGeometry::kind)
        .containsExactly("elliptic curve", "elliptic curve");
    assertThat(Support.transcendental(system)).isLessThanOrEqualTo(5);
    Support.cli("evaluate", folder, "--from", "s=-3", "--to", "s=-1", "--out", folder).ok();
  }

  /** Its singular points are the squares of 1 +- 1 +- sqrt(2) +- sqrt(5), and zero. */
  @Test
  void theCouplingsOfABananaWithThreeMassesKeepNoFalseLetter() {
    inTwoDimensions("banana-three-masses");
    assertThat(Support.json(folder.resolve("result.json")).get("letters"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("s", "s^2-14*s+9", "s^4-44*s^3+422*s^2-1196*s+961");
  }

  /** The four-loop banana is singular at the squares of 1, 3 and 5, and at zero. */
  @Test
  void aTwistLosesItsFalseLetters() {
    try (Epsfactor engine = Epsfactor.create()) {
      engine.factorise(Twist.read(Support.example("banana-four-loops"))).write(folder);
    }
    assertThat(Support.json(folder.resolve("result.json")).get("letters"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("x", "x-1", "x-9", "x-25");
  }

  /** It is singular where s is the square of 3 +- 1 +- 1 +- 1. */
  @Test
  void aBananaWithTwoMassesHasItsThresholdsForLettersAndFourPeriods() {
    FactorisedSystem system = inTwoDimensions("banana-heavy-line");
    assertThat(Support.json(folder.resolve("result.json")).get("letters"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("s", "s-4", "s-16", "s-36");
    assertThat(system.geometries())
        .singleElement()
        .satisfies(k3 -> assertThat(k3.functions()).hasSize(4));
    Support.cli("evaluate", folder, "--from", "s=-5", "--to", "s=-3", "--out", folder).ok();
  }
}
