package org.epsfactor.cli;

import java.io.PrintWriter;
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
  void close();
}
