package org.epsfactor.engine.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.WideField;
import org.epsfactor.engine.backend.Block;
import org.epsfactor.engine.backend.Cancellable;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.backend.Kernel;
import org.epsfactor.engine.backend.Threads;
import org.epsfactor.engine.backend.Triangle;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.WideReplayer;
import org.jspecify.annotations.Nullable;

/** What one call of the engine runs on: a back end, threads, a way to stop and one to report. */
public final class Job implements Cancellable, Threads {
  /** Hears of a stage; the total is 0 where it is not known. */
  public interface Listener {
    void update(String stage, long done, long total);

    /** Hears that the search for a sector's masters begins, after that of some others. */
    default void sector(int sector, int done, int total) {}

    /** Hears what each prime of a table is likely to cost. */
    default void estimate(long probes, double seconds, long bytes) {}

    default void warning(String message) {}
  }

  /** Fewer vectors, or fewer entries in all, do not repay a call of the back end. */
  private static final int FEWEST_LANES = 8;

  private static final int FEWEST_ENTRIES = 128;

  private final Resources resources;
  private final BooleanSupplier cancelled;
  private final Listener listener;
  private final Thread caller;
  private final Budget budget;
  private final Consumer<String> limits;
  private final AtomicReference<@Nullable RuntimeException> listenerFault;

  public Job(Resources resources, BooleanSupplier cancelled, Listener listener) {
    this.resources = resources;
    this.cancelled = cancelled;
    this.listener = listener;
    this.caller = Thread.currentThread();
    this.budget = Budget.unlimited();
    this.limits = reason -> {};
    this.listenerFault = new AtomicReference<>();
  }

  private Job(
      Job outer, Resources resources, Budget budget, Consumer<String> limits, Listener listener) {
    this.limits = limits;
    this.resources = resources;
    this.cancelled = outer.cancelled;
    this.listener = listener;
    this.caller = outer.caller;
    this.budget = budget;
    this.listenerFault = outer.listenerFault;
  }

  /** The same job, whose work is counted against a budget. */
  public Job within(Budget limit) {
    return new Job(this, resources, limit, limits, listener);
  }

  /** The same job, whose searches tell this listener when they stop at a limit. */
  public Job notingLimits(Consumer<String> noted) {
    return new Job(this, resources, budget, noted, listener);
  }

  /**
   * The same job without reports or a checkpoint, for a certificate: it must owe nothing to an
   * earlier run.
   */
  public Job unrecorded() {
    return new Job(
        this,
        new Resources(kernel(), resources.workers(), Optional.empty(), Optional.empty()),
        budget,
        limits,
        (stage, done, total) -> {});
  }

  /** The same job without reports, for one of many small steps. */
  public Job quiet() {
    return new Job(this, resources, budget, limits, (stage, done, total) -> {});
  }

  /** Says that a search has left something out, so that it may miss what it seeks. */
  public void stoppedAt(String limit) {
    limits.accept(limit);
  }

  /** See {@link Budget#spend}. */
  public void spend(double work) {
    checkCancelled();
    budget.spend(work);
  }

  /**
   * Whether a fault came from the user, memory, a disk or a cluster. Any other is the same on every
   * run, and so may lead to a fallback.
   */
  @SuppressWarnings("ReferenceEquality") // The very exception that the listener threw.
  public boolean isFromOutside(RuntimeException fault) {
    return fault instanceof CancellationException
        || fault instanceof ResourceException
        || fault == listenerFault.get();
  }

  /** A job on the calling thread alone. */
  public static Job serial(Kernel kernel) {
    return new Job(Resources.of(kernel, 1), () -> false, (stage, done, total) -> {});
  }

  public Kernel kernel() {
    return resources.kernel();
  }

  /**
   * An elimination to learn from, which a checkpoint keeps. A certificate takes the kernel's own.
   */
  public Echelon echelon(PrimeField field) {
    Echelon echelon = kernel().echelon(field, this);
    return resources
        .journal()
        .<Echelon>map(journal -> new JournalledEchelon(echelon, field, journal, this))
        .orElse(echelon);
  }

  /** Keeps a text for the user in the checkpoint's folder, if there is one. */
  public Optional<Path> keep(String name, Supplier<String> text) {
    return resources.journal().map(journal -> journal.keep(name, text.get()));
  }

  public Ring ring(List<String> names) {
    return new Ring(names, kernel().polynomials().until(cancelled));
  }

  @Override
  public void checkCancelled() {
    if (cancelled.getAsBoolean() || caller.isInterrupted()) {
      throw new CancellationException("the computation was cancelled");
    }
  }

  public void stage(String stage) {
    progress(stage, 0, 0);
  }

  public void progress(String stage, long done, long total) {
    tell(() -> listener.update(stage, done, total));
  }

  /** Reports that the search for a sector's masters begins. */
  public void sector(int sector, int done, int total) {
    tell(() -> listener.sector(sector, done, total));
    progress("masters of sector " + sector, done, total);
  }

  /** Reports the likely cost of a table. */
  public void estimate(long probes, double seconds, long bytes) {
    tell(() -> listener.estimate(probes, seconds, bytes));
  }

  /** Reports something that the user should know. */
  public void warn(String message) {
    tell(() -> listener.warning(message));
  }

  private void tell(Runnable report) {
    checkCancelled();
    try {
      if (Thread.currentThread() == caller) {
        report.run();
      }
    } catch (RuntimeException e) {
      listenerFault.set(e);
      throw e;
    }
  }

  @Override
  public int threads() {
    return resources.workers().threads();
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    resources
        .workers()
        .forEach(
            count,
            i -> {
              checkCancelled();
              task.accept(i);
            });
  }

  /** The results of the tasks, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return List.copyOf(results);
  }

  /** The result of the second task. The first runs beside it, and its fault goes first. */
  public <T> T beside(Runnable first, Supplier<T> second) {
    AtomicReference<T> result = new AtomicReference<>();
    forEach(
        2,
        task -> {
          if (task == 0) {
            first.run();
          } else {
            result.set(second.get());
          }
        });
    return Objects.requireNonNull(result.get());
  }

  /** Whether work may go to other machines, which need it in large portions. */
  public boolean hasCluster() {
    return resources.cluster().isPresent();
  }

  /** Does {@link Triangle#multiply} wherever that is quickest. */
  public void multiply(Triangle matrix, Block block) {
    if (block.lanes(0) < FEWEST_LANES || block.values().length < FEWEST_ENTRIES) {
      matrix.multiply(block);
    } else if (resources
        .cluster()
        .filter(cluster -> cluster.multiply(matrix, block, this))
        .isEmpty()) {
      kernel().multiply(matrix, block);
    }
  }

  /** Starts replaying a program modulo a prime. */
  public Probes probes(Program program, PrimeField field) {
    Probes local = new LocalProbes(this, program, () -> kernel().replayer(program, field));
    Probes anywhere =
        resources
            .cluster()
            .map(cluster -> cluster.probes(program, field, local, this))
            .orElse(local);
    return resources
        .journal()
        .<Probes>map(
            journal ->
                new JournalledProbes(
                    anywhere,
                    program,
                    field,
                    journal,
                    resources.cluster().isPresent() ? Cluster.WIDTH : 1))
        .orElse(anywhere);
  }

  /** The same modulo any odd prime. Only those of the kernels reach a checkpoint or a cluster. */
  public Probes probes(Program program, WideField field) {
    return PrimeField.accepts(field.prime())
        ? probes(program, PrimeField.of(field.prime()))
        : new LocalProbes(this, program, () -> new WideReplayer(program, field));
  }
}
