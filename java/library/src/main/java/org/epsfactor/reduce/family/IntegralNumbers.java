package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Job;

/**
 * Numbers the integrals of a system as they come, and keeps them sorted as columns. The hash is
 * linear in the indices, so the neighbours of a seed are found without being built.
 */
final class IntegralNumbers {
  private final Sectors sectors;
  private final long[] weights;
  private final List<Tuple> integrals = new ArrayList<>();
  private long[] hashes = new long[64];
  private long[] keys = new long[64];

  /** One more than the number of the integral in each bucket. */
  private int[] table = new int[256];

  /** The number in each column, and the column of each number, as of the last sorting. */
  private int[] sorted = new int[0];

  private int[] columns = new int[0];

  IntegralNumbers(Sectors sectors, int size) {
    this.sectors = sectors;
    // The last weight is that of no line.
    this.weights = Arrays.copyOf(new SplittableRandom(size).longs(size).toArray(), size + 1);
  }

  long hash(Tuple integral) {
    long hash = 0;
    for (int i = 0; i < integral.size(); i++) {
      hash += weights[i] * integral.get(i);
    }
    return hash;
  }

  int of(Tuple integral) {
    return of(integral, hash(integral), integral.size(), integral.size());
  }

  /**
   * The number of a seed with one line raised and another lowered. A line past the last is none.
   */
  int of(Tuple seed, long seedHash, int raised, int lowered) {
    long hash = seedHash + weights[raised] - weights[lowered];
    int at = bucket(hash);
    for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
      if (hashes[table[at] - 1] == hash
          && isShifted(integrals.get(table[at] - 1), seed, raised, lowered)) {
        return table[at] - 1;
      }
    }
    Tuple integral =
        Tuple.generate(
            seed.size(), i -> seed.get(i) + (i == raised ? 1 : 0) - (i == lowered ? 1 : 0));
    int number = integrals.size();
    if (number == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * number);
      keys = Arrays.copyOf(keys, 2 * number);
    }
    integrals.add(integral);
    hashes[number] = hash;
    keys[number] = Complexity.key(integral, sectors.place(Family.sector(integral)));
    table[at] = number + 1;
    if (2 * number > table.length) {
      grow();
    }
    return number;
  }

  private static boolean isShifted(Tuple integral, Tuple seed, int raised, int lowered) {
    int difference = 0;
    for (int i = 0; i < seed.size(); i++) {
      difference |= integral.get(i) - seed.get(i) - (i == raised ? 1 : 0) + (i == lowered ? 1 : 0);
    }
    return difference == 0;
  }

  private int bucket(long hash) {
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
  }

  private void grow() {
    table = new int[4 * table.length];
    for (int number = 0; number < integrals.size(); number++) {
      int at = bucket(hashes[number]);
      while (table[at] != 0) {
        at = (at + 1) & (table.length - 1);
      }
      table[at] = number + 1;
    }
  }

  /**
   * Gives the new integrals their columns in the Laporta order, and says where the old columns
   * went.
   */
  int[] sort(Job job) {
    Map<Long, List<Integer>> byKey = new HashMap<>();
    for (int k = 0; k < integrals.size(); k++) {
      int number = k < sorted.length ? sorted[k] : k;
      byKey.computeIfAbsent(keys[number], key -> new ArrayList<>()).add(number);
    }
    List<List<Integer>> groups = List.copyOf(new TreeMap<>(byKey).values());
    job.forEach(groups.size(), k -> groups.get(k).sort(Comparator.comparing(integrals::get)));
    int[] all = new int[integrals.size()];
    columns = new int[all.length];
    int column = 0;
    for (List<Integer> group : groups) {
      for (int number : group) {
        all[column] = number;
        columns[number] = column++;
      }
    }
    int[] places = Arrays.stream(sorted).map(this::column).toArray();
    sorted = all;
    return places;
  }

  Tuple numbered(int number) {
    return integrals.get(number);
  }

  int column(int number) {
    return columns[number];
  }

  Tuple inColumn(int column) {
    return integrals.get(sorted[column]);
  }

  /** The number of columns. */
  int size() {
    return sorted.length;
  }
}
