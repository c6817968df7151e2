package org.epsfactor;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.engine.backend.Kernel;
import org.epsfactor.engine.runtime.Cluster;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.engine.runtime.Journal;
import org.epsfactor.engine.runtime.Resources;
import org.epsfactor.engine.runtime.Workers;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.path.PathEvaluator;
import org.epsfactor.evaluate.path.PeriodExpansions;
import org.epsfactor.io.Inputs;
import org.epsfactor.pipeline.CertifiedConnection;
import org.epsfactor.pipeline.DerivePipeline;
import org.epsfactor.pipeline.FamilyPipeline;
import org.epsfactor.pipeline.IntegratePipeline;
import org.epsfactor.pipeline.PointsPipeline;
import org.epsfactor.pipeline.ReducePipeline;
import org.epsfactor.pipeline.RunPipeline;
import org.epsfactor.pipeline.SolvePipeline;
import org.epsfactor.pipeline.TwistPipeline;
import org.epsfactor.pipeline.VerifyPipeline;

/**
 * The engine. Several threads may use it at once. It never prints or exits, and a call frees the
 * native memory that it took before it returns.
 *
 * <p>Every computation throws {@link InvalidInputException} for bad input, {@link
 * org.epsfactor.error.ComputationException} if it cannot be finished or certified, and {@link
 * java.util.concurrent.CancellationException} after {@link #cancel}, {@link #close} or an interrupt
 * of its thread.
 */
public final class Epsfactor implements AutoCloseable {
  private static final int MOST_THREADS = 4096;

  private final Resources resources;
  private final Progress progress;
  private final List<Path> outputs;
  private final AtomicLong cancellations = new AtomicLong();
  private volatile boolean closed;

  private Epsfactor(Builder builder) {
    Kernel kernel;
    try {
      kernel = builder.backend.load();
    } catch (UnsupportedOperationException e) {
      throw new InvalidInputException(
          "the back end " + builder.backend + " is not available: " + e.getMessage());
    }
    progress = builder.progress;
    Optional<Journal> journal =
        builder.checkpoints.map(folder -> Journal.open(folder, progress::warning));
    outputs =
        Stream.concat(
                builder.outputs.stream(), journal.stream().flatMap(one -> one.kept().stream()))
            .toList();
    try {
      resources =
          new Resources(
              kernel,
              new Workers(builder.threads),
              journal,
              builder.spark.map(url -> Cluster.connect(url, progress::warning)));
    } catch (RuntimeException e) {
      journal.ifPresent(Journal::close);
      throw e;
    }
  }

  /** An engine on the best back end and all cores. */
  public static Epsfactor create() {
    return builder().build();
  }

  /** Starts an engine with other settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** The back end in use, which is never {@link Backend#AUTO}. */
  public Backend backend() {
    return Backend.valueOf(resources.kernel().name().toUpperCase(Locale.ROOT));
  }

  /** Both steps of the method: {@link #masters}, {@link #connection} and {@link #rotate}. */
  public FactorisedSystem factorise(Twist twist) {
    Job job = job(twist.inputs);
    return rotate(
        TwistPipeline.masters(twist.text, true, true, job).connect(job), twist.inputs, job);
  }

  /** The same for a family: whole, or on a maximal cut. */
  public FactorisedSystem factorise(IntegralFamily family) {
    Job job = job(family.inputs);
    return rotate(family.basis(job).connect(job), family.inputs, job);
  }

  /** The same as a compact result, which has K and its equation, but neither J nor R. */
  public FactorisedSystem factoriseCompact(IntegralFamily family) {
    Job job = job(family.inputs);
    FamilyPipeline.Compact found = family.basis(job).compact(job);
    return new FactorisedSystem(found.equation(), found.result(), family.inputs);
  }

  /**
   * The masters of each sector, from the twist of its maximal cut, as sums of Feynman integrals.
   */
  public MasterBasis masters(IntegralFamily family) {
    return compute(family.inputs, family::basis, MasterBasis::new);
  }

  /** The same as {@link #connection(MatrixEquation)} for these files and names. */
  public Connection connection(List<Path> matrices, List<String> kinematics, String regulator) {
    return connection(MatrixEquation.of(matrices, kinematics).withRegulator(regulator));
  }

  /** Reads an equation, and checks that it is flat. */
  public Connection connection(MatrixEquation equation) {
    return compute(Inputs.NONE, equation::connect, Connection::new);
  }

  /** The masters of a twist, by the order (a, w, o, |mu|, ...). */
  public MasterBasis masters(Twist twist) {
    return masters(twist, Ordering.geometric());
  }

  /** The masters of a twist, by the given order. */
  public MasterBasis masters(Twist twist, Ordering ordering) {
    return compute(
        twist.inputs,
        job -> TwistPipeline.masters(twist.text, ordering.geometric, ordering.completes, job),
        MasterBasis::new);
  }

