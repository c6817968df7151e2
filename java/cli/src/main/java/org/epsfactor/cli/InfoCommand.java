package org.epsfactor.cli;

import java.lang.module.ModuleFinder;
import java.util.List;
import org.epsfactor.Backend;
import org.epsfactor.Epsfactor;
import picocli.CommandLine.Command;

/** Says what loads here. */
@Command(name = "info", description = "Prints the back ends found, the one chosen and why.")
final class InfoCommand extends EngineCommand {
  @Override
  public void run() {
    for (Backend one : List.of(Backend.NATIVE, Backend.VECTOR, Backend.SCALAR)) {
      out().println(Summary.line(one.toString(), status(one)));
    }
    try (Epsfactor engine = engine().build()) {
      out()
          .println(
              Summary.line(
                  "chosen",
                  engine.backend()
                      + (backend == Backend.AUTO
                          ? ", the first of these that loads"
                          : ", as --backend asks")));
    }
    out()
        .println(
            Summary.line(
                "java",
                Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores"));
  }

  /** The launcher leaves the Vector API's module out of a run that does not use it. */
  private static String status(Backend one) {
    boolean onRequest =
        one == Backend.VECTOR
            && Boolean.getBoolean("epsfactor.vector.onRequest")
            && ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent();
    return one.isAvailable()
        ? "available: " + one.status()
        : onRequest ? "available with --backend vector" : "not available: " + one.status();
  }
}
