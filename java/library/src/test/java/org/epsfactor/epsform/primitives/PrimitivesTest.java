package org.epsfactor.epsform.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Integrals over logarithms, and over Legendre's K(x) and E(x), with x the square of the modulus.
 */
class PrimitivesTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final Ring RING = JOB.ring(List.of("x"));

  private final Functions functions = new Functions(RING, JOB);
  private final Element k = functions.unknowns(1, Stream.empty()).get(0);
  private final Element e = functions.unknowns(1, Stream.empty()).get(0);
  private final Primitives primitives = new Primitives(functions);

  PrimitivesTest() {
    functions.define(k, List.of(times("1/(2*x*(1-x))", e).subtract(times("1/(2*x)", k))));
    functions.define(e, List.of(times("1/(2*x)", e.subtract(k))));
  }

  private Element of(String text) {
    return functions.of(new ExactValues(RING).read(text));
  }

  private Element times(String text, Element element) {
    return of(text).expand(element);
  }

  private Element integral(Element form) {
    return primitives.of(List.of(form));
  }

  private Element newFunction(Element form) {
    int before = functions.size();
    Element function = integral(form);
    assertThat(functions.size()).isEqualTo(before + 1);
    assertThat(function.derivative(0)).isEqualTo(form);
    return function;
  }

  @Test
  void logarithmsAreIntegratedByParts() {
    Element log = newFunction(of("1/x"));
    Element other = newFunction(of("1/(x-1)"));
    assertThat(integral(log)).isEqualTo(times("x", log).subtract(of("x")));
    assertThat(integral(times("2/x", log))).isEqualTo(log.expand(log));
    // Euler's reflection formula for the dilogarithm.
    Element dilog = newFunction(times("1/x", other));
    assertThat(integral(times("1/(x-1)", log))).isEqualTo(log.expand(other).subtract(dilog));
  }

  @Test
  void aClassMayHideBelowTheHighestPowers() {
    Element log = newFunction(of("1/x"));
    Element first = newFunction(times("1/(x+1)^2", log));
    assertThat(integral(of("1/(x+1)"))).isEqualTo(times("x/(x+1)", log).subtract(first));
  }

  @Test
  void eachClassOfThePeriodsHasOneFunction() {
    assertThat(integral(k)).isEqualTo(times("2", e).subtract(times("2*(1-x)", k)));
    Element first = newFunction(times("1/x", k));
    assertThat(integral(times("1/x", e))).isEqualTo(times("2", e).add(first));
    newFunction(times("1/(x+1)", k));
    newFunction(times("1/(x+1)", e));
    // The ratio of the two periods.
    newFunction(times("1/(x*(1-x))", k.expand(k).inverse()));
    assertThat(functions.undecided().byReason()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aDerivativeNeedsNoNewFunction(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Element root = functions.root(new ExactValues(RING).read("x*(x+3)"));
    Element third = newFunction(times("1/(x+1)", k.expand(root)));
    Element nested = newFunction(times("1/(x*(1-x))", third.expand(k.expand(k).inverse())));
    List<Element> factors = List.of(k, e, k.inverse(), root, third, nested, newFunction(of("1/x")));
    Element sum = functions.zero();
    for (int term = 0; term < 3; term++) {
      Element product = of("(x+%d)/(x-%d)^2".formatted(random.nextInt(1, 9), random.nextInt(3)));
      for (int count = 0; count < 3; count++) {
        product = product.expand(factors.get(random.nextInt(factors.size())));
      }
      sum = sum.add(product);
    }
    int before = functions.size();
    assertThat(integral(sum.derivative(0)).derivative(0)).isEqualTo(sum.derivative(0));
    assertThat(functions.size()).isEqualTo(before);
  }

  @Test
  void abbreviationsAreWrittenOut() {
    Element name = functions.abbreviate(times("1/x", e.subtract(k)));
    assertThat(integral(name)).isEqualTo(times("2", e));
  }

  @Test
  void aSumOfPeriodsInADenominatorIsLeftOpen() {
    newFunction(k.add(e).inverse());
    assertThat(functions.undecided().byReason())
        .containsOnlyKeys("its derivative divides by a sum of periods");
  }

  @Test
  void aFormInTwoVariablesIsDecidedOnALine() {
    Ring ring = JOB.ring(List.of("x", "y"));
    Functions own = new Functions(ring, JOB);
    Primitives plane = new Primitives(own);
    Function<String, List<Element>> gradient =
        text -> Indices.map(2, v -> own.of(new ExactValues(ring).read(text).derivative(v)));
    Element sum = own.of(new ExactValues(ring).read("x+y"));
    Element log = plane.of(Vectors.scale(gradient.apply("x+y"), sum.inverse()));
    Element wanted = own.of(new ExactValues(ring).read("x/(1+x*y)")).expand(log).expand(log);
    assertThat(plane.of(Indices.map(2, wanted::derivative))).isEqualTo(wanted);
  }
}
