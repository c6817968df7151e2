package org.epsfactor.cli;

import java.nio.file.Path;
import org.epsfactor.Epsfactor;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves a user's own system. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Solves a linear system in Kira's format for some unknowns.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SolveCommand extends TableCommand {
  @Parameters(paramLabel = "SYSTEM", description = "A .kira or .kira.gz file, or a folder of them.")
  Path system;

  @Option(
      names = "--targets",
      required = true,
      paramLabel = "FILE",
      description = "The unknowns to solve for.")
  Path targets;

  @Override
  Reduction reduce(Epsfactor engine) {
    return engine.solve(system, request(Integrals.read(targets)));
  }
}
