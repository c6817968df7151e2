package org.epsfactor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epsfactor.Epsfactor;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.MasterBasis;
import org.epsfactor.Ordering;
import org.epsfactor.Twist;
import org.epsfactor.error.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
    name = "factorise",
    sortOptions = false,
    description = "From a twist or a Feynman family to a certified eps-factorised equation.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FactoriseCommand extends JobCommand {
  /** The values of --order. */
  enum Order {
    GEOMETRIC,
    PLAIN
  }

  @Parameters(
      paramLabel = "INPUT",
      description =
          "A twist's YAML file, a folder with Kira's configuration, or a Mathematica file that"
              + " defines a family.")
  Path input;

  @Mixin FamilyOptions family;

  @Option(
      names = "--dimension",
      paramLabel = "D",
      description = "For a family. Default: that of its script, or 4-2*eps.")
  @Nullable String dimension;

  @Option(
      names = "--baikov",
      paramLabel = "CHOICE",
      description =
          "For a family's top sector: democratic, or lines such as 4,1 whose momenta are the loops,"
              + " innermost first.")
  @Nullable String baikov;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description = "For a twist: geometric (the default), or plain for the order by |mu| alone.")
  Order order = Order.GEOMETRIC;

  @Option(
      names = "--no-completion",
      description = "For a twist: fail, with status 3, where the ordered basis is not compatible.")
  boolean noCompletion;

  @Option(
      names = "--compact",
      description = "For a family: write only K and its equation, without J, its equation and R.")
  boolean compact;

  @Override
  List<String> outputs() {
    return RESULT_FILES;
  }

  @Override
  List<String> compute(Epsfactor engine) {
    if (!isFamily()) {
      return rotateAndWrite(engine, engine.connection(ofTwist(engine)));
    }
    if (!compact) {
      return rotateAndWrite(engine, engine.connection(engine.masters(chosenFamily())));
    }
    FactorisedSystem system = engine.factoriseCompact(chosenFamily());
    system.write(folder());
    return Summary.of(system);
  }

  /**
   * A twist's file may have any name, so one with a script's name is a family only if it is no
   * twist.
   */
  private boolean isFamily() {
    if (Files.isDirectory(input) || !input.toString().matches("(?i).*\\.(m|wl|wls|txt)")) {
      return Files.isDirectory(input);
    }
    try {
      Twist.read(input);
      return false;
    } catch (InvalidInputException e) {
      return true;
    }
  }

  private MasterBasis ofTwist(Epsfactor engine) {
    Twist twist = Twist.read(input);
    if (family.isGiven() || dimension != null || baikov != null) {
      throw new InvalidInputException(
          input
              + " is a twist, but --family, --sector, --cut, --dimension and --baikov are for a"
              + " family's folder");
    }
    if (compact) {
      throw new InvalidInputException(input + " is a twist, but --compact is for a family");
    }
    Ordering ordering = order == Order.PLAIN ? Ordering.plain() : Ordering.geometric();
    return engine.masters(twist, noCompletion ? ordering.withoutCompletion() : ordering);
  }

  private IntegralFamily chosenFamily() {
    if (order == Order.PLAIN || noCompletion) {
      throw new InvalidInputException(
          input
              + " is a family, but --order and --no-completion are for a twist; factorise writes a"
              + " family's as twist.yaml");
    }
    IntegralFamily chosen = family.read(input);
    chosen = dimension == null ? chosen : chosen.dimension(dimension);
    return baikov == null ? chosen : chosen.representation(baikov);
  }
}
