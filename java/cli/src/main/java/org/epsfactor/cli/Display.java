package org.epsfactor.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.epsfactor.Progress;

/** Shows a job's progress and warnings on standard error, until it is closed. */
interface Display extends Progress, AutoCloseable {
  /**
   * A bar on a terminal, and else lines for a log. Java 17 cannot tell which, so the launcher says.
   */
  static Display on(PrintWriter err) {
    return Boolean.getBoolean("epsfactor.terminal") || Boolean.getBoolean("epsfactor.stages")
        ? new TerminalProgress(err)
        : LogProgress.started(err);
  }

  PrintWriter err();

  @Override
  default void warning(String message) {
    err().println("epsfactor: warning: " + message);
  }

  @Override
  default void estimate(long probes, double seconds, long bytes) {
    err()
        .printf(
            Locale.ROOT,
            "epsfactor: expect %d probes, about %.0f s and %d MB more for the first prime; later"
                + " ones cost no more%n",
            probes,
            Math.ceil(seconds),
            1 + (bytes >> 20));
    err().flush();
  }

  @Override
  void close();
}
