package org.epsfactor.linear;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** An engine's threads. The caller works too, so a loop ends even when the others are busy. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool;

  public Workers(int threads) {
    this.threads = threads;
    this.pool =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            task -> {
              Thread thread = new Thread(task, "epsfactor-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  int threads() {
    return threads;
  }

  /** Returns only when no task runs any more. Of several faults, the first task's is thrown. */
  void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, 1 + count / 64 / threads, task);
    try {
      for (int i = 1; i < Math.min(threads, count); i++) {
        pool.execute(loop);
      }
    } catch (RejectedExecutionException e) {
      loop.fail(0, new CancellationException("the engine was closed"));
    }
    loop.run();
    loop.finish();
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  private static final class Loop implements Runnable {
    private final int count;

    /** Tasks are claimed this many at a time, so that short ones do not fight over the lock. */
    private final int chunk;

    private final IntConsumer task;
    private int next;
    private int running;
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int count, int chunk, IntConsumer task) {
      this.chunk = chunk;
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      for (int i = claim(); i >= 0; i = claim()) {
        try {
          for (int end = i + Math.min(chunk, count - i); i < end; i++) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          fail(i, e);
        } finally {
          release();
        }
      }
    }

    private synchronized int claim() {
      if (next >= count || failure != null) {
        return -1;
      }
      running++;
      int first = next;
      next += Math.min(chunk, count - first);
      return first;
    }

    private synchronized void release() {
      if (--running == 0) {
        notifyAll();
      }
    }

    synchronized void fail(int index, Throwable cause) {
      if (index < failedAt) {
        failedAt = index;
        failure = cause;
      }
    }

    synchronized void finish() {
      boolean interrupted = false;
      while (running > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
