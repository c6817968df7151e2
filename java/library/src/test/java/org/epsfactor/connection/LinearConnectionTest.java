package org.epsfactor.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.LINE;
import static org.epsfactor.connection.Systems.WITH_EPS;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;
import static org.epsfactor.connection.Systems.system;

import java.util.List;
import org.junit.jupiter.api.Test;

class LinearConnectionTest {
  private final LinearConnection chain =
      system(LINE, "1/x, 1/(x-1), 0", "0, 0, 0", "x, 0, 2/(x+1)");

  @Test
  void blocksRiseAndCloseUnderDerivatives() {
    assertThat(chain.blocks()).containsExactly(List.of(1), List.of(0), List.of(2));
    assertThat(chain.closure(List.of(0))).containsExactly(0, 1);
    assertThat(chain.couples(List.of(2), List.of(1))).isFalse();
    assertThat(chain.dual().blocks()).containsExactly(List.of(2), List.of(0), List.of(1));
    assertThat(BlockConnection.of(chain).diagonal(2)).isEqualTo(system(LINE, "2/(x+1)"));
  }

  @Test
  void lettersAndTheWronskian() {
    assertThat(chain.letters().stream().map(LINE::of))
        .containsExactlyInAnyOrderElementsOf(matrix(LINE, "x, x-1, x+1").entries());
    assertThat(chain.determinant()).isEqualTo(system(LINE, "1/x+2/(x+1)"));
  }

  @Test
  void aMatrixOfSolutionsAsGaugeLeavesNothing() {
    // The solutions of y'' = 2 y / x^2 are x^2 and 1/x.
    assertThat(hidden(system(LINE, "0, 1", "2/x^2, 0"), "x^2, 1/x", "2*x, -1/x^2").get(0).isZero())
        .isTrue();
  }

  @Test
  void levelsMakeAPolynomialInEps() {
    LinearConnection given = system(WITH_EPS, "1+eps/x, eps", "x/eps+2+3*eps, 0");
    List<Integer> levels = Compatibility.levels(given).orElseThrow();
    assertThat(levels).containsExactly(0, 1);
    GradedSystem graded = GradedSystem.of(levels, given, JOB);
    assertThat(graded.matrices())
        .containsExactly(
            Systems.matrix(LINE, "1, 1", "x, 0"),
            Systems.matrix(LINE, "1/x, 0", "2, 0"),
            Systems.matrix(LINE, "0, 0", "3, 0"));
    assertThat(graded.coefficient(-1, 0, 1, 0)).isEqualTo(read(LINE, "x"));
    assertThat(graded.rational(JOB).matrices()).isEqualTo(given.matrices());
  }

  @Test
  void onlyTheBlockWithoutLevelsIsCompleted() {
    LinearConnection form = system(WITH_EPS, "eps/x, 0, 0", "0, 0, eps/x", "0, eps/(x-1), 0");
    LinearConnection given = hidden(form, "1, 0, 0", "0, 1, 0", "0, 0, 1+2*eps");
    assertThat(Completion.isNeeded(form)).isFalse();
    assertThat(Completion.isNeeded(given)).isTrue();
    BlockConnection completed = Completion.ofBlocks(given, given.blocks(), block -> "", JOB);
    assertThat(Completion.isNeeded(completed.connection())).isFalse();
    assertThat(completed.gauge().forward().row(0)).isEqualTo(matrix(WITH_EPS, "1, 0, 0").row(0));
  }
}
