package org.epsfactor.reconstruct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.field.PrimeField;
import org.epsfactor.program.Probes;
import org.epsfactor.runtime.Job;

/**
 * Probes a grid for numerators of different shapes. The points that most shapes share come first;
 * as shapes are finished, the black box is cut down to the outputs that are left.
 */
final class Sampling {
  private final Grid grid;
  private final List<List<OpenNumerator>> byShape;
  private final List<Polynomial> letters;
  private final PrimeField field;
  private final Job job;
  private final int[] order;

  /**
   * For each shape, its points' turns in the high halves, and their places in the shape in the low
   * ones.
   */
  private final List<long[]> turns;

  Sampling(
      Grid grid,
      List<List<OpenNumerator>> byShape,
      List<Polynomial> letters,
      PrimeField field,
      Job job) {
    this.grid = grid;
    this.byShape = byShape;
    this.letters = letters;
    this.field = field;
    this.job = job;
    long[] keys = LongStream.range(0, grid.points().size()).toArray();
    for (int shape = 0; shape < byShape.size(); shape++) {
      for (int point : grid.members(shape)) {
        keys[point] -= (long) byShape.get(shape).size() << 32;
      }
    }
    Arrays.sort(keys);
    order = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    int[] turn = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      turn[order[i]] = i;
    }
    turns =
        job.map(
            byShape.size(),
            shape -> {
              int[] members = grid.members(shape);
              long[] own = new long[members.length];
              Arrays.setAll(own, i -> (long) turn[members[i]] << 32 | i);
              Arrays.sort(own);
              return own;
            });
  }

  /** Fills in each numerator's values at the points of its shape. */
  void run(BlackBox whole, List<NewtonBasis> bases, String stage) {
    IntStream.range(0, byShape.size())
        .forEach(
            shape ->
                byShape.get(shape).forEach(one -> one.values = new long[turns.get(shape).length]));
    for (int start = 0; start < order.length; ) {
      List<Integer> shapes = unfinished(IntStream.range(0, byShape.size()).boxed().toList(), start);
      List<OpenNumerator> open =
          shapes.stream().flatMap(shape -> byShape.get(shape).stream()).toList();
      IntStream.range(0, open.size()).forEach(k -> open.get(k).column = k);
      BlackBox box = whole.only().apply(open.stream().mapToInt(one -> one.output).toArray());
      try (Probes probes = box.probes().apply(field)) {
        Runnable pending = () -> {};
        do {
          job.progress(stage, start, order.length);
          int from = start;
          start = Math.min(order.length, from + Math.min(box.portion(), 256 + from / 512 * 256));
          List<long[]> points =
              Arrays.stream(order, from, start)
                  .mapToObj(point -> NewtonBasis.point(bases, grid.points().get(point)))
                  .toList();
          // The portion before is put away meanwhile, which fills the wait for a disk or a cluster.
          long[] table = job.beside(pending, () -> box.at(probes, points));
          pending = () -> scatter(shapes, open, from, points, table);
        } while (3
                * unfinished(shapes, start).stream()
                    .mapToInt(shape -> byShape.get(shape).size())
                    .sum()
            > 2 * open.size());
        pending.run();
      }
    }
  }

  private List<Integer> unfinished(List<Integer> shapes, int start) {
    return shapes.stream()
        .filter(shape -> turns.get(shape)[turns.get(shape).length - 1] >> 32 >= start)
        .toList();
  }

  private void scatter(
      List<Integer> shapes,
      List<OpenNumerator> open,
      int start,
      List<long[]> points,
      long[] table) {
    LetterPowers powers = new LetterPowers(open, letters, field, points, job);
    int width = open.size();
    job.forEach(
        shapes.size(),
        k -> {
          long[] own = turns.get(shapes.get(k));
          int found = Arrays.binarySearch(own, (long) start << 32);
          for (int i = found < 0 ? -found - 1 : found;
              i < own.length && own[i] >> 32 < start + points.size();
              i++) {
            int probe = (int) (own[i] >> 32) - start;
            for (OpenNumerator one : byShape.get(shapes.get(k))) {
              one.values[(int) own[i]] =
                  powers.cleared(table[probe * width + one.column], one, probe);
            }
          }
        });
  }
}
