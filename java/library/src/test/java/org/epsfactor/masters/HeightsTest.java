package org.epsfactor.masters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The heights of planted masters, and sums in which planted terms cancel. */
class HeightsTest {
  private static final Ring RING = JOB.ring(List.of("x", "y", "eps"));

  /** The first master goes with x^eps. It feeds the second, which goes with y^eps. */
  private static final LinearConnection CANONICAL =
      LinearConnection.of(
          List.of(
              matrix(RING, "eps/x, 0", "eps/(x+y), 0"),
              matrix(RING, "0, 0", "-eps*x/(y*(x+y)), eps/y")));

  /** The second master is f K1 + g K2, so its height is the degree of f/g. */
  @ParameterizedTest
  @CsvSource({
    "0,1,0",
    "0,(x-y)/(x*y+1),0",
    "7*x,x,0",
    "x,1,1",
    "1/(x-y)^2,1,2",
    "x*y^2/(1+2*eps),x-1,3"
  })
  void aHeightIsTheDegreeOfTheCoordinates(String f, String g, int height) {
    Gauge gauge = Gauge.of(matrix(RING, "y+2, 0", f + "," + g)).inverse();
    Heights heights =
        Heights.of(
            RING,
            CANONICAL.transformed(gauge, JOB).recorded(),
            List.of(List.of(0), List.of(1)),
            JOB);
    assertThat(heights.ofMasters()).containsExactly(0, height);
    assertThat(heights.polylogarithmic()).containsExactly(0, 1);
  }

  @Test
  void aConstantMultipleOfALowerVectorIsTakenOff() {
    Trace trace = new Trace(RING.size(), new SplittableRandom(5));
    Function<String, Tuple> row =
        text ->
            Tuple.of(
                Stream.of(text.split(","))
                    .mapToInt(entry -> trace.of(read(RING, entry)))
                    .toArray());
    List<Tuple> terms = Stream.of("0,1", "1/(1+eps),0", "1,0").map(row).toList();
    // The second vector is x times the first term, y times the second, and 5 times the first
    // vector.
    List<Tuple> vectors = Stream.of("x-y,0", "y/(1+eps)+5*(x-y),x").map(row).toList();
    FewTerms.Found found =
        new FewTerms(FedTrace.of(trace), Indices.concat(terms, vectors), RING.size(), JOB)
            .of(vectors, 1, terms)
            .orElseThrow();
    assertThat(found.terms()).containsExactly(0, 1);
    assertThat(found.sums().get(0).get(0).divide(found.sums().get(0).get(1)))
        .isEqualTo(Rational.of(-5));
  }
}
