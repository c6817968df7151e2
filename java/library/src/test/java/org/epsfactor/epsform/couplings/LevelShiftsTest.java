package org.epsfactor.epsform.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.junit.jupiter.api.Test;

/** A shift that keeps the levels is taken out where it has a pole that is no letter. */
class LevelShiftsTest {
  private static final Ring RING = JOB.ring(List.of("x", "y", "eps"));

  @Test
  void aStrayPoleGoesAndLettersStay() {
    Trace trace = new Trace(RING.size(), new SplittableRandom(3));
    SortedMap<Cell, Integer> nodes = new TreeMap<>();
    nodes.put(new Cell(1, 0), trace.of(read(RING, "y/(x-y)")));
    nodes.put(new Cell(2, 0), trace.of(read(RING, "x/(x^2-7*x*y+3)+eps/(x-y)")));
    Grading levels =
        new Grading(
            List.of(List.of(0), List.of(1), List.of(2)), List.of(0, 0, 0), List.of(0, 0, 0));

    Matrix<RationalFunction> change =
        LevelShifts.of(
            FedTrace.of(trace),
            nodes,
            levels,
            at -> false,
            RING,
            List.of(read(RING, "x-y").numerator()),
            JOB);

    assertThat(change.get(1, 0)).isEqualTo(read(RING, "y/(x-y)"));
    assertThat(change.get(2, 0)).isEqualTo(read(RING, "eps/(x-y)"));
  }
}
