package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.error.ComputationException;
import org.epsfactor.linear.Job;

/** Finds levels for the diagonal blocks of a system, and completes the blocks that have none. */
public record BlockCompletion(
    Gauge gauge, List<Matrix<RationalFunction>> system, List<Integer> levels, boolean changed) {
  /**
   * The blocks that {@code known} admits keep the given levels; {@code name} says which block a
   * fault is in.
   */
  public static BlockCompletion of(
      List<Matrix<RationalFunction>> system,
      List<List<Integer>> blocks,
      List<Integer> given,
      IntPredicate known,
      IntFunction<String> name,
      Job job) {
    int size = given.size();
    Gauge gauge = Gauge.identity(size, system.get(0).get(0, 0).ring());
    List<Integer> levels = new ArrayList<>(given);
    boolean changed = false;
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      List<Matrix<RationalFunction>> own =
          system.stream().map(matrix -> matrix.select(block, block)).toList();
      Optional<List<Integer>> found =
          known.test(b)
              ? Optional.of(block.stream().map(given::get).toList())
              : Compatibility.levels(own);
      if (found.isEmpty()) {
        try {
          Completion completion = Completion.of(own, job);
          gauge = gauge.then(completion.gauge().embed(block, size));
          found = Optional.of(completion.levels());
          changed = true;
        } catch (Completion.Unsettled e) {
          throw new ComputationException(name.apply(b) + ": " + e.getMessage(), e);
        }
      }
      for (int k = 0; k < block.size(); k++) {
        levels.set(block.get(k), found.get().get(k));
      }
    }
    return new BlockCompletion(gauge, changed ? gauge.apply(system, job) : system, levels, changed);
  }
}
