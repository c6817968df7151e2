package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.cli.Main;

/** What the end-to-end tests share. */
final class Support {
  static final Path ROOT = Path.of(System.getProperty("tests.root"));

  private Support() {}

  record Run(int status, String out, String err) {
    Run ok() {
      assertThat(status).as(err).isZero();
      return this;
    }

    void refused(String... causes) {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(err).hasLineCount(1).contains(causes).hasSizeLessThan(600);
    }
  }

  /** The back ends that the build says must be there. A missing one fails the tests. */
  static List<String> backends() {
    return List.of(System.getProperty("tests.backends").split(","));
  }

  static Path example(String name) {
    return ROOT.resolve("examples/" + name + ".yaml");
  }

  static Path family(String name) {
    return ROOT.resolve("examples/families/" + name);
  }

  /** A family that only the tests have. */
  static Path testFamily(String name) {
    return ROOT.resolve("tests/src/test/resources/families/" + name);
  }

  static Run cli(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Stream.of(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  static Run process(ProcessBuilder builder) throws IOException, InterruptedException {
    Path err = Files.createTempFile("err", ".txt");
    try {
      Process process = builder.redirectError(err.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Run(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }

  /** The command line in a process of its own, on this JVM. */
  static ProcessBuilder command(List<String> options, Object... arguments) {
    return program(Main.class, options, arguments);
  }

  static ProcessBuilder program(Class<?> main, List<String> options, Object... arguments) {
    return new ProcessBuilder(
        Stream.of(
                Stream.of(java(), "-cp", System.getProperty("java.class.path")),
                options.stream(),
                Stream.of(main.getName()),
                Stream.of(arguments).map(Object::toString))
            .flatMap(Function.identity())
            .toList());
  }

  /** The command line through bin/epsfactor. */
  static ProcessBuilder launcher(Object... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(ROOT.resolve("bin/epsfactor")), Stream.of(arguments))
                .map(Object::toString)
                .toList());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }

  /** The blocks of one language in a page of the manual. */
  static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(read(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy of an example family with its two files edited. */
  static Path edited(String name, Path folder, UnaryOperator<String> edit) {
    for (String file : List.of("integralfamilies.yaml", "kinematics.yaml")) {
      write(folder.resolve(file), edit.apply(read(family(name).resolve(file))));
    }
    return folder;
  }

  static long transcendental(FactorisedSystem system) {
    return system.functions().stream().filter(f -> !f.derivatives().isEmpty()).count();
  }
}
