package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.Master;
import org.epsfactor.Twist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The geometric order in two variables and more. */
class GeometryTest {
  private static final String CONIC = "(z2-z1)^2+2*x*(z1+z2)+x^2";

  @TempDir Path folder;

  private static Twist.Builder plane() {
    return Twist.builder().variables("z1", "z2").kinematics("x");
  }

  private static List<Integer> orders(Twist twist, String numerator, Integer... mu) {
    try (Epsfactor engine = Epsfactor.create()) {
      return List.of(
          engine.poleOrder(twist, List.of(mu), numerator),
          engine.residues(twist, List.of(mu), numerator));
    }
  }

  @Test
  void poleOrdersOfThePaperAndOfItsCompanion() {
    Twist axes = plane().factor("z1", "eps").factor("z2", "eps").build();
    // dz1/z1 dz2/z2^2 has order 3 at the origin, and no residue in z2.
    assertThat(orders(axes, "1", 0, 1, 2)).containsExactly(3, 1);
    assertThat(orders(axes, "1+z2", 1, 1, 2)).containsExactly(3, 2);
    assertThat(
            orders(
                plane().factor("z1", "eps").factor("z2", "eps").factor(CONIC, "-1/2+2*eps").build(),
                "1",
                0,
                1,
                1,
                0))
        .containsExactly(2, 2);
    assertThat(
            orders(plane().factor("z1", "eps").factor(CONIC, "eps").build(), "1", 0, 1, 1).get(0))
        .isEqualTo(3);
  }

  /** At infinity, z^2 dz / sqrt(z^4 + a z^3 + ...) has a double pole with the residue a/2. */
  @Test
  void aDoublePoleHasAResidueOnlyIfItsSeriesHasOne() {
    Function<String, Twist> quartic =
        cubic ->
            Twist.builder()
                .variables("z")
                .kinematics("x")
                .factor("z^4+" + cubic + "+x*z+1", "-1/2+eps")
                .build();
    assertThat(orders(quartic.apply("0"), "z^2", 2, 0)).containsExactly(2, 0);
    assertThat(orders(quartic.apply("z^3"), "z^2", 2, 0)).containsExactly(2, 1);
  }

