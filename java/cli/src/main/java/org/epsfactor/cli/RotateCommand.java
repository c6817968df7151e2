package org.epsfactor.cli;

import java.nio.file.Path;
import java.util.List;
import org.epsfactor.Epsfactor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Step 2 alone. */
@Command(
    name = "rotate",
    sortOptions = false,
    description = "Factorises an equation dJ/dx = A J that is given in Mathematica syntax.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RotateCommand extends JobCommand {
  @Parameters(
      paramLabel = "MATRIX",
      arity = "1..*",
      description = "Files with one matrix for each variable, in their order.")
  List<Path> matrices;

  @Option(
      names = "--kinematics",
      required = true,
      split = ",",
      paramLabel = "X",
      description = "The kinematic variables.")
  List<String> kinematics;

  @Option(names = "--regulator", paramLabel = "NAME", description = "Default: eps.")
  String regulator = "eps";

  @Override
  List<String> compute(Epsfactor engine) {
    return rotateAndWrite(
        engine,
        engine.connection(matrices, kinematics.stream().map(String::strip).toList(), regulator));
  }
}
