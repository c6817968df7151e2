package org.epsfactor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs each command once, so that the build can archive the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  static void run(Path examples) {
    List<List<String>> commands =
        List.of(
            List.of("factorise", examples.resolve("sector79.yaml").toString()),
            List.of("factorise", examples.resolve("self-energy.yaml").toString()),
            List.of("factorise", examples.resolve("moeller93.yaml").toString()),
            List.of("factorise", examples.resolve("families/sector79").toString()),
            List.of(
                "reduce",
                examples.resolve("families/kite").toString(),
                "--integrals",
                examples.resolve("kite.integrals").toString()),
            List.of(
                "solve",
                examples.resolve("bubble.kira").toString(),
                "--targets",
                examples.resolve("bubble.targets").toString()),
            List.of("rotate", examples.resolve("legendre.m").toString(), "--kinematics", "x"));
    try {
      Path scratch = Files.createTempDirectory("epsfactor");
      PrintWriter silent = new PrintWriter(Writer.nullWriter());
      for (List<String> command : commands) {
        Main.run(
            Stream.concat(command.stream(), Stream.of("--out", scratch.toString()))
                .toArray(String[]::new),
            silent,
            silent);
      }
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
