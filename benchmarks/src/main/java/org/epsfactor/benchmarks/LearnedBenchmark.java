package org.epsfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.epsfactor.Backend;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.LearnedProgram;
import org.epsfactor.TableRequest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A learned reduction at a caller's points, on one thread: the 21 integrals of rank 5 of the double
 * pentagon.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(value = 1, jvmArgsAppend = "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0")
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class LearnedBenchmark {
  private static final int POINTS = 128;

  @Param({"SCALAR", "VECTOR", "NATIVE"})
  public Backend backend;

  private Epsfactor engine;
  private LearnedProgram program;
  private List<long[]> points;

  @Setup
  public void learn() {
    engine = Epsfactor.builder().backend(backend).threads(1).build();
    IntegralFamily family = IntegralFamily.read(Path.of("examples/families/double-pentagon"));
    program =
        engine
            .learn(
                family,
                TableRequest.of(
                    Integrals.of(Reductions.ofRank(family.name(), 8, 3, 5).toArray(String[]::new))))
            .program();
    SplittableRandom random = new SplittableRandom(1);
    points =
        Stream.generate(() -> random.longs(program.inputs().size()).toArray())
            .limit(POINTS)
            .toList();
  }

  @TearDown
  public void close() {
    engine.close();
  }

  /** One point, modulo a prime that the kernels run on. */
  @Benchmark
  @OperationsPerInvocation(POINTS)
  public List<Optional<long[]>> kernelPrime() {
    return engine.evaluate(program, LearnedProgram.primes(1)[0], points);
  }

  /** The same modulo the largest prime of 63 bits, which is plain Java on every back end. */
  @Benchmark
  @OperationsPerInvocation(POINTS)
  public List<Optional<long[]>> widePrime() {
    return engine.evaluate(program, Long.MAX_VALUE - 24, points);
  }
}
