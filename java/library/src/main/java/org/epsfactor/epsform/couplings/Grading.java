package org.epsfactor.epsform.couplings;

import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.epsfactor.algebra.Indices;

/**
 * The masters of a system whose blocks are compatible, in rising order. Each block is a run of
 * masters, sorted by level. The depth of a master is the highest level less the lowest in its
 * geometry: 0 for a polylogarithmic one or a residue, 1 for a curve, 2 for a K3 surface.
 */
record Grading(List<List<Integer>> blocks, List<Integer> levels, List<Integer> depths) {
  int size() {
    return levels.size();
  }

  /** The paper's shifts of master i by master j have the powers of eps from minus this to zero. */
  int distance(int i, int j) {
    return levels.get(i) - levels.get(j);
  }

  /**
   * The lowest power of eps that a coupling should have. Compatibility allows minus the distance,
   * but that needs a new function, which is a mere logarithm unless the column is the deeper one.
   */
  int lowest(int i, int j) {
    return (depths.get(j) > depths.get(i) ? 0 : 1) - distance(i, j);
  }

  /**
   * The highest power of eps at which a coupling can need a function. The first factor of R2 mixes
   * its row into the higher levels of its geometry, and its column into the lower ones.
   */
  int costly(int i, int j) {
    return Math.min(1, geometry(i).getMax() - levels.get(i) + levels.get(j) - geometry(j).getMin());
  }

  private IntSummaryStatistics geometry(int i) {
    return blocks.stream()
        .filter(block -> block.contains(i))
        .flatMap(List::stream)
        .filter(m -> m == i || (depths.get(i) > 0 && depths.get(m).equals(depths.get(i))))
        .mapToInt(levels::get)
        .summaryStatistics();
  }

  int top() {
    return Collections.max(levels);
  }

  /** The same with higher levels for one block. */
  Grading raised(List<Integer> block, int by) {
    return new Grading(
        blocks, Indices.map(size(), i -> levels.get(i) + (block.contains(i) ? by : 0)), depths);
  }
}
