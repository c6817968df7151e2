package org.epsfactor.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point: it turns every outcome into one message and an exit status. */
@Command(
    name = "epsfactor",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description =
        "Reduces Feynman integrals and brings their differential equations to eps-factorised form.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done and certified",
      "2:bad usage or input",
      "3:could not be finished or certified"
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 3;

  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("factorise", FactoriseCommand.class),
          Map.entry("rotate", RotateCommand.class),
          Map.entry("reduce", ReduceCommand.class),
          Map.entry("run", RunCommand.class),
          Map.entry("solve", SolveCommand.class),
          Map.entry("masters", MastersCommand.class),
          Map.entry("derive", DeriveCommand.class),
          Map.entry("integrate", IntegrateCommand.class),
          Map.entry("evaluate", EvaluateCommand.class),
          Map.entry("verify", VerifyCommand.class),
          Map.entry("info", InfoCommand.class),
          Map.entry("completion", CompletionCommand.class));

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    String examples = System.getenv("EPSFACTOR_EXAMPLES");
    if (examples != null && List.of(arguments).equals(List.of("rehearse"))) {
      Rehearsal.run(Path.of(examples));
      return;
    }
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Runs one command and returns its exit status. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Reflecting on every command would slow the start of the one that runs.
    List<Map.Entry<String, Class<?>>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command.getKey().equals(arguments[0])
                        && command.getValue() != CompletionCommand.class)
            .toList();
    (named.isEmpty() ? COMMANDS : named)
        .forEach(command -> line.addSubcommand(command.getKey(), command.getValue()));
    line.setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, given) ->
                fail(
                    err,
                    BAD_INPUT,
                    e.getMessage()
                        + "; see '"
                        + e.getCommandLine().getCommandSpec().qualifiedName()
                        + " --help'"))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      return report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(Throwable fault, PrintWriter err) {
    if (fault instanceof InvalidInputException) {
      return fail(err, BAD_INPUT, fault.getMessage());
    }
    if (fault instanceof ComputationException || fault instanceof CancellationException) {
      return fail(err, FAILED, fault.getMessage());
    }
    if (fault instanceof OutOfMemoryError) {
      return fail(
          err,
          FAILED,
          "out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; allow more, as in EPSFACTOR_JAVA_OPTS=-Xmx32g, or use fewer --threads");
    }
    fault.printStackTrace(err);
    return fail(err, FAILED, "internal error; please report it with the input and the trace above");
  }

  private static int fail(PrintWriter err, int status, @Nullable String message) {
    err.println("epsfactor: " + message);
    return status;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "epsfactor "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not from a jar)")
      };
    }
  }
}
