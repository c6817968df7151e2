package org.epsfactor.cli;

import java.io.PrintWriter;
import org.epsfactor.Backend;
import org.epsfactor.Epsfactor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every command takes. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class EngineCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
  Backend backend = Backend.AUTO;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  @Nullable Integer threads;

  Epsfactor.Builder engine() {
    Epsfactor.Builder builder = Epsfactor.builder().backend(backend);
    return threads == null ? builder : builder.threads(threads);
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
