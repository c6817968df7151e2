package org.epsfactor.family;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.program.Trace;

/**
 * Which sectors vanish, and which are the same integrals as earlier ones. The answers depend on the
 * family alone, so all its tables end on the same masters. One thread uses it.
 */
final class Sectors {
  private final Family family;
  private final LeePomeransky polynomial;
  private final Twins twins;
  private final List<Integer> tops;
  private final Map<Integer, Boolean> vanishing = new HashMap<>();
  private final Map<Integer, LeePomeransky.Shape> shapes = new HashMap<>();
  private final Map<Integer, Integer> representatives = new HashMap<>();
  private final Map<Integer, List<Symmetry>> symmetries = new HashMap<>();

  Sectors(Family family, Trace trace) {
    this.family = family;
    this.polynomial = new LeePomeransky(family, trace);
    this.twins = new Twins(polynomial);
    this.tops = family.topSectors();
  }

  /** Whether a sector lies in or below one of the family's top sectors. */
  boolean isDeclared(int sector) {
    for (int top : tops) {
      if ((sector & ~top) == 0) {
        return true;
      }
    }
    return false;
  }

  /** A sector's place in the order: by its number of lines, the declared first, then by number. */
  long place(int sector) {
    return (long) Integer.bitCount(sector) << 32 | (isDeclared(sector) ? 0 : 1L << 31) | sector;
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

  /**
   * The sectors that may have the same integrals, in order. A declared sector has only declared
   * twins.
   */
  List<Integer> twins(int sector) {
    boolean declared = isDeclared(sector);
    int allowed = declared ? tops.stream().reduce(0, (a, b) -> a | b) : (1 << family.size()) - 1;
    return twins.of(twins, sector, allowed).stream()
        .filter(twin -> !declared || isDeclared(twin))
        .sorted(Comparator.comparingLong(this::place))
        .toList();
  }

  /** A number that sectors with the same integrals share, in all families at one point. */
  long fingerprint(int sector) {
    return shape(sector).fingerprint();
  }

  /** The declared sectors with the same integrals as a sector of another family, in order. */
  List<Integer> equalTo(Sectors other, int sector) {
    return twins.of(other.twins, sector, tops.stream().reduce(0, (a, b) -> a | b)).stream()
        .filter(
            twin ->
                isDeclared(twin)
                    && !vanishes(twin)
                    && fingerprint(twin) == other.fingerprint(sector))
        .sorted(Comparator.comparingLong(this::place))
        .toList();
  }

  /** The map of a sector onto one with the same fingerprint in another family. */
  Symmetry onto(int sector, Sectors other, int image) {
    return checked(shape(sector).orders().get(0), other, other.shape(image).orders().get(0));
  }

  private Symmetry checked(Tuple from, Sectors other, Tuple to) {
    polynomial.requireSame(from, other.polynomial, to);
    return Symmetry.of(family, from, other.family, to);
  }

  /** The first sector with the same integrals. */
  int representative(int sector) {
    return representatives.computeIfAbsent(
        sector,
        key ->
            twins(sector).stream()
                .filter(twin -> twin == sector || areEqual(twin, sector))
                .findFirst()
                .orElse(sector));
  }

  private boolean areEqual(int twin, int sector) {
    return !vanishes(twin) && shape(twin).fingerprint() == shape(sector).fingerprint();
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
            return generators(orders).stream().map(order -> checked(own, this, order)).toList();
          }
          return List.of(checked(own, this, orders.get(0)));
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
