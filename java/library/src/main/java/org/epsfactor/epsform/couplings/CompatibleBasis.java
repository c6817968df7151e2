package org.epsfactor.epsform.couplings;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Completion;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.FalseLetters;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.error.ComputationException;

/**
 * A basis in which a system with periods is compatible as a whole. The first basis is {@code
 * forward} times it, and each master keeps its place. If the system was probed, it lacks its
 * spectators.
 */
public record CompatibleBasis(
    Matrix<RationalFunction> forward,
    GradedSystem system,
    List<Integer> withPeriods,
    Optional<ProbedOrders> probed) {
  /**
   * From a system whose polylogarithmic part is canonical already. Where the couplings have no
   * model, as at an irregular point, the whole is completed instead, and the job is told so.
   */
  public static CompatibleBasis of(
      Equations given,
      List<List<Integer>> sectors,
      List<Integer> levels,
      DlogPart canonical,
      Predicate<List<Integer>> pure,
      Job job) {
    DiagonalBlocks blocks = DiagonalBlocks.of(given, sectors, levels, canonical, pure, job);
    CouplingGauge.Found found = coupled(blocks, job);
    if (found.probed().isEmpty()) {
      found = ExactCouplings.removed(withoutFalseLetters(found, blocks, job), job);
    }
    List<Integer> places = Indices.map(given.size(), blocks.order()::indexOf);
    return new CompatibleBasis(
        blocks.forward().multiply(found.forward()).select(given.all(), places),
        found.system().permuted(places),
        blocks.withPeriods().stream().flatMap(List::stream).map(blocks.order()::get).toList(),
        found.probed().map(orders -> orders.select(places)));
  }

  /** The couplings can keep a letter that their blocks have lost. */
  private static CouplingGauge.Found withoutFalseLetters(
      CouplingGauge.Found found, DiagonalBlocks blocks, Job job) {
    Set<Polynomial> singular = new HashSet<>();
    blocks
        .grading()
        .blocks()
        .forEach(own -> singular.addAll(blocks.system().select(own).letters()));
    Set<List<Integer>> before = Set.copyOf(found.system().blocks());
    FalseLetters rest =
        FalseLetters.of(
            found.system(), singular, system -> Set.copyOf(system.blocks()).equals(before), job);
    return new CouplingGauge.Found(found.forward().multiply(rest.gauge().forward()), rest.system());
  }

  private static CouplingGauge.Found coupled(DiagonalBlocks blocks, Job job) {
    Equations system = blocks.system();
    if (blocks.grading().blocks().size() == 1) {
      return new CouplingGauge.Found(
          Matrix.identity(system.size(), system.ring().one()),
          GradedSystem.of(blocks.grading().levels(), system.reconstructed(job), job));
    }
    try {
      return CouplingGauge.of(blocks, job);
    } catch (ComputationException e) {
      if (job.isFromOutside(e)) {
        throw e;
      }
      job.stoppedAt("the couplings were not chosen, since " + e.getMessage());
      BlockConnection whole = Completion.of(system.reconstructed(job), job);
      return new CouplingGauge.Found(
          whole.gauge().forward(), GradedSystem.of(whole.levels(), whole.connection(), job));
    }
  }
}
