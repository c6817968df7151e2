package org.epsfactor.reduce.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.junit.jupiter.api.Test;

/** Sectors, operators and reductions of the smallest families, against closed forms. */
class FamilyAlgebraTest {
  private static final Job JOB = Job.serial(new JavaKernel());

  /** Each line is a momentum, a semicolon and a squared mass. The leg p has the square s. */
  private static RegulatedFamily family(String loops, String... lines) {
    FamilyText.Product square = new FamilyText.Product("p", Optional.of("p"), "s", "a rule");
    FamilyText.Kinematics kinematics =
        FamilyText.Kinematics.of("test", List.of("p"), List.of("s", "m"), List.of(square));
    List<FamilyText.Product> products =
        Stream.of(lines)
            .map(line -> line.split(";"))
            .map(parts -> new FamilyText.Product(parts[0], Optional.empty(), parts[1], "a line"))
            .toList();
    return RegulatedFamily.inDimension(
        new FamilyText(
            "F",
            "test",
            List.of(loops.split(" ")),
            products,
            List.of(),
            0,
            Set.of(),
            false,
            kinematics),
        List.of(),
        JOB);
  }

  private static IntegralSum integral(RegulatedFamily family, String coefficient, int... indices) {
    return IntegralSum.of(Tuple.of(indices), new ExactValues(family.ring()).read(coefficient));
  }

  private static void assertEqual(RegulatedFamily family, IntegralSum left, IntegralSum right) {
    List<long[]> both = family.laporta().learn(List.of(left, right)).coordinates();
    assertThat(both.get(0)).isNotEmpty().isEqualTo(both.get(1));
  }

  /** The tadpole is m^(d/2 - 1) times a constant, and each dot is a derivative by m. */
  @Test
  void dotsOnATadpole() {
    RegulatedFamily bubble = family("k", "k;m", "k+p;0");
    assertEqual(bubble, integral(bubble, "1", 3, 0), integral(bubble, "(d-2)*(d-4)/(8*m^2)", 1, 0));
  }

  /** The banana with equal masses has one master for each loop, and a tadpole. */
  @Test
  void symmetriesRelateNumeratorsOfHighRank() {
    RegulatedFamily banana = family("a b c e", "a;m", "b;m", "c;m", "e;m", "a+b+c+e-p;m");
    assertThat(banana.laporta().countOnCuts(List.of(31))).isEqualTo(5);
  }

  /** The massless bubble is s^(d/2 - 2) times a constant. */
  @Test
  void theDerivativeByTheLeg() {
    RegulatedFamily bubble = family("k", "k;0", "k+p;0");
    assertEqual(
        bubble,
        bubble.withDerivatives(List.of(integral(bubble, "1", 1, 1))).get(1),
        integral(bubble, "(d-4)/(2*s)", 1, 1));
  }

  /** Euler's relation: the sunrise has the mass dimension 2 d - 6. */
  @Test
  void theDerivativesAddUpToTheMassDimension() {
    RegulatedFamily sunrise = family("k l", "k;m", "l;m", "k+l+p;m");
    List<IntegralSum> all = sunrise.withDerivatives(List.of(integral(sunrise, "1", 1, 1, 1, 0, 0)));
    IntegralSum euler =
        all.get(1)
            .times(sunrise.ring().variable("s"))
            .plus(all.get(2).times(sunrise.ring().variable("m")));
    assertEqual(sunrise, euler, integral(sunrise, "d-3", 1, 1, 1, 0, 0));
  }

  /** The sunrise's first Symanzik polynomial is x1 x2 + x1 x3 + x2 x3. */
  @Test
  void theDimensionShiftIsTheFirstGraphPolynomial() {
    RegulatedFamily sunrise = family("k l", "k;m", "l;m", "k+l+p;m");
    assertThat(DimensionShift.fromTwoLess(sunrise.family(), integral(sunrise, "1", 1, 1, 1, 0, 0)))
        .isEqualTo(
            integral(sunrise, "1", 2, 2, 1, 0, 0)
                .plus(integral(sunrise, "1", 2, 1, 2, 0, 0))
                .plus(integral(sunrise, "1", 1, 2, 2, 0, 0)));
  }

  /**
   * A loop with no line, or with one massless line, has no scale. Equal tadpoles are one sector.
   */
  @Test
  void scalelessAndEqualSectors() {
    RegulatedFamily unequal = family("k l", "k;m", "l;m", "k+l+p;0");
    assertThat(new Sectors(unequal.family(), unequal.trace()).below(List.of(7)))
        .containsExactly(3, 7);
    RegulatedFamily equal = family("k l", "k;m", "l;m", "k+l+p;m");
    Sectors sectors = new Sectors(equal.family(), equal.trace());
    assertThat(sectors.below(List.of(7)))
        .extracting(sectors::representative)
        .containsExactly(3, 3, 3, 7);
  }

  /** One dot or none on three lines, times up to two powers of two numerators: 4 times 6. */
  @Test
  void seedsAreCountedWithoutBeingListed() {
    Seeds seeds = new Seeds(5);
    seeds.cover(7, 1, 2);
    assertThat(seeds.of(7)).hasSize(24).doesNotHaveDuplicates();
    assertThat(seeds.count()).isEqualTo(24);
  }
}
