package org.epsfactor.cli;

import java.nio.file.Path;
import java.util.List;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reduces Feynman integrals. */
@Command(
    name = "reduce",
    sortOptions = false,
    description = "Reduces Feynman integrals to masters.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReduceCommand extends TableCommand {
  @Parameters(paramLabel = "CONFIG", description = FamilyOptions.CONFIG)
  Path config;

  @Option(names = "--integrals", required = true, paramLabel = "FILE", description = "The targets.")
  Path integrals;

  @Option(
      names = "--family",
      paramLabel = "F",
      description = "Default: the one that the targets name, or the first.")
  @Nullable String family;

  @Option(
      names = "--preferred",
      paramLabel = "FILE",
      description = "Preferred masters, or combinations of integrals.")
  @Nullable Path preferred;

  @Override
  Reduction reduce(Epsfactor engine) {
    List<IntegralFamily> all =
        family == null
            ? IntegralFamily.readAll(config)
            : List.of(IntegralFamily.read(config, family));
    Integrals targets = Integrals.read(integrals);
    IntegralFamily chosen =
        all.stream()
            .filter(one -> targets.families().equals(List.of(one.name())))
            .findFirst()
            .orElse(all.get(0));
    return engine.reduce(
        chosen, targets, preferred == null ? Integrals.of() : Integrals.read(preferred));
  }
}
