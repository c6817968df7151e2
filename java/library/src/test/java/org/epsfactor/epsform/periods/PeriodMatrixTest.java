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
import java.util.Set;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.MapEquation;
import org.epsfactor.connection.Systems;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.twist.Twists;
import org.junit.jupiter.api.Test;

/** Period matrices at eps = 0, whose first columns must solve their systems. */
class PeriodMatrixTest {
  private static final GradedSystem LEGENDRE =
      graded(system(LINE, "0, 1", "1/(4*x*(1-x)), (2*x-1)/(x*(1-x))"));

  private final Functions functions = new Functions(LINE, JOB);

  /** With one master on each level. */
  private static GradedSystem graded(LinearConnection given) {
    return new GradedSystem(List.of(given), given.all());
  }

  /** The squares of the solutions of y'' = q y, here Legendre's, solve u''' = 4 q u' + 2 q' u. */
  private static GradedSystem surface() {
    RationalFunction q = read(LINE, "-(x^2-x+1)/(4*x^2*(x-1)^2)");
    return graded(
        system(LINE, "0, 1, 0", "0, 0, 1", "2*(" + q.derivative(0) + "), 4*(" + q + "), 0"));
  }

  private void assertSolves(LinearConnection given, Matrix<Element> columns) {
    assertThat(columns.map(entry -> entry.derivative(0)))
        .isEqualTo(functions.matrices(given).get(0).multiply(columns));
  }

  /** Checks a period matrix, and gives the number of its functions. */
  private int count(GradedSystem block, boolean paired, String wronskian) {
    return count(block, paired, functions.of(read(LINE, wronskian)));
  }

  private int count(GradedSystem block, boolean paired, Element wronskian) {
    PeriodSystem system = PeriodSystem.of(block, functions);
    PeriodColumns columns = new PeriodColumns(system);
    PeriodMatrix periods =
        paired
            ? new BilinearPeriods(
                    system, Pairings.ofPeriods(system, JOB).orElseThrow(), columns, functions)
                .solve()
            : new PlainPeriods(system, columns, functions).solve();
    assertFirstFactor(block, periods, functions);
    Element ratio = periods.factor().determinant(functions.one()).expand(wronskian.inverse());
    assertThat(ratio.isZero()).isFalse();
    assertThat(ratio.derivative(0).isZero()).isTrue();
    return columns.defined().size();
  }

  @Test
  void anEllipticCurveNeedsAPeriodAndItsDerivative() {
    assertThat(count(LEGENDRE, true, "1/(x*(1-x))")).isEqualTo(2);
    assertThat(count(LEGENDRE, false, "1/(x*(1-x))")).isEqualTo(2);
  }

  @Test
  void thePairingOfASymmetricSquareLeavesAsFew() {
    assertThat(count(surface(), true, "1")).isEqualTo(2);
  }

  /**
   * The products of the periods of two conjugate curves are those of a K3 surface with two masters
   * on its middle level. Each curve has two functions.
   */
  @Test
  void twoMiddleColumnsNeedOneFunction() {
    // For a b, a' b + a b', m (a' b - a b') and a' b', where a is K(m), b is K(-m) and x is m^2.
    Element m = functions.root(read(LINE, "x"));
    Matrix<Element> product =
        MapEquation.operator(
            legendre(m, functions),
            legendre(m.negate(), functions).transpose().negate(),
            functions.zero());
    Matrix<Element> basis =
        Systems.matrix(LINE, "1, 0, 0, 0", "0, 1, 1, 0", "0, 0, 0, 0", "0, 0, 0, 1")
            .map(functions::of)
            .with(List.of(2), List.of(1, 2), Matrix.of(List.of(List.of(m.negate(), m))));
    Matrix<Element> system =
        basis
            .multiply(product)
            .add(basis.map(e -> e.derivative(0)))
            .multiply(basis.inverse(functions.one()));
    GradedSystem block =
        new GradedSystem(
            List.of(LinearConnection.of(List.of(PeriodSystem.rational(system).orElseThrow()))),
            List.of(0, 1, 1, 2));
    // The product of the squares of the curves' Wronskians, and the determinant of the basis.
    assertThat(count(block, true, m.scale(read(LINE, "1/(x*(1-x))^2")))).isEqualTo(4);
    assertThat(Indices.map(functions.size(), functions::kind)).doesNotContain(FunctionKind.VALUE);
  }

