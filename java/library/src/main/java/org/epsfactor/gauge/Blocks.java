package org.epsfactor.gauge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Scalar;

/**
 * Finds the block-triangular structure of a system. Warshall's closure says which components each
 * one depends on, and components that depend on the same ones form a block.
 */
public final class Blocks {
  private Blocks() {}

  /**
   * The strongly connected sets of indices. The derivatives of each need only it and those before
   * it.
   */
  public static <T extends Scalar<T>> List<List<Integer>> of(int size, List<Matrix<T>> system) {
    List<BitSet> needs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      BitSet row = new BitSet();
      row.set(i);
      for (Matrix<T> matrix : system) {
        for (int j = 0; j < size; j++) {
          row.set(j, row.get(j) || !matrix.get(i, j).isZero());
        }
      }
      needs.add(row);
    }
    for (int k = 0; k < size; k++) {
      for (BitSet row : needs) {
        if (row.get(k)) {
          row.or(needs.get(k));
        }
      }
    }
    Map<BitSet, List<Integer>> blocks = new LinkedHashMap<>();
    IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingInt(i -> needs.get(i).cardinality()))
        .forEach(i -> blocks.computeIfAbsent(needs.get(i), key -> new ArrayList<>()).add(i));
    return List.copyOf(blocks.values());
  }

  public static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }
}
