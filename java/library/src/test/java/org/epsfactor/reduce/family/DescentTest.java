package org.epsfactor.reduce.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Identities without dots give the same rules as plain seeds. */
class DescentTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final int RANK = 4;

  private static FamilyText.Product product(String first, String second, String value) {
    return new FamilyText.Product(
        first, Optional.of(second).filter(text -> !text.isEmpty()), value, "a test");
  }

  /** A two-loop vertex with random masses and a massless leg. Its last line may be linear. */
  private static RegulatedFamily family(SplittableRandom random, boolean linear, int cut) {
    List<String> more = new ArrayList<>(List.of("k+p", "l+q", "k+l+p", "k+p+q"));
    more.remove(random.nextInt(more.size()));
    List<FamilyText.Product> lines = new ArrayList<>();
    for (String momentum : List.of("k", "l", "k+l+p+q", more.get(0), more.get(1))) {
      lines.add(product(momentum, "", random.nextInt(3) == 0 ? "m" : "0"));
    }
    if (linear) {
      lines.set(4, product("l", "p", "m"));
    }
    FamilyText.Kinematics kinematics =
        FamilyText.Kinematics.of(
            "test",
            List.of("p", "q"),
            List.of("s", "m"),
            List.of(product("p", "p", "m"), product("q", "q", "0"), product("p", "q", "s")));
    return RegulatedFamily.inDimension(
        new FamilyText(
            "F", "test", List.of("k", "l"), lines, List.of(31), cut, Set.of(), false, kinematics),
        List.of(),
        JOB);
  }

  @ParameterizedTest
  @CsvSource({"1,false,0", "2,false,0", "3,false,7", "4,false,1", "5,true,0", "6,true,5"})
  void theRulesAreThoseOfPlainSeeds(int seed, boolean linear, int cut) {
    RegulatedFamily family = family(new SplittableRandom(seed), linear, cut);
    List<Tuple> integrals = new ArrayList<>(family.family().integrals(31, 0, RANK));
    integrals.add(family.family().integrals(31, 1, 1).get(seed));
    List<IntegralSum> targets = IntegralSum.each(integrals, family.ring());
    Laporta laporta = family.laporta();

    Learned plain = laporta.learn(targets);
    Descent descent = laporta.descent(targets, Optional.of(new long[] {seed, 2, 23}));
    Learned lowered = laporta.learn(descent, targets);

    assertThat(descent.left()).isNotEmpty().allMatch(one -> Complexity.rank(one) < RANK);
    assertThat(lowered.masters()).isNotEmpty().isEqualTo(plain.masters());
    assertThat(lowered.coordinates()).containsExactlyElementsOf(plain.coordinates());
  }
}
