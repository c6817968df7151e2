package org.epsfactor.backend;

import java.util.stream.IntStream;

/**
 * Vectors of falling length, side by side, one in each lane. Row k has the k-th entries of those
 * that are long enough, and ends where the next starts. There is at least one row.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Block(int[] starts, long[] values) {
  public int rows() {
    return starts.length - 1;
  }

  /** The number of vectors that reach a row. */
  public int lanes(int row) {
    return starts[row + 1] - starts[row];
  }

  /** The multiplications by a triangular matrix. */
  public long multiplications() {
    return IntStream.range(0, rows()).mapToLong(row -> (row + 1L) * lanes(row)).sum();
  }
}
