package org.epsfactor.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Role;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.path.FunctionBase;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.junit.jupiter.api.Test;

/** Legendre's period 2 K(m)/pi = 1/agm(1, sqrt(1 - m)), with m a function of the kinematics. */
class StandardFunctionsTest {
  private static final int BITS = 120;
  private static final List<String> X = List.of("x");

  /** The functions are the period, its derivative by m, and its integral over m. */
  private static WrittenRotation legendre(String m, List<String> slopes, boolean isNamed) {
    String first = "1/(4*M*(1-M))";
    String second = "(2*M-1)/(M*(1-M))";
    BiFunction<String, String, String> times =
        (text, slope) -> "(" + text.replace("M", "(" + m + ")") + ")*(" + slope + ")";
    List<String> equations = List.of("f2", first + "*f1+" + second + "*f2", "f1");
    List<Role> roles = List.of(Role.PERIOD, Role.DERIVATIVE, Role.INTEGRAL);
    List<Definition> functions =
        Indices.map(
            3,
            k ->
                new Definition(
                    "f" + (k + 1),
                    FunctionKind.DERIVATIVES,
                    slopes.stream().map(slope -> times.apply(equations.get(k), slope)).toList(),
                    k == 0 ? 1 : 0,
                    false,
                    Optional.of(roles.get(k))));
    List<String> entries = List.of("0", "1", first, second);
    WrittenPeriods.Geometry curve =
        new WrittenPeriods.Geometry(
            List.of(List.of(1, 2)),
            List.of(0, 1),
            List.of("f1", "f2"),
            Map.of("f1", new Cell(1, 1), "f2", new Cell(2, 1)),
            slopes.stream()
                .map(
                    slope ->
                        WrittenMatrix.of(2, (i, j) -> times.apply(entries.get(2 * i + j), slope)))
                .toList(),
            List.of(),
            Optional.empty());
    return new WrittenRotation(
        functions,
        new WrittenMatrix(List.of()),
        List.of(),
        List.of(),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        new WrittenPeriods(List.of(), isNamed ? List.of(curve) : List.of(), List.of(), List.of()),
        Map.of());
  }

  private static Kinematics point(List<String> names, String text) {
    Map<String, String> values = new HashMap<>();
    IntStream.range(0, names.size()).forEach(x -> values.put(names.get(x), text.split(",", -1)[x]));
    return Kinematics.read(values, names, Map.of(), JOB);
  }

  private static List<Optional<Map<String, Complex>>> at(
      FunctionBase base, List<String> names, String... texts) {
    List<Kinematics> points = Stream.of(texts).map(text -> point(names, text)).toList();
    return points.stream()
        .map(new StandardFunctions(base, JOB.ring(names), JOB).at(points, BITS))
        .toList();
  }

  private static Complex number(String text) {
    return point(X, text).numbers(BITS).get(0);
  }

  /** Above the cut from 1 to infinity. */
  private static Complex period(String m) {
    Complex a = Complex.ONE;
    Complex b = Complex.ONE.subtract(number(m), BITS).sqrt(BITS);
    b = b.re().signum() == 0 ? b.negate() : b;
    for (int step = 0; step < 20; step++) {
      Complex mean = a.add(b, BITS).shift(-1);
      b = a.multiply(b, BITS).sqrt(BITS);
      a = mean;
    }
    return Complex.ONE.divide(a, BITS);
  }

  private static void assertSame(
      Optional<Map<String, Complex>> found, String name, Complex expected) {
    assertThat(found.orElseThrow().get(name).log2From(expected))
        .isLessThan(expected.log2() - BITS + 24);
  }

  @Test
  void thePeriodIsHolomorphicAtTheOriginAndContinuedAboveItsCut() {
    FunctionBase base =
        FunctionBase.of(X, legendre("x", List.of("1"), true), Map.of(), JOB).orElseThrow();
    assertThat(base.periodsAt()).isEqualTo(Map.of("x", "0"));
    String[] points = {"7", "-40", "1/2", "1/1000", "3/2", "-1/3", "5-I", "-2+I", "1"};
    List<Optional<Map<String, Complex>>> found = at(base, X, points);
    for (int k = 0; k < points.length - 1; k++) {
      assertSame(found.get(k), "f1", period(points[k]));
      // By Legendre's equation, the integral of the period from 0 is 4 m (1 - m) times its
      // derivative.
      Complex m = number(points[k]);
      Complex factor = m.multiply(Complex.ONE.subtract(m, BITS), BITS).shift(2);
      assertSame(found.get(k), "f3", factor.multiply(found.get(k).orElseThrow().get("f2"), BITS));
    }
    assertThat(found.get(points.length - 1)).isEmpty();
  }

  /** The singular points are 0, i and -i, so the way to a negative x must lead round infinity. */
  @Test
  void thePeriodOfInfinityIsHolomorphicOnAllSidesOfIt() {
    FunctionBase base =
        FunctionBase.of(X, legendre("-1/x^2", List.of("2/x^3"), true), Map.of("x", "infinity"), JOB)
            .orElseThrow();
    List<Optional<Map<String, Complex>>> found = at(base, X, "2", "-2", "-1/2", "2*I", "-1-I");
    List<String> moduli = List.of("-1/4", "-1/4", "-4", "1/4", "I/2");
    Indices.range(moduli.size())
        .forEach(k -> assertSame(found.get(k), "f1", period(moduli.get(k))));
  }

  @Test
  void inTwoVariablesALineThatIsSingularGivesWayToAnother() {
    List<String> names = List.of("x", "y");
    FunctionBase base =
        FunctionBase.of(names, legendre("y-x", List.of("-1", "1"), true), Map.of(), JOB)
            .orElseThrow();
    assertThat(base.periodsAt()).isEqualTo(Map.of("x", "0", "y", "0"));
    List<Optional<Map<String, Complex>>> found = at(base, names, "3,1", "-5,-2", "7,10", "I,1/2");
    List<String> moduli = List.of("-2", "3", "3", "1/2-I");
    Indices.range(moduli.size())
        .forEach(k -> assertSame(found.get(k), "f1", period(moduli.get(k))));
  }

  @Test
  void withoutSuchAPointTheFunctionsStartAtAFixedBase() {
    FunctionBase base =
        FunctionBase.of(X, legendre("x", List.of("1"), false), Map.of(), JOB).orElseThrow();
    assertThat(base.periodsAt()).isEmpty();
    assertSame(at(base, X, base.point().get(0).toString()).get(0), "f1", Complex.ONE);
    assertSame(
        at(base, X, "-3", "2", "5", "9").get(2),
        "f1",
        at(base, X, "5").get(0).orElseThrow().get("f1"));
  }
}
