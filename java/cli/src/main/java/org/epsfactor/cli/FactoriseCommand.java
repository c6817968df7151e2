package org.epsfactor.cli;

import java.nio.file.Path;
import java.util.List;
import org.epsfactor.Epsfactor;
import org.epsfactor.MasterBasis;
import org.epsfactor.Ordering;
import org.epsfactor.Twist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
    name = "factorise",
    sortOptions = false,
    description = "From a twist to a certified eps-factorised equation.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FactoriseCommand extends JobCommand {
  /** The values of --order. */
  enum Order {
    GEOMETRIC,
    PLAIN
  }

  @Parameters(paramLabel = "INPUT", description = "A twist's YAML file.")
  Path input;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description = "geometric (the default), or plain for the order by |mu| alone.")
  Order order = Order.GEOMETRIC;

  @Option(
      names = "--no-completion",
      description = "Fail, with status 3, where the ordered basis is not compatible.")
  boolean noCompletion;

  @Override
  List<String> compute(Epsfactor engine) {
    Ordering ordering = order == Order.PLAIN ? Ordering.plain() : Ordering.geometric();
    MasterBasis basis =
        engine.masters(Twist.read(input), noCompletion ? ordering.withoutCompletion() : ordering);
    return rotateAndWrite(engine, engine.connection(basis));
  }
}
