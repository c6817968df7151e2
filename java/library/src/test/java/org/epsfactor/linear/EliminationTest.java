package org.epsfactor.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EliminationTest {
  private static final int LENGTH = 400;
  private static final int MANY = 60;

  private final SplittableRandom random = new SplittableRandom(6);
  private final Trace trace = new Trace(1, random);
  private final Job job = Job.serial(new JavaKernel());

  private int coefficient() {
    return trace.add(trace.input(0), trace.constant(random.nextLong(1L << 40)));
  }

  /**
   * Each unknown is a multiple of the one before plus one of a master. One pass along the chain
   * serves one target forwards, or one master backwards.
   */
  @ParameterizedTest
  @CsvSource({"60, 1", "60, 2", "1, 60", "200, 60"})
  void theWorkGrowsWithTheFewerOfMastersAndTargets(int masters, int wanted) {
    Rows equations = new Rows();
    for (int k = 0; k < LENGTH; k++) {
      equations.term(masters + k, coefficient());
      equations.term(masters + k - 1, coefficient());
      // Where both are many, the masters enter only at the end, so backwards is cheap.
      equations.term(wanted == MANY && k < LENGTH - 3 ? 0 : k % masters, coefficient());
      equations.end();
    }
    Rows targets = new Rows();
    for (int k = 1; k <= wanted; k++) {
      targets.term(masters + LENGTH - k, Trace.ONE);
      targets.end();
    }
    Rows forms = Elimination.normalForms(trace, equations, targets, job);

    assertThat(trace.compile(forms.nodes()).multiplications()).isLessThan(16 * LENGTH);
    try (Echelon direct = job.echelon(trace.field())) {
      direct.add(equations, trace::value, job);
      assertThat(forms.at(trace::value))
          .usingRecursiveComparison()
          .isEqualTo(direct.reduce(targets.at(trace::value)));
    }
  }
}
