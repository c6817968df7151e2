package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.RecordedSystem;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.FormSpan;
import org.epsfactor.epsform.dlog.FormTerm;

/**
 * A compatible system of which only those entries are exact that R2 needs. The others are the
 * spectators: couplings of order eps that R2 takes to order eps, and never integrates. In many
 * variables they are nearly all of the system, and shorter after the rotation than before.
 *
 * @param needed the system without its spectators
 * @param spectators their coefficients of eps, each with a node of the trace for each variable
 * @param letters the likely poles
 */
public record ProbedOrders(
    GradedSystem needed, Trace trace, SortedMap<Cell, Tuple> spectators, List<Polynomial> letters) {
  /** The powers of eps are told apart at this value and the next integers. */
  private static final int FIRST_EPS = 1009;

  /** One power of eps in one entry. */
  private record Power(Cell cell, int power) {}

  /**
   * For a system that is compatible with these levels. The blocks with periods keep all their
   * entries, and for each master there are the letters under its root.
   */
  static ProbedOrders of(
      ProbedConnection given,
      Matrix<RationalFunction> forward,
      List<Integer> levels,
      List<List<Integer>> withPeriods,
      List<SortedSet<Polynomial>> roots,
      Job job) {
    job.stage("changing the basis");
    Ring ring = given.ring();
    SplittableRandom random = new SplittableRandom(0x0de5);
    Trace trace = new Trace(ring.size(), random);
    Map<Power, Tuple> powers = powers(given.recorded().transformed(forward), levels, trace);
    Set<Integer> loud = loud(powers.keySet(), levels);
    SortedMap<Cell, Tuple> spectators = new TreeMap<>();
    List<Power> wanted = new ArrayList<>();
    List<Map<SortedSet<Polynomial>, Tuple>> forms = new ArrayList<>();
    powers.forEach(
        (at, nodes) -> {
          int i = at.cell.row();
          int j = at.cell.column();
          boolean within =
              withPeriods.stream().anyMatch(block -> block.contains(i) && block.contains(j));
          if (at.power == 1 && levels.get(j) == 0 && !loud.contains(i) && !within) {
            spectators.put(at.cell, nodes);
          } else {
            wanted.add(at);
            forms.add(Map.of(FormTerm.between(roots.get(i), roots.get(j)), nodes));
          }
        });
    Ring kinematics = ring.with(ring.names().subList(0, given.eps()));
    List<RationalFunction> zero = Collections.nCopies(given.variables(), kinematics.zero());
    List<FormSpan.Term<SortedSet<Polynomial>>> terms =
        new FormSpan<SortedSet<Polynomial>>(trace, ring, given.variables(), given.letters(), job)
            .of(forms, new TreeSet<>());
    List<List<RationalFunction>> sums = job.map(wanted.size(), k -> sum(terms, k, zero));
    Map<Power, List<RationalFunction>> exact = new HashMap<>();
    IntStream.range(0, wanted.size()).forEach(k -> exact.put(wanted.get(k), sums.get(k)));
    GradedSystem needed =
        GradedSystem.of(
            kinematics,
            levels,
            power ->
                (x, i, j) -> exact.getOrDefault(new Power(new Cell(i, j), power), zero).get(x));
    return new ProbedOrders(needed, trace, spectators, given.letters());
  }

  private static List<RationalFunction> sum(
      List<FormSpan.Term<SortedSet<Polynomial>>> terms, int given, List<RationalFunction> zero) {
    Ring kinematics = zero.get(0).ring();
    List<RationalFunction> sum = zero;
    for (FormSpan.Term<SortedSet<Polynomial>> term : terms) {
      RationalFunction share = term.shares().get(given);
      if (share != null) {
        List<RationalFunction> form = term.parts().values().iterator().next();
        sum =
            Vectors.addMultiple(
                sum, share.in(kinematics), form.stream().map(f -> f.in(kinematics)).toList());
      }
    }
    return sum;
  }

  /**
   * The coefficients that are not zero. It throws if the system has powers that its levels forbid.
   */
  private static Map<Power, Tuple> powers(
      RecordedSystem system, List<Integer> levels, Trace trace) {
    int variables = trace.inputs() - 1;
    int size = levels.size();
    int top = Collections.max(levels);
    Trace source = trace.blank();
    int[] nodes =
        system.components(source, variables).stream()
            .flatMap(a -> a.entries().stream())
            .mapToInt(entry -> entry.get(0))
            .toArray();
    List<Integer> values =
        Indices.concat(
            Indices.map(top + 2, k -> trace.constant(FIRST_EPS + k)),
            List.of(trace.input(variables)));
    List<int[]> samples =
        values.stream()
            .map(eps -> trace.copy(source, nodes, v -> v < variables ? trace.input(v) : eps))
            .toList();
    Place numbers = Place.point(trace, Trace.ZERO);
    Map<Integer, Matrix<PlaceValue>> inverses = new HashMap<>();
    Map<Power, Tuple> powers = new LinkedHashMap<>();
    for (Cell at : Indices.cells(size, size)) {
      int lowest = Math.min(2, levels.get(at.column()) - levels.get(at.row()));
      int count = 2 - lowest;
      Matrix<PlaceValue> inverse =
          inverses.computeIfAbsent(
              count,
              key ->
                  Matrix.of(
                          count,
                          count,
                          (s, k) -> numbers.of(trace.power(values.get(s), lowest + k)))
                      .inverse(numbers.one()));
      int[][] found = new int[count][variables];
      for (int x = 0; x < variables; x++) {
        int entry = (x * size + at.row()) * size + at.column();
        int first = samples.get(0)[entry];
        int last = samples.get(top + 2)[entry];
        for (int k = 0; k < count; k++) {
          IntList pairs = new IntList();
          for (int s = 0; s < count; s++) {
            pairs.add(inverse.get(k, s).get(0), samples.get(s)[entry]);
          }
          // Where the lower powers vanish, the highest needs one sample alone.
          found[k][x] =
              k + 1 < count
                  ? trace.dot(Trace.ZERO, pairs)
                  : trace.multiply(first, trace.power(values.get(0), -1));
          int minus = trace.negate(found[k][x]);
          first = trace.fma(minus, trace.power(values.get(0), lowest + k), first);
          last = trace.fma(minus, trace.power(values.get(top + 2), lowest + k), last);
        }
        if (last != Trace.ZERO) {
          throw new Model.Undersampled();
        }
      }
      for (int k = 0; k < count; k++) {
        powers.put(new Power(at, lowest + k), Tuple.of(found[k]));
      }
    }
    powers.values().removeIf(Tuple.zero(variables)::equals);
    return powers;
  }

  /**
   * The masters that the inverse of R2 may add to others with a negative power of eps. The first
   * factor does so one level up, through the part that is free of eps, and the later ones from two
   * levels up.
   */
  private static Set<Integer> loud(Set<Power> powers, List<Integer> levels) {
    Set<Integer> loud = new HashSet<>();
    for (int i : Indices.where(levels.size(), k -> levels.get(k) > 0)) {
      Predicate<Power> leading =
          at -> at.power == levels.get(at.cell.column()) - levels.get(at.cell.row());
      reached(i, powers, leading).stream()
          .filter(j -> levels.get(j) < levels.get(i))
          .forEach(loud::add);
      reached(i, powers, at -> true).stream()
          .filter(j -> levels.get(j) + 1 < levels.get(i))
          .forEach(loud::add);
    }
    return loud;
  }

  private static Set<Integer> reached(int start, Set<Power> powers, Predicate<Power> counts) {
    Set<Integer> reached = new HashSet<>(Set.of(start));
    for (int before = 0; before < reached.size(); ) {
      before = reached.size();
      for (Power at : powers) {
        if (reached.contains(at.cell.row()) && counts.test(at)) {
          reached.add(at.cell.column());
        }
      }
    }
    return reached;
  }

  /** The same with its masters in another order. */
  ProbedOrders select(List<Integer> masters) {
    SortedMap<Cell, Tuple> moved = new TreeMap<>();
    spectators.forEach(
        (at, nodes) ->
            moved.put(new Cell(masters.indexOf(at.row()), masters.indexOf(at.column())), nodes));
    return new ProbedOrders(needed.permuted(masters), trace, moved, letters);
  }
}
