package org.epsfactor.pipeline;

import java.util.List;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.input.Listed;
import org.epsfactor.io.result.EquationSpelling;
import org.epsfactor.result.Derivatives;
import org.epsfactor.runtime.Job;
import org.epsfactor.tables.ClosedBasis;
import org.epsfactor.written.WrittenDerivatives;
import org.epsfactor.written.WrittenMatrix;

/**
 * The command derive: from a family to the certified equation of its masters in the dimension d.
 */
public final class DerivePipeline {
  private DerivePipeline() {}

  /**
   * The equation of the given masters, followed by those that it, or the sectors {@code tops}, need
   * besides.
   */
  public static WrittenDerivatives derive(
      RegulatedFamily family, List<Listed> preferred, List<Integer> tops, Job job) {
    Derivatives exact =
        UnluckyException.retry(
            () -> ClosedBasis.of(family, preferred, tops).reconstruct(family, job));
    List<WrittenMatrix> matrices =
        exact.matrices().stream().map(matrix -> EquationSpelling.matrix(matrix, job)).toList();
    return new WrittenDerivatives(exact.basis(), exact.kinematics(), matrices, exact.notes());
  }
}
