package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.LearnedProgram;
import org.epsfactor.MasterBasis;
import org.epsfactor.Progress;
import org.epsfactor.Twist;
import org.epsfactor.cli.Main;
import org.epsfactor.error.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of the library's entry points. */
class EngineTest {
  @TempDir Path folder;

  @Test
  void oneEngineServesSeveralThreadsAndPrintsNothing() throws Exception {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed));
    System.setErr(System.out);
    ExecutorService callers = Executors.newFixedThreadPool(4);
    try (Epsfactor engine = Epsfactor.builder().threads(2).build()) {
      MasterBasis basis = engine.masters(Twist.read(Support.example("sector79")));
      Callable<List<List<String>>> call = () -> engine.rotate(engine.connection(basis)).rotation();
      for (Future<List<List<String>>> result : callers.invokeAll(Collections.nCopies(8, call))) {
        assertThat(result.get()).isEqualTo(call.call());
      }
    } finally {
      callers.shutdown();
      System.setOut(out);
      System.setErr(err);
    }
    assertThat(printed.size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"counting", "ordering", "probing", "rotating"})
  void aComputationCanBeCancelledInAnyStage(String stage) {
    AtomicReference<Epsfactor> armed = new AtomicReference<>();
    Progress cancel =
        (now, done, total) -> {
          if (now.startsWith(stage) && armed.get() != null) {
            armed.getAndSet(null).cancel();
          }
        };
    Twist twist = Twist.read(Support.example("sector79"));
    try (Epsfactor engine = Epsfactor.builder().progress(cancel).build()) {
      armed.set(engine);
      assertThatThrownBy(() -> engine.factorise(twist)).isInstanceOf(CancellationException.class);
      assertThat(engine.factorise(twist).masters()).hasSize(3);
    }
  }

  @Test
  void anInterruptCancelsAndAClosedEngineRefuses() {
    Twist twist = Twist.read(Support.example("sunrise"));
    Epsfactor engine = Epsfactor.create();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> engine.factorise(twist)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    engine.close();
    assertThatThrownBy(() -> engine.factorise(twist)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aLearnedProgramGivesTheReferenceConnectionAtTheCallersPoints() {
    JsonNode reference =
        Support.json(Support.ROOT.resolve("tests/src/test/resources/sector79.result.json"));
    LearnedProgram program;
    try (Epsfactor engine = Epsfactor.create()) {
      program = engine.masters(Twist.read(Support.example("sector79"))).program();
    }
    assertThat(program.inputs()).containsExactly("x1", "x2", "eps");
    long prime = LearnedProgram.primes(2)[1];
    List<long[]> points =
        LongStream.range(0, 40)
            .mapToObj(k -> new long[] {4 + 1000 * k, -777 - k, 123_456 + k})
            .toList();
    try (Epsfactor engine = Epsfactor.create()) {
      List<Optional<long[]>> values = engine.evaluate(program, prime, points);
      assertThat(values.get(0)).as("x1 = 4 is a pole").isEmpty();
      for (int k = 1; k < points.size(); k++) {
        Map<String, BigInteger> at =
            Map.of(
                "x1",
                BigInteger.valueOf(points.get(k)[0]),
                "x2",
                BigInteger.valueOf(points.get(k)[1]),
                "eps",
                BigInteger.valueOf(points.get(k)[2]));
        assertThat(values.get(k).orElseThrow())
            .isEqualTo(
                IntStream.range(0, 18)
                    .mapToLong(
                        e ->
                            Numbers.value(
                                    reference
                                        .at(
                                            "/connection/x"
                                                + (1 + e / 9)
                                                + "/"
                                                + e / 3 % 3
                                                + "/"
                                                + e % 3)
                                        .asText(),
                                    BigInteger.valueOf(prime),
                                    at)
                                .longValue())
                    .toArray());
      }
      assertThatThrownBy(() -> engine.evaluate(program, 100, points))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void withoutJnaAndTheIncubatorModuleTheScalarBackEndRuns() throws Exception {
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("jna"))
            .map(entry -> entry.replace("epsfactor-cli.jar", "classes"))
            .collect(Collectors.joining(File.pathSeparator));
    Function<String, ProcessBuilder> command =
        arguments ->
            new ProcessBuilder(
                Stream.concat(
                        Stream.of(Support.java(), "-cp", classes, Main.class.getName()),
                        Stream.of(arguments.split("\\|")))
                    .toList());
    assertThat(Support.process(command.apply("info")).ok().out())
        .contains(
            "JNA is not on the class path",
            "--add-modules jdk.incubator.vector",
            "chosen      scalar");
    String job = "factorise|" + Support.example("sector79") + "|--out|" + folder;
    assertThat(Support.process(command.apply(job)).ok().out())
        .contains("certified", "back end    scalar");
    Support.process(command.apply(job + "|--backend|native")).refused("native is not available");
  }
}
