package org.epsfactor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Points;
import org.epsfactor.TableRequest;
import org.epsfactor.Verification;
import org.epsfactor.Verifier;
import org.epsfactor.error.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a stored result or table. */
@Command(
    name = "verify",
    sortOptions = false,
    description = "Checks a stored result or table anew, from its text.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand extends EngineCommand {
  @Parameters(paramLabel = "FILE", description = "A result.json or a table, or the folder of one.")
  Path file;

  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description = "The family of a table, or of an older result.")
  @Nullable Path config;

  @Option(names = "--system", paramLabel = "FILE", description = "The linear system of a table.")
  @Nullable Path system;

  @Option(
      names = "--preferred",
      paramLabel = "FILE",
      description = "The table's preferred masters, if it has BASISLC.")
  @Nullable Path preferred;

  @Option(names = "--amplitudes", paramLabel = "FILE", description = "The table's amplitudes.")
  @Nullable Path amplitudes;

  @Option(names = "--at", paramLabel = "POINT", description = "The table's numbers.")
  @Nullable String point;

  @Option(names = "--prime", paramLabel = "P", description = "The table's prime.")
  @Nullable Long prime;

  @Option(names = "--restore-mass", description = FamilyOptions.RESTORE)
  boolean restores;

  @Override
  public void run() {
    boolean isTable =
        Files.isDirectory(file)
            ? !Files.exists(file.resolve("result.json"))
                && Files.exists(file.resolve("reduction.m"))
            : !file.toString().matches("(?i).*\\.json(\\.gz)?");
    try (Display progress = Display.on(err());
        Epsfactor engine = engine().progress(progress).build()) {
      Verifier verifier = engine.verifier();
      Verification done =
          isTable
              ? table(verifier)
              : config == null
                  ? verifier.result(file)
                  : verifier.result(file, IntegralFamily.read(config));
      out().println(file + ": verified");
      done.checked().forEach(claim -> out().println(Summary.line("checked", claim)));
      done.unchecked().forEach(claim -> out().println(Summary.line("not checked", claim)));
    }
  }

  private Verification table(Verifier verifier) {
    Path table = Files.isDirectory(file) ? file.resolve("reduction.m") : file;
    TableRequest request = TableRequest.of(Integrals.of());
    request = preferred == null ? request : request.preferring(Integrals.read(preferred));
    request = amplitudes == null ? request : request.withAmplitudes(amplitudes);
    request = point == null ? request : request.at(Points.parse(point));
    request = prime == null ? request : request.modulo(prime);
    if (config != null && system == null) {
      return verifier.table(
          table,
          restores ? IntegralFamily.read(config).restoreMass() : IntegralFamily.read(config),
          request);
    }
    if (config == null && system != null) {
      return verifier.table(table, system, request);
    }
    throw new InvalidInputException(
        table + ": a table does not hold its equations; give either --config or --system");
  }
}
