package org.epsfactor.reduce.family;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;

/**
 * The reductions of one family, by Laporta's algorithm at one point modulo a prime. An integral is
 * a master if it is one on its sector's maximal cut, and no higher sector relates it to others.
 * Neither test depends on the targets. One thread uses it.
 */
public final class Laporta {
  private final Family family;
  private final Job job;
  private final Sectors sectors;

  private final SeedEquations equations;
  private final CutMasters cutMasters;
  private final SeedSearch search;
  private final HigherSectors higher;

  /** The masters that have passed the test of the higher sectors. */
  private final Set<Tuple> independent = new HashSet<>();

  /** Seeds that have related masters of the cuts. Every later reduction has them too. */
  private final Seeds relating;

  private OptionalInt layersSought = OptionalInt.empty();

  /**
   * The inputs of the trace are the invariants and then a regulator, of which the dimension is a
   * function.
   */
  public Laporta(Family family, RationalFunction dimension, Trace trace, Job job) {
    job.stage("finding symmetries");
    this.family = family;
    this.job = job;
    this.sectors = new Sectors(family, trace);
    this.equations = new SeedEquations(family, trace, sectors, dimension);
    this.cutMasters = new CutMasters(equations, job);
    this.search = new SeedSearch(equations, sector -> !sectors.vanishes(sector), cutMasters, job);
    this.higher = new HigherSectors(family, sectors, search, equations.perSeed());
    this.relating = new Seeds(family.size());
  }

  Sectors sectors() {
    return sectors;
  }

  /** What the user should know of the masters so far. */
  public List<String> notes() {
    String note =
        "relations among the masters were sought only in sectors with up to %s more lines; set"
            + " magic_relations: true to seek them in all";
    return layersSought.stream().mapToObj(note::formatted).toList();
  }

  /** The sum without its integrals that are scaleless, or lack a cut line. */
  public IntegralSum withoutZeros(IntegralSum sum) {
    SortedMap<Tuple, RationalFunction> terms = new TreeMap<>(sum.terms());
    terms.keySet().removeIf(integral -> sectors.vanishes(Family.sector(integral)));
    return new IntegralSum(terms);
  }

  /**
   * The number of masters that the cuts show in and below some sectors. It is cheap, and seldom
   * off.
   */
  public int countOnCuts(Collection<Integer> tops) {
    List<Integer> own =
        sectors.below(tops).stream().map(sectors::representative).distinct().toList();
    cutMasters.prepare(own);
    return own.stream().mapToInt(sector -> cutMasters.of(sector).size()).sum();
  }

  /** All masters in and below the given sectors, in rising order. */
  public List<Tuple> masters(Collection<Integer> tops) {
    Set<Tuple> candidates = new TreeSet<>(Complexity.ORDER);
    Set<Tuple> onCuts = new HashSet<>();
    SortedSet<Integer> all = sectors.below(tops);
    job.stage("counting masters on cuts");
    cutMasters.prepare(all.stream().map(sectors::representative).toList());
    for (int sector : all) {
      int representative = sectors.representative(sector);
      onCuts.addAll(cutMasters.of(representative));
      // A corner brings in its sector's identities, which can relate the masters below it; a dot
      // shows dotted masters.
      candidates.add(family.corner(sector));
      candidates.addAll(Seeds.exactly(family.size(), representative, 1, 0));
    }
    candidates.addAll(onCuts);
    List<IntegralSum> targets = IntegralSum.each(candidates, family.ring());
    Seeds seeds = search.seedsOf(targets, 0);
    List<Tuple> masters = learn(seeds, Descent.NONE, targets, Use.FEW_POINTS).masters();
    if (!masters.containsAll(onCuts)) {
      relating.cover(seeds, sector -> true);
    }
    return masters;
  }

  /** The reduction of the targets to independent masters. */
  public Learned learn(List<IntegralSum> targets) {
    return learn(targets, Use.FEW_POINTS, Optional.empty());
  }

  /** The equations of a descent are long, so they would make a table's program slower. */
  Learned learn(List<IntegralSum> targets, Use use, Optional<long[]> point) {
    return use == Use.FEW_POINTS && search.favoursDescent(integrals(targets, false))
        ? learn(descent(targets, point), targets)
        : learn(search.seedsOf(targets, 0), Descent.NONE, targets, use);
  }