  /**
   * The differential equation of a basis: a Laurent polynomial in eps if the basis is compatible.
   */
  public Connection connection(MasterBasis basis) {
    return compute(basis.inputs, basis.basis::connect, Connection::new);
  }

  /** The rotation to the factorised form, with its certificate checked. */
  public FactorisedSystem rotate(Connection connection) {
    return rotate(connection.connected, connection.inputs, job(connection.inputs));
  }

  private static FactorisedSystem rotate(CertifiedConnection connected, Inputs inputs, Job job) {
    return new FactorisedSystem(connected.equation(), connected.rotate(job), inputs);
  }

  /**
   * The pole order o of Psi_mu[Q] at eps = 0; mu begins at infinity, and Q is written at z0 = 1.
   */
  public int poleOrder(Twist twist, List<Integer> mu, String numerator) {
    return TwistPipeline.orders(twist.text, mu, numerator, job()).o();
  }

  /**
   * The number r of residues that can be taken of Psi_mu[Q] at eps = 0. Its weight is w = n + r.
   */
  public int residues(Twist twist, List<Integer> mu, String numerator) {
    return TwistPipeline.orders(twist.text, mu, numerator, job()).r();
  }

  /**
   * Replays a program at a batch of points, modulo an odd prime of up to 63 bits; those of {@link
   * LearnedProgram#primes} are the fastest. A point at which it divides by zero gives no values;
   * that also happens at some points that are no poles.
   */
  public List<Optional<long[]>> evaluate(LearnedProgram program, long prime, List<long[]> points) {
    return program.evaluate(prime, points, job());
  }

  /**
   * Reduces a family's integrals. The seeds are chosen from the targets. The preferred masters may
   * be none, or only some.
   */
  public Reduction reduce(IntegralFamily family, Integrals targets, Integrals preferred) {
    return reduce(family, TableRequest.of(targets).preferring(preferred));
  }

  /**
   * The same for any request. Integrals without a family's name are of this one. All families that
   * the request names are reduced to one set of masters, with their sectors mapped onto the
   * earliest.
   */
  public Reduction reduce(IntegralFamily family, TableRequest request) {
    return compute(
        family.inputs.and(request.inputs),
        job -> ReducePipeline.reduce(family.choice(request.included), request.task, job),
        Reduction::new);
  }

  /**
   * The same reduction as a program of the variables that the request leaves free. Its prime is not
   * used.
   */
  public LearnedReduction learn(IntegralFamily family, TableRequest request) {
    return new LearnedReduction(
        ReducePipeline.program(family.choice(request.included), request.task, job()));
  }

  /**
   * Does a job file of Kira, and writes results/ in a folder. A file there that this program did
   * not write is bad input, unless it may be overwritten.
   */
  public KiraRun run(Path jobs, Path folder, boolean overwrite) {
    return compute(
        Inputs.NONE,
        job -> RunPipeline.run(jobs, folder, overwrite, job),
        (run, inputs) -> new KiraRun(run));
  }

  /** All masters in and below a family's sectors, as a table without rules. */
  public Reduction laportaMasters(IntegralFamily family) {
    return compute(
        family.inputs,
        job -> ReducePipeline.masters(family.choice(Set.of()).main(), family.sectors(), job),
        Reduction::new);
  }

  /**
   * The differential equation of some masters. With none given, that of all masters of the family's
   * sectors.
   */
  public DifferentialEquation differentiate(IntegralFamily family, Integrals basis) {
    List<Integer> tops = basis.entries.isEmpty() ? family.sectors() : List.of();
    return compute(
        family.inputs.and(basis.inputs),
        job -> DerivePipeline.derive(family.choice(Set.of()), basis.entries, tops, job),
        DifferentialEquation::new);
  }

  /**
   * Solves a system in Kira's format, from a file, a gzipped file or a folder of those, for some
   * unknowns.
   */
  public Reduction solve(Path system, Integrals targets) {
    return solve(system, TableRequest.of(targets));
  }

  /** The same with preferred masters, or at a point. */
  public Reduction solve(Path system, TableRequest request) {
    return compute(
        request.inputs, job -> SolvePipeline.solve(system, request.task, job), Reduction::new);
  }

  /**
   * Reads a result.json, or the one in a folder. It is certified again from its text, so a damaged
   * file is refused.
   */
  public FactorisedSystem read(Path result) {
    return compute(
        Inputs.NONE,
        job -> VerifyPipeline.result(result, Optional.empty(), false, job),
        (read, inputs) -> new FactorisedSystem(read.equation(), read.result(), inputs));
  }

  /** The checks of stored results and tables, on this engine. */
  public Verifier verifier() {
    return new Verifier(this::job);
  }

