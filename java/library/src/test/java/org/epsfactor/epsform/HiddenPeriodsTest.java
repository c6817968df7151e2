package org.epsfactor.epsform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.Systems;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.RootedSystem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A Legendre block E between polylogarithmic masters, behind a random transformation in the
 * kinematics and eps. K1 and K2 are constant, K1 feeds E, and all feed K3. The curve needs its
 * period and the derivative of that. If K3 couples to E without a factor eps, it needs an integral
 * of the third kind too: no factor of K3 removes that, since K1 feeds K3 both directly and through
 * E.
 */
class HiddenPeriodsTest {
  private static final Job JOB = Job.serial(new JavaKernel());

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  /**
   * E is 2F1(1/2 + a eps, 1/2 + b eps; 1 + c eps; x) with a source, and its derivative over eps.
   */
  private static Matrix<RationalFunction> system(Ring ring, int a, int b, int c, String coupling) {
    return Systems.matrix(
        ring,
        "0,0,0,0,0",
        "0,0,0,0,0",
        "0,0,0,eps,0",
        "eps/(x*(1-x)^2),0,(1/2+%d*eps)*(1/2+%d*eps)/(eps*x*(1-x)),((2+%d*eps)*x-1-%d*eps)/(x*(1-x)),0"
            .formatted(a, b, a + b, c),
        "eps/x,eps/((x-1)*(1+2*eps))," + coupling + ",0,0");
  }

  /** It mixes each master with all before it, and the two constants and the two of E both ways. */
  private static Gauge hiding(Ring ring, SplittableRandom random) {
    // Fractions in two variables would make the test slow.
    Supplier<RationalFunction> entry =
        () ->
            Systems.linear(ring, random)
                .divide(ring.size() > 2 ? ring.one() : Systems.linear(ring, random));
    Matrix<RationalFunction> lower = Matrix.of(5, 5, (i, j) -> i < j ? ring.zero() : entry.get());
    Matrix<RationalFunction> upper =
        Matrix.of(
            5,
            5,
            (i, j) ->
                i == j
                    ? ring.one()
                    : j == i + 1 && i % 2 == 0 ? Systems.linear(ring, random) : ring.zero());
    return Gauge.of(lower).then(Gauge.of(upper));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesTheNumberOfFunctionsBack(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Ring kinematics = JOB.ring(seed % 8 == 7 ? List.of("x", "y") : List.of("x"));
    Ring ring = kinematics.append(List.of("eps"));
    boolean thirdKind = seed % 2 == 1;
    Matrix<RationalFunction> plain =
        system(
            ring,
            random.nextInt(1, 3),
            random.nextInt(3, 5),
            random.nextInt(7, 9),
            thirdKind ? "1/(x+1)" : "eps/(x+1)");
    // In two variables, the system is that of their product.
    RationalFunction x =
        kinematics.size() == 1 ? ring.variable(0) : ring.variable(0).multiply(ring.variable(1));
    LinearConnection given =
        LinearConnection.of(
            Indices.map(
                kinematics.size(),
                v -> plain.map(entry -> entry.substitute(0, x).multiply(x.derivative(v)))));
    LinearConnection hidden =
        seed < 2 ? given : given.transformed(hiding(ring, random).inverse(), JOB);
    Functions roots = new Functions(ring, JOB);
    RootDescent descent =
        new RootDescent(new RootedSystem(roots.matrices(hidden), roots, List.of()));
    Factorisation found = WholeRotation.of(descent, kinematics, "the system", JOB);
    for (Factorisation one :
        seed % 4 == 3 ? List.of(found, fromProbes(hidden, kinematics)) : List.of(found)) {
      Functions functions = one.functions();
      assertThat(one.needed().stream().filter(f -> functions.kind(f) == FunctionKind.DERIVATIVES))
          .hasSize(thirdKind ? 3 : 2);
      assertThat(one.limits()).isEmpty();
    }
  }

  /** The same without the formulae of the couplings. */
  private static Factorisation fromProbes(LinearConnection system, Ring kinematics) {
    List<List<Integer>> blocks = system.blocks();
    ProbedConnection probed = ProbedConnection.of(system.ring(), 5, system.recorded(), blocks, JOB);
    return new PeriodRotation(RotationSetting.of(kinematics, List.of()), List.of(), JOB)
        .of(
            probed,
            blocks,
            Collections.nCopies(5, 0),
            DlogPart.of(probed, blocks, false, JOB),
            false);
  }
}
