package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.linear.IntList;

/**
 * The monomials within bounds on their degrees, which are also the points of a grid. Such a set
 * holds the divisors of its members, so Newton's interpolation needs one probe a monomial, and
 * works one variable at a time. Polynomials of different bounds share the probes of the union.
 */
final class Grid {
  private static final int MOST_POINTS = 20_000_000;

  private final int variables;
  private final List<Tuple> masks;
  private final List<Tuple> bounds;
  private final List<IntList> members;
  private final List<Tuple> points = new ArrayList<>();
  private final int[][] successors;
  private int highest;

  /** Each shape bounds the degree in each set of variables that a mask marks. */
  Grid(int variables, List<Tuple> masks, List<Tuple> shapes) {
    this.variables = variables;
    this.masks = masks;
    this.bounds = shapes;
    this.members = shapes.stream().map(shape -> new IntList()).toList();
    enumerate(
        new int[variables], 0, new int[masks.size()], IntStream.range(0, shapes.size()).toArray());
    successors = new int[variables][points.size()];
    for (int v = 0; v < variables; v++) {
      // Raising one exponent keeps the order, so one sweep finds all successors.
      int at = 0;
      for (int i = 0; i < points.size(); i++) {
        Tuple raised = points.get(i).bump(v, 1);
        while (at < points.size() && points.get(at).compareTo(raised) < 0) {
          at++;
        }
        successors[v][i] = at < points.size() && points.get(at).equals(raised) ? at : -1;
      }
    }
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

  private void enumerate(int[] exponents, int v, int[] degrees, int[] shapes) {
    if (v == variables) {
      if (points.size() == MOST_POINTS) {
        throw new ComputationException(
            "the result needs more than "
                + MOST_POINTS
                + " probes; prefer masters for which d factorises, or set some variables to"
                + " numbers");
      }
      for (int shape : shapes) {
        members.get(shape).add(points.size());
      }
      points.add(Tuple.of(exponents));
      return;
    }
    int[] raised = degrees.clone();
    int[] active = shapes.clone();
    for (exponents[v] = 0; active.length > 0; exponents[v]++) {
      highest = Math.max(highest, exponents[v]);
      enumerate(exponents, v + 1, raised, active);
      Arrays.setAll(raised, m -> raised[m] + masks.get(m).get(v));
      Tuple needed = Tuple.of(raised);
      int count = 0;
      for (int shape : active) {
        if (needed.divides(bounds.get(shape))) {
          active[count++] = shape;
        }
      }
      active = count == active.length ? active : Arrays.copyOf(active, count);
    }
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
