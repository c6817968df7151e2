package org.epsfactor.epsform.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.LINE;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/** What the tests of period matrices in one variable share. */
final class PeriodMatrices {
  private PeriodMatrices() {}

  /** For K(m) and its derivative by m. */
  static Matrix<Element> legendre(Element m, Functions functions) {
    Element one = functions.one();
    Element over = m.expand(one.subtract(m)).inverse();
    return Matrix.of(
            List.of(
                List.of(functions.zero(), one),
                List.of(over.scale(read(LINE, "1/4")), m.add(m).subtract(one).expand(over))))
        .scale(m.derivative(0));
  }

  /** In the new basis, the system only leads from each level to the next. */
  static void assertFirstFactor(GradedSystem block, PeriodMatrix periods, Functions functions) {
    Matrix<Element> rest =
        periods
            .inverse()
            .multiply(
                functions
                    .matrices(block.atZero())
                    .get(0)
                    .multiply(periods.factor())
                    .subtract(periods.factor().map(entry -> entry.derivative(0))));
    assertThat(functions.product(periods.factor(), periods.inverse()))
        .isEqualTo(Matrix.identity(block.size(), functions.one()));
    for (Cell at : Indices.cells(block.size(), block.size())) {
      if (block.levels().get(at.row()) + 1 != block.levels().get(at.column())) {
        assertThat(functions.plain(rest.get(at.row(), at.column())).isZero()).isTrue();
      }
    }
  }
}
