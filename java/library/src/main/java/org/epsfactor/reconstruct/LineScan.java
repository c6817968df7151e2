package org.epsfactor.reconstruct;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.epsfactor.error.ComputationException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Probes;
import org.epsfactor.linear.Replayer;

/** All outputs of a black box on one line, with as many probes as the hardest one needs. */
final class LineScan {
  private static final int MOST_POINTS = 4096;

  private LineScan() {}

  static List<Fraction> of(
      BlackBox box, Probes probes, Line line, SplittableRandom random, Job job) {
    PrimeField field = line.field();
    int width = box.outputs();
    Map<Integer, Fraction> found = new ConcurrentHashMap<>();
    long[] nodes = new long[0];
    long[] values = new long[0];
    int failures = 0;
    while (found.size() < width) {
      if (nodes.length > MOST_POINTS) {
        throw new ComputationException(
            "a coefficient has a degree above "
                + MOST_POINTS / 2
                + ", the limit of the reconstruction");
      }
      long[] drawn = field.draw(random, box.batch() * Math.max(1, nodes.length / 2 / box.batch()));
      long[] fresh = probes.at(Arrays.stream(drawn).mapToObj(line::at).toList());
      int count = nodes.length;
      nodes = Arrays.copyOf(nodes, count + drawn.length);
      values = Arrays.copyOf(values, Math.multiplyExact(nodes.length, width));
      for (int i = 0; i < drawn.length; i++) {
        // A lane that met a zero pivot is left out, and the next round draws again.
        if (fresh[i * width] != Replayer.FAILED) {
          System.arraycopy(fresh, i * width, values, count * width, width);
          nodes[count++] = drawn[i];
        } else if (++failures == box.batch()) {
          throw new UnluckyException("a pivot vanishes");
        }
      }
      nodes = Arrays.copyOf(nodes, count);
      RationalInterpolation interpolation = new RationalInterpolation(field, nodes);
      int[] open = IntStream.range(0, width).filter(k -> !found.containsKey(k)).toArray();
      long[] table = values;
      int size = count;
      job.forEach(
          open.length,
          k -> {
            long[] column = new long[size];
            Arrays.setAll(column, i -> table[i * width + open[k]]);
            interpolation.fit(column).ifPresent(fraction -> found.put(open[k], fraction));
          });
    }
    return IntStream.range(0, width).mapToObj(k -> Objects.requireNonNull(found.get(k))).toList();
  }
}