  /**
   * Solves a result's system along a path. A path through a singular point, or a zero of a period,
   * is bad input.
   */
  public Values evaluate(FactorisedSystem system, Evaluation evaluation) {
    Inputs inputs = system.inputs.and(evaluation.inputs);
    return new Values(
        evaluation.request,
        PathEvaluator.solve(system.equation, system.result, evaluation.request, job(inputs)),
        inputs);
  }

  /**
   * The masters of a family's result at some points. It integrates its boundary values, and carries
   * them along paths that Feynman's i0 allows. A point at which the masters are singular is bad
   * input.
   */
  public PointValues evaluateAt(FactorisedSystem system, Points points) {
    Inputs inputs = system.inputs.and(points.inputs);
    return new PointValues(
        points.task,
        PointsPipeline.evaluate(system.equation, system.result, points.task, job(inputs)),
        inputs);
  }

  /**
   * The values of some of a family's integrals at a point, by auxiliary mass flow. With none given,
   * those of all masters of its sectors. Each loop has d^dl/(i pi^(d/2)), and each line q^2 - m^2 +
   * i0. Linear and cut propagators are bad input.
   */
  public IntegralValues integrate(
      IntegralFamily family, Integrals integrals, Integration integration) {
    Inputs inputs = family.inputs.and(integrals.inputs);
    return new IntegralValues(
        IntegratePipeline.integrate(
            family.choice(Set.of()),
            family.sectors(),
            family.dimension,
            integrals.entries,
            integration.task,
            job(inputs)),
        inputs);
  }

  /**
   * The exact series of the periods of a result in one variable, at a rational point or at
   * "infinity".
   */
  public PeriodSeries periods(FactorisedSystem system, String point, int terms) {
    return new PeriodSeries(
        point,
        PeriodExpansions.at(system.kinematics(), system.result, point, terms, job(system.inputs)),
        system.inputs);
  }

  /**
   * How much of an earlier run's checkpoint this engine has used so far. Without one, both numbers
   * are 0.
   */
  public CheckpointUse checkpointUse() {
    return resources
        .journal()
        .map(journal -> new CheckpointUse(journal.inherited(), journal.used()))
        .orElse(new CheckpointUse(0, 0));
  }

  /**
   * Removes the engine's checkpoint, once its results are safe. The engine keeps none after that.
   */
  public void discardCheckpoints() {
    resources.journal().ifPresent(Journal::discard);
  }

  /** Stops the computations that run now. The engine stays usable. */
  public void cancel() {
    cancellations.incrementAndGet();
  }

  /** Stops all computations, and ends the engine's threads. */
  @Override
  public void close() {
    closed = true;
    resources.close();
  }

  /** A result with its inputs: those given, and the files that the work opens. */
  private <T, R> R compute(Inputs given, Function<Job, T> work, BiFunction<T, Inputs, R> result) {
    return given.reading(outputs, () -> work.apply(job()), result);
  }

  /** For work that opens no further input. */
  private Job job(Inputs inputs) {
    inputs.requireSpared(outputs);
    return job();
  }

  private Job job() {
    if (closed) {
      throw new IllegalStateException("the engine is closed");
    }
    long start = cancellations.get();
    return new Job(
        resources, () -> closed || cancellations.get() != start, new ProgressListener(progress));
  }

  /** The settings of an engine. */
  public static final class Builder {
    private Backend backend = Backend.AUTO;
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    private Progress progress = (stage, done, total) -> {};

    private Optional<Path> checkpoints = Optional.empty();
    private Optional<String> spark = Optional.empty();
    private List<Path> outputs = List.of();

    private Builder() {}

    /**
     * Keeps eliminations and probes in a folder, and goes on from those found there. One engine at
     * a time may hold it.
     */
    public Builder checkpoints(Path folder) {
      checkpoints = Optional.of(folder);
      return this;
    }

    /**
     * Runs large batches of probes on Spark, given its master's URL. This needs the artifact
     * epsfactor-spark.
     */
    public Builder spark(String master) {
      spark = Optional.of(master);
      return this;
    }

    /**
     * Names files that the results will be written to. No result is ever written over one of its
     * inputs; for these files that is refused before the work, and not after it.
     */
    public Builder outputs(List<Path> files) {
      outputs = List.copyOf(files);
      return this;
    }

    /** Sets the back end. One that is named and does not load is an error. */
    public Builder backend(Backend backend) {
      this.backend = Objects.requireNonNull(backend);
      return this;
    }

    /** Sets the number of threads that one computation uses, its caller's included. */
    public Builder threads(int threads) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new InvalidInputException(
            "the number of threads must lie between 1 and " + MOST_THREADS);
      }
      this.threads = threads;
      return this;
    }

    /** Sets who hears of progress. */
    public Builder progress(Progress progress) {
      this.progress = Objects.requireNonNull(progress);
      return this;
    }

    /** The engine, which the caller closes. */
    public Epsfactor build() {
      return new Epsfactor(this);
    }
  }
}
