package org.epsfactor.reduce.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.junit.jupiter.api.Test;

class TwinsTest {
  private static FamilyText.Product square(String text) {
    String[] parts = text.split(";");
    return new FamilyText.Product(parts[0], Optional.empty(), parts[1], "a test");
  }

  /** At small integers, many sectors of this pentabox have equal hashes and other integrands. */
  @Test
  void aFalseTwinHidesNoTrueOne() {
    List<FamilyText.Product> rules =
        Stream.of(
                "a;1",
                "b;1",
                "c;0",
                "e;0",
                "a+b+c+e;0",
                "a+b;-2",
                "b+c;-1",
                "c+e;-2",
                "a+b+c;-2",
                "b+c+e;-1")
            .map(TwinsTest::square)
            .map(
                rule ->
                    new FamilyText.Product(
                        rule.left(), Optional.of(rule.left()), rule.value(), "a test"))
            .toList();
    List<FamilyText.Product> lines =
        Stream.of("k;1", "k-b;0", "k-b-c;0", "k-b-c-e;0", "l;1", "l-a;0", "l+b+c+e;0", "k+l;0")
            .map(TwinsTest::square)
            .toList();
    FamilyText.Kinematics kinematics =
        FamilyText.Kinematics.of("test", List.of("a", "b", "c", "e"), List.of(), rules);
    FamilyText text =
        new FamilyText(
            "F", "test", List.of("k", "l"), lines, List.of(255), 0, Set.of(), false, kinematics);
    RegulatedFamily family =
        RegulatedFamily.inDimension(text, List.of(), Job.serial(new JavaKernel()));
    Sectors sectors = new Sectors(family.family(), family.trace());

    Map<Long, Integer> first = new HashMap<>();
    for (int sector : sectors.below(List.of(255))) {
      first.putIfAbsent(sectors.fingerprint(sector), sector);
      assertThat(sectors.representative(sector)).isEqualTo(first.get(sectors.fingerprint(sector)));
    }
  }
}