  private List<Tuple> integrals(List<IntegralSum> targets, boolean dotted) {
    return targets.stream()
        .flatMap(target -> target.terms().keySet().stream())
        .filter(
            one -> (Complexity.dots(one) > 0) == dotted && !sectors.vanishes(Family.sector(one)))
        .toList();
  }

  /** That of the integrals without dots. */
  Descent descent(List<IntegralSum> targets, Optional<long[]> point) {
    return Descent.of(integrals(targets, false), equations, cutMasters, point, job);
  }

  /** The seeds are those of the dotted integrals, and of what the descent has left. */
  Learned learn(Descent descent, List<IntegralSum> targets) {
    List<Tuple> left = Indices.concat(descent.left(), integrals(targets, true));
    Seeds seeds = search.seedsOf(IntegralSum.each(left, family.ring()), 0);
    return learn(seeds, descent, targets, Use.FEW_POINTS);
  }

  /**
   * The same for sums and their derivatives. A derivative adds a dot just as an identity does, so
   * the seeds begin without it, which halves the system at three loops.
   */
  public Learned learnDerivatives(List<IntegralSum> targets) {
    return learn(search.seedsOf(targets, 1), Descent.NONE, targets, Use.FEW_POINTS);
  }

  private Learned learn(Seeds seeds, Descent descent, List<IntegralSum> targets, Use use) {
    while (true) {
      seeds.cover(relating, sector -> true);
      Learned learned = search.learn(seeds, descent, targets, use, "learning the reduction");
      if (areIndependent(learned.masters(), seeds)) {
        independent.addAll(learned.masters());
        return learned;
      }
    }
  }

  /** Tests the masters that some seeds have left. If they fail, the seeds that show it are kept. */
  private boolean areIndependent(List<Tuple> masters, Seeds used) {
    if (independent.containsAll(masters)) {
      return true;
    }
    HigherSectors.Choice choice = higher.above(masters, used);
    if (choice.stoppedAfter().isPresent()) {
      layersSought = choice.stoppedAfter();
    }
    if (used.includes(choice.seeds())) {
      return true;
    }
    // A small system of its own spares a large reduction another round.
    List<IntegralSum> targets = IntegralSum.each(masters, family.ring());
    Seeds seeds = search.seedsOf(targets, 0);
    seeds.cover(choice.seeds(), sector -> true);
    String stage = "seeking relations among the masters";
    if (search.learn(seeds, targets, Use.FEW_POINTS, stage).masters().containsAll(masters)) {
      return true;
    }
    relating.cover(seeds, sector -> true);
    return false;
  }

  /**
   * Reduces integrals of one sector to these, its masters, with all earlier sectors set to zero.
   * That is the maximal cut, together with what higher sectors say of it.
   */
  public Learned onCut(List<Tuple> masters, List<IntegralSum> targets, Trace trace, Job job) {
    int own = Family.sector(masters.get(0));
    boolean alone = masters.containsAll(cutMasters.of(sectors.representative(own)));
    IntPredicate keeps =
        alone
            ? sector -> sector == own
            : sector -> !sectors.vanishes(sector) && sectors.place(sector) >= sectors.place(own);
    Set<Tuple> expected = new HashSet<>(masters);
    SeedSearch onCut = search.within(trace, keeps, sector -> expected, job);
    Seeds seeds = onCut.seedsOf(targets, 1);
    seeds.cover(relating, keeps);
    Learned learned = onCut.learn(seeds, targets, Use.FEW_POINTS, "reducing on the cut");
    if (!expected.containsAll(learned.masters())) {
      throw new ComputationException("its integrals do not reduce to its masters on the cut");
    }
    return learned;
  }

  /** The masters that a sector has on its maximal cut, whatever higher sectors say of them. */
  Set<Tuple> onOwnCut(int sector) {
    return cutMasters.of(sectors.representative(sector));
  }

  /** Reduces integrals of a sector to those masters, on the maximal cut. */
  Learned onOwnCut(int sector, List<IntegralSum> targets, Trace trace) {
    SeedSearch onCut = search.within(trace, other -> other == sector, cutMasters, job);
    return onCut.learn(onCut.seedsOf(targets, 1), targets, Use.FEW_POINTS, "reducing on the cut");
  }
}
