package org.epsfactor.tables;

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
import org.epsfactor.backend.Echelon;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.input.LinearSystem;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;
import org.epsfactor.program.Rows;
import org.epsfactor.program.Trace;
import org.epsfactor.program.TracedValues;
import org.epsfactor.runtime.Job;

/**
 * A user's linear system, reduced at one point modulo a prime: the equations that the targets need,
 * on a trace whose inputs are the ring's variables. Column k stands for unknown k.
 */
public record LearnedSystem(
    Trace trace,
    Ring ring,
    Rows equations,
    Rows targets,
    List<Unknown> unknowns,
    List<Unknown> wanted) {
  private static final int MOST_VARIABLES = 64;

  public static LearnedSystem of(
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
      return new LearnedSystem(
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
    NamesInUse names = new NamesInUse(MOST_VARIABLES);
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
    return targets.stream().map(entry -> target(Tables.single(entry), kinds)).distinct().toList();
  }

  /** The kinds are the system's names, each with the numbers of indices that it has there. */
  private static Unknown target(Listed.Term term, Map<String, Set<Integer>> kinds) {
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
  }
}
