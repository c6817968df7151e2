package org.epsfactor.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/**
 * Progress for a log, where standard error is no terminal. A short run writes nothing. A long one
 * writes a line for each sector, and one whenever it has been silent for half a minute. A thread of
 * its own writes those, since one step of the engine can take longer than that.
 */
final class LogProgress implements Display {
  private static final long SECOND = 1_000_000_000;

  /** A run that ends sooner is short. */
  private static final long QUIET = 10 * SECOND;

  private static final long LONGEST_SILENCE = 30 * SECOND;

  private final PrintWriter err;
  private final LongSupplier clock;
  private final long start;
  private final Timer timer = new Timer("epsfactor progress", true);

  /** The lines of the sectors that began while the run was still short. */
  private final List<String> held = new ArrayList<>();

  private long nextLine = QUIET;
  private String stage = "starting";
  private long stageStart;
  private long doneAtStart;
  private long done;
  private long total;

  /** The clock gives nanoseconds. */
  LogProgress(PrintWriter err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
    this.start = clock.getAsLong();
  }

  /** A log on the system's clock, with its thread running. */
  static LogProgress started(PrintWriter err) {
    LogProgress log = new LogProgress(err, System::nanoTime);
    log.timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            log.tick();
          }
        },
        1000,
        1000);
    return log;
  }

  @Override
  public PrintWriter err() {
    return err;
  }

  @Override
  public synchronized void update(String name, long steps, long allSteps) {
    if (!name.equals(stage) || steps < done) {
      stageStart = elapsed();
      doneAtStart = steps;
    }
    stage = name;
    done = steps;
    total = allSteps;
  }

  @Override
  public synchronized void sector(int sector, int before, int sectors) {
    held.add(stamped("masters of sector " + sector + ", " + (before + 1) + " of " + sectors));
    if (elapsed() >= QUIET) {
      flush();
    }
  }

  /** Writes the present stage if a line is due. */
  synchronized void tick() {
    if (elapsed() >= nextLine) {
      held.add(stamped(stage + estimate()));
      flush();
    }
  }

  /** The steps of a stage are taken to be equally long. */
  private String estimate() {
    if (total <= 0 || done <= doneAtStart) {
      return "";
    }
    double left =
        (double) (elapsed() - stageStart) / SECOND * (total - done) / (done - doneAtStart);
    return String.format(
        Locale.ROOT, ", %d%% done, about %.0f s left in this stage", 100 * done / total, left);
  }

  private long elapsed() {
    return clock.getAsLong() - start;
  }

  private String stamped(String text) {
    return String.format(Locale.ROOT, "epsfactor: %d s: %s", elapsed() / SECOND, text);
  }

  private void flush() {
    held.forEach(err::println);
    held.clear();
    err.flush();
    nextLine = elapsed() + LONGEST_SILENCE;
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    nextLine = Long.MAX_VALUE;
  }
}
