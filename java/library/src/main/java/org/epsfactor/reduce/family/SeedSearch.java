package org.epsfactor.reduce.family;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Learns the reduction of some targets, given which integrals may be left as masters. The seeds
 * start as few as might do, with the rank falling towards the subsectors, and grow wherever another
 * integral is left. One thread uses it.
 */
final class SeedSearch {
  /** The integrals of a sector with some dots and some rank. */
  private record Kind(int sector, int dots, int rank) {}

  /** The masters of representative sectors. */
  interface Expected {
    Set<Tuple> of(int sector);

    /** Hears of some sectors before they are asked for, and may work on them all at once. */
    default void prepare(Collection<Integer> sectors) {}
  }

  /** The rank of the seeds that are first moved along the paths to targets of high rank. */
  private static final int TUBE = 3;

  /** Fewer seeds take no longer than the search for syzygies. */
  private static final int MANY_SEEDS = 50_000;

  private final Sectors sectors;
  private final SeedEquations equations;
  private final IntPredicate keeps;
  private final Expected expected;
  private final Job job;
  private final Map<Integer, Integer> symmetryRanks = new HashMap<>();
  private final Set<Tuple> confirmed = new HashSet<>();

  /** Integrals outside the sectors that {@code keeps} admits are zero. */
  SeedSearch(SeedEquations equations, IntPredicate keeps, Expected expected, Job job) {
    this.sectors = equations.sectors();
    this.equations = equations;
    this.keeps = keeps;
    this.expected = expected;
    this.job = job;
  }

  /**
   * A search on another trace and in other sectors, which applies the symmetries to as high a rank
   * as this one has needed.
   */
  SeedSearch within(Trace trace, IntPredicate kept, Expected masters, Job other) {
    SeedSearch search = new SeedSearch(equations.on(trace), kept, masters, other);
    search.symmetryRanks.putAll(symmetryRanks);
    return search;
  }

  /** The first seeds for some targets, with so many dots fewer than those have. */
  Seeds seedsOf(List<IntegralSum> targets, int fewerDots) {
    List<Tuple> all =
        targets.stream()
            .flatMap(target -> target.terms().keySet().stream())
            .filter(one -> keeps.test(Family.sector(one)))
            .toList();
    Seeds whole = seedsOf(all, fewerDots, Integer.MAX_VALUE);
    if (all.stream().allMatch(one -> Complexity.rank(one) <= 2 * TUBE)) {
      return whole;
    }
    Seeds tubes = tubes(all, fewerDots);
    return 2 * tubes.count() < whole.count() ? tubes : whole;
  }

  /**
   * Whether integrals without dots are cheaper by a {@link Descent}. That takes all seeds of their
   * ranks, each at about a quarter of the cost.
   */
  boolean favoursDescent(List<Tuple> integrals) {
    if (integrals.stream().allMatch(one -> Complexity.rank(one) <= 2 * TUBE)) {
      return false;
    }
    double whole = seedsOf(integrals, 0, Integer.MAX_VALUE).count();
    return whole > MANY_SEEDS && whole < Math.min(Seeds.MOST, 4 * tubes(integrals, 0).count());
  }

  private Seeds tubes(List<Tuple> integrals, int fewerDots) {
    Seeds tubes = seedsOf(integrals, fewerDots, TUBE);
    integrals.forEach(tubes::lead);
    return tubes;
  }

  private Seeds seedsOf(List<Tuple> integrals, int fewerDots, int highestRank) {
    Seeds seeds = new Seeds(equations.size());
    Set<Kind> kinds = new LinkedHashSet<>();
    for (Tuple one : integrals) {
      int dots = Math.max(0, Complexity.dots(one) - fewerDots);
      kinds.add(new Kind(Family.sector(one), dots, Math.min(highestRank, Complexity.rank(one))));
    }
    kinds.forEach(kind -> cover(seeds, kind.sector, kind.dots, kind.rank));
    return seeds;
  }