  /** On the weighted blow-up of a cusp, du dv / (v^2 - u^3) has a pole of order 6 - 5 + 1. */
  @Test
  void cuspsAreResolvedAtIrrationalPointsAndInAnyDirection() {
    assertThat(orders(plane().factor("(z2-z1)^2-(z1+x)^3", "eps").build(), "1", 0, 1).get(0))
        .isEqualTo(3);
    assertThat(
            orders(
                    plane().factor("z2-(z1^2-x)^2", "eps").factor("z2", "eps").build(),
                    "z1^2",
                    0,
                    1,
                    1)
                .get(0))
        .isGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"moeller93", "banana-four-masses"})
  void thePlainOrderFailsAndItsConnectionIsKept(String name) {
    Support.Run run =
        Support.cli(
            "factorise",
            Support.example(name),
            "--order",
            "plain",
            "--no-completion",
            "--out",
            folder);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("not compatible: entries (", "uncertified.json");
    assertThat(folder.resolve("result.json")).doesNotExist();
    JsonNode kept = Support.json(folder.resolve("uncertified.json"));
    assertThat(kept.get("certified").asBoolean(true)).isFalse();
    assertThat(kept.get("connection").elements().next()).hasSameSizeAs(kept.get("masters"));
  }

  @Test
  void completionRepairsThePlainOrder() {
    assertThat(
            Support.cli(
                    "factorise", Support.example("moeller93"), "--order", "plain", "--out", folder)
                .ok()
                .out())
        .contains("6, changed by completion");
    assertThat(Support.json(folder.resolve("result.json")).get("completed").asBoolean()).isTrue();
  }

  @Test
  void preferredMastersAreKeptOrCompleted() {
    Supplier<Twist.Builder> legendre =
        () ->
            Twist.builder()
                .variables("z")
                .kinematics("x")
                .factor("z", "-1/2+eps")
                .factor("z-1", "-1/2+eps")
                .factor("z-x", "-1/2+eps");
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem kept =
          engine.factorise(legendre.get().master(List.of(0, 0, 0, 1), "1").build());
      assertThat(kept.isCompleted()).isFalse();
      assertThat(kept.masters().get(1).terms())
          .containsExactly(new Master.Term(List.of(0, 0, 0, 1), "1"));
      assertThat(
              engine
                  .factorise(
                      legendre
                          .get()
                          .master(List.of(0, 3, 0, 0), "1")
                          .master(List.of(0, 0, 0, 2), "z+eps")
                          .build())
                  .isCompleted())
          .isTrue();
    }
  }

  @Test
  void aPolylogarithmicTwistStaysSoWhereOnlyPolynomialNumeratorsAreAdmissible() {
    String moved =
        Support.read(Support.example("lines"))
            .replaceAll("z1(?=.*exponent)", "(A+2*B+1)")
            .replaceAll("z2(?=.*exponent)", "(3*A-B+2)")
            .replace("A", "z1")
            .replace("B", "z2");
    try (Epsfactor engine = Epsfactor.create()) {
      FactorisedSystem system =
          engine.factorise(Twist.read(Support.write(folder.resolve("t.yaml"), moved)));
      assertThat(system.masters())
          .hasSize(5)
          .allMatch(master -> master.weight().orElseThrow() == 4);
      assertThat(Support.transcendental(system)).isZero();
    }
  }

  /** Curves in u and v that touch, or meet in threes, at the origin and elsewhere. */
  private static final List<String> CURVES =
      List.of(
          "u",
          "v",
          "u-v",
          "u+v-1",
          "u-x",
          "v-u^2",
          "v-x*u^2-v^2",
          "u*v-1",
          "(u-v)^2-2*(u+v)+1",
          "v^2-u^3",
          "v^2-u^2*(u+1)",
          "v^2-u^3-u-1");

  /**
   * Three affine curves share the origin, and two also meet at (1, 1): the complement's Euler
   * characteristic is 1 - (3 - 2 - 1).
   */
  @Test
  void falseMastersAtACuspOnTwoLinesLieBelowTheEdgeAndStillGo() {
    assertThat(
            dimension(
                List.of(List.of("v^2-u^3", "eps"), List.of("u-v", "eps"), List.of("u", "2*eps")),
                "z1",
                "z2"))
        .isEqualTo(1);
  }

  @Property(tries = 20, seed = "6")
  void randomTwistsAreCertifiedAndKeepTheirDimension(@ForAll long seed) {
    checkRandomTwist(seed);
  }

  @net.jqwik.api.Tag("long")
  @Property(tries = 200, seed = "7")
  void manyRandomTwists(@ForAll long seed) {
    checkRandomTwist(seed);
  }

  private static void checkRandomTwist(long seed) {
    Random random = new Random(seed);
    List<String> curves = new ArrayList<>(CURVES.subList(0, 9));
    Collections.shuffle(curves, random);
    curves = new ArrayList<>(curves.subList(0, 3));
    if (random.nextBoolean()) {
      curves.set(0, CURVES.get(9 + random.nextInt(3)));
    }
    List<List<String>> factors =
        new ArrayList<>(
            curves.stream()
                .map(
                    curve ->
                        List.of(
                            curve,
                            (random.nextInt(3) == 0 ? "-1/2+" : "")
                                + (1 + random.nextInt(3))
                                + "*eps"))
                .toList());
    int plain = dimension(factors, "z1", "z2");
    Collections.shuffle(factors, random);
    assertThat(
            dimension(
                factors,
                "(z1+" + (1 + random.nextInt(3)) + "*z2-1)",
                "(2*z2-z1+" + random.nextInt(3) + ")"))
        .as(factors.toString())
        .isEqualTo(plain);
  }

  private static int dimension(List<List<String>> factors, String u, String v) {
    Twist.Builder twist = plane().name(factors + " " + u + " " + v);
    factors.forEach(
        factor -> twist.factor(factor.get(0).replace("u", u).replace("v", v), factor.get(1)));
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.factorise(twist.build()).masters().size();
    }
  }
}
