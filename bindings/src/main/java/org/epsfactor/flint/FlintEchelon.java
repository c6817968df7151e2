package org.epsfactor.flint;

import java.util.Arrays;
import java.util.BitSet;
import org.epsfactor.backend.Echelon;
import org.epsfactor.field.PrimeField;
import org.epsfactor.program.SparseMatrix;

/** Sparse elimination in native/echelon.c. */
final class FlintEchelon implements Echelon {
  private final Handle handle;

  FlintEchelon(PrimeField field) {
    handle = new Handle(Flint.echelonNew(field.prime()), Flint::echelonFree);
  }

  @Override
  public void add(SparseMatrix rows) {
    Flint.checked(
        Flint.echelonAdd(handle.get(), rows.size(), rows.starts(), rows.columns(), rows.values()));
  }

  @Override
  public void renumber(int[] places) {
    Flint.checked(Flint.echelonRenumber(handle.get(), places.length, places));
  }

  @Override
  public BitSet pivots() {
    BitSet pivots = new BitSet();
    Arrays.stream(fetch(new int[1], Flint.echelonPivots(handle.get())).columns())
        .forEach(pivots::set);
    return pivots;
  }

  @Override
  public SparseMatrix reduce(SparseMatrix forms) {
    int[] starts = new int[forms.size() + 1];
    return fetch(
        starts,
        Flint.echelonReduce(
            handle.get(), forms.size(), forms.starts(), forms.columns(), forms.values(), starts));
  }

  @Override
  public int[] needed(SparseMatrix forms) {
    int[] rows =
        fetch(
                new int[1],
                Flint.echelonNeeded(
                    handle.get(), forms.size(), forms.starts(), forms.columns(), forms.values()))
            .columns();
    Arrays.sort(rows);
    return rows;
  }

  private SparseMatrix fetch(int[] starts, int count) {
    SparseMatrix result = new SparseMatrix(starts, new int[Flint.checked(count)], new long[count]);
    Flint.echelonFetch(handle.get(), result.columns(), result.values());
    return result;
  }

  @Override
  public void close() {
    handle.close();
  }
}
