package org.epsfactor.cli;

import java.io.PrintWriter;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar for a job that is long enough to want one. With the property epsfactor.stages it
 * prints the time of each stage in its place.
 */
final class TerminalProgress implements Display {
  private static final long DELAY_NANOS = 200_000_000;

  private final boolean logs = Boolean.getBoolean("epsfactor.stages");
  private final long start = System.nanoTime();
  private String current = "";
  private @Nullable ProgressBar bar;

  private final PrintWriter err;

  TerminalProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public PrintWriter err() {
    return err;
  }

  @Override
  public void update(String stage, long done, long total) {
    if (logs && !stage.equals(current)) {
      err.printf(Locale.ROOT, "%8.3f s  %s%n", (System.nanoTime() - start) / 1e9, stage);
    }
    current = stage;
    if (bar == null && !logs && System.nanoTime() - start > DELAY_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("")
              .setStyle(ProgressBarStyle.ASCII)
              .setInitialMax(-1)
              .setUpdateIntervalMillis(100)
              .continuousUpdate()
              .hideEta()
              .clearDisplayOnFinish()
              .setConsumer(new ConsoleProgressBarConsumer(System.err, 100))
              .build();
    }
    if (bar != null) {
      bar.maxHint(total > 0 ? total : -1).stepTo(done).setExtraMessage(stage);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
