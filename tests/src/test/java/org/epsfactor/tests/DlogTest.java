package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.epsfactor.Connection;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.MatrixEquation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dlog form from any basis, and what a result says where there is none. */
class DlogTest {
  private static final Epsfactor ENGINE = Epsfactor.create();

  @TempDir Path folder;

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private MatrixEquation equation(String text) {
    return MatrixEquation.of(List.of(Support.write(folder.resolve("a.m"), text)), List.of("x"));
  }

  private FactorisedSystem rotate(String text) {
    return ENGINE.rotate(ENGINE.connection(equation(text)));
  }

  private static List<String> squares(FactorisedSystem system) {
    return system.functions().stream().flatMap(f -> f.square().stream()).toList();
  }

  /** Each of these has a rotation that one can check by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{{0,0},{1/x,eps/x}}|x|",
        "{{0,0},{eps/x^2,eps/x}}|x|",
        "{{eps/x,0},{eps^2/x,2*eps/(x-1)}}|x x-1|",
        "{{0,0,0},{0,-eps/x,0},{-2*(1-2*eps)/(x*(1+x)),2*(1-2*eps)/(x^2*(1+x)),-(1+x+eps)/(x*(1+x))}}|x"
            + " x+1|",
        "{{0,0},{-eps/(x-4),-(eps*x+2)/((x-4)*x)}}|x-4 (x+r1)/(x-r1)|x^2-4*x",
        "{{0,0},{1/(x^2-x+1),eps/x}}|x (2*x-1+r1)/(2*x-1-r1)|-3",
        "{{eps/(x-I)}}|x-r1|-1",
        "{{eps/(x-c)}}|x-c|",
        "{{0,1/x},{c*eps^2/(x-1),a*eps/(x-m^2)}}|x x-1 x-m^2|",
        "{{(d-4)/(2*x)}}|x|",
        "{{(D-3)/x}}|x|",
        "{{0,0},{1/Sqrt[x*(x-4)],-eps/(x-4)}}|x-4 (x+r1)/(x-r1)|x^2-4*x",
        "{{0,0},{(x^2-4*x)^(-1/2),-eps/(x-4)}}|x-4 (x+r1)/(x-r1)|x^2-4*x",
        "{{eps/x+eps/Sqrt[x^2-1]}}|x (x-1+r1)/(x-1-r1)|x^2-1",
        "{{eps/(x-Sqrt[2])+eps/(x+2^(1/2))}}|x^2-2|"
      })
  void hasTheseLettersAndRoots(String matrix, String letters, String square) {
    FactorisedSystem system = rotate(matrix);
    assertThat(system.dlogForm().keySet()).containsExactlyInAnyOrder(letters.split(" "));
    assertThat(Support.transcendental(system)).isZero();
    assertThat(squares(system)).isEqualTo(Stream.ofNullable(square).toList());
    system.write(folder);
    assertThat(ENGINE.read(folder).dlogForm()).isEqualTo(system.dlogForm());
  }

  /** The residues of 1 / (x^4 + 1) are (sqrt(2) + sqrt(-2)) / 8 and its conjugates. */
  @Test
  void aLetterSplitsOverTwoRoots() {
    FactorisedSystem system = rotate("{{eps/(x^4+1)}}");
    assertThat(squares(system)).containsExactlyInAnyOrder("2", "-2");
    assertThat(system.dlogForm()).hasSize(2);
  }

  @Test
  void aCanonicalSystemStaysAsItIs() {
    FactorisedSystem system = rotate("{{0,0,0},{eps/x,eps/x,2*eps/(x-1)},{3*eps/(x-1),eps/x,0}}");
    assertThat(system.rotation()).hasToString("[[1, 0, 0], [0, 1, 0], [0, 0, 1]]");
    system.write(folder);
    assertThat(folder.resolve("d_1.m"))
        .hasContent("{{0, 0, 0},\n {Log[x], Log[x], 2*Log[x-1]},\n {3*Log[x-1], Log[x], 0}}");
    rotate("{{1/(3*x)}}").write(folder);
    assertThat(folder.resolve("d_1.m")).doesNotExist();
  }

