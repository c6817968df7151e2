package org.epsfactor.cli;

import java.io.PrintWriter;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.epsfactor.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error, where that is a terminal and the job is long enough to want
 * one.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final long DELAY_NANOS = 200_000_000;

  /** Java 17 cannot ask this of standard error, so the launcher says. */
  private final boolean terminal = Boolean.getBoolean("epsfactor.terminal");

  private final boolean logs = Boolean.getBoolean("epsfactor.stages");
  private final long start = System.nanoTime();
  private String current = "";
  private @Nullable ProgressBar bar;

  private final PrintWriter err;

  TerminalProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void warning(String message) {
    err.println("epsfactor: warning: " + message);
  }

  @Override
  public void update(String stage, long done, long total) {
    if (logs && !stage.equals(current)) {
      err.printf(Locale.ROOT, "%8.3f s  %s%n", (System.nanoTime() - start) / 1e9, stage);
    }
    current = stage;
    if (bar == null && terminal && !logs && System.nanoTime() - start > DELAY_NANOS) {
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
