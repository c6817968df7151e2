package org.epsfactor.rotation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.reconstruct.Reconstruction;

/**
 * The paper's condition on a connection: entry (i, j) has only eps^k with level(j) - level(i) <= k
 * <= 1.
 */
public final class Compatibility {
  private Compatibility() {}

  /**
   * The entries at fault, from the powers in each entry of each matrix by rows; see {@link
   * #powers}.
   */
  public static Set<Tuple> faults(List<Optional<Tuple>> powers, List<Integer> levels) {
    int size = levels.size();
    Set<Tuple> faults = new TreeSet<>();
    for (int entry = 0; entry < powers.size(); entry++) {
      int i = entry / size % size;
      int j = entry % size;
      powers
          .get(entry)
          .filter(range -> range.get(0) < levels.get(j) - levels.get(i) || range.get(1) > 1)
          .ifPresent(range -> faults.add(Tuple.of(i + 1, j + 1)));
    }
    return faults;
  }

  /**
   * The lowest and highest power of the last variable; unbounded for what is no Laurent polynomial,
   * and none for zero.
   */
  public static Optional<Tuple> powers(RationalFunction entry) {
    int eps = entry.ring().size() - 1;
    if (entry.isZero()) {
      return Optional.empty();
    }
    Polynomial variable = entry.ring().variable(eps).numerator();
    if (entry.poles().keySet().stream().anyMatch(q -> q.degree(eps) > 0 && !q.equals(variable))) {
      return Optional.of(Reconstruction.UNBOUNDED);
    }
    Polynomial top = entry.numerator();
    int lowest = IntStream.range(0, top.size()).map(t -> top.exponent(t, eps)).min().orElseThrow();
    return Optional.of(
        Tuple.of(lowest - entry.poles().getOrDefault(variable, 0), entry.degree(eps)));
  }

  /**
   * The lowest levels with which a system is compatible, if there are any: longest paths, by
   * Bellman and Ford.
   */
  public static Optional<List<Integer>> levels(List<Matrix<RationalFunction>> system) {
    int size = system.get(0).rows();
    List<Optional<Tuple>> powers =
        system.stream()
            .flatMap(matrix -> matrix.entries().stream())
            .map(Compatibility::powers)
            .toList();
    if (powers.stream().flatMap(Optional::stream).anyMatch(range -> range.get(1) > 1)) {
      return Optional.empty();
    }
    int[] levels = new int[size];
    for (int round = 0; round < size; round++) {
      for (int entry = 0; entry < powers.size(); entry++) {
        int i = entry / size % size;
        int j = entry % size;
        powers
            .get(entry)
            .ifPresent(range -> levels[i] = Math.max(levels[i], levels[j] - range.get(0)));
      }
    }
    return Optional.of(Tuple.of(levels).toList()).filter(found -> faults(powers, found).isEmpty());
  }

  public static String describe(Set<Tuple> faults) {
    String some =
        faults.stream()
            .limit(12)
            .map(entry -> "(" + entry.get(0) + "," + entry.get(1) + ")")
            .collect(Collectors.joining(" "));
    return "entries " + some + (faults.size() > 12 ? " and " + (faults.size() - 12) + " more" : "");
  }
}
