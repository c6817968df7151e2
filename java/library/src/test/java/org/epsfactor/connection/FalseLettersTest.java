package org.epsfactor.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The equation of 2F1(1/2 + eps, 1/2 - eps; 1; x y) beside that of (y - 2)^eps is singular at x, y,
 * x y - 1 and y - 2 alone. Changes of masters add other letters.
 */
class FalseLettersTest {
  private static final Ring PLANE = JOB.ring(List.of("x", "y"));
  private static final Ring RING = PLANE.append(List.of("eps"));
  private static final List<Integer> LEVELS = List.of(0, 0, 1);
  private static final List<String> SINGULAR = List.of("x", "y", "x*y-1", "y-2");

  private static LinearConnection plain() {
    Matrix<RationalFunction> theta =
        matrix(RING, "0, 0, eps", "0, 0, 0", "(1/4-eps^2)*x*y/(eps*(1-x*y)), 0, x*y/(1-x*y)");
    return LinearConnection.of(
        List.of(
            theta.scale(read(RING, "1/x")),
            theta
                .scale(read(RING, "1/y"))
                .add(matrix(RING, "0, 0, 0", "0, eps/(y-2), 0", "0, 0, 0"))));
  }

  /** For the new masters with these rows. */
  private static GradedSystem changed(String... rows) {
    return GradedSystem.of(
        LEVELS, plain().transformed(Gauge.of(matrix(RING, rows)).inverse(), JOB), JOB);
  }

  private static List<String> letters(GradedSystem system) {
    return system.rational(JOB).letters().stream()
        .map(letter -> letter.toString(RING.names()))
        .filter(letter -> !letter.equals("eps"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1, 0, 0; 0, 1, 0; 0, 0, x+y+3",
        "1/(x-5)^2, 0, 0; 0, 1, 0; 0, 0, x^2+y^2+1",
        "1, 0, 0; 0, 1, 0; x+1/eps, y, x^2+y+3",
        "1, 0, 0; 0, 1, 0; 1/(eps*(x+y)^2), 0, 1",
        "1, x-7, 0; 1, y, 0; 0, 1/eps, 1",
        // Solved for either variable, this letter has a denominator that is no letter.
        "1, 0, 0; x, x*y-5*x-5*y, 0; (x+y)/eps, 1/x, (x*y-5*x-5*y)*(x+3)"
      })
  void lettersFromAChangeOfMastersGo(String first, String second, String third) {
    GradedSystem given = changed(first, second, third);
    assertThat(letters(given)).hasSizeGreaterThan(SINGULAR.size());
    FalseLetters found = FalseLetters.of(given, any -> true, JOB);
    assertThat(letters(found.system())).containsExactlyInAnyOrderElementsOf(SINGULAR);
    assertThat(given.rational(JOB).transformed(found.gauge(), JOB).matrices())
        .isEqualTo(found.system().rational(JOB).matrices());
  }

  @Test
  void aLetterStaysIfTheSystemWithoutItDoesNotFit() {
    GradedSystem given = changed("1, 0, 0", "0, 1, 0", "0, 0, x+y+3");
    assertThat(FalseLetters.of(given, any -> false, JOB).system()).isEqualTo(given);
  }

  @Test
  void aLogarithmKeepsItsLetter() {
    // The solutions hold log(x), though their exponents are the integers 0 and 2.
    LinearConnection system =
        hidden(Systems.system(Systems.WITH_EPS, "0, 0", "eps/x, 0"), "1, 0", "0, 1/x^2");
    GradedSystem given = GradedSystem.of(List.of(0, 0), system, JOB);
    assertThat(FalseLetters.of(given, any -> true, JOB).system()).isEqualTo(given);
  }

  @Test
  void aLiftHasPolesAtTheAllowedLettersAlone() {
    Polynomial letter = read(PLANE, "x*y-5*x-5*y").numerator();
    LetterResidues field = new LetterResidues(PLANE, letter, JOB);
    List<Polynomial> allowed = List.of(read(PLANE, "x+y").numerator());
    RationalFunction form = field.reduce(read(PLANE, "(x^2+y^3+1)/(x+y)^2"));
    RationalFunction lift = field.lift(form, allowed).orElseThrow();
    assertThat(lift.poles().keySet()).containsExactlyElementsOf(allowed);
    assertThat(field.reduce(lift)).isEqualTo(form);
    assertThat(field.lift(field.reduce(read(PLANE, "1/(x-y+1)")), allowed)).isEmpty();
  }
}
