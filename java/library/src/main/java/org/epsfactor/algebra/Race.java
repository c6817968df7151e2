package org.epsfactor.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Runs a computation that may hang by bad luck, and that cannot be interrupted. An attempt that is
 * slow gets a rival, and the first to end wins. So the caller can always leave, and a computation
 * that is merely long is not lost.
 */
final class Race {
  private static final int MOST_ATTEMPTS = 4;
  private static final long POLL_MILLISECONDS = 20;

  private Race() {}

  /** Attempt k begins after 4^(k - 1) times the patience. All must give the same result. */
  static <T> T run(IntFunction<T> attempt, long patienceMilliseconds, BooleanSupplier cancelled) {
    CompletableFuture<T> result = new CompletableFuture<>();
    List<Thread> runners = new ArrayList<>();
    long start = System.nanoTime();
    try {
      while (!cancelled.getAsBoolean()) {
        int number = runners.size();
        long due =
            number == 0
                ? 0
                : TimeUnit.MILLISECONDS.toNanos(patienceMilliseconds) << (2 * number - 2);
        if (number < MOST_ATTEMPTS && System.nanoTime() - start >= due) {
          runners.add(started(() -> attempt.apply(number), result));
        }
        try {
          return result.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException slow) {
          // The loop looks again.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } finally {
      if (runners.size() > 1 || !result.isDone()) {
        runners.forEach(Race::abandon);
      }
    }
    throw new CancellationException("the computation was cancelled");
  }

  private static <T> Thread started(Supplier<T> attempt, CompletableFuture<T> result) {
    Thread thread = new Thread(() -> result.complete(attempt.get()), "epsfactor-factoring");
    thread.setUncaughtExceptionHandler((own, fault) -> result.completeExceptionally(fault));
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * An attempt shares no data, so it may be stopped anywhere. From Java 20 on it cannot be, and
   * runs to its end unheeded.
   */
  @SuppressWarnings({"deprecation", "removal"})
  private static void abandon(Thread runner) {
    try {
      runner.stop();
    } catch (UnsupportedOperationException | NoSuchMethodError newer) {
      runner.interrupt();
    }
  }
}
