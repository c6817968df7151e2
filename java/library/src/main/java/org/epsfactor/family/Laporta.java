package org.epsfactor.family;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.linear.Echelon;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Rows;
import org.epsfactor.linear.SparseMatrix;
import org.epsfactor.linear.Trace;

/**
 * Chooses seeds for some targets, and learns their reduction. The seeds start as few as might do,
 * with the rank falling towards the subsectors, and grow wherever an integral is left that is no
 * master. What is a master is decided on each sector's maximal cut, where seeds are cheap. One
 * thread uses it.
 */
public final class Laporta {
  private final Family family;
  private final Trace trace;
  private final Job job;
  private final Sectors sectors;
  private final Equations equations;
  private final Map<Integer, Set<Tuple>> cutMasters = new HashMap<>();
  private final Map<Integer, Integer> symmetryRanks = new HashMap<>();
  private final Set<Tuple> confirmed = new HashSet<>();

  /**
   * The equations that the targets need, in the columns of these integrals, and the targets' values
   * in the masters.
   */
  public record Learned(
      Rows equations, Rows targets, List<Tuple> integrals, SparseMatrix normalForms) {
    /** The masters that the targets reduce to, in rising order. */
    public List<Tuple> masters() {
      return Arrays.stream(normalForms.columns())
          .distinct()
          .sorted()
          .mapToObj(integrals::get)
          .toList();
    }
  }

  /**
   * The inputs of the trace are the invariants and then a regulator, of which the dimension is a
   * function.
   */
  public Laporta(
      Family family, Collection<Integer> tops, RationalFunction dimension, Trace trace, Job job) {
    job.stage("finding symmetries");
    this.family = family;
    this.trace = trace;
    this.job = job;
    this.sectors = new Sectors(family, trace, tops, job);
    this.equations = new Equations(family, trace, sectors, trace.of(dimension));
  }

  public Trace trace() {
    return trace;
  }

  /** The sum without its integrals that are scaleless, or lack a cut line. */
  public IntegralSum withoutZeros(IntegralSum sum) {
    SortedMap<Tuple, RationalFunction> terms = new TreeMap<>(sum.terms());
    terms.keySet().removeIf(integral -> sectors.vanishes(Family.sector(integral)));
    return new IntegralSum(terms);
  }

  /** All masters in and below the given sectors, in rising order. */
  public List<Tuple> masters(Collection<Integer> tops) {
    Set<Tuple> candidates = new TreeSet<>(Complexity.ORDER);
    for (int sector : sectors.below(tops)) {
      job.stage("counting masters on cuts");
      // A corner brings in its sector's identities, which can relate the masters below it; a dot
      // shows dotted masters.
      candidates.add(family.corner(sector));
      candidates.addAll(cutMasters(sectors.representative(sector)));
      candidates.addAll(Seeds.exactly(family.size(), sectors.representative(sector), 1, 0));
    }
    return learn(
            candidates.stream()
                .map(integral -> IntegralSum.of(integral, family.ring().one()))
                .toList())
        .masters();
  }

  public Learned learn(List<IntegralSum> targets) {
    Seeds seeds = new Seeds(family.size());
    targets.stream()
        .flatMap(target -> target.terms().keySet().stream())
        .map(
            integral ->
                Tuple.of(
                    Family.sector(integral), Complexity.dots(integral), Complexity.rank(integral)))
        .distinct()
        .forEach(kind -> cover(seeds, kind.get(0), kind.get(1), kind.get(2)));
    for (int round = 1; ; round++) {
      seeds.requireWithinLimit();
      job.stage("learning the reduction, round " + round);
      Equations.Numbered system =
          equations.system(seeds, symmetryRanks, targets, sector -> !sectors.vanishes(sector), job);
      try (Echelon echelon = job.echelon(trace.field())) {
        echelon.add(system.equations(), trace::value, job);
        SparseMatrix values = system.targets().at(trace::value);
        Learned all =
            new Learned(
                system.equations(), system.targets(), system.integrals(), echelon.reduce(values));
        if (!grow(seeds, all.masters())) {
          return new Learned(
              system.equations().select(echelon.needed(values)),
              all.targets,
              all.integrals,
              all.normalForms);
        }
      }
    }
  }

