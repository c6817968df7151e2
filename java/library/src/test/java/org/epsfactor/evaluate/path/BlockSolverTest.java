package org.epsfactor.evaluate.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.junit.jupiter.api.Test;

class BlockSolverTest {
  private static final LaurentValues VALUES = LaurentValues.forUser(12, 200);

  private static Matrix<Series<Complex>> matrix(String... rows) {
    return Matrix.of(
        Stream.of(rows).map(row -> Stream.of(row.split(",")).map(VALUES::of).toList()).toList());
  }

  /**
   * The inverse has the rows (1, 0, 0), (-1/eps, 1, 0) and (0, -1/eps, 1). Its double pole cancels
   * between the blocks, so the last series loses one order, and not two.
   */
  @Test
  void polesThatCancelCostNoOrder() {
    Matrix<Series<Complex>> lower = matrix("1,0,0", "1/eps,1,0", "1/eps^2,1/eps,1");
    List<Series<Complex>> vector =
        Stream.of("1/3+eps", "2+5*eps", "7").map(text -> VALUES.of(text).below(3)).toList();

    Series<Complex> last =
        new BlockSolver(lower, VALUES, new ComplexField(200, 80))
            .solve(matrix("1,0,0", "0,1,0", "0,0,1"), vector)
            .get(2);

    assertThat(List.of(last.lowest(), last.end())).containsExactly(-1, 2);
    assertThat(last.get(-1).log2From(Complex.of(-2))).isLessThan(-180);
    assertThat(last.get(0).log2From(Complex.of(2))).isLessThan(-180);
  }
}
