package org.epsfactor.connection.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.WITH_EPS;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.read;
import static org.epsfactor.connection.Systems.system;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.junit.jupiter.api.Test;

/** Two masters in dlog form, with a coupling that is not. */
class HermiteTest {
  /** The multiple of the first master that the second loses. */
  private static RationalFunction shift(LinearConnection given) {
    Pencil pencil = Pencil.of(given, new SplittableRandom(1));
    Ray ray = pencil.ray();
    BlockFrame frame = BlockFrame.exact(Gauge.identity(1, WITH_EPS), List.of(new TreeSet<>()), ray);
    Hermite hermite =
        new Hermite(
            RayConnection.of(given, ray),
            given.blocks(),
            List.of(frame, frame),
            true,
            pencil.target(),
            JOB);
    hermite.add(0);
    hermite.add(1);
    int[] node = {hermite.basis(given.all()).get(1, 0).get(0)};
    return Reconstruction.of(pencil.trace(), node, WITH_EPS, JOB).get(0);
  }

  @Test
  void aPlantedShiftComesBackUpToAConstant() {
    String planted = "x^2+eps/(x-1)^3+x/(x^2+1)";
    LinearConnection form = system(WITH_EPS, "eps/(x+2), 0", "eps/(x-1), eps/x");
    RationalFunction rest =
        shift(hidden(form, "1, 0", planted + ", 1")).add(read(WITH_EPS, planted));
    assertThat(rest.dependsOn(0)).isFalse();
  }

  @Test
  void simplePolesStay() {
    assertThat(shift(system(WITH_EPS, "0, 0", "1/(x-1), eps/x")).isZero()).isTrue();
  }

  @Test
  void aLogarithmThatMovesWithEpsIsAnObstruction() {
    assertThatThrownBy(() -> shift(system(WITH_EPS, "0, 0", "1/(x+eps), eps/x")))
        .isInstanceOf(Obstruction.class)
        .hasMessageContaining("logarithm");
  }
}
