package org.epsfactor.reconstruct;

import java.util.List;

/** The lines through one shape of a {@link Grid}, along which triangular matrices act. */
final class Fibres {
  private final int[][] lines;
  private final int longest;

  /** For each variable, the positions on each line, with -1 after a line. */
  Fibres(int[][] lines, int longest) {
    this.lines = lines;
    this.longest = longest;
  }

  /** Turns values at the grid's points into coefficients of its monomials. */
  void interpolate(long[] values, List<NewtonBasis> bases) {
    for (int v = 0; v < lines.length; v++) {
      apply(values, v, bases.get(v), true);
    }
    expand(values, bases);
  }

  /** Turns coefficients in Newton's basis into those of monomials. */
  void expand(long[] coefficients, List<NewtonBasis> bases) {
    for (int v = 0; v < lines.length; v++) {
      apply(coefficients, v, bases.get(v), false);
    }
  }

  private void apply(long[] values, int variable, NewtonBasis basis, boolean differences) {
    int[] positions = lines[variable];
    long[] line = new long[longest];
    for (int from = 0; from < positions.length; ) {
      int length = 0;
      for (; positions[from + length] >= 0; length++) {
        line[length] = values[positions[from + length]];
      }
      for (int k = 0; k < length && length > 1; k++) {
        values[positions[from + k]] =
            differences ? basis.difference(line, k) : basis.coefficient(line, k, length);
      }
      from += length + 1;
    }
  }
}
