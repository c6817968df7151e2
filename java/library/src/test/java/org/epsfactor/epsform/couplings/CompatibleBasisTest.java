package org.epsfactor.epsform.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.WITH_EPS;

import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.Systems;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;
import org.epsfactor.epsform.periods.SecondRotation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A constant, a Legendre block that it feeds, and a logarithm that both feed. */
class CompatibleBasisTest {
  private static final LinearConnection CANONICAL =
      Systems.system(
          WITH_EPS,
          "0,0,0,0",
          "0,0,eps,0",
          "eps/(x*(1-x)^2),(1/2+eps)*(1/2+3*eps)/(eps*x*(1-x)),((2+4*eps)*x-1-7*eps)/(x*(1-x)),0",
          "eps/x,eps/(x+1),0,0");

  /** The last master has a wrong factor in eps, a higher pole, or a pole that moves with eps. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,0,1+2*eps",
        "0,0,0,1/eps^2",
        "1/x^3,0,0,1",
        "1/(x+eps),x/(1-3*eps),1/(x-2),eps"
      })
  void theLogarithmGetsItsSimplePolesAndItsPowerOfEpsBack(String last) {
    BlockConnection given =
        BlockConnection.of(Systems.hidden(CANONICAL, "1-eps,0,0,0", "x,1,0,0", "0,0,1,0", last));
    CompatibleBasis basis =
        CompatibleBasis.of(
            given.connection(),
            given.blocks(),
            given.levels(),
            DlogPart.of(given, false, JOB),
            block -> false,
            JOB);
    LinearConnection found = basis.system().rational(JOB);
    assertThat(given.connection().transformed(Gauge.of(basis.forward()), JOB).matrices())
        .isEqualTo(found.matrices());
    assertThat(basis.system().levels()).containsExactly(0, 0, 1, 0);
    assertThat(basis.withPeriods()).containsExactly(1, 2);
    // R2 undoes any shift that keeps the levels, so the verdict is on its outcome.
    Functions functions = new Functions(basis.system().ring(), JOB);
    SecondRotation rotation = SecondRotation.of(basis.system(), basis.withPeriods(), functions);
    assertThat(functions.size()).isEqualTo(2);
    Element coupling = rotation.factorised().get(0).get(3, 0);
    assertThat(coupling.terms()).containsOnlyKeys(Monomial.ONE);
    assertThat(
            coupling.terms().get(Monomial.ONE).multiply(functions.ring().variable(0)).isConstant())
        .isTrue();
  }
}
