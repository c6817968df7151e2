package org.epsfactor.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.InvalidInputException;

/** The seeds of each sector: for each number of dots, the highest rank. */
final class Seeds {
  /** Past this many seeds a system needs more memory than a workstation has. */
  private static final double MOST = 3e6;

  private final int size;
  private final SortedMap<Integer, List<Integer>> ranks = new TreeMap<>(Complexity.SECTORS);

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

  /** Adds the seeds of another set, in the sectors that are kept. */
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

  double count() {
    double count = 0;
    for (Map.Entry<Integer, List<Integer>> sector : ranks.entrySet()) {
      int lines = Integer.bitCount(sector.getKey());
      for (int dots = 0; dots < sector.getValue().size(); dots++) {
        count +=
            ExactValues.binomial(dots, lines - 1)
                * ExactValues.binomial(sector.getValue().get(dots), size - lines);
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

  /** The seeds of one sector, by rising dots and rank. */
  List<Tuple> of(int sector) {
    List<Tuple> seeds = new ArrayList<>();
    for (int dots = 0; rank(sector, dots) >= 0; dots++) {
      for (int rank = 0; rank <= rank(sector, dots); rank++) {
        seeds.addAll(exactly(size, sector, dots, rank));
      }
    }
    return seeds;
  }

  static List<Tuple> exactly(int size, int sector, int dots, int rank) {
    int lines = Integer.bitCount(sector);
    List<Tuple> seeds = new ArrayList<>();
    for (Tuple up : Tuple.compositions(dots, lines)) {
      for (Tuple down : Tuple.compositions(rank, size - lines)) {
        seeds.add(
            Tuple.generate(
                size,
                i -> {
                  int before = Integer.bitCount(sector & ((1 << i) - 1));
                  return (sector >> i & 1) != 0 ? 1 + up.get(before) : -down.get(i - before);
                }));
      }
    }
    return seeds;
  }
}
