package org.epsfactor.reduce.family;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds the sectors that may have the same integrand as a given one, without a visit to every
 * sector of the family. A twin less some line is a twin of the given sector less a line, so twins
 * are grown a line at a time. Only a cheap hash is compared: no twin is missed, but some may be
 * false.
 */
final class Twins {
  /**
   * A question. Sectors without terms share theirs, by their number of lines. Others with equal
   * hashes may be false twins, and then have other twins.
   */
  private record Kind(Twins source, int allowed, int lines, int sector) {}

  private final Map<Integer, Long> bySupport;
  private final Map<Integer, Long> hashes = new HashMap<>();
  private final Map<Kind, Set<Integer>> found = new HashMap<>();

  Twins(LeePomeransky polynomial) {
    this.bySupport = polynomial.hashesBySupport();
  }

  /** The twins here, with only allowed lines, of a sector of this family or of another. */
  Set<Integer> of(Twins source, int sector, int allowed) {
    if (sector == 0) {
      return Set.of(0);
    }
    long wanted = source.hash(sector);
    Kind kind = new Kind(source, allowed, Integer.bitCount(sector), wanted == 0 ? 0 : sector);
    Set<Integer> twins = found.get(kind);
    if (twins == null) {
      twins = new HashSet<>();
      for (int smaller : of(source, source.lessALine(sector), allowed)) {
        for (int line : Family.linesOf(allowed & ~smaller)) {
          if (hash(smaller | 1 << line) == wanted) {
            twins.add(smaller | 1 << line);
          }
        }
      }
      found.put(kind, twins);
    }
    return twins;
  }

  /** Sectors without terms are all alike, so a line goes that leaves some, if there is one. */
  private int lessALine(int sector) {
    return Family.linesOf(sector).stream()
        .map(line -> sector ^ 1 << line)
        .filter(smaller -> hash(smaller) != 0)
        .findFirst()
        .orElse(sector ^ Integer.highestOneBit(sector));
  }

  private long hash(int sector) {
    return hashes.computeIfAbsent(
        sector,
        key -> {
          long sum = 0;
          for (int subset = sector; subset != 0; subset = (subset - 1) & sector) {
            sum += bySupport.getOrDefault(subset, 0L);
          }
          return sum;
        });
  }
}
