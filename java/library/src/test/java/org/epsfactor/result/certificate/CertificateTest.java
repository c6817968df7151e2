package org.epsfactor.result.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenRotation;
import org.junit.jupiter.api.Test;

class CertificateTest {
  private static final Job JOB = Job.serial(new JavaKernel());

  private static WrittenMatrix matrix(String... rows) {
    return new WrittenMatrix(Stream.of(rows).map(row -> List.of(row.split(","))).toList());
  }

  private static WrittenEquation equation(List<String> kinematics, WrittenMatrix... matrices) {
    return new WrittenEquation(
        "test",
        kinematics,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        false,
        List.of(matrices),
        List.of(),
        List.of(),
        false);
  }

  @Test
  void jetsFollowTheRulesOfDerivation() {
    Jets jets = new Jets(List.of("x", "y"), JOB);
    List<Jet> slopes = jets.read(List.of("3*x^2/(x+y)-x^3/(x+y)^2", "-x^3/(x+y)^2"));
    assertThat(jets.read("x^3/(x+y)").v()).isEqualTo(jets.along(Jet::v, slopes::get).plain());
    Jet root = jets.read("x*y").sqrt().orElseThrow();
    assertThat(root.multiply(root)).isEqualTo(jets.read("y*x"));
  }

  @Test
  void onlyAClosedFormIsFlat() {
    Certificate.Origin any = (field, point, connection) -> {};
    List<String> names = List.of("x", "y");
    Certificate.check(equation(names, matrix("y"), matrix("x")), any, JOB);
    assertThatThrownBy(
            () -> Certificate.check(equation(names, matrix("y"), matrix("-x")), any, JOB))
        .hasMessage("the certificate fails: the connection is not flat in entries (1,1)");
  }

  /** The solutions are x^eps and x^(eps + 1/2), so the rotation has the root of x. */
  @Test
  void onlyTheTrueRotationPasses() {
    WrittenEquation equation = equation(List.of("x"), matrix("eps/x,0", "0,(eps+1/2)/x"));
    List<Definition> root = List.of(new Definition("r1", FunctionKind.SQUARE, List.of("x"), 0));
    List<WrittenMatrix> form = List.of(matrix("1/x,0", "0,1/x"));
    Consumer<WrittenMatrix> check =
        r ->
            Certificate.check(
                equation, WrittenRotation.of(root, r, form).withLetters(List.of("x")), JOB);
    check.accept(matrix("1,2", "0,r1"));
    assertThatThrownBy(() -> check.accept(matrix("1,0", "0,x"))).hasMessageEndingWith("(2,2)");
    assertThatThrownBy(() -> check.accept(matrix("1,2", "r1,2*r1")))
        .hasMessageEndingWith("singular");
  }
}
