package org.epsfactor.family;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Trace;

/** Which sectors vanish, and which are the same integrals as lower ones. One thread uses it. */
final class Sectors {
  private final Family family;
  private final LeePomeransky polynomial;
  private final Map<Integer, Boolean> vanishing = new HashMap<>();
  private final Map<Integer, LeePomeransky.Shape> shapes = new HashMap<>();
  private final Map<Long, Integer> lowest = new HashMap<>();
  private final Map<Integer, List<Symmetry>> symmetries = new HashMap<>();

  /** Integrals are mapped within the sectors below the given ones. */
  Sectors(Family family, Trace trace, Collection<Integer> tops, Job job) {
    this.family = family;
    this.polynomial = new LeePomeransky(family, trace);
    for (int sector : below(tops)) {
      job.checkCancelled();
      lowest.putIfAbsent(shape(sector).fingerprint(), sector);
    }
  }

  boolean vanishes(int sector) {
    return (sector & family.cut()) != family.cut()
        || vanishing.computeIfAbsent(
            sector,
            s ->
                family.text().zeroSectors().stream().anyMatch(zero -> (s & ~zero) == 0)
                    || polynomial.isScaleless(s));
  }

  /** The given sectors and their subsectors that do not vanish, in rising order. */
  SortedSet<Integer> below(Collection<Integer> tops) {
    SortedSet<Integer> found = new TreeSet<>(Complexity.SECTORS);
    for (Deque<Integer> open = new ArrayDeque<>(tops); !open.isEmpty(); ) {
      int sector = open.pop();
      if (!vanishes(sector) && found.add(sector)) {
        Family.linesOf(sector).forEach(line -> open.push(sector ^ 1 << line));
      }
    }
    return found;
  }

  private LeePomeransky.Shape shape(int sector) {
    return shapes.computeIfAbsent(sector, s -> polynomial.shape(s, family.cut()));
  }

  /** The lowest sector with the same integrals. */
  int representative(int sector) {
    return lowest.getOrDefault(shape(sector).fingerprint(), sector);
  }

  /**
   * The map onto the representative, or for a representative the generators of its own symmetries.
   */
  List<Symmetry> symmetries(int sector) {
    return symmetries.computeIfAbsent(
        sector,
        s -> {
          List<Tuple> orders = shape(representative(s)).orders();
          Tuple own = shape(s).orders().get(0);
          if (representative(s) == s) {
            return generators(orders).stream()
                .map(order -> Symmetry.of(family, own, order))
                .toList();
          }
          return List.of(Symmetry.of(family, own, orders.get(0)));
        });
  }

  /** One order for each coset in the chain of stabilisers. */
  private static List<Tuple> generators(List<Tuple> orders) {
    Map<Tuple, Tuple> cosets = new TreeMap<>();
    for (Tuple order : orders.subList(1, orders.size())) {
      int first = Arrays.mismatch(order.toArray(), orders.get(0).toArray());
      cosets.putIfAbsent(Tuple.of(first, order.get(first)), order);
    }
    return List.copyOf(cosets.values());
  }
}
