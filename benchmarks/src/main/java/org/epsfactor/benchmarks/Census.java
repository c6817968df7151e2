package org.epsfactor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Factorises random families, each in a process of its own, and prints how they fare. The arguments
 * are the seed, the number of families for each number of loops, and the seconds after which one is
 * stopped as slow. It fails if a family does.
 */
public final class Census {
  private static final List<RandomFamily.Size> SIZES =
      List.of(
          new RandomFamily.Size(1, 4, 4, 5),
          new RandomFamily.Size(2, 4, 7, 3),
          new RandomFamily.Size(3, 3, 8, 2));

  private enum Verdict {
    CERTIFIED,
    SLOW,
    FAILED
  }

  /** The summary is what the command printed. */
  private record Outcome(Verdict verdict, double seconds, String summary) {
    boolean says(String label) {
      return summary.lines().anyMatch(line -> line.startsWith(label));
    }
  }

  private Census() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    long seed = Long.parseLong(arguments[0]);
    int count = Integer.parseInt(arguments[1]);
    List<Outcome> all = new ArrayList<>();
    for (RandomFamily.Size size : SIZES) {
      Random random = new Random(31 * seed + size.loops());
      for (int k = 0; k < count; k++) {
        Path folder = Run.SCRATCH.resolve("census/" + seed + "-" + size.loops() + "-" + k);
        Outcome outcome =
            factorise(RandomFamily.draw(size, random).write(folder), Long.parseLong(arguments[2]));
        Run.print(
            "%s: %s in %.1f s",
            folder, outcome.verdict.name().toLowerCase(Locale.ROOT), outcome.seconds);
        all.add(outcome);
      }
    }
    Run.print(
        "| loops | families | certified | slow | failed | median | with plain masters | in dlog"
            + " form |");
    for (int k = 0; k < SIZES.size(); k++) {
      row(SIZES.get(k).loops(), all.subList(k * count, (k + 1) * count));
    }
    if (all.stream().anyMatch(outcome -> outcome.verdict == Verdict.FAILED)) {
      throw new IllegalStateException("a family has failed; its folder holds the log");
    }
  }

  private static Outcome factorise(Path family, long limit)
      throws IOException, InterruptedException {
    Path log = family.resolve("log");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Run.epsfactor("factorise", family, "--no-checkpoints"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = process.waitFor(limit, TimeUnit.SECONDS);
    double seconds = (System.nanoTime() - start) / 1e9;
    int status = process.destroyForcibly().waitFor();
    Verdict verdict = !ended ? Verdict.SLOW : status == 0 ? Verdict.CERTIFIED : Verdict.FAILED;
    return new Outcome(verdict, seconds, Files.readString(log));
  }

  private static void row(int loops, List<Outcome> outcomes) {
    Function<Verdict, Long> having =
        verdict -> outcomes.stream().filter(one -> one.verdict == verdict).count();
    Run.print(
        "| %d | %d | %d | %d | %d | %.1f s | %d | %d |",
        loops,
        outcomes.size(),
        having.apply(Verdict.CERTIFIED),
        having.apply(Verdict.SLOW),
        having.apply(Verdict.FAILED),
        Run.median(outcomes.stream().mapToDouble(Outcome::seconds)),
        outcomes.stream().filter(one -> one.says("fallback    sector")).count(),
        outcomes.stream().filter(one -> one.says("dlog form")).count());
  }
}
