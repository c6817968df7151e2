package org.epsfactor.epsform.dlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A planted dlog form is found from probes of its hidden couplings. */
class ProbedPartTest {
  private static final Ring RING = JOB.ring(List.of("x", "y", "z", "eps"));

  /**
   * All three masters go with y^eps. The second is fed by the dlog of x + y z, and the third, which
   * has the root r of x, by that of (z - r)/(z + r).
   */
  private static final LinearConnection PLANTED =
      LinearConnection.of(
          List.of(
              matrix(RING, "0, 0, 0", "eps/(x+y*z), 0, 0", "-eps*z/(x*(z^2-x)), 0, -1/(2*x)"),
              matrix(RING, "eps/y, 0, 0", "eps*z/(x+y*z), eps/y, 0", "0, 0, eps/y"),
              matrix(RING, "0, 0, 0", "eps*y/(x+y*z), 0, 0", "2*eps/(z^2-x), 0, 0")));

  /** The shifts have poles at infinity, at a new letter, in eps, and at one that moves with eps. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0, 0, 0",
        "x*y^2, z, x-z",
        "1/(x-y)^2, z/((1+2*eps)*y), 1/(z^2-x)",
        "1/(x+y*eps), eps*z, 1/(eps*(x*y-z-1))"
      })
  void theFormIsFoundFromProbes(String shifts) {
    String[] entry = shifts.split(",");
    LinearConnection given =
        hidden(PLANTED, "1, 0, 0", entry[0] + ", x-3, 0", entry[1] + "," + entry[2] + ", 1-eps");

    List<List<Integer>> blocks = List.of(List.of(0), List.of(1), List.of(2));
    ProbedConnection probed = ProbedConnection.of(RING, 3, given.recorded(), blocks, JOB);
    assertThat(probed.letters()).isEqualTo(given.letters());
    assertThat(probed.reconstructed(JOB)).isEqualTo(given);
    assertThat(probed.known().couples(List.of(1, 2), List.of(0))).isFalse();

    DlogBasis frame = DlogPart.of(probed, blocks, false, JOB).frame().orElseThrow();
    assertThat(frame.roots().get(2)).containsExactly(read(RING, "x").numerator());
    // Up to numbers, the masters are the planted ones, and so is their equation.
    LinearConnection found = given.transformed(Gauge.of(frame.rotation()), JOB);
    for (int x = 0; x < 3; x++) {
      for (Cell at : Indices.cells(3, 3)) {
        RationalFunction own = found.get(x).get(at.row(), at.column());
        RationalFunction planted = PLANTED.get(x).get(at.row(), at.column());
        assertThat(planted.isZero() ? own.isZero() : own.divide(planted).isConstant()).isTrue();
      }
    }
    assertThat(FactorisedForms.of(probed, frame, JOB))
        .extracting(term -> term.root().size())
        .containsExactlyInAnyOrder(0, 0, 1);
  }
}
