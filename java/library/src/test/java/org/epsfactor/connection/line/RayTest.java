package org.epsfactor.connection.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.connection.place.PoleSum;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.program.Trace;
import org.junit.jupiter.api.Test;

/** On the ray x = 1/t through x = 0, so that expansions can be worked out by hand. */
class RayTest {
  private static final Ring RING = new Ring(List.of("x", "eps"), new JavaKernel().polynomials());

  private final Trace trace = new Trace(2, new SplittableRandom(1));
  private final Ray ray =
      new Ray(
          trace,
          new int[] {Trace.ZERO, trace.input(1)},
          new int[] {Trace.ONE},
          List.of(read("x-1").numerator(), read("x^2+1").numerator()));

  private static RationalFunction read(String text) {
    return new ExactValues(RING).read(text);
  }

  private List<Integer> nodes(String... texts) {
    return Stream.of(texts).map(text -> trace.of(read(text))).toList();
  }

  private static List<Integer> coefficients(Series<PlaceValue> series, int from, int to) {
    return IntStream.range(from, to).mapToObj(k -> series.get(k).get(0)).toList();
  }

  /** With u = t - 1, the function x^2 / (x - 1) is -1 / (u (1 + u)). */
  @Test
  void aFunctionHasItsLaurentSeries() {
    Series<PlaceValue> series = ray.expand(read("eps*x^2/(x-1)"), ray.places().get(1));
    assertThat(series.order(0)).isEqualTo(-1);
    assertThat(coefficients(series, -1, 2)).isEqualTo(nodes("-eps", "eps", "-eps"));
    assertThat(coefficients(series.inverse(), 0, 4)).isEqualTo(nodes("0", "-1/eps", "-1/eps", "0"));
  }

  /** At x = i the residue is (1 + i) / (2 i), and the residues at all places sum to zero. */
  @Test
  void residuesLieInTheFieldOfTheirPlace() {
    List<RationalFunction> form = List.of(read("(x+1)/(x^2+1)"));
    PlaceValue residue = ray.expand(form, ray.places().get(2)).get(-1);
    assertThat(List.of(residue.mean().get(0), residue.multiply(residue).mean().get(0)))
        .isEqualTo(nodes("1/2", "0"));
    assertThat(residue.isRational()).isFalse();
    assertThat(coefficients(ray.expand(form, ray.places().get(0)), -1, 0)).isEqualTo(nodes("-1"));
  }

  @Test
  void aFunctionThatVanishesAtTheBaseIsTheSumOfItsPoles() {
    RationalFunction function = read("x^3*(x^5+eps)/((x-1)^2*(x^2+1)^2)");
    PoleSum poles = PoleSum.NONE;
    for (Place place : ray.places()) {
      poles = poles.plus(place, ray.expand(function, place));
    }
    Place point = Place.point(trace, trace.power(trace.input(0), -1));
    assertThat(poles.at(point).get(0).get(0)).isEqualTo(trace.of(function));
    assertThat(poles.decays(3)).isTrue();
    assertThat(poles.decays(4)).isFalse();
  }

  @Test
  void aSquareRootHasTheBinomialSeries() {
    Place origin = ray.places().get(0);
    Series<PlaceValue> root =
        ray.expand(read("1+1/x"), origin).unitPower(Rational.of(1, 2), origin.one());
    assertThat(coefficients(root, 0, 4)).isEqualTo(nodes("1", "1/2", "-1/8", "1/16"));
  }
}
