package org.epsfactor.epsform.periods;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;

/**
 * A block with periods, or a summand of one, at eps = 0. Its functions are known by their symbols,
 * each with the entry of the period matrix that it is, if it is just that. The masters are those of
 * all blocks that use them.
 */
public record Geometry(
    PeriodSystem system,
    SortedMap<Integer, Optional<Cell>> functions,
    List<List<Integer>> masters) {
  Geometry sharedWith(List<Integer> block) {
    return new Geometry(system, functions, Indices.concat(masters, List.of(block)));
  }
}
