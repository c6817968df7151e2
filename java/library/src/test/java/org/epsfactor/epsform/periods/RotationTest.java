package org.epsfactor.epsform.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epsfactor.connection.Systems.matrix;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Compatibility;
import org.epsfactor.connection.Completion;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.connection.Systems;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.reconstruct.PowerRange;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.certificate.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final Ring RING = JOB.ring(List.of("x", "eps"));

  private static WrittenMatrix text(String... rows) {
    return new WrittenMatrix(Stream.of(rows).map(row -> List.of(row.split(","))).toList());
  }

  private static WrittenEquation equation(List<String> kinematics, WrittenMatrix... connection) {
    return new WrittenEquation(
        "test",
        kinematics,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        false,
        List.of(connection),
        List.of(),
        List.of(),
        false);
  }

  @Test
  void completionUndoesAScrambling() {
    Matrix<RationalFunction> canonical =
        matrix(RING, "eps/x,0,eps/(x-1)", "eps/(x-1),-2*eps/x,0", "0,eps/x,eps/(x+1)");
    Gauge scrambling =
        Gauge.of(matrix(RING, "1,x*eps,0", "0,x+eps,1/(2*eps-1)", "1/eps,0,eps^2+x"));
    LinearConnection scrambled =
        LinearConnection.of(List.of(canonical)).transformed(scrambling, JOB);
    BlockConnection completion = Completion.of(scrambled, JOB);
    assertThat(scrambled.transformed(completion.gauge(), JOB)).isEqualTo(completion.connection());
    assertThat(
            Compatibility.faults(
                completion.connection().get(0).entries().stream().map(PowerRange::of).toList(),
                completion.levels()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/(eps*x)", "eps^2/x", "1/(x+eps)*eps"})
  void completionRefusesSolutionsThatAreSingularInEps(String entry) {
    assertThatThrownBy(() -> Completion.of(Systems.system(RING, entry), JOB))
        .isInstanceOf(Completion.Unsettled.class);
  }

  @Test
  void sectionsFindRootsBehindAGaugeWithHighPoles() {
    Ring ring = JOB.ring(List.of("x"));
    // The solutions are sqrt(x (x - 4)), 1 / (x + 1) and the transcendental x^(1/3).
    Matrix<RationalFunction> diagonal =
        matrix(ring, "(x-2)/(x*(x-4)),0,0", "0,-1/(x+1),0", "0,0,1/(3*x)");
    LinearConnection system =
        Systems.hidden(LinearConnection.of(List.of(diagonal)), "1,1/x^3,0", "0,1,x^2", "x,0,1");
    assertThat(
            RationalSolutions.algebraic(system, JOB).stream()
                .map(
                    section ->
                        section.letters().stream()
                            .map(letter -> letter.toString(ring.names()))
                            .toList()))
        .containsExactlyInAnyOrder(List.of(), List.of("x", "x-4"));
  }

  /** Checks a rotation of one system, with the root r of x. */
  private static void certify(WrittenMatrix rotation, WrittenMatrix factorised) {
    List<Definition> root = List.of(new Definition("r", FunctionKind.SQUARE, List.of("x"), 0));
    Certificate.check(
        equation(List.of("x"), text("1/(2*x)+eps/x,0", "1/x,eps/x")),
        new WrittenRotation(
            root,
            rotation,
            List.of(factorised),
            List.of("x"),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            WrittenPeriods.NONE,
            Map.of()),
        JOB);
  }

  @Test
  void theCertificateRejectsPlantedErrors() {
    WrittenMatrix factorised = text("1/x,0", "0,1/x");
    certify(text("r,0", "2*r,1"), factorised);
    assertThatThrownBy(() -> certify(text("r,0", "3*r,1"), factorised))
        .hasMessageContaining("entries (2,1)");
    assertThatThrownBy(() -> certify(text("r,0", "2*r,0"), factorised))
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> certify(text("r,0", "2*r,1"), text("eps/eps/x,0", "0,1/x")))
        .hasMessageContaining("'eps' stands where it may not");
  }

  @Test
  void theCertificateRejectsSystemsThatAreNotIntegrable() {
    WrittenEquation curved = equation(List.of("x", "y"), text("y"), text("0"));
    assertThatThrownBy(() -> Certificate.check(curved, (field, point, values) -> {}, JOB))
        .hasMessageContaining("not flat");
    WrittenRotation result =
        WrittenRotation.of(
            List.of(new Definition("f", FunctionKind.DERIVATIVES, List.of("y*f", "0"), 1)),
            text("f"),
            List.of(text("0"), text("0")));
    assertThatThrownBy(() -> Certificate.check(curved, result, JOB))
        .hasMessageContaining("f are not integrable");
  }
}
