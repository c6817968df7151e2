package org.epsfactor.twist;

import org.epsfactor.error.ComputationException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.linear.Echelon;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.NormalForms;
import org.epsfactor.linear.Rows;
import org.epsfactor.linear.Trace;

/**
 * All identities of a truncation with the first column at its edge, and as targets the masters and
 * then their derivatives by each variable. The coefficients are among the first nodes of the trace.
 */
public record Relations(Trace trace, int nodes, Rows equations, int edge, Rows targets) {
  /**
   * Solves the identities anew at a point, without the recorded program, and requires that the
   * masters are a basis and that these numbers, by variable, row and column, are their connection.
   */
  public void certify(PrimeField field, long[] point, int size, long[] connection, Job job) {
    long[] values = trace.evaluate(nodes, field, point);
    try (Echelon echelon = job.kernel().echelon(field)) {
      echelon.add(equations, node -> values[node], job);
      int dimension = edge - echelon.pivots().get(0, edge).cardinality();
      if (dimension != size) {
        throw new ComputationException(
            "the certificate fails: there are "
                + size
                + " masters, but the cohomology has dimension "
                + dimension);
      }
      NormalForms.certify(
          field, echelon.reduce(targets.at(node -> values[node])), size, connection);
    }
  }
}
