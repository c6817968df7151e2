package org.epsfactor.connection.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Series;
import org.epsfactor.engine.program.Trace;
import org.junit.jupiter.api.Test;

class PlaceTest {
  private final Trace trace = new Trace(1, new SplittableRandom(1));

  private LinePolynomial polynomial(int... coefficients) {
    return LinePolynomial.of(trace, coefficients.length, k -> trace.constant(coefficients[k]));
  }

  /** At t = i, the polynomial t^3 + 2 begins with (2 - i) - 3 u, and (2 - i) (2 + i) is 5. */
  @Test
  void valuesLieInTheFieldOfThePlace() {
    Place place = Place.of(trace, polynomial(1, 0, 1));
    Series<PlaceValue> series = place.expand(polynomial(2, 0, 0, 1));
    PlaceValue inverse = series.get(0).inverse().scale(trace.constant(5));
    assertThat(List.of(inverse.get(0), inverse.get(1)))
        .containsExactly(trace.constant(2), Trace.ONE);
    assertThat(series.get(1).isRational()).isTrue();
    assertThat(series.get(1).get(0)).isEqualTo(trace.constant(-3));
  }

  /** There the series are in 1/t, and a derivative is still by t. */
  @Test
  void aPolynomialHasItsPoleAtInfinity() {
    Place infinity = Place.infinity(trace);
    Series<PlaceValue> slope = infinity.derivative(infinity.expand(polynomial(2, 0, 0, 1)));
    assertThat(slope.order(1)).isEqualTo(-2);
    assertThat(slope.get(-2).get(0)).isEqualTo(trace.constant(3));
  }
}
