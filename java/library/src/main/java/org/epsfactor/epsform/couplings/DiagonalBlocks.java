package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.Equations;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.dlog.ShortColumns;

/**
 * A system in which each block has its best masters on its cut, and is split as far as it splits.
 * Its polylogarithmic part is the first block, and is canonical as a whole. The first basis is
 * {@code forward} times the present one.
 *
 * @param roots for each master of a polylogarithmic block, the letters under its square root
 * @param order for each master, its place in the first basis
 */
record DiagonalBlocks(
    Equations system,
    Matrix<RationalFunction> forward,
    Grading grading,
    Map<Integer, SortedSet<Polynomial>> roots,
    List<Integer> order) {
  /**
   * From a system whose polylogarithmic part is canonical already. Unless the masters are pure on
   * their cuts, the levels are found here, and blocks without any are completed.
   */
  static DiagonalBlocks of(
      Equations system,
      List<List<Integer>> blocks,
      List<Integer> levels,
      DlogPart canonical,
      Predicate<List<Integer>> pure,
      Job job) {
    BlockSplitter splitter = new BlockSplitter(system, job);
    canonical
        .frame()
        .ifPresent(
            frame -> {
              List<Integer> order =
                  system.select(canonical.masters()).blocks().stream()
                      .flatMap(List::stream)
                      .toList();
              splitter.addPolylogarithmic(
                  Indices.pick(canonical.masters(), order), Indices.pick(frame.roots(), order));
            });
    for (int b :
        Indices.where(blocks.size(), k -> !canonical.masters().contains(blocks.get(k).get(0)))) {
      List<Integer> block = blocks.get(b);
      DlogBasis frame = canonical.blockFrames().get(b);
      if (frame != null) {
        splitter.addCanonical(block, system.diagonal(block), frame);
      } else if (pure.test(block)) {
        splitter.addPure(block, system.diagonal(block), Indices.pick(levels, block));
      } else {
        splitter.addImpure(block, system.diagonal(block));
      }
    }
    return sorted(
        system.transformed(splitter.gauge(), job), splitter.gauge().forward(), splitter.parts());
  }

  private static DiagonalBlocks sorted(
      Equations system, Matrix<RationalFunction> forward, List<BlockSplitter.Part> parts) {
    List<Integer> order = new ArrayList<>();
    Grading grading = new Grading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<Integer, SortedSet<Polynomial>> roots = new HashMap<>();
    for (BlockSplitter.Part part : parts) {
      int start = order.size();
      order.addAll(part.masters());
      grading.blocks().add(Indices.range(order.size()).subList(start, order.size()));
      grading.levels().addAll(part.levels());
      grading.depths().addAll(part.depths());
      IntStream.range(0, part.roots().size())
          .forEach(k -> roots.put(start + k, part.roots().get(k)));
    }
    return new DiagonalBlocks(
        system.select(order), forward.select(system.all(), order), grading, roots, order);
  }

  /** Those that are not polylogarithmic. */
  List<List<Integer>> withPeriods() {
    return grading.blocks().stream().filter(block -> !roots.containsKey(block.get(0))).toList();
  }

  /** The blocks, with the polylogarithmic part cut into the shortest runs that are triangular. */
  List<List<Integer>> parts() {
    List<List<Integer>> parts = new ArrayList<>();
    for (List<Integer> block : grading.blocks()) {
      for (int from = 0, to = 1; to <= block.size(); to++) {
        if (to == block.size()
            || (roots.containsKey(block.get(0))
                && !system.couples(block.subList(from, to), block.subList(to, block.size())))) {
          parts.add(block.subList(from, to));
          from = to;
        }
      }
    }
    return parts;
  }

  /**
   * The same change of basis, with constant multiples of polylogarithmic masters that shorten it.
   */
  Matrix<RationalFunction> shortened(Matrix<RationalFunction> change) {
    List<Integer> all = system.all();
    List<Integer> columns = Indices.where(all.size(), roots::containsKey);
    List<SortedSet<Polynomial>> own =
        columns.stream().map(j -> Objects.requireNonNull(roots.get(j))).toList();
    return columns.isEmpty()
        ? change
        : change.with(
            all, columns, ShortColumns.simplified(change.select(all, columns), own, true));
  }
}
