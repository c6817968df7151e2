package org.epsfactor.program;

import java.util.Arrays;

/** Rows of numbers modulo a prime, in flat arrays that cross to native code as they are. */
@SuppressWarnings("ArrayRecordComponent")
public record SparseMatrix(int[] starts, int[] columns, long[] values) {
  public int size() {
    return starts.length - 1;
  }

  public boolean isEmpty(int row) {
    return starts[row] == starts[row + 1];
  }

  /** One more than the highest column. */
  public int width() {
    return Arrays.stream(columns).max().orElse(-1) + 1;
  }

  /** A row as a dense vector over the given sorted columns, which hold all of its own. */
  public long[] dense(int row, int[] basis) {
    long[] vector = new long[basis.length];
    for (int term = starts[row]; term < starts[row + 1]; term++) {
      vector[Arrays.binarySearch(basis, columns[term])] = values[term];
    }
    return vector;
  }
}