  @Test
  void theDimensionIsGivenOrAssumed() {
    FactorisedSystem usual = rotate("{{(d-4)/(2*x)}}");
    assertThat(usual.factorised("x")).hasToString("[[-1/x]]");
    assertThat(usual.notes()).singleElement().asString().contains("d = 4-2*eps");
    Support.cli(
            "rotate",
            Support.write(folder.resolve("b.m"), "{{(d-2)/x}}"),
            "--kinematics",
            "x",
            "--dimension",
            "2-4*eps",
            "--out",
            folder)
        .ok();
    assertThat(ENGINE.read(folder).factorised("x")).hasToString("[[-4/x]]");
    assertThatThrownBy(() -> ENGINE.connection(equation("{{d/x}}").withDimension("4")))
        .hasMessageContaining("a + b*eps");
  }

  @Test
  void parametersAreNamedOrAssumed() {
    FactorisedSystem system = rotate("{{c*eps/(x-m)}}");
    assertThat(system.parameters()).containsExactly("c", "m");
    assertThat(system.notes()).singleElement().asString().contains("c, m");
    assertThat(system.dlogForm()).hasToString("{x-m=[[c]]}");
    Support.cli(
            "rotate",
            folder.resolve("a.m"),
            "--kinematics",
            "x",
            "--parameters",
            "c",
            "--out",
            folder)
        .refused("a.m:1", "unknown name 'm'");

    system.write(folder);
    Support.cli("evaluate", folder, "--from", "x=2", "--to", "x=3", "--out", folder)
        .refused("the parameter c needs a value");
    Support.cli(
            "evaluate",
            folder,
            "--from",
            "x=2",
            "--to",
            "x=3",
            "--initial",
            "c=3,m=1",
            "--out",
            folder)
        .ok();
    assertThat(Support.json(folder.resolve("values.json")).at("/transport/0/0/1/re").asDouble())
        .isCloseTo(3 * Math.log(2), Offset.offset(1e-12));
  }

