package org.epsfactor.pipeline;

import java.util.List;
import org.epsfactor.family.FamilyChoice;
import org.epsfactor.family.OperatorCheck;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Lists;
import org.epsfactor.io.result.EquationSpelling;
import org.epsfactor.result.Derivatives;
import org.epsfactor.runtime.Job;
import org.epsfactor.tables.ClosedBasis;
import org.epsfactor.tables.ListedIntegrals;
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
      FamilyChoice families, List<Listed> preferred, List<Integer> tops, Job job) {
    ListedIntegrals lists = new ListedIntegrals(families, Lists.of(List.of(), preferred), job);
    lists.families().forEach(family -> OperatorCheck.check(family.family(), job));
    Derivatives exact =
        UnluckyException.retry(
            () -> ClosedBasis.of(lists, preferred, families.main().name(), tops, job));
    List<WrittenMatrix> matrices =
        exact.matrices().stream().map(matrix -> EquationSpelling.matrix(matrix, job)).toList();
    return new WrittenDerivatives(exact.basis(), exact.kinematics(), matrices, exact.notes());
  }
}
