package org.epsfactor.engine.reconstruct;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;
import org.epsfactor.engine.runtime.Job;

/**
 * Makes one probe out of the probes of a black box at several points, such as those of a line.
 *
 * @param wanted the outputs: the row says at which of the points, and the column which of the box
 */
public record Samples(BlackBox source, List<Cell> wanted, Spread spread, Job job) {
  /** The points of the source that belong to a point. */
  public interface Spread {
    long[] at(PrimeField field, long[] point, int which);
  }

  public BlackBox box() {
    int count = 1 + wanted.stream().mapToInt(Cell::row).max().orElseThrow();
    return new BlackBox(
        wanted.size(),
        source.batch(),
        count * source.work(),
        field -> {
          Probes open = source.probes().apply(field);
          return open.within(points -> at(open, field, points, count));
        },
        this::only);
  }

  private BlackBox only(int[] chosen) {
    int[] used =
        Arrays.stream(chosen).map(k -> wanted.get(k).column()).distinct().sorted().toArray();
    List<Cell> fewer =
        Arrays.stream(chosen)
            .mapToObj(wanted::get)
            .map(at -> new Cell(at.row(), Arrays.binarySearch(used, at.column())))
            .toList();
    return new Samples(source.only().apply(used), fewer, spread, job).box();
  }

  private long[] at(Probes open, PrimeField field, List<long[]> points, int count) {
    int width = source.outputs();
    int[] rows = wanted.stream().mapToInt(Cell::row).toArray();
    int[] columns = wanted.stream().mapToInt(Cell::column).toArray();
    long[] values = new long[Math.multiplyExact(points.size(), rows.length)];
    int portion = Math.max(1, source.portion() / count);
    for (int start = 0; start < points.size(); start += portion) {
      int from = start;
      int size = Math.min(portion, points.size() - from);
      // Several points may share a sample, which is then probed once.
      Map<LongBuffer, Integer> distinct = new LinkedHashMap<>();
      int[] starts = new int[size * count];
      for (int k = 0; k < starts.length; k++) {
        long[] sample = spread.at(field, points.get(from + k / count), k % count);
        starts[k] =
            width * distinct.computeIfAbsent(LongBuffer.wrap(sample), key -> distinct.size());
      }
      long[] table = open.at(distinct.keySet().stream().map(LongBuffer::array).toList());
      job.forEach(
          size,
          p -> {
            int to = (from + p) * rows.length;
            for (int k = 0; k < rows.length; k++) {
              values[to + k] = table[starts[p * count + rows[k]] + columns[k]];
            }
            if (Arrays.stream(starts, p * count, (p + 1) * count)
                .anyMatch(at -> table[at] == Replayer.FAILED)) {
              values[to] = Replayer.FAILED;
            }
          });
    }
    return values;
  }
}
