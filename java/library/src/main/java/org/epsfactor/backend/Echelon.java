package org.epsfactor.backend;

import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.epsfactor.program.Rows;
import org.epsfactor.program.SparseMatrix;

/** Sparse equations modulo a prime, in echelon form. One thread uses it, and closes it. */
public interface Echelon extends AutoCloseable {
  /** Adds equations. They are numbered from zero in the order of arrival. */
  void add(SparseMatrix rows);

  /** The columns that have been eliminated. */
  BitSet pivots();

  /** The normal forms of linear forms, each by falling column. */
  SparseMatrix reduce(SparseMatrix forms);

  /** The equations that the reduction of these forms rests on, by rising number. */
  int[] needed(SparseMatrix forms);

  @Override
  void close();

  /** Adds equations in portions, between which the job can be cancelled. */
  default void add(Rows rows, IntToLongFunction values, Cancellable job) {
    for (int from = 0; from < rows.size(); from += 512) {
      job.checkCancelled();
      add(rows.at(values, from, Math.min(rows.size(), from + 512)));
    }
  }
}