  @Test
  void nullVectorsHavePolesAtTheLettersAlone() {
    // Its determinant is -x (x - 4) (x - 16) (x - 36), and its value at (3, 1) is -48 (x - 36).
    Matrix<RationalFunction> form =
        Systems.matrix(LINE, "12*(x+4), 144-8*x-x^2", "144-8*x-x^2, 6*(x-12)*(x-6)");
    Set<Polynomial> letters = read(LINE, "x*(x-4)*(x-16)*(x-36)").factors().keySet();
    Matrix<Element> vectors = new BinaryForm(form).nullVectors(letters, functions);
    assertThat(vectors.transpose().multiply(form.map(functions::of)).multiply(vectors))
        .isEqualTo(Systems.matrix(LINE, "0, 1", "1, 0").map(functions::of));
    assertThat(vectors.entries().stream().flatMap(entry -> entry.terms().values().stream()))
        .allMatch(coefficient -> letters.containsAll(coefficient.poles().keySet()));
  }

  @Test
  void withoutItOnlyTheWronskianIsSpared() {
    assertThat(count(surface(), false, "1")).isEqualTo(5);
  }

  @Test
  void aRootOverARootSolvesItsSystem() {
    // The system of f = sqrt(1 + sqrt(x)) and sqrt(x) f.
    LinearConnection given =
        system(LINE, "-1/(4*(1-x)), 1/(4*x*(1-x))", "1/(4*(1-x)), 1/(2*x)-1/(4*(1-x))");
    Matrix<Element> solutions = NestedRoots.solve(given, functions).orElseThrow();
    assertSolves(given, solutions);
    assertThat(solutions.determinant(functions.one()).isZero()).isFalse();
    assertThat(NestedRoots.solve(LEGENDRE.atZero(), functions)).isEmpty();
  }

  @Test
  void aNestedRootIsThatOfAMasterWithoutOtherZeros() {
    // The same system for (2 + sqrt(x)) f and f, the first of which vanishes at x = 4.
    LinearConnection given =
        hidden(
            system(LINE, "-1/(4*(1-x)), 1/(4*x*(1-x))", "1/(4*(1-x)), 1/(2*x)-1/(4*(1-x))"),
            "0, 1",
            "1, -2");
    Matrix<Element> solutions = NestedRoots.solve(given, functions).orElseThrow();
    assertSolves(given, solutions);
    List<Element> inverse = solutions.inverse(functions.one()).entries();
    assertThat(PeriodSystem.foreignPoles(inverse, given.letters())).isZero();
  }

  @Test
  void legendresCurveHasItsInvariantAndItsPeriods() {
    Curve curve = Curve.of(Twists.of("z", "z;-1/2", "z-1;-1/2+eps", "z-x;-1/2")).get(0);
    assertThat(curve.genus()).isEqualTo(1);
    assertThat(curve.j().in(LINE)).isEqualTo(read(LINE, "256*(x^2-x+1)^3/(x^2*(x-1)^2)"));
    assertThat(curve.hasPeriodsOf(LEGENDRE, JOB)).isTrue();
    assertThat(
            curve.hasPeriodsOf(
                graded(system(LINE, "0, 1", "2/(9*x*(1-x)), (2*x-1)/(x*(1-x))")), JOB))
        .isFalse();
  }

  @Test
  void anAlgebraicSolutionIsSplitOff() {
    LinearConnection given = hidden(system(LINE, "1/(2*x), 1", "0, 1/(3*x)"), "1, x", "1, 2");
    assertThat(given.blocks()).hasSize(1);
    assertThat(AlgebraicSplitting.of(given, List.of(0, 0), JOB).system().blocks()).hasSize(2);
  }
}
