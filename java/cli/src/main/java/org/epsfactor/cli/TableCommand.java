package org.epsfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.Reduction;
import picocli.CommandLine.Option;

/** A command that ends in a table. */
abstract class TableCommand extends JobCommand {
  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      description = "Also write the table as form (reduction.inc) or kira (reduction.kira).")
  List<Reduction.Format> formats = new ArrayList<>();

  abstract Reduction reduce(Epsfactor engine);

  @Override
  final List<String> compute(Epsfactor engine) {
    Reduction table = reduce(engine);
    table.write(
        folder,
        Stream.concat(Stream.of(Reduction.Format.MATHEMATICA), formats.stream())
            .toArray(Reduction.Format[]::new));
    return Summary.withNotes(
        table.notes(),
        Summary.line("rules", table.rules().size() + ", certified"),
        Summary.line("masters", table.masters().size()));
  }
}
