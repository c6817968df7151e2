package org.epsfactor.linear;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Ring;
import org.epsfactor.field.PrimeField;

/** What one call of the engine runs on: a back end, threads, a way to stop and one to report. */
public final class Job {
  /** Hears of a stage; the total is 0 where it is not known. */
  public interface Listener {
    void update(String stage, long done, long total);
  }

  private final Kernel kernel;
  private final Workers workers;
  private final BooleanSupplier cancelled;
  private final Listener listener;
  private final Thread caller = Thread.currentThread();

  public Job(Kernel kernel, Workers workers, BooleanSupplier cancelled, Listener listener) {
    this.kernel = kernel;
    this.workers = workers;
    this.cancelled = cancelled;
    this.listener = listener;
  }

  /** A job on the calling thread alone. */
  public static Job serial(Kernel kernel) {
    return new Job(kernel, new Workers(1), () -> false, (stage, done, total) -> {});
  }

  public Kernel kernel() {
    return kernel;
  }

  public Ring ring(List<String> names) {
    return new Ring(names, kernel.polynomials());
  }

  public int threads() {
    return workers.threads();
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean() || caller.isInterrupted()) {
      throw new CancellationException("the computation was cancelled");
    }
  }

  public void stage(String stage) {
    progress(stage, 0, 0);
  }

  public void progress(String stage, long done, long total) {
    checkCancelled();
    if (Thread.currentThread() == caller) {
      listener.update(stage, done, total);
    }
  }

  /** Runs the tasks 0 to count - 1 on all threads. */
  public void forEach(int count, IntConsumer task) {
    workers.forEach(
        count,
        i -> {
          checkCancelled();
          task.accept(i);
        });
  }

  /** The results of the tasks, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    forEach(count, i -> results.put(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(i -> Objects.requireNonNull(results.get(i))).toList();
  }

  /** Starts replaying a program modulo a prime. */
  public Probes probes(Program program, PrimeField field) {
    return new LocalProbes(this, program, field);
  }
}
