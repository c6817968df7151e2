package org.epsfactor.connection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.engine.runtime.Job;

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
    return of(size, (i, j) -> system.stream().anyMatch(matrix -> !matrix.get(i, j).isZero()));
  }

  /** The same from the entries that are present. */
  public static List<List<Integer>> of(int size, Matrix.Entry<Boolean> present) {
    List<BitSet> needs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      BitSet row = new BitSet();
      for (int j = 0; j < size; j++) {
        row.set(j, i == j || present.at(i, j));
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
    for (int i : Indices.sorted(size, k -> needs.get(k).cardinality())) {
      blocks.computeIfAbsent(needs.get(i), key -> new ArrayList<>()).add(i);
    }
    return List.copyOf(blocks.values());
  }

  /** Some components, and all that their derivatives need, in rising order. */
  public static <T extends Scalar<T>> List<Integer> closure(
      List<Integer> some, List<Matrix<T>> system) {
    Set<Integer> reached = new TreeSet<>(some);
    for (Deque<Integer> open = new ArrayDeque<>(some); !open.isEmpty(); ) {
      int i = open.remove();
      IntStream.range(0, system.get(0).columns())
          .filter(j -> system.stream().anyMatch(a -> !a.get(i, j).isZero()) && reached.add(j))
          .forEach(open::add);
    }
    return List.copyOf(reached);
  }

  /**
   * The inverse of a matrix times another, block by block, so that only its diagonal blocks are
   * inverted.
   */
  public static Matrix<RationalFunction> solve(
      Matrix<RationalFunction> matrix, Matrix<RationalFunction> right, Job job) {
    List<List<Integer>> blocks = of(matrix.rows(), List.of(matrix));
    Ring ring = matrix.get(0, 0).ring();
    List<Matrix<RationalFunction>> inverses =
        job.map(
            blocks.size(), b -> matrix.select(blocks.get(b), blocks.get(b)).inverse(ring.one()));
    IntFunction<List<RationalFunction>> column =
        j -> {
          List<RationalFunction> solution =
              new ArrayList<>(Collections.nCopies(matrix.rows(), ring.zero()));
          for (int b = 0; b < blocks.size(); b++) {
            List<RationalFunction> rest = new ArrayList<>();
            for (int i : blocks.get(b)) {
              rest.add(right.get(i, j).subtract(Vectors.dot(matrix.row(i), solution)));
            }
            for (int k = 0; k < rest.size(); k++) {
              solution.set(blocks.get(b).get(k), Vectors.dot(inverses.get(b).row(k), rest));
            }
          }
          return solution;
        };
    return Matrix.of(job.map(right.columns(), column)).transpose();
  }
}
