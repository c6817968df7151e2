package org.epsfactor.epsform.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.LINE;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.read;
import static org.epsfactor.connection.Systems.system;
import static org.epsfactor.epsform.periods.PeriodMatrices.assertFirstFactor;
import static org.epsfactor.epsform.periods.PeriodMatrices.legendre;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.junit.jupiter.api.Test;

/**
 * Sums of Legendre's curves y^2 = z (z - 1) (z - m). Each curve that is not isogenous to another
 * needs a period and its derivative.
 */
class EigenspacesTest {
  private final Functions functions = new Functions(LINE, JOB);
  private final Geometries geometries = new Geometries(functions);

  /** The rational system of a curve and all its conjugates. */
  private GradedSystem conjugates(Element m) {
    return new PeriodSystem(List.of(legendre(m, functions)), List.of(0, 1), functions).rational();
  }

  private Element of(String text) {
    return functions.of(read(LINE, text));
  }

  private Element root(String square) {
    return functions.root(read(LINE, square));
  }

  /** Two curves side by side, behind a change of basis that mixes them. */
  private GradedSystem sum(String first, String second) {
    Matrix<Element> both =
        Matrix.identity(4, functions.one())
            .with(List.of(0, 2), List.of(0, 2), legendre(of(first), functions))
            .with(List.of(1, 3), List.of(1, 3), legendre(of(second), functions));
    LinearConnection plain =
        LinearConnection.of(List.of(both.map(entry -> PeriodSystem.rational(entry).orElseThrow())));
    return new GradedSystem(
        List.of(hidden(plain, "1, x, 0, 0", "1, 2, 0, 0", "x, 1, 1, 3", "0, 1, x, 1")),
        List.of(0, 0, 1, 1));
  }

  /** Checks the period matrix, and gives the number of functions of each geometry so far. */
  private List<Integer> solve(GradedSystem block) {
    List<Integer> all = block.atZero().all();
    PeriodMatrix periods = geometries.solve(block, all);
    assertFirstFactor(block, periods, functions);
    assertThat(geometries.all())
        .allSatisfy(geometry -> assertThat(geometry.system().levels()).containsExactly(0, 1));
    return geometries.all().stream().map(geometry -> geometry.functions().size()).toList();
  }

  @Test
  void conjugateCurvesComeApart() {
    // By hand, for m = sqrt(x), K = u + m v and dK/dm = p + m q.
    LinearConnection given =
        system(
            LINE,
            "0, 0, 0, 1/2",
            "0, -1/(2*x), 1/(2*x), 0",
            "1/(8*x*(1-x)), 1/(8*(1-x)), (2*x-1)/(2*x*(1-x)), 1/(2*(1-x))",
            "1/(8*x*(1-x)), 1/(8*x*(1-x)), 1/(2*x*(1-x)), (2*x-1)/(2*x*(1-x))-1/(2*x)");
    assertThat(conjugates(root("x")).atZero()).isEqualTo(given);
    assertThat(solve(new GradedSystem(List.of(given), List.of(0, 0, 1, 1)))).containsExactly(2, 2);
    assertThat(geometries.all().stream().map(Geometry::masters))
        .containsExactly(List.of(List.of(0, 2)), List.of(List.of(1, 3)));
  }

  @Test
  void conjugatesShareThePeriodsOfTheirCurve() {
    // The curves at m and at 1 - m are the same.
    assertThat(solve(conjugates(root("x").add(of("1/2"))))).containsExactly(2);
  }

  @Test
  void aSecondBlockTakesThePeriodsOfTheSummands() {
    solve(conjugates(root("x")));
    assertThat(solve(conjugates(of("1").subtract(root("x"))))).containsExactly(2, 2);
  }

  @Test
  void twoRootsGiveFourCurves() {
    assertThat(solve(conjugates(root("x").add(root("x-1"))))).containsExactly(2, 2, 2, 2);
  }

  @Test
  void theRootOfANumberServesToo() {
    assertThat(solve(conjugates(root("2").add(of("x"))))).containsExactly(2, 2);
  }

  @Test
  void aRationalSumNeedsNoRoot() {
    assertThat(solve(sum("x", "x+3"))).containsExactly(2, 2);
    assertThat(solve(sum("x+3", "1-x"))).containsExactly(2, 2);
    assertThat(functions.size()).isEqualTo(4);
  }

  @Test
  void aBlockWithoutSymmetryStaysWhole() {
    LinearConnection given =
        system(
            LINE,
            "0, 0, 1, 0",
            "0, 0, 0, 1",
            "1/(x-1), 1/x, 1/(x+1), 0",
            "1/x, 2/(x+1), 0, 1/(3*x)");
    PeriodSystem block =
        PeriodSystem.of(new GradedSystem(List.of(given), List.of(0, 0, 1, 1)), functions);
    assertThat(Eigenspaces.of(block, JOB)).isEmpty();
  }
}
