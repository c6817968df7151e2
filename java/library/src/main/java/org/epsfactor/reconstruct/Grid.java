package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;

/**
 * The monomials within bounds on their degrees, which are also the points of a grid. Such a set
 * holds the divisors of its members, so Newton's interpolation needs one probe a monomial, and
 * works one variable at a time. Polynomials of different bounds share the probes of the union.
 */
final class Grid {

  /** Each point is an object with its successors, so this many take a few gigabytes. */
  private static final int MOST_POINTS = 20_000_000;

  private final int variables;

  /** For each variable, the masks that mark it. */
  private final int[][] marks;

  private final List<Tuple> bounds;
  private final List<IntList> members;
  private final List<Tuple> points = new ArrayList<>();
  private final int[][] successors;
  private int highest;

  /** Each shape bounds the degree in each set of variables that a mask marks. */
  Grid(int variables, List<Tuple> masks, List<Tuple> shapes) {
    this.variables = variables;
    this.marks = new int[variables][];
    Arrays.setAll(
        marks,
        v -> IntStream.range(0, masks.size()).filter(m -> masks.get(m).get(v) != 0).toArray());
    this.bounds = shapes;
    this.members = shapes.stream().map(shape -> new IntList()).toList();
    // Counting the largest shape alone refuses a hopeless job before it fills the memory.
    int[] largest =
        IntStream.range(0, shapes.size())
            .boxed()
            .max(Comparator.comparingInt(k -> shapes.get(k).sum()))
            .stream()
            .mapToInt(k -> k)
            .toArray();
    int[] count = {0};
    enumerate(
        new int[variables],
        0,
        new int[masks.size()],
        largest,
        (point, own) -> requireRoom(count[0]++));
    enumerate(
        new int[variables],
        0,
        new int[masks.size()],
        IntStream.range(0, shapes.size()).toArray(),
        this::add);
    successors = new int[variables][points.size()];
    for (int v = 0; v < variables; v++) {
      // Raising one exponent keeps the order, so one sweep finds all successors.
      int at = 0;
      for (int i = 0; i < points.size(); i++) {
        int order = -1;
        while (at < points.size()
            && (order = compareRaised(points.get(at), points.get(i), v)) < 0) {
          at++;
        }
        successors[v][i] = order == 0 ? at : -1;
      }
    }
  }

  /** Compares a point with another whose exponent of one variable is raised by one. */
  private static int compareRaised(Tuple point, Tuple other, int variable) {
    int order = 0;
    for (int v = 0; order == 0 && v < point.size(); v++) {
      order = point.get(v) - other.get(v) - (v == variable ? 1 : 0);
    }
    return order;
  }

  /** The grid of one shape: a degree for each variable, and a total one. */
  static Grid of(Tuple degrees, int total) {
    List<Tuple> masks = new ArrayList<>(axes(degrees.size()));
    masks.add(Tuple.generate(degrees.size(), v -> 1));
    return new Grid(degrees.size(), masks, List.of(degrees.append(total)));
  }

  static List<Tuple> axes(int variables) {
    return IntStream.range(0, variables).mapToObj(v -> Tuple.zero(variables).with(v, 1)).toList();
  }

  /** Runs through the exponents from variable v on, for the shapes that allow those before it. */
  private void enumerate(
      int[] exponents, int v, int[] degrees, int[] shapes, BiConsumer<int[], int[]> visit) {
    if (v == variables) {
      visit.accept(exponents, shapes);
      return;
    }
    int[] marking = marks[v];
    int[] limits = new int[shapes.length];
    for (int k = 0; k < shapes.length; k++) {
      Tuple bound = bounds.get(shapes[k]);
      limits[k] = Integer.MAX_VALUE;
      for (int mask : marking) {
        limits[k] = Math.min(limits[k], bound.get(mask) - degrees[mask]);
      }
    }
    int[] raised = degrees.clone();
    int[] active = shapes.clone();
    for (exponents[v] = 0; active.length > 0; exponents[v]++) {
      highest = Math.max(highest, exponents[v]);
      enumerate(exponents, v + 1, raised, active, visit);
      for (int i = 0; v + 1 < variables && i < marking.length; i++) {
        raised[marking[i]]++;
      }
      int count = 0;
      for (int k = 0; k < active.length; k++) {
        if (limits[k] > exponents[v]) {
          limits[count] = limits[k];
          active[count++] = active[k];
        }
      }
      active = count == active.length ? active : Arrays.copyOf(active, count);
    }
  }

  private static void requireRoom(int count) {
    if (count == MOST_POINTS) {
      throw new ComputationException(
          "the result needs more than "
              + MOST_POINTS
              + " probes; prefer masters for which d factorises, or set some variables to"
              + " numbers");
    }
  }

  private void add(int[] exponents, int[] shapes) {
    requireRoom(points.size());
    for (int shape : shapes) {
      members.get(shape).add(points.size());
    }
    points.add(Tuple.of(exponents));
  }

  /** The monomials, in rising lex order. */
  List<Tuple> points() {
    return points;
  }

  /** The highest exponent. */
  int highest() {
    return highest;
  }

  /** The points of a shape, by rising index. */
  int[] members(int shape) {
    return members.get(shape).toArray();
  }

  /** The lines of a shape along each variable. */
  Fibres fibres(int shape) {
    int[] own = members(shape);
    int[][] lines = new int[variables][];
    for (int v = 0; v < variables; v++) {
      IntList line = new IntList();
      for (int start : own) {
        if (points.get(start).get(v) == 0) {
          for (int at = start, place = 0;
              at >= 0 && (place = Arrays.binarySearch(own, place, own.length, at)) >= 0;
              at = successors[v][at]) {
            line.add(place);
          }
          line.add(-1);
        }
      }
      lines[v] = line.toArray();
    }
    return new Fibres(lines, highest + 1);
  }
}
