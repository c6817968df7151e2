package org.epsfactor.epsform.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.WITH_EPS;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.Systems;
import org.junit.jupiter.api.Test;

/**
 * Two constants feed the equation of 3F2(1/2, 1/2, 1/2; 1, 1; x), the second twice as strongly as
 * the first. Its masters are the function and two derivatives by log x, which share a level.
 */
class ExactCouplingsTest {
  private static final List<Integer> LEVELS = List.of(0, 0, 0, 1, 1);

  private static final LinearConnection PLAIN =
      Systems.system(
          WITH_EPS,
          "0,0,0,0,0",
          "0,0,0,0,0",
          "0,0,0,eps/x,0",
          "0,0,0,0,1/x",
          "1/(x+1),2/(x+1),1/(8*eps*(1-x)),3/(4*(1-x)),3/(2*(1-x))");

  private static CouplingGauge.Found removed(LinearConnection system) {
    return ExactCouplings.removed(
        new CouplingGauge.Found(
            Matrix.identity(system.size(), WITH_EPS.one()), GradedSystem.of(LEVELS, system, JOB)),
        JOB);
  }

  @Test
  void aShiftThatHidesTheRelationIsUndone() {
    LinearConnection hidden =
        Systems.hidden(
            PLAIN, "1,0,0,0,0", "0,1,0,0,0", "0,0,1,0,0", "0,x/(x-2),0,1,0", "0,1/x^2,0,0,1");
    CouplingGauge.Found found = removed(hidden);
    assertThat(found.system().rational(JOB).matrices()).isEqualTo(PLAIN.matrices());
    assertThat(hidden.transformed(Gauge.of(found.forward()), JOB).matrices())
        .isEqualTo(PLAIN.matrices());
  }

  /** The second coupling is that of v = (x, 0, 0), which would shift the lowest level by eps. */
  @Test
  void aDerivativeOnTheLowestLevelStays() {
    LinearConnection given =
        Systems.system(
            WITH_EPS,
            "0,0,0,0,0",
            "0,0,0,0,0",
            "0,eps,0,eps/x,0",
            "0,0,0,0,1/x",
            "1/(x+1),-x/(8*(1-x)),1/(8*eps*(1-x)),3/(4*(1-x)),3/(2*(1-x))");
    assertThat(removed(given).system().rational(JOB).matrices()).isEqualTo(given.matrices());
  }
}
