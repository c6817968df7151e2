package org.epsfactor.epsform.dlog;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Lifting;
import org.epsfactor.engine.reconstruct.PolarParts;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * Sums of functions, with rational weights, in which poles cancel. The terms of a numerator grow as
 * a power of its degree, so such sums are far cheaper to reconstruct and to write. On a few lines,
 * the functions are brought to echelon form by their polar parts, the longest letters first.
 */
final class FewestPoles {
  /** One line shows a residue at a few points only, and too few give sums that are not rational. */
  private static final int LINES = 6;

  private FewestPoles() {}

  /** Each sum is within one group of the nodes, and has its weights by their places. */
  static List<Map<Integer, Rational>> of(
      Trace trace,
      int[] nodes,
      Collection<List<Integer>> groups,
      Ring ring,
      List<Polynomial> letters,
      Job job) {
    IntStream poles =
        PolarParts.byFallingCost(letters).stream().mapToInt(letter -> trace.of(ring.of(letter)));
    List<List<Fraction>> lines =
        Reconstruction.inKinematics(
            trace.compile(IntStream.concat(Arrays.stream(nodes), poles).toArray()), LINES, job);
    List<List<Integer>> all = List.copyOf(groups);
    return job.map(all.size(), g -> sums(all.get(g), lines, nodes.length)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The letters on a line stand after this many functions. */
  private static List<Map<Integer, Rational>> sums(
      List<Integer> group, List<List<Fraction>> lines, int functions) {
    PrimeField field = lines.get(0).get(0).numerator().field();
    int size = group.size();
    SortedMap<Tuple, List<long[]>> byPole = new TreeMap<>();
    for (List<Fraction> line : lines) {
      List<Univariate> letters =
          line.subList(functions, line.size()).stream().map(Fraction::numerator).toList();
      PolarParts.of(Indices.pick(line, group), letters)
          .forEach((pole, own) -> byPole.merge(pole, own, Indices::concat));
    }
    Span conditions = new Span(field, size);
    List<long[]> rows =
        byPole.values().stream().flatMap(List::stream).filter(conditions::add).toList();
    return dual(rows, size, field).stream()
        .flatMap(sum -> lifted(sum, group, field).stream())
        .toList();
  }

  /** For each condition, a sum that meets all others, and then the sums that meet all. */
  private static List<long[]> dual(List<long[]> rows, int size, PrimeField field) {
    int count = rows.size();
    Span span = new Span(field, count + size);
    for (int f = 0; f < size; f++) {
      long[] labelled = new long[count + size];
      for (int k = 0; k < count; k++) {
        labelled[k] = rows.get(k)[f];
      }
      labelled[count + f] = 1;
      span.add(labelled);
    }
    return span.basis().stream().map(sum -> Arrays.copyOfRange(sum, count, sum.length)).toList();
  }

  /** Empty if the ratios of its weights are no small numbers. */
  private static Optional<Map<Integer, Rational>> lifted(
      long[] sum, List<Integer> group, PrimeField field) {
    List<Integer> present = Indices.where(sum.length, k -> sum[k] != 0);
    long scale = field.inv(sum[present.get(present.size() - 1)]);
    Map<Integer, Rational> weights = new TreeMap<>();
    for (int k : present) {
      Lifting.small(field, field.mul(scale, sum[k]))
          .ifPresent(weight -> weights.put(group.get(k), weight));
    }
    return weights.size() == present.size() ? Optional.of(weights) : Optional.empty();
  }
}
