package org.epsfactor.epsform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.Systems;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.functions.Monomial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A random dlog system behind a random rational transformation in the kinematics and eps. */
class HiddenDlogTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final List<String> IN_ONE =
      List.of("x", "x+1", "x-2", "2*x+3", "x^2+1", "x^2-x+1", "x^3-2");
  private static final List<String> IN_TWO = List.of("x", "y", "x+y", "x-1", "x*y+1", "x^2+y");

  /** A lower triangular factor with fractions, and for a dense system an upper one too. */
  private static Gauge hiding(Ring ring, int size, boolean dense, SplittableRandom random) {
    Matrix<RationalFunction> lower =
        Matrix.of(
            size,
            size,
            (i, j) ->
                i < j
                    ? ring.zero()
                    : Systems.linear(ring, random).divide(Systems.linear(ring, random)));
    Matrix<RationalFunction> upper =
        Matrix.of(
            size,
            size,
            (i, j) ->
                i == j ? ring.one() : i < j && dense ? Systems.linear(ring, random) : ring.zero());
    return Gauge.of(lower).then(Gauge.of(upper));
  }

  private static <T extends Scalar<T>> T trace(Matrix<T> matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(i -> matrix.get(i, i))
        .reduce(T::add)
        .orElseThrow();
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesItsAlphabetBack(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Ring kinematics = JOB.ring(seed % 3 == 0 ? List.of("x", "y") : List.of("x"));
    Ring ring = kinematics.append(List.of("eps"));
    int size = 2 + random.nextInt(kinematics.size() == 1 ? 3 : 2);
    boolean dense = seed % 4 == 1;
    // In two variables the matrices must commute for the system to be flat.
    Matrix<RationalFunction> shared = constants(ring, size, dense, random);
    Map<RationalFunction, Matrix<RationalFunction>> terms = new LinkedHashMap<>();
    List<String> pool = kinematics.size() == 1 ? IN_ONE : IN_TWO;
    while (terms.size() < 3) {
      terms.put(
          new ExactValues(ring).read(pool.get(random.nextInt(pool.size()))),
          kinematics.size() == 1
              ? constants(ring, size, dense, random)
              : shared.add(shared.multiply(shared).scale(ring.constant(random.nextInt(1, 4)))));
    }
    List<Matrix<RationalFunction>> canonical =
        IntStream.range(0, kinematics.size())
            .mapToObj(
                x ->
                    terms.entrySet().stream()
                        .map(
                            term ->
                                term.getValue()
                                    .scale(
                                        term.getKey()
                                            .derivative(x)
                                            .divide(term.getKey())
                                            .multiply(ring.variable("eps"))))
                        .reduce(Matrix::add)
                        .orElseThrow())
            .toList();
    LinearConnection hidden =
        LinearConnection.of(canonical)
            .transformed(hiding(ring, size, seed % 2 == 1, random).inverse(), JOB);

    Dlog found =
        WholeRotation.of(BlockConnection.of(hidden), RotationSetting.of(kinematics, List.of()), JOB)
            .dlog()
            .orElseThrow();

    List<RationalFunction> letters =
        found.letters().stream().map(letter -> letter.even().terms().get(Monomial.ONE)).toList();
    assertThat(letters).containsExactlyInAnyOrderElementsOf(terms.keySet());
    // Traces of products are the same in every canonical basis.
    for (int k = 0; k < letters.size(); k++) {
      for (int l = 0; l <= k; l++) {
        assertThat(
                trace(found.matrices().get(k).multiply(found.matrices().get(l)))
                    .terms()
                    .getOrDefault(Monomial.ONE, ring.zero()))
            .isEqualTo(trace(terms.get(letters.get(k)).multiply(terms.get(letters.get(l)))));
      }
    }
  }

  private static Matrix<RationalFunction> constants(
      Ring ring, int size, boolean dense, SplittableRandom random) {
    return Matrix.of(
        size,
        size,
        (i, j) ->
            ring.constant(
                i == size - 1 && j == 0
                    ? random.nextInt(1, 4)
                    : i >= j || dense ? random.nextInt(-2, 3) : 0));
  }
}
