package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Interpretation;
import org.epsfactor.algebra.NamesInUse;
import org.epsfactor.algebra.Ring;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Echelon;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Rows;
import org.epsfactor.linear.Trace;
import org.epsfactor.linear.TracedValues;
import org.epsfactor.reconstruct.LinearSolution;
import org.epsfactor.result.LinearSystem;
import org.epsfactor.result.Listed;
import org.epsfactor.result.Table;
import org.epsfactor.result.Unknown;

/** Solves a user's own linear system for some of its unknowns. */
public final class SystemJob {
  /** The needed equations and the targets, on a trace whose inputs are the ring's variables. */
  public record Learned(
      Trace trace,
      Ring ring,
      Rows equations,
      Rows targets,
      List<Unknown> unknowns,
      List<Unknown> wanted) {}

  private SystemJob() {}

  public static Table solve(LinearSystem system, List<Listed> targets, Job job) {
    SplittableRandom random = new SplittableRandom(4);
    return UnluckyException.retry(
        () -> {
          Learned learned = learn(system, targets, random, job);
          return Tables.of(
              learned.wanted,
              LinearSolution.of(
                  learned.trace, learned.equations, learned.targets, 0, learned.ring, job),
              learned.unknowns::get,
              system.rows().size() == 0
                  ? List.of("the system has no equations, so each target is a master")
                  : List.of(),
              job);
        });
  }

  public static Learned learn(
      LinearSystem system, List<Listed> targets, SplittableRandom random, Job job) {
    job.stage("learning the reduction");
    List<Unknown> wanted = targets(system, targets);
    // Each target has a number: that of the system's unknown, or one after all of those.
    Map<Unknown, Integer> numbers = new HashMap<>();
    wanted.forEach(target -> numbers.put(target, -1));
    List<Unknown> all = new ArrayList<>(system.unknowns());
    for (int k = 0; k < all.size(); k++) {
      numbers.replace(all.get(k), k);
    }
    for (Unknown target : wanted) {
      if (numbers.replace(target, -1, all.size())) {
        all.add(target);
      }
    }
    Ring ring = job.ring(variables(system));
    Trace trace = new Trace(ring.size(), random);
    TracedValues values = new TracedValues(trace, name -> trace.input(ring.names().indexOf(name)));
    int[] nodes = new int[system.coefficients().size()];
    int[] columns =
        job.beside(
            () -> Arrays.setAll(nodes, k -> read(system.coefficients().get(k), values)),
            () -> Unknown.places(all));
    List<Unknown> unknowns = new ArrayList<>(all);
    for (int k = 0; k < columns.length; k++) {
      unknowns.set(columns[k], all.get(k));
    }
    Rows rows = system.rows().map(column -> columns[column], number -> nodes[number - 1]);
    rows = rows.select(rows.laportaOrder());
    Rows forms = new Rows();
    for (Unknown target : wanted) {
      forms.term(columns[Objects.requireNonNull(numbers.get(target))], Trace.ONE);
      forms.end();
    }
    try (Echelon echelon = job.echelon(trace.field())) {
      echelon.add(rows, trace::value, job);
      return new Learned(
          trace,
          ring,
          rows.select(echelon.needed(forms.at(trace::value))),
          forms,
          unknowns,
          wanted);
    }
  }

  private static <T> T read(LinearSystem.Coefficient coefficient, Interpretation<T> meaning) {
    try {
      return meaning.read(coefficient.text());
    } catch (InvalidInputException e) {
      throw e.at(coefficient.file() + ":" + coefficient.line());
    }
  }

  /** The names in the coefficients, in alphabetical order but with the regulator last. */
  private static List<String> variables(LinearSystem system) {
    NamesInUse names = new NamesInUse();
    system.coefficients().forEach(coefficient -> read(coefficient, names));
    return names.found().stream()
        .sorted(Comparator.comparing(Set.of("d", "D", "eps", "ep")::contains))
        .toList();
  }

  /**
   * A target that the system lacks is its own master, unless nothing of its kind is there, which is
   * a slip.
   */
  private static List<Unknown> targets(LinearSystem system, List<Listed> targets) {
    Map<String, Set<Integer>> kinds = new TreeMap<>();
    Unknown last = null;
    for (Unknown unknown : system.unknowns()) {
      if (last == null
          || last.indices().size() != unknown.indices().size()
          || !last.name().equals(unknown.name())) {
        kinds
            .computeIfAbsent(unknown.name(), name -> new TreeSet<>())
            .add(unknown.indices().size());
      }
      last = unknown;
    }
    return targets.stream()
        .map(Tables::single)
        .map(
            term -> {
              Unknown given = term.integral();
              Unknown target =
                  given.name().isEmpty() && kinds.size() == 1
                      ? new Unknown(kinds.keySet().iterator().next(), given.indices())
                      : given;
              Set<Integer> sizes = kinds.get(target.name());
              if (!kinds.isEmpty() && (sizes == null || given.isWeight() != target.isWeight())) {
                throw new InvalidInputException(
                    term.place()
                        + ": the system has no unknown like "
                        + given
                        + "; its names are "
                        + ExpressionParser.excerpt(String.join(", ", kinds.keySet())));
              }
              if (sizes != null && !sizes.contains(target.indices().size())) {
                throw new InvalidInputException(
                    term.place()
                        + ": "
                        + target
                        + " has "
                        + target.indices().size()
                        + " indices, but in the system "
                        + target.name()
                        + " has "
                        + sizes.iterator().next());
              }
              return target;
            })
        .distinct()
        .toList();
  }
}
