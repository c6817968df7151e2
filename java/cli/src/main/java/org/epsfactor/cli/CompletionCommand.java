package org.epsfactor.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the script that completes options in a shell. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(epsfactor completion)")
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().println(AutoComplete.bash("epsfactor", spec.root().commandLine()));
  }
}
