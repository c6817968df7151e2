package org.epsfactor.epsform.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.matrix;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.Systems;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Functions;
import org.junit.jupiter.api.Test;

/**
 * Maps of Legendre's family, whose Wronskian is 1/(x (1 - x)), and of systems that are built from
 * it.
 */
class DualityTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final Ring LINE = JOB.ring(List.of("x"));
  private static final Ring RING = JOB.ring(List.of("x", "eps"));

  /** For 2F1(1/2 + eps, 1/2 - eps; 1; x) and its derivative over eps. */
  private static final String[] LEGENDRE = {
    "0, eps", "(1/4-eps^2)/(eps*x*(1-x)), (2*x-1)/(x*(1-x))"
  };

  private static GradedSystem graded(Matrix<RationalFunction> system, Integer... levels) {
    return GradedSystem.of(List.of(levels), LinearConnection.of(List.of(system)), JOB);
  }

  private final Functions functions = new Functions(LINE, JOB);

  private PeriodSystem periods(Matrix<RationalFunction> system) {
    return PeriodSystem.of(graded(system, 0, 1), functions);
  }

  @Test
  void thePairingOfAnEllipticBlockIsItsWronskian() {
    GradedSystem block = graded(matrix(RING, LEGENDRE), 0, 1);
    Matrix<RationalFunction> wronskian = matrix(LINE, "0, 1/(x*(x-1))", "-1/(x*(x-1)), 0");
    assertThat(Pairings.ofPeriods(PeriodSystem.of(block, functions), JOB))
        .contains(wronskian.map(functions::of));
    List<Matrix<RationalFunction>> pairing = Pairings.of(block, JOB).orElseThrow();
    assertThat(pairing.get(1)).isEqualTo(wronskian);
    assertThat(pairing.get(0).isZero() && pairing.get(2).isZero()).isTrue();
  }

  @Test
  void aBlockWhoseExponentsAreNotDualHasNoPairing() {
    assertThat(
            Pairings.of(
                graded(
                    matrix(
                        RING,
                        "1/(3*x), eps",
                        "(1/4-eps^2)/(eps*x*(1-x)), (2*x-1)/(x*(1-x))+1/(3*x)"),
                    0,
                    1),
                JOB))
        .isEmpty();
  }

  @Test
  void aTwistByARootKeepsThePeriodsAndAnotherCurveDoesNot() {
    Matrix<RationalFunction> legendre = matrix(RING, LEGENDRE);
    Matrix<RationalFunction> twisted =
        Systems.hidden(
                LinearConnection.of(
                    List.of(legendre.add(matrix(RING, "1/(2*(x-3)), 0", "0, 1/(2*(x-3))")))),
                "x, 0",
                "1/eps, x+2")
            .get(0);
    assertThat(Isomorphisms.between(periods(legendre), periods(twisted), JOB)).isPresent();
    assertThat(functions.size()).isEqualTo(1);
    assertThat(functions.definition(0)).containsExactly(functions.of(Systems.read(LINE, "x-3")));
    Matrix<RationalFunction> other =
        matrix(RING, "0, eps", "(2/9-eps^2)/(eps*x*(1-x)), (2*x-1)/(x*(1-x))");
    assertThat(Isomorphisms.between(periods(legendre), periods(other), JOB)).isEmpty();
  }

  @Test
  void twoHiddenCopiesComeApartWithOneMatrix() {
    Matrix<RationalFunction> legendre = matrix(RING, LEGENDRE);
    Matrix<RationalFunction> sum =
        Matrix.identity(4, RING.one())
            .with(List.of(0, 1), List.of(0, 1), legendre)
            .with(List.of(2, 3), List.of(2, 3), legendre);
    Matrix<RationalFunction> hidden =
        Systems.hidden(
                LinearConnection.of(List.of(sum)),
                "1, 0, x, 0",
                "2+1/eps, 1, x/eps, 3",
                "1, 0, 1, 0",
                "x, x, 1/eps, 1")
            .get(0);
    assertThat(graded(hidden, 0, 1, 0, 1).blocks()).hasSize(1);
    Matrix<RationalFunction> split =
        LinearConnection.of(List.of(hidden))
            .transformed(Summands.of(graded(hidden, 0, 1, 0, 1), JOB).orElseThrow(), JOB)
            .get(0);
    List<List<Integer>> blocks = graded(split, 0, 1, 0, 1).blocks();
    assertThat(blocks).hasSize(2);
    assertThat(split.select(blocks.get(0), blocks.get(0)))
        .isEqualTo(split.select(blocks.get(1), blocks.get(1)));
    assertThat(Summands.of(graded(legendre, 0, 1), JOB)).isEmpty();
  }
}