  /**
   * Seeds a sector and all below it. Each line less costs one rank less, down to the seeds that
   * relate the masters of neighbouring sectors.
   */
  void cover(Seeds seeds, int top, int dots, int rank) {
    for (int sector : sectors.below(List.of(top))) {
      if (!keeps.test(sector)) {
        continue;
      }
      seeds.cover(sector, dots, Math.max(1, rank - Integer.bitCount(top ^ sector)));
      seeds.cover(sector, 1, 1);
      int representative = sectors.representative(sector);
      if (keeps.test(representative) && seeds.rank(representative, 0) < 0) {
        cover(seeds, representative, 1, 1);
      }
    }
  }

  /** The reduction. The seeds are left as they have grown. */
  Learned learn(Seeds seeds, List<IntegralSum> targets, Use use, String stage) {
    return learn(seeds, Descent.NONE, targets, use, stage);
  }

  /** The same, where the seeds have to reduce only what some equations leave. */
  Learned learn(Seeds seeds, Descent descent, List<IntegralSum> targets, Use use, String stage) {
    try (SeedSystem system = new SeedSystem(equations, targets, keeps, job)) {
      for (int round = 1; ; round++) {
        seeds.requireWithinLimit();
        job.stage(stage + ", round " + round);
        system.add(seeds, symmetryRanks);
        if (round == 1 && !descent.equations().isEmpty()) {
          system.add(descent);
        }
        SparseMatrix forms = system.reduce();
        if (!grow(seeds, system.integralsOf(forms))) {
          if (use == Use.TABLE) {
            system.mergeRounds();
          }
          return system.learned(forms);
        }
      }
    }
  }

  /**
   * Adds one step of seeds for each kind of integral that should have been reduced, and says
   * whether there was one.
   */
  private boolean grow(Seeds seeds, List<Tuple> left) {
    Set<Kind> steps =
        new TreeSet<>(
            Comparator.comparingInt(Kind::sector)
                .thenComparingInt(Kind::dots)
                .thenComparingInt(Kind::rank));
    expected.prepare(
        left.stream().map(Family::sector).distinct().map(sectors::representative).toList());
    boolean symmetric = false;
    for (Tuple integral : left) {
      int sector = Family.sector(integral);
      Set<Tuple> masters = expected.of(sectors.representative(sector));
      if (masters.contains(integral) || confirmed.contains(integral)) {
        continue;
      }
      int highest = masters.stream().mapToInt(Complexity::rank).max().orElse(0);
      int wanted = Math.min(Complexity.rank(integral), highest + 1);
      if (!sectors.symmetries(sector).isEmpty() && symmetryRanks.getOrDefault(sector, 1) < wanted) {
        symmetryRanks.put(sector, wanted);
        symmetric = true;
      }
      // What outlasts all steps is a master that the cut did not show, such as one that needs a
      // dot.
      nextStep(seeds, integral, highest).ifPresentOrElse(steps::add, () -> confirmed.add(integral));
    }
    steps.forEach(step -> cover(seeds, step.sector, step.dots, step.rank));
    return symmetric || !steps.isEmpty();
  }

  /**
   * One rank more, towards the first set of seeds that might reduce an integral and is missing.
   * Dots are traded for numerators, so the seeds must reach the highest rank among the masters.
   */
  private static Optional<Kind> nextStep(Seeds seeds, Tuple integral, int highest) {
    int sector = Family.sector(integral);
    int dots = Complexity.dots(integral);
    int rank = Complexity.rank(integral);
    return Stream.of(
            new Kind(sector, Math.max(0, dots - 1), rank),
            new Kind(sector, dots, rank),
            new Kind(sector, dots, Math.max(rank + 1, highest)),
            new Kind(sector, dots + 1, rank + 1),
            new Kind(sector, dots, Math.max(rank + 2, highest + 1)),
            new Kind(sector, dots + 2, rank + 2))
        .filter(goal -> seeds.rank(sector, goal.dots) < goal.rank)
        .findFirst()
        .map(goal -> new Kind(sector, goal.dots, seeds.rank(sector, goal.dots) + 1));
  }
}
