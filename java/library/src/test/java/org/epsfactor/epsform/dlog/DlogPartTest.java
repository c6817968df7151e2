package org.epsfactor.epsform.dlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.WITH_EPS;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;
import static org.epsfactor.connection.Systems.system;

import java.util.List;
import java.util.TreeSet;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DlogPartTest {
  /** For 2F1(1/2 + eps, 1/2 - eps; 1; x) and its derivative over eps. */
  private static final LinearConnection LEGENDRE =
      system(WITH_EPS, "0, eps", "(1/4-eps^2)/(eps*x*(1-x)), (2*x-1)/(x*(1-x))");

  private static final LinearConnection JORDAN =
      system(WITH_EPS, "eps/x+eps/(x-1), eps/(x-1)", "3*eps/x, eps/x-2*eps/(x-1)");

  @Test
  void oneMasterGivesUpItsPowersOfLetters() {
    DlogBasis basis = DlogPart.ofBlock(system(WITH_EPS, "(eps-2)/x+(3*eps+1/2)/(x-4)"), JOB);
    assertThat(basis.rotation()).isEqualTo(matrix(WITH_EPS, "(x-4)/x^2"));
    assertThat(basis.roots().get(0)).containsExactly(read(WITH_EPS, "x-4").numerator());
  }

  @Test
  void thePartEndsBelowAnEllipticBlock() {
    LinearConnection given =
        system(
            WITH_EPS,
            "eps/x, 0, 0, 0",
            "0, 0, eps, 0",
            "1/x, (1/4-eps^2)/(eps*x*(1-x)), (2*x-1)/(x*(1-x)), 0",
            "0, eps, 0, eps/x");
    DlogPart part = DlogPart.of(BlockConnection.of(given), false, JOB);
    assertThat(part.masters()).containsExactly(0);
    assertThat(part.obstructions()).containsOnlyKeys(1);
    assertThat(part.blockFrames()).containsOnlyKeys(0, 2);
  }

  @Test
  void thePlantedRotationGivesThePlantedForms() {
    String[] rotation = {"x, 0", "1/eps, x+eps"};
    LinearConnection given =
        system(WITH_EPS, "0, 0", "3*eps/(x-1), -2*eps/x")
            .transformed(Gauge.of(matrix(WITH_EPS, rotation)).inverse(), JOB);
    DlogBasis basis =
        new DlogBasis(matrix(WITH_EPS, rotation), List.of(new TreeSet<>(), new TreeSet<>()));
    assertThat(FactorisedForms.of(given, basis, JOB))
        .extracting(term -> term.matrix().scale(term.form().get(0)))
        .containsExactlyInAnyOrder(
            matrix(WITH_EPS, "0, 0", "3/(x-1), 0"), matrix(WITH_EPS, "0, 0", "0, -2/x"));
  }

  @Test
  void theHolomorphicFormIsFoundInAnyBasis() {
    String[] gauge = {"1, x", "1/x, 2"};
    Gauge found = HolomorphicBasis.of(hidden(LEGENDRE, gauge), JOB).orElseThrow();
    // Its first master is the hypergeometric function itself, and has none of the derivative.
    List<RationalFunction> first =
        found.backward().multiply(matrix(WITH_EPS, gauge).inverse(WITH_EPS.one())).row(0);
    assertThat(first.get(1).isZero()).isTrue();
  }

  private static DlogPart part(LinearConnection given) {
    return DlogPart.of(BlockConnection.of(given), false, JOB);
  }

  /** The rotation must leave eps times a matrix without eps, whose poles are simple. */
  private static void assertCanonical(LinearConnection given) {
    DlogPart part = part(given);
    assertThat(part.obstructions()).isEmpty();
    assertThat(part.masters()).hasSize(given.size());
    Matrix<RationalFunction> found =
        given
            .select(part.masters())
            .transformed(Gauge.of(part.frame().orElseThrow().rotation()), JOB)
            .get(0);
    assertThat(found.scale(read(WITH_EPS, "1/eps")).entries())
        .noneMatch(entry -> entry.dependsOn(1))
        .allMatch(entry -> entry.poles().values().stream().allMatch(order -> order == 1));
  }

  /** At x = 0 two exponents differ by one, and share a Jordan block before they join the third. */
  @Test
  void exponentsThatAreJoinedMayShareAJordanBlock() {
    LinearConnection three =
        system(WITH_EPS, "eps/x, eps/(x-1), 0", "3*eps/x, eps/x-2*eps/(x-1), 0", "0, 0, 2*eps/x");
    LinearConnection sheared = hidden(three, "1, 0, 0", "0, 1/x, 0", "0, 0, x^3");
    assertCanonical(hidden(sheared, "1, 0, 1", "0, 1, 0", "1, 0, 2"));
  }

  @Test
  void allOfSuchAJordanBlockTakesTheRoot() {
    LinearConnection given =
        system(WITH_EPS, "(eps+1/2)/x+eps/(x-1), eps/(x*(x-1))", "3*eps, (eps+3/2)/x-2*eps/(x-1)");
    assertThat(DlogPart.ofBlock(given, JOB).roots())
        .containsOnly(new TreeSet<>(List.of(read(WITH_EPS, "x").numerator())));
  }

  /** Two mixed masters with a simple pole at x = 0, whose exponents there differ by n + eps. */
  private static LinearConnection apart(int n) {
    return hidden(system(WITH_EPS, "eps/x, 0", "0, (2*eps+" + n + ")/x+eps/(x-1)"), "1, 1", "1, 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {9, -20, 64})
  void exponentsFarFromTheirMeanAreFound(int n) {
    assertCanonical(apart(n));
  }

  @Test
  void aSpecialReferenceValueProvesNothing() {
    assertCanonical(system(WITH_EPS, "0, 0", "eps*(1-37*eps)/(x-1), eps/x"));
    assertCanonical(hidden(JORDAN, "1, 0", "0, 1-37*eps"));
    assertCanonical(hidden(JORDAN, "1, 0", "0, x+1-37*eps"));
  }

  /** The first two masters mix K1 and K2 + eps K3, where dK2 and dK3 are dlogs times eps K1. */
  @Test
  void aBlockThatKeepsEpsMayLoseItInTheWhole() {
    LinearConnection canonical = system(WITH_EPS, "0, 0, 0", "eps/x, 0, 0", "eps/(x-1), 0, 0");
    LinearConnection given =
        hidden(
            hidden(canonical, "1, 0, 0", "0, 1, -eps", "0, 0, 1"), "1, x, 0", "1, 2, 0", "0, 0, 1");
    assertThat(part(given.select(List.of(0, 1))).obstructions().get(0))
        .hasMessageContaining("no basis with simple poles");
    assertCanonical(given);
  }

  @Test
  void aLimitIsNotGivenAsAProof() {
    assertThat(part(apart(100)).obstructions().get(0))
        .hasMessageContainingAll("it may have one", "differ by more than 64");
    assertThat(part(system(WITH_EPS, "(eps+5000)/x")).obstructions().get(0))
        .hasMessageContaining("it may have one");
    assertThat(
            part(system(WITH_EPS, "(eps+1/3)/x, 1/(x-1)", "1/(x-1), (eps+2/3)/x"))
                .obstructions()
                .get(0))
        .hasMessageContaining("are not all k/2 + b*eps");
  }
}