  /** Between 0 and 4 all three are positive, so the two terms cancel. */
  @Test
  void rootsAreCombinedWhereTheyAreReal() {
    FactorisedSystem system = rotate("{{eps/x+Sqrt[x/(4-x)]-x/Sqrt[x*(4-x)]+Sqrt[-3]*I+Sqrt[3]}}");
    assertThat(system.connection("x")).hasToString("[[eps/x]]");
    assertThat(system.notes()).singleElement().asString().contains("principal values");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{{1/(3*x)}}|J1: its exponents at infinity",
        "{{0,0,0},{0,0,1},{1,(1/2+eps)/(2*x*(1-x)),((2+eps)*x-1)/(x*(1-x))}}|J2, J3: ",
        "{{0,0},{eps/Sqrt[x^3-x],0}}|J2: its poles are simple",
        "{{0,0},{x/Sqrt[x^3-x],0}}|J2: a coupling has a double pole",
        "{{0,0},{1/x+eps/(x-1),0}}|J2: no normalisation"
      })
  void withoutOneTheSummaryNamesTheBlock(String matrix, String reason) {
    Support.Run run =
        Support.cli(
                "rotate",
                Support.write(folder.resolve("a.m"), matrix),
                "--kinematics",
                "x",
                "--out",
                folder)
            .ok();
    assertThat(run.out()).contains("no dlog     the block of " + reason);
    assertThat(ENGINE.read(folder).dlogObstacles()).singleElement().asString().contains(reason);
  }

  @Test
  void readsWhatDeriveWrites() {
    Support.cli("derive", Support.family("double-box"), "--out", folder).ok();
    FactorisedSystem system =
        ENGINE.rotate(
            ENGINE.connection(List.of(folder.resolve("equation_s.m")), List.of("s"), "eps"));
    assertThat(system.dlogForm()).containsOnlyKeys("s", "s+1");
  }

  /** The kite needs a period of its sunrise and the derivative of that, and nothing else. */
  @Test
  void anEllipticBlockInLaportaMastersNeedsItsPeriodsOnly() {
    Support.cli("derive", Support.family("kite"), "--out", folder).ok();
    FactorisedSystem system =
        ENGINE.rotate(
            ENGINE.connection(List.of(folder.resolve("equation_s.m")), List.of("s"), "eps"));
    assertThat(Support.transcendental(system)).isEqualTo(2);
    assertThat(system.letters()).containsExactlyInAnyOrder("s", "s-1", "s-9");
  }

  private static FactorisedSystem factorise(Path family) {
    return ENGINE.factorise(IntegralFamily.readAll(family).get(0));
  }

  /** The letter s^2 - s + 1, and its kin in more variables, split only with the root of -3. */
  @ParameterizedTest
  @ValueSource(strings = {"constant-root-logarithm", "constant-root-no-dlog", "quadratic-residues"})
  void lettersSplitOverANumberField(String name) {
    FactorisedSystem system = factorise(Support.testFamily(name));
    assertThat(Support.transcendental(system)).isZero();
    assertThat(system.dlogForm()).isNotEmpty();
    assertThat(squares(system)).anyMatch(square -> square.startsWith("-3") || square.equals("3"));
  }

  /**
   * The counts of arXiv:1307.4083, whose second family has 23 masters. The other is a part of it.
   */
  @Test
  void bhabhaScatteringHasThreeRoots() {
    FactorisedSystem whole = factorise(Support.family("bhabha"));
    assertThat(whole.masters()).hasSize(23);
    for (FactorisedSystem system :
        List.of(whole, factorise(Support.testFamily("massive-double-box")))) {
      assertThat(system.functions()).hasSize(3).allMatch(f -> f.square().isPresent());
      assertThat(system.dlogForm()).isNotEmpty();
    }
  }

  /** The letters x, 1 + x and 1 - x of arXiv:2005.04236, with g = (x + 1/x) / 2. */
  @Test
  void thePostMinkowskianFamilyLosesItsDoublePoles() {
    FactorisedSystem system = factorise(Support.family("post-minkowskian"));
    assertThat(squares(system)).containsExactly("g^2-1");
    assertThat(system.dlogForm()).hasSize(3).containsKeys("g-1", "g+1");
    system.write(folder);
    assertThat(Support.json(folder.resolve("result.json")).get("dlog").findValuesAsText("parity"))
        .containsExactly("even", "even", "odd");
    assertThat(Support.read(folder.resolve("d_1.m"))).contains("(-I*Sqrt[g-1]*Sqrt[-g-1])");
    assertThat(folder.resolve("preferred_masters_canonical")).doesNotExist();
  }

  @Test
  void backEndsAndThreadsGiveTheSameBytes() {
    List<String> results =
        Support.backends().stream()
            .map(
                backend -> {
                  Support.cli(
                          "factorise",
                          Support.testFamily("quadratic-residues"),
                          "--backend",
                          backend,
                          "--threads",
                          backend.equals("scalar") ? 3 : 1,
                          "--out",
                          folder)
                      .ok();
                  return Support.read(folder.resolve("result.json"));
                })
            .toList();
    assertThat(results).containsOnly(results.get(0));
  }

  /** A reduction that knows nothing of the rotation finds the factorised form for these masters. */
  @Test
  void theCanonicalMastersServeAsPreferredOnes() {
    FactorisedSystem system = factorise(Support.family("double-box"));
    system.write(folder);
    Support.cli(
            "derive",
            Support.family("double-box"),
            "--preferred",
            folder.resolve("preferred_masters_canonical"),
            "--out",
            folder)
        .ok();
    Connection derived =
        ENGINE.connection(List.of(folder.resolve("equation_s.m")), List.of("s"), "eps");
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; j++) {
        assertThat(Numbers.value(derived.matrix("s").get(i).get(j)))
            .isEqualTo(Numbers.value("eps*(" + system.factorised("s").get(i).get(j) + ")"));
      }
    }
  }

  @Test
  void aFamilysResultStandsAlone() {
    FactorisedSystem system = factorise(Support.family("sunrise"));
    system.write(folder);
    JsonNode result = Support.json(folder.resolve("result.json"));
    assertThat(result.get("propagators")).hasSize(5);
    assertThat(result.at("/propagators/0").asText()).isEqualTo("k1^2-1");
    assertThat(result.get("scalar_products")).hasToString("[[\"s\"]]");
    assertThat(ENGINE.read(folder).factorisedMasters())
        .hasSize(3)
        .isEqualTo(system.factorisedMasters());

    ((ObjectNode) result.at("/K/1/integrals/0")).put("coefficient", "1");
    Support.write(folder.resolve("result.json"), result.toString());
    assertThatThrownBy(() -> ENGINE.read(folder)).hasMessageContaining("R K is not J");
  }

  /** Its constant masters are pure on their cuts only. */
  @Test
  void blocksAboveAnEllipticOneNeedNoLogarithm() {
    FactorisedSystem system = factorise(Support.testFamily("elliptic-vertex"));
    assertThat(system.dlogObstacles()).hasSize(1);
    assertThat(system.shortfalls()).isEmpty();
  }
}
