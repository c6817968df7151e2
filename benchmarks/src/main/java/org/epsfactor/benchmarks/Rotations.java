package org.epsfactor.benchmarks;

import java.nio.file.Path;
import org.epsfactor.Connection;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;

/**
 * Times the rotation of one family, from its connection to its certified text. It uses only the
 * public classes, so it also runs with the jars of an earlier release.
 */
public final class Rotations {
  private Rotations() {}

  /** The argument is a family's folder, with a dimension after a colon if need be. */
  public static void main(String[] arguments) {
    String[] parts = arguments[0].split(":", 2);
    IntegralFamily family = IntegralFamily.read(Path.of(parts[0]));
    try (Epsfactor engine = Epsfactor.create()) {
      Connection connection =
          engine.connection(engine.masters(parts.length > 1 ? family.dimension(parts[1]) : family));
      long start = System.nanoTime();
      FactorisedSystem system = engine.rotate(connection);
      Run.print(
          "| %s | %d masters | %d functions | %.1f s |",
          arguments[0],
          system.masters().size(),
          system.functions().stream().filter(f -> !f.derivatives().isEmpty()).count(),
          (System.nanoTime() - start) / 1e9);
    }
  }
}
