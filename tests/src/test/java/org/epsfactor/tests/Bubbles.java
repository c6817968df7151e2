package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.epsfactor.TableRequest;

/** The family A with two equal masses and the family B with one, and what textbooks say of them. */
final class Bubbles {
  /** A[2,1] is this times A[1,1], plus the next times A[1,0]. */
  static final String BUBBLE = "-(d-3)/(s-4*m2)";

  static final String TADPOLE = "(d-2)/(2*m2*(s-4*m2))";

  /** A dot on the tadpole. */
  static final String DOT = "(d-2)/(2*m2)";

  private Bubbles() {}

  static Path config(Path folder, String moreKinematics) {
    Support.write(
        folder.resolve("config/integralfamilies.yaml"),
        "integralfamilies:\n"
            + "  - {name: A, loop_momenta: [k], propagators: [[k, m2], [k+p, m2]]}\n"
            + "  - {name: B, loop_momenta: [k], propagators: [[k, m2], [k+p, 0]]}\n");
    Support.write(
        folder.resolve("config/kinematics.yaml"),
        "kinematics:\n  incoming_momenta: [p]\n  kinematic_invariants: [[s, 2], [m2, 2]]\n"
            + "  scalarproduct_rules: [[[p, p], s]]\n  "
            + moreKinematics
            + "\n");
    return folder;
  }

  /** The terms are masters and coefficients in turn. */
  static void assertRule(Reduction table, String target, String... terms) {
    Map<String, String> expected =
        IntStream.range(0, terms.length / 2)
            .boxed()
            .collect(Collectors.toMap(k -> terms[2 * k], k -> terms[2 * k + 1]));
    assertThat(table.rules()).containsKey(target);
    assertThat(Numbers.values(table.rules().get(target))).isEqualTo(Numbers.values(expected));
  }

  static Reduction reduce(Path config, TableRequest request) {
    try (Epsfactor engine = Epsfactor.create()) {
      return engine.reduce(IntegralFamily.read(config), request);
    }
  }

  static TableRequest of(String... targets) {
    return TableRequest.of(Integrals.of(targets));
  }
}
