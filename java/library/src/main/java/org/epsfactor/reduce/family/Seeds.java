package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.error.InvalidInputException;

/**
 * The seeds of each sector: for each number of dots, the highest rank. They may also be moved along
 * paths to some targets. That makes a tube round each path, which grows with the target's rank and
 * not with a power of it. The idea is that of arXiv:2606.10698.
 */
final class Seeds {
  /** Past this many seeds a system needs more memory than a workstation has. */
  static final double MOST = 3e6;

  private final int size;
  private final SortedMap<Integer, List<Integer>> ranks = new TreeMap<>(Complexity.SECTORS);

  /** The points of the paths, as the indices of the numerators, by the sector of their target. */
  private final Map<Integer, Set<Tuple>> paths = new TreeMap<>();

  Seeds(int size) {
    this.size = size;
  }

  Set<Integer> sectors() {
    return ranks.keySet();
  }

  /** The highest rank with that many dots; -1 where there is no seed. */
  int rank(int sector, int dots) {
    List<Integer> own = ranks.getOrDefault(sector, List.of());
    return dots < own.size() ? own.get(dots) : -1;
  }

  /** The most dots on a seed; -1 where there is none. */
  int mostDots(int sector) {
    return ranks.getOrDefault(sector, List.of()).size() - 1;
  }

  /** Adds all seeds up to these dots and this rank. */
  void cover(int sector, int dots, int rank) {
    List<Integer> own = ranks.computeIfAbsent(sector, key -> new ArrayList<>());
    while (own.size() <= dots) {
      own.add(0);
    }
    for (int d = 0; d <= dots; d++) {
      own.set(d, Math.max(own.get(d), rank));
    }
  }

  /** Adds a path that raises one numerator after another, up to those of a target. */
  void lead(Tuple target) {
    Set<Tuple> path = paths.computeIfAbsent(Family.sector(target), sector -> new TreeSet<>());

    Tuple point = Tuple.zero(size);
    for (int line = 0; line < size; line++) {
      while (point.get(line) > target.get(line)) {
        point = point.bump(line, -1);
        path.add(point);
      }
    }
  }

  /** The points by which the seeds of a sector are moved. */
  private List<Tuple> moves(int sector) {
    return paths.entrySet().stream()
        .filter(path -> (sector & ~path.getKey()) == 0)
        .flatMap(path -> path.getValue().stream())
        .distinct()
        .toList();
  }

  /** Adds the seeds of another set, in the sectors that are kept, without its paths. */
  void cover(Seeds other, IntPredicate keeps) {
    for (int sector : other.sectors()) {
      for (int dots = 0; keeps.test(sector) && other.rank(sector, dots) >= 0; dots++) {
        cover(sector, dots, other.rank(sector, dots));
      }
    }
  }

  /** Whether every seed of another set is among these. */
  boolean includes(Seeds other) {
    for (int sector : other.sectors()) {
      for (int dots = 0; other.rank(sector, dots) >= 0; dots++) {
        if (rank(sector, dots) < other.rank(sector, dots)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Exact without paths. With them it is too high where tubes meet. */
  double count() {
    double count = 0;
    for (Map.Entry<Integer, List<Integer>> sector : ranks.entrySet()) {
      int lines = Integer.bitCount(sector.getKey());
      int moves = moves(sector.getKey()).size();
      for (int dots = 0; dots < sector.getValue().size(); dots++) {
        int rank = sector.getValue().get(dots);
        // A step along a path adds the seeds of just the highest rank.
        count +=
            ExactValues.binomial(dots, lines - 1)
                * (ExactValues.binomial(rank, size - lines)
                    + moves * ExactValues.binomial(rank, size - lines - 1));
      }
    }
    return count;
  }

  void requireWithinLimit() {
    double count = count();
    if (count > MOST) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the reduction is too large: it would need about %.2g seeds, and the limit is %.0g",
              count,
              MOST));
    }
  }

  /** The seeds of one sector, by rising dots and rank, and then the same moved along the paths. */
  Collection<Tuple> of(int sector) {
    List<Tuple> seeds = new ArrayList<>();
    for (int dots = 0; rank(sector, dots) >= 0; dots++) {
      for (int rank = 0; rank <= rank(sector, dots); rank++) {
        seeds.addAll(exactly(size, sector, dots, rank));
      }
    }
    Set<Tuple> all = new LinkedHashSet<>(seeds);
    moves(sector).forEach(move -> seeds.forEach(seed -> all.add(seed.plus(move))));
    return all;
  }

  static List<Tuple> exactly(int size, int sector, int dots, int rank) {
    int lines = Integer.bitCount(sector);
    List<Tuple> seeds = new ArrayList<>();
    for (Tuple up : Tuple.compositions(dots, lines)) {
      for (Tuple down : Tuple.compositions(rank, size - lines)) {
        int[] indices = new int[size];
        for (int i = 0, before = 0; i < size; i++) {
          indices[i] = (sector >> i & 1) != 0 ? 1 + up.get(before++) : -down.get(i - before);
        }
        seeds.add(Tuple.of(indices));
      }
    }
    return seeds;
  }
}
