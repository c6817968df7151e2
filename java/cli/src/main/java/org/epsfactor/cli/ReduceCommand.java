package org.epsfactor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.epsfactor.TableRequest;
import org.epsfactor.error.InvalidInputException;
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

  @Option(names = "--integrals", paramLabel = "FILE", description = "The targets.")
  @Nullable Path integrals;

  @Option(
      names = "--amplitudes",
      paramLabel = "FILE",
      description = "Targets that are sums, as a Mathematica list of name -> sum.")
  @Nullable Path amplitudes;

  @Option(
      names = "--sector",
      paramLabel = "N",
      description = "Select targets in and below this sector. Default: the top sectors.")
  @Nullable String sector;

  @Option(
      names = "--r",
      paramLabel = "R",
      description = "Select those whose positive indices add up to at most R.")
  @Nullable Integer r;

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "Select those of at most this rank. Default: 0.")
  @Nullable Integer s;

  @Option(
      names = "--dots",
      paramLabel = "D",
      description = "Select those with at most D dots. Default: any if R is given, and else none.")
  @Nullable Integer dots;

  @Option(
      names = "--family",
      paramLabel = "F",
      description =
          "For selections and integrals without a name. Default: the one that the targets name, or"
              + " the first.")
  @Nullable String family;

  @Option(
      names = "--all-families",
      description =
          "Map sectors onto all earlier families, and not only those that the lists name.")
  boolean allFamilies;

  @Option(names = "--restore-mass", description = FamilyOptions.RESTORE)
  boolean restores;

  @Option(
      names = "--basis",
      paramLabel = "BASIS",
      description =
          "The masters where none is preferred: laporta (default), or factorising, for which no"
              + " denominator mixes d with the invariants.")
  Basis basis = Basis.LAPORTA;

  /** The ways to choose masters. */
  enum Basis {
    LAPORTA,
    FACTORISING
  }

  @Override
  Reduction reduce(Epsfactor engine) {
    boolean selects = sector != null || r != null || s != null || dots != null;
    if (integrals == null && amplitudes == null && !selects) {
      throw new InvalidInputException(
          "there are no targets; give --integrals or --amplitudes, or select them with --sector,"
              + " --r, --s and --dots");
    }
    List<IntegralFamily> all = IntegralFamily.readAll(config);
    Integrals listed = integrals == null ? Integrals.of() : Integrals.read(integrals);
    List<String> named = listed.families();
    IntegralFamily chosen =
        family != null
            ? IntegralFamily.read(config, family)
            : all.stream()
                .filter(one -> named.equals(List.of(one.name())))
                .findFirst()
                .orElse(all.get(0));
    TableRequest request =
        request(selects ? listed.and(selection(chosen)) : listed)
            .including(
                Stream.concat(
                        Stream.ofNullable(family),
                        all.stream().filter(one -> allFamilies).map(IntegralFamily::name))
                    .toList());
    request = basis == Basis.FACTORISING ? request.factorising() : request;
    return engine.reduce(
        restores ? chosen.restoreMass() : chosen,
        amplitudes == null ? request : request.withAmplitudes(amplitudes));
  }

  private Integrals selection(IntegralFamily whole) {
    IntegralFamily part = sector == null ? whole : whole.sector(sector);
    int most = dots != null ? dots : r != null ? r : 0;
    int lines = part.sectors().stream().mapToInt(Integer::bitCount).max().orElse(0);
    return part.select(
        r != null ? r : lines + Math.min(most, Integer.MAX_VALUE - lines), s == null ? 0 : s, most);
  }
}
