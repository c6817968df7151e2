package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.FalseLetters;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.runtime.Job;

/**
 * A compatible connection whose blocks with periods are split into their {@link Summands}. The
 * first basis is {@code forward} times the present one, if there was a change. The masters with
 * periods are those of the first blocks with more than one level.
 */
public record Decomposition(
    GradedSystem system, Optional<Matrix<RationalFunction>> forward, List<Integer> withPeriods) {
  public static Decomposition of(GradedSystem given, Job job) {
    if (given.isTrivial()) {
      return new Decomposition(given, Optional.empty(), List.of());
    }
    job.stage("seeking hidden symmetries");
    List<Integer> withPeriods = withSeveralLevels(given).stream().flatMap(List::stream).toList();
    Decomposition found = new Decomposition(given, Optional.empty(), withPeriods);
    // A summand can be triangular, with blocks that split in their turn.
    Set<List<Integer>> tried = new HashSet<>();
    while (true) {
      GradedSystem system = found.system;
      List<Gauge> steps = new ArrayList<>();
      for (List<Integer> block : withSeveralLevels(system)) {
        if (tried.add(block)) {
          DualSearch.within(job, within -> Summands.of(system.select(block), within))
              .ifPresent(gauge -> steps.add(gauge.embed(block, system.size())));
        }
      }
      if (steps.isEmpty()) {
        return found;
      }
      found = found.after(steps.stream().reduce(Gauge::then).orElseThrow(), job);
    }
  }

  /** The same without the letters at which the whole system is regular. Its blocks stay. */
  public Decomposition withoutFalseLetters(Job job) {
    if (system.isTrivial()) {
      return this;
    }
    Set<List<Integer>> blocks = Set.copyOf(system.blocks());
    FalseLetters rest =
        FalseLetters.of(system, changed -> Set.copyOf(changed.blocks()).equals(blocks), job);
    return rest.system().equals(system) ? this : followedBy(rest.gauge(), rest.system());
  }

  private static List<List<Integer>> withSeveralLevels(GradedSystem system) {
    return system.blocks().stream()
        .filter(block -> block.stream().map(system.levels()::get).distinct().count() > 1)
        .toList();
  }

  private Decomposition after(Gauge step, Job job) {
    LinearConnection changed = system.rational(job).transformed(step, job);
    return followedBy(step, GradedSystem.of(system.levels(), changed, job));
  }

  private Decomposition followedBy(Gauge step, GradedSystem changed) {
    return new Decomposition(
        changed,
        Optional.of(forward.map(first -> first.multiply(step.forward())).orElse(step.forward())),
        withPeriods);
  }
}
