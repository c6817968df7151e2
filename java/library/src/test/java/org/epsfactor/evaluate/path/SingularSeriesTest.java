package org.epsfactor.evaluate.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epsfactor.algebra.number.Near.BITS;
import static org.epsfactor.algebra.number.Near.assertNear;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Role;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boundary values and series at singular points, against closed forms. */
class SingularSeriesTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final Ring RING = JOB.ring(List.of("t", "eps"));

  private static Matrix<RationalFunction> matrix(String... entries) {
    ExactValues values = new ExactValues(RING);
    return Matrix.split(
            Stream.of(entries).map(values::read).toList(), 1, (int) Math.sqrt(entries.length))
        .get(0);
  }

  private static List<Series<Complex>> series(String... texts) {
    return Stream.of(texts).map(text -> BoundaryValue.read(text, 4, BITS).series()).toList();
  }

  private static WrittenMatrix written(String... entries) {
    return WrittenMatrix.of(2, (i, j) -> entries[2 * i + j]);
  }

  /** The periods of the Legendre family. The first is 2F1(1/2, 1/2; 1; x). */
  private static WrittenRotation legendre() {
    String second = "(f1/4+(2*x-1)*f2)/(x*(1-x))";
    List<Definition> functions =
        List.of(
            new Definition(
                "f1", FunctionKind.DERIVATIVES, List.of("f2"), 1, false, Optional.of(Role.PERIOD)),
            new Definition("f2", FunctionKind.DERIVATIVES, List.of(second), 0));
    WrittenPeriods.Geometry curve =
        new WrittenPeriods.Geometry(
            List.of(List.of(1, 2)),
            List.of(0, 1),
            List.of("f1", "f2"),
            Map.of("f1", new Cell(1, 1), "f2", new Cell(2, 1)),
            List.of(written("0", "1", "1/(4*x*(1-x))", "(2*x-1)/(x*(1-x))")),
            List.of(),
            Optional.empty());
    WrittenPeriods.Form form =
        new WrittenPeriods.Form(
            "w", List.of("1/(x*(1-x)*f1^2)"), new TreeMap<>(), Optional.empty());
    WrittenMatrix none = new WrittenMatrix(List.of());
    return new WrittenRotation(
        functions,
        none,
        List.of(none),
        List.of("x", "x-1"),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        new WrittenPeriods(List.of(form), List.of(curve), List.of(), List.of()),
        Map.of());
  }

  /** The coordinate is the modular lambda function, the period theta_3^2, and the form dq/q. */
  @Test
  void theMirrorMapOfTheLegendreFamily() {
    MirrorMap map = PeriodExpansions.at(List.of("x"), legendre(), "0", 5, JOB).mirrorMaps().get(0);
    assertThat(map.coordinate().coefficients()).hasToString("[16, -128, 704, -3072, 11488]");
    assertThat(map.period().coefficients()).hasToString("[1, 4, 4, 0, 4]");
    assertThat(map.forms().get("w").coefficients()).hasToString("[1, 0, 0, 0, 0]");
    assertThat(Unipotent.points(legendre(), List.of("x"), JOB))
        .containsExactly("0", "1", "infinity");
  }

  /** At 1/2 it is the root of pi over Gamma(3/4)^2. */
  @Test
  void theHolomorphicPeriod() {
    PathRequest request =
        new PathRequest(
            List.of(Map.of("x", "1/2")),
            Map.of(),
            List.of(),
            PathRequest.Basis.K,
            20,
            0,
            Map.of("x", "0"));
    assertNear(
        new HolomorphicPeriods(List.of("x"), legendre(), request, JOB).values(BITS).get("f1"),
        "1.180340599016096226045337941",
        "0");
  }

  /** The root of -8 t (1 + t) is 2 sqrt(-2) t^(1/2) (1 + t/2 - t^2/8 + ...). */
  @Test
  void aPuiseuxSeriesKeepsItsRootsApart() {
    Puiseux square = Puiseux.of(new ExactValues(RING).read("-8*t*(1+t)"), 3);
    Puiseux root = square.pow(Rational.of(1, 2));
    assertThat(List.of(root.radicand(), root.exponent(), root.coefficients()))
        .hasToString("[-2, 1/2, [2, 1, -1/4]]");
    assertThat(root.multiply(root).subtract(square).isZero()).isTrue();
    assertThat(root.antiTheta().coefficients()).hasToString("[4, 2/3, -1/10]");
    assertThatThrownBy(() -> root.add(square)).hasMessageContaining("different roots");
    assertThatThrownBy(() -> square.inverse().antiTheta()).hasMessageContaining("logarithm");
  }

  /** K1 = t^eps drives K2 = -eps log(1 - t) - eps^2 (log t log(1 - t) + Li2(t)) + ... */
  @Test
  void aSolutionWithLogarithms() {
    List<Series<Complex>> k =
        LogarithmicSolution.at(
            matrix("1", "0", "t/(1-t)", "0"), series("1", "0"), Rational.of(1, 16), 30, BITS, JOB);
    assertNear(k.get(0).get(2), "3.843624111345611397336820211", "0");
    assertNear(k.get(1).get(2), "-0.2424434586490018737245659084", "0");
  }

  /** Of (1 - t)^-eps and t^eps, only the first is regular. Both components are equal in it. */
  @Test
  void aRegularSolutionTiesItsValues() {
    RegularSolution solution =
        new RegularSolution(matrix("eps*t/(1-t)", "0", "eps*t/(1-t)-eps", "eps"), 12, JOB);
    LaurentValues numbers = LaurentValues.forUser(4, BITS);
    Rational t = Rational.of(1, 1024);
    assertNear(
        solution.at(series("1", "1"), t, numbers).get(1).get(1),
        "0.0009770396478266127859680751518",
        "0");
    assertThatThrownBy(() -> solution.at(series("1", "2"), t, numbers))
        .hasMessageContaining("boundary value 2");
  }

  @Test
  void closedFormsAreExpanded() {
    assertNear(
        series("Exp[EulerGamma*eps]*Gamma(1+eps)").get(0).get(3),
        "-0.4006856343865314284665793872",
        "0");
    assertNear(
        series("(-4)^(1/2-eps)").get(0).get(1),
        "6.283185307179586476925286767",
        "-2.772588722239781237668928486");
    assertNear(series("PolyGamma[1,1+eps]").get(0).get(0), "1.644934066848226436472415167", "0");
    assertNear(series("Gamma[eps-1]").get(0).get(-1), "-1", "0");
  }

  @ParameterizedTest
  @CsvSource({
    "1+eps, 4",
    "1+eps+O(eps^3), 3",
    "1+Pi*eps, 2",
    "1/eps+1+eps, 2",
    "1+0.123456*eps, 2"
  })
  void aValueEndsWhereItsTextDoes(String text, int end) {
    assertThat(series(text).get(0).end()).isEqualTo(end);
  }
}
