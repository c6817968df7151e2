package org.epsfactor.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.junit.jupiter.api.Test;

/** Systems with planted solutions. In some, two components or two constraints can cancel. */
class RationalSolutionsTest {
  private final Job job = Job.serial(new JavaKernel());
  private final Ring ring = job.ring(List.of("x"));
  private final List<List<RationalFunction>> units =
      Stream.of(0, 1, 2).map(Matrix.identity(3, ring.one())::row).toList();

  /** The first two components are multiples of exp(-1/x), so only the third is rational. */
  @Test
  void equalTranscendentalComponentsHideNoSolution() {
    RationalFunction slope = ring.variable(0).pow(-2);
    Matrix<RationalFunction> system =
        Matrix.of(3, 3, (i, j) -> i == j && i < 2 ? slope : ring.zero());
    assertThat(RationalSolutions.of(LinearConnection.of(List.of(system)), List.of(), job))
        .containsExactly(units.get(2));
  }

  @Test
  void everyConstraintHolds() {
    Matrix<RationalFunction> constant = Matrix.of(3, 3, (i, j) -> ring.zero());
    assertThat(
            RationalSolutions.of(LinearConnection.of(List.of(constant)), units.subList(0, 2), job))
        .containsExactly(units.get(2));
  }

  private final Ring plane = job.ring(List.of("x", "y"));

  /** The system that these columns solve. */
  private LinearConnection solvedBy(String... rows) {
    int size = rows.length;
    return LinearConnection.of(plane, 2, size, (x, i, j) -> plane.zero())
        .transformed(Gauge.of(Systems.matrix(plane, rows)).inverse(), job);
  }

  @Test
  void numbersThatNeedSeveralPrimesComeBackInTwoVariables() {
    String planted = "(x^2+123456789012345678901234567/9876543210987654321*y)/(x-y)^2";
    // Only the second column meets the constraint.
    List<RationalFunction> constraint = Systems.matrix(plane, "1, -" + planted).row(0);
    assertThat(RationalSolutions.of(solvedBy("1, " + planted, "0, 1"), List.of(constraint), job))
        .containsExactly(Systems.matrix(plane, planted + ", 1").row(0));
  }

  @Test
  void aParticularSolutionComesFirst() {
    // The first component has the derivative of x y / (x + 1) times the constant second one.
    List<List<RationalFunction>> found =
        RationalSolutions.of(solvedBy("1, x*y/(x+1)", "0, 1"), List.of(), job);
    assertThat(found).hasSize(2);
    assertThat(
            found
                .get(0)
                .get(0)
                .divide(found.get(0).get(1))
                .subtract(Systems.read(plane, "x*y/(x+1)"))
                .isConstant())
        .isTrue();
    assertThat(found.get(1).get(1).isZero()).isTrue();
  }

  @Test
  void theOnlyMapToAHiddenLegendreFamilyIsTheGauge() {
    // Legendre's equation in the variable x y.
    Matrix<RationalFunction> legendre =
        Systems.matrix(plane, "0, 1", "1/(4*x*y*(1-x*y)), (2*x*y-1)/(x*y*(1-x*y))");
    LinearConnection given =
        LinearConnection.of(Indices.map(2, x -> legendre.scale(plane.variable(1 - x))));
    Matrix<RationalFunction> gauge = Systems.matrix(plane, "x+3*y, 0", "1/y, x");
    LinearConnection other = given.transformed(Gauge.of(gauge), job);
    MapEquation equation =
        MapEquation.of(
            new GradedSystem(List.of(given), List.of(0, 1)),
            new GradedSystem(List.of(other), List.of(0, 1)),
            (a, b) -> 0);
    assertThat(RationalSolutions.dimension(equation, job)).isPositive();
    List<List<Matrix<RationalFunction>>> maps = RationalSolutions.maps(equation, 1, job);
    assertThat(maps).hasSize(1);
    RationalFunction number = maps.get(0).get(0).get(0, 0).divide(gauge.get(0, 0));
    assertThat(number.isConstant()).isTrue();
    assertThat(maps.get(0)).containsExactly(gauge.scale(number));
    assertThat(RationalSolutions.maps(equation, 2, job)).isEmpty();
  }

  /** The symmetric power of Legendre's family in x y has one pairing, which both searches find. */
  @Test
  void constraintsMakeMapsCheaperThanExponentsDo() {
    int top = 4;
    RationalFunction p = Systems.read(plane, "(2*x*y-1)/(x*y*(1-x*y))");
    RationalFunction q = Systems.read(plane, "1/(4*x*y*(1-x*y))");
    Matrix<RationalFunction> power =
        Matrix.of(
            top + 1,
            top + 1,
            (i, j) ->
                j == i + 1
                    ? plane.constant(top - i)
                    : (j == i ? p : j == i - 1 ? q : plane.zero()).multiply(Rational.of(i)));
    LinearConnection block =
        LinearConnection.of(Indices.map(2, x -> power.scale(plane.variable(1 - x))));
    GradedSystem graded = new GradedSystem(List.of(block), block.all());
    Budget ofMaps = new Budget(1L << 40);
    Budget ofExponents = new Budget(1L << 40);
    MapEquation equation = MapEquation.of(graded, graded.dual(), (a, b) -> a + b < top ? -1 : 0);
    List<RationalFunction> map =
        RationalSolutions.maps(equation, 1, job.within(ofMaps)).get(0).get(0).entries();
    LinearConnection product =
        LinearConnection.of(
            Indices.map(
                2,
                x -> MapEquation.operator(block.get(x), block.dual().get(x), block.ring().zero())));
    List<List<RationalFunction>> all =
        RationalSolutions.of(product, List.of(), job.within(ofExponents));
    assertThat(all).hasSize(1);
    assertThat(Vectors.primitive(map)).isEqualTo(Vectors.primitive(all.get(0)));

    assertThat(ofMaps.spent()).isLessThan(ofExponents.spent() / 20);
  }
}
