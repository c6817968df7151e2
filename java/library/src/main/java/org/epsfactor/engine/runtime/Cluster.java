package org.epsfactor.engine.runtime;

import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.backend.Block;
import org.epsfactor.engine.backend.Triangle;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Program;
import org.epsfactor.error.InvalidInputException;

/** Runs probes on other machines. The module that has one is found as a service. */
public interface Cluster extends AutoCloseable {
  /** The probes of a program. It may leave small batches to {@code local}, which it closes. */
  Probes probes(Program program, PrimeField field, Probes local, Job job);

  /** Does {@link Triangle#multiply} if the block is worth sending, and says whether it was. */
  boolean multiply(Triangle matrix, Block block, Job job);

  /** How many times larger than on one machine a checkpoint's portion of probes may be. */
  int WIDTH = 64;

  @Override
  void close();

  /** The cluster with this master's URL. It is bad input if no module provides one. */
  static Cluster connect(String master, Consumer<String> warnings) {
    return ServiceLoader.load(Provider.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException("Spark needs the module epsfactor-spark; run make spark"))
        .connect(master, warnings);
  }

  /** Connects to a cluster. */
  interface Provider {
    Cluster connect(String master, Consumer<String> warnings);
  }
}
