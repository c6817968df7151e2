package org.epsfactor.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.junit.jupiter.api.Test;

class FactorisedMatricesTest {
  /** The one entry of a system with these multiples of the dlogs, where r1 is the root of x. */
  private static String entry(List<String> letters, List<String> alphabet, String... numbers) {
    WrittenRotation result =
        new WrittenRotation(
            List.of(new Definition("r1", FunctionKind.SQUARE, List.of("x"), 0)),
            WrittenMatrix.EMPTY,
            List.of(),
            letters,
            Optional.of(
                new WrittenRotation.DlogForm(
                    alphabet,
                    Stream.of(numbers).map(n -> WrittenMatrix.of(1, (i, j) -> n)).toList())),
            List.of(),
            List.of(),
            List.of(List.of()),
            WrittenPeriods.NONE,
            Map.of());
    return FactorisedMatrices.of(result, List.of("x"), JOB).get(0).get(0, 0);
  }

  @Test
  void anOddLetterGivesItsRootOverRationalPoles() {
    assertThat(entry(List.of("x", "x-1"), List.of("(1+r1)/(1-r1)"), "3"))
        .isEqualTo("-3*r1/(x*(x-1))");
  }

  @Test
  void aPoleThatIsNoLetterCancels() {
    assertThat(entry(List.of("x"), List.of("x*(x+1)", "x+1"), "2", "-2")).isEqualTo("2/x");
  }
}