  /**
   * Each line less costs one rank less, down to the seeds that relate the masters of neighbouring
   * sectors.
   */
  private void cover(Seeds seeds, int top, int dots, int rank) {
    for (int sector : sectors.below(List.of(top))) {
      seeds.cover(sector, dots, Math.max(1, rank - Integer.bitCount(top ^ sector)));
      seeds.cover(sector, 1, 1);
      if (seeds.rank(sectors.representative(sector), 0) < 0) {
        cover(seeds, sectors.representative(sector), 1, 1);
      }
    }
  }

  /**
   * Adds one step of seeds for each kind of integral that should have been reduced, and says
   * whether there was one.
   */
  private boolean grow(Seeds seeds, List<Tuple> left) {
    Set<Tuple> steps = new TreeSet<>();
    boolean symmetric = false;
    for (Tuple integral : left) {
      int sector = Family.sector(integral);
      int dots = Complexity.dots(integral);
      int rank = Complexity.rank(integral);
      Set<Tuple> masters = cutMasters(sectors.representative(sector));
      if (masters.contains(integral) || confirmed.contains(integral)) {
        continue;
      }
      int wanted = masters.stream().mapToInt(Complexity::rank).max().orElse(0);
      if (!sectors.symmetries(sector).isEmpty()
          && symmetryRanks.getOrDefault(sector, 1) < Math.min(rank, wanted + 1)) {
        symmetryRanks.put(sector, Math.min(rank, wanted + 1));
        symmetric = true;
      }
      // What outlasts all these steps is a master that the cut did not show, such as one that needs
      // a dot.
      Stream.of(
              Tuple.of(Math.max(0, dots - 1), rank),
              Tuple.of(dots, rank),
              Tuple.of(dots, rank + 1),
              Tuple.of(dots + 1, rank + 1),
              Tuple.of(dots, rank + 2),
              Tuple.of(dots + 2, rank + 2))
          .filter(step -> seeds.rank(sector, step.get(0)) < step.get(1))
          .findFirst()
          .ifPresentOrElse(
              step -> steps.add(Tuple.of(sector, step.get(0), seeds.rank(sector, step.get(0)) + 1)),
              () -> confirmed.add(integral));
    }
    steps.forEach(step -> cover(seeds, step.get(0), step.get(1), step.get(2)));
    return symmetric || !steps.isEmpty();
  }

  /**
   * The irreducible integrals without dots on a sector's cut: those below the seeds' rank, once one
   * more rank changes nothing.
   */
  private Set<Tuple> cutMasters(int sector) {
    return cutMasters.computeIfAbsent(
        sector,
        key -> {
          Set<Tuple> before = irreducible(sector, 2);
          for (int rank = 3; !before.isEmpty(); rank++) {
            Set<Tuple> now = irreducible(sector, rank);
            if (now.equals(before)) {
              break;
            }
            before = now;
          }
          return before;
        });
  }

  private Set<Tuple> irreducible(int sector, int rank) {
    Seeds seeds = new Seeds(family.size());
    seeds.cover(sector, 0, rank);
    seeds.cover(sector, 1, rank - 1);
    seeds.requireWithinLimit();
    Equations.Numbered system =
        equations.system(seeds, Map.of(sector, rank - 1), List.of(), other -> other == sector, job);
    try (Echelon echelon = job.echelon(trace.field())) {
      echelon.add(system.equations(), trace::value, job);
      BitSet pivots = echelon.pivots();
      return IntStream.range(0, system.integrals().size())
          .filter(column -> !pivots.get(column))
          .mapToObj(system.integrals()::get)
          .filter(integral -> Complexity.dots(integral) == 0 && Complexity.rank(integral) < rank)
          .collect(Collectors.toSet());
    }
  }
}
