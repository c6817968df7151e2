package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Chooses identities without dots that lower the rank of some integrals of one sector. It works on
 * the maximal cut, where the equations are short, and on a trace of its own. One thread uses it.
 */
final class SectorDescent {
  /** The degree of the syzygies, and by how much an equation may exceed the rank of the targets. */
  private record Step(int degree, int excess) {}

  /** A point at which this many more choices fail is likely singular for all. */
  private static final int MORE_CHOICES = 3;

  /** An excess raises the rank in all lower sectors, so a higher degree is tried first. */
  private static final List<Step> STEPS =
      List.of(
          new Step(0, 0),
          new Step(1, 0),
          new Step(2, 0),
          new Step(2, 1),
          new Step(3, 1),
          new Step(3, 2));

  /**
   * The equations by identity and seed, the integrals of lower sectors in them, and those of this
   * sector that are left.
   */
  record Found(Trace trace, List<Descent.Seeded> equations, List<Tuple> tails, List<Tuple> left) {}

  private final Trace trace;
  private final int size;
  private final int sector;
  private final Syzygies syzygies;
  private final Job job;

  /** The sector's integrals have their places in the Laporta order as their numbers. */
  private final IntegralNumbers numbers;

  private final List<List<Tuple>> byRank = new ArrayList<>();
  private final List<DotFreeIdentity> identities = new ArrayList<>();

  /** For each identity, the number of ranks that it has been seeded at. */
  private final IntList seeded = new IntList();

  /** The identity and the seed's number of each equation in the elimination. */
  private final IntList written = new IntList();

  private SectorDescent(SeedEquations equations, int sector, IntPredicate keeps, Job job) {
    this.trace = equations.trace();
    this.size = equations.size();
    this.sector = sector;
    this.syzygies = new Syzygies(equations, sector, keeps, job);
    this.numbers = new IntegralNumbers(equations.sectors(), size);
    this.job = job;
  }

  /**
   * The equations that leave nothing above a low rank, if there are such. Where a point is given,
   * other choices are tried until one keeps its rank there.
   */
  static Found of(
      SeedEquations equations,
      Collection<Tuple> targets,
      int low,
      IntPredicate keeps,
      Optional<long[]> point,
      Job job) {
    int sector = Family.sector(targets.iterator().next());
    for (int choice = 0; ; choice++) {
      SectorDescent descent = new SectorDescent(equations, sector, keeps, job);
      Found found = descent.find(targets, low, choice);
      if (choice == MORE_CHOICES || point.map(at -> descent.isRegular(found, at)).orElse(true)) {
        return found;
      }
    }
  }

  private boolean isRegular(Found found, long[] point) {
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      long[] values = trace.evaluate(trace.size(), trace.field(), point);
      int count = 0;
      for (Descent.Seeded one : found.equations) {
        echelon.add(onCut(one.identity(), one.seeds(), node -> values[node]));
        count += one.seeds().size();
      }
      BitSet pivots = echelon.pivots();
      return pivots.cardinality() == count
          && found.left.stream().noneMatch(one -> pivots.get(numbers.of(one)));
    } catch (UnluckyException pole) {
      return false;
    }
  }

  /** The first choice prefers short identities, and the others take them in a random order. */
  private Found find(Collection<Tuple> targets, int low, int choice) {
    int rank = targets.stream().mapToInt(Complexity::rank).max().orElseThrow();
    numberUpTo(rank);
    SparseMatrix sum =
        new SparseMatrix(
            new int[] {0, targets.size()},
            targets.stream().mapToInt(numbers::of).toArray(),
            trace.field().draw(new SplittableRandom(sector), targets.size()));
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      List<Tuple> left = List.of();
      int degree = -1;
      for (Step step : STEPS) {
        while (degree < step.degree) {
          List<DotFreeIdentity> more = new ArrayList<>(syzygies.ofDegree(++degree));
          if (choice > 0) {
            Collections.shuffle(more, new Random(choice));
          }
          identities.addAll(more);
        }
        seed(rank + step.excess, echelon);
        left = Arrays.stream(echelon.reduce(sum).columns()).mapToObj(numbers::numbered).toList();
        if (left.stream().allMatch(integral -> Complexity.rank(integral) <= low)) {
          break;
        }
      }
      return found(echelon.needed(sum), left);
    }
  }

  private void numberUpTo(int rank) {
    while (byRank.size() <= rank) {
      byRank.add(Seeds.exactly(size, sector, 0, byRank.size()).stream().sorted().toList());
      byRank.get(byRank.size() - 1).forEach(numbers::of);
    }
  }

  /** Adds the equations up to a degree. The lower and the shorter ones come first, and so win. */
  private void seed(int highest, Echelon echelon) {
    numberUpTo(highest);
    while (seeded.size() < identities.size()) {
      seeded.add(0);
    }
    for (int degree = 0; degree <= highest; degree++) {
      for (int k = 0; k < identities.size(); k++) {
        if (seeded.get(k) + identities.get(k).degree() <= degree && seeded.get(k) <= highest) {
          List<Tuple> seeds = byRank.get(seeded.get(k));
          seeded.set(k, seeded.get(k) + 1);
          for (Tuple seed : seeds) {
            written.add(k, numbers.of(seed));
          }
          for (int from = 0; from < seeds.size(); from += Echelon.PORTION) {
            job.checkCancelled();
            List<Tuple> some = seeds.subList(from, Math.min(seeds.size(), from + Echelon.PORTION));
            echelon.add(onCut(identities.get(k), some, trace::value));
          }
        }
      }
    }
  }

  private SparseMatrix onCut(DotFreeIdentity identity, List<Tuple> seeds, IntToLongFunction nodes) {
    List<DotFreeIdentity.Term> terms = identity.onCut();
    int[] starts = new int[seeds.size() + 1];
    int[] columns = new int[seeds.size() * terms.size()];
    long[] values = new long[columns.length];
    int at = 0;
    for (int k = 0; k < seeds.size(); k++) {
      Tuple seed = seeds.get(k);

      for (DotFreeIdentity.Term term : terms) {
        values[at] = term.value(seed, trace.field(), nodes);
        if (values[at] != 0) {
          columns[at++] = numbers.of(seed.plus(term.shift()));
        }
      }
      starts[k + 1] = at;
    }
    return new SparseMatrix(starts, Arrays.copyOf(columns, at), Arrays.copyOf(values, at));
  }

  private Found found(int[] needed, List<Tuple> left) {
    List<List<Tuple>> seeds = Indices.map(identities.size(), k -> new ArrayList<>());
    Set<Tuple> tails = new LinkedHashSet<>();
    for (int row : needed) {
      int identity = written.get(2 * row);
      Tuple seed = numbers.numbered(written.get(2 * row + 1));
      seeds.get(identity).add(seed);
      for (DotFreeIdentity.Term term : identities.get(identity).tail()) {
        if (term.value(seed, trace) != 0) {
          tails.add(seed.plus(term.shift()));
        }
      }
    }
    return new Found(
        trace,
        Indices.where(seeds.size(), k -> !seeds.get(k).isEmpty()).stream()
            .map(k -> new Descent.Seeded(identities.get(k), seeds.get(k)))
            .toList(),
        List.copyOf(tails),
        left);
  }
}
