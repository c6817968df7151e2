package org.epsfactor.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.epsfactor.Backend;
import org.epsfactor.Epsfactor;
import org.epsfactor.Evaluation;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.epsfactor.Twist;
import org.epsfactor.Values;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole jobs in a warm JVM, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(value = 1, jvmArgsAppend = "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0")
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class JobBenchmark {
  @Param({"SCALAR", "VECTOR", "NATIVE"})
  public Backend backend;

  private Epsfactor engine;
  private FactorisedSystem sector79;

  @Setup
  public void open() {
    engine = Epsfactor.builder().backend(backend).threads(1).build();
    sector79 = sector79();
  }

  @TearDown
  public void close() {
    engine.close();
  }

  @Benchmark
  public FactorisedSystem sector79() {
    return engine.factorise(Twist.read(Path.of("examples/sector79.yaml")));
  }

  @Benchmark
  public FactorisedSystem moeller93() {
    return engine.factorise(Twist.read(Path.of("examples/moeller93.yaml")));
  }

  /** One integral of rank 4. */
  @Benchmark
  public Reduction doubleBox() {
    return engine.reduce(
        IntegralFamily.read(Path.of("examples/families/double-box")),
        Integrals.of("doublebox[1,1,1,1,1,1,1,-2,-2]"),
        Integrals.of());
  }

  /** One segment of sector 79, to 50 digits and eps^4. */
  @Benchmark
  public Values segment() {
    return engine.evaluate(
        sector79,
        Evaluation.from(Map.of("x1", "8", "x2", "3"))
            .to(Map.of("x1", "9+I", "x2", "13/4"))
            .digits(50));
  }
}
