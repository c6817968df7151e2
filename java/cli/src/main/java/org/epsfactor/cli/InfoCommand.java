package org.epsfactor.cli;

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
      out()
          .println(
              Summary.line(
                  one.toString(),
                  (one.isAvailable() ? "available: " : "not available: ") + one.status()));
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
}
