package org.epsfactor.connection.lattice;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * The poles at one place of the shift X between two blocks. They make high X - X low - dX + source
 * have a simple pole at most. The weight of an entry is that of its row less that of its column,
 * and its term t^n counts as the step n times {@link LetterFactors#STEPS}, plus the weight.
 */
record LocalShift(
    Place place,
    Matrix<Series<PlaceValue>> high,
    Matrix<Series<PlaceValue>> low,
    Matrix.Entry<Integer> weights) {
  /** What a shift adds to a coupling. */
  static Matrix<Series<PlaceValue>> change(
      Place place,
      Matrix<Series<PlaceValue>> high,
      Matrix<Series<PlaceValue>> shift,
      Matrix<Series<PlaceValue>> low) {
    return shift.isZero()
        ? shift
        : Series.product(high, shift)
            .subtract(Series.product(shift, low).add(shift.map(place::derivative)));
  }

  private int weight(Cell cell) {
    return weights.at(cell.row(), cell.column());
  }

  private int power(Cell cell, int step) {
    return (step - weight(cell)) / LetterFactors.STEPS;
  }

  Matrix<Series<PlaceValue>> solve(Matrix<Series<PlaceValue>> source) {
    List<Cell> cells = Indices.cells(source.rows(), source.columns());
    Map<Cell, SortedMap<Integer, PlaceValue>> terms = new HashMap<>();
    int lowest = 0;
    Set<Integer> phases = new HashSet<>();
    for (Cell cell : cells) {
      terms.put(cell, new TreeMap<>());
      phases.add(Math.floorMod(weight(cell), LetterFactors.STEPS));
      int allowed = -Math.floorDiv(weight(cell), LetterFactors.STEPS) - 1;
      int order = source.get(cell.row(), cell.column()).order(allowed);
      lowest = Math.min(lowest, LetterFactors.STEPS * (order + 1) + weight(cell));
    }
    IntPredicate occurs = step -> phases.contains(Math.floorMod(step, LetterFactors.STEPS));
    for (int step : IntStream.range(lowest, 0).filter(occurs).toArray()) {
      List<Cell> active =
          cells.stream().filter(cell -> (step - weight(cell)) % LetterFactors.STEPS == 0).toList();
      List<PlaceValue> rests =
          active.stream().map(cell -> rest(source, terms, cell, power(cell, step) - 1)).toList();
      List<PlaceValue> solution = Vectors.isZero(rests) ? List.of() : solve(active, step, rests);
      for (int k : Indices.where(solution.size(), e -> !solution.get(e).isZero())) {
        Cell cell = active.get(k);
        Objects.requireNonNull(terms.get(cell)).put(power(cell, step), solution.get(k));
      }
    }
    return Matrix.of(
        source.rows(),
        source.columns(),
        (a, c) -> series(Objects.requireNonNull(terms.get(new Cell(a, c)))));
  }

  private Series<PlaceValue> series(SortedMap<Integer, PlaceValue> terms) {
    int lowest = terms.isEmpty() ? Series.EXACT : terms.firstKey();
    return Series.of(place.field(), lowest, Series.EXACT, k -> terms.getOrDefault(k, place.zero()));
  }

  /** One coefficient of the coupling, after the terms of X so far. */
  private PlaceValue rest(
      Matrix<Series<PlaceValue>> source,
      Map<Cell, SortedMap<Integer, PlaceValue>> terms,
      Cell cell,
      int power) {
    PlaceValue.Sum sum =
        new PlaceValue.Sum(place).add(Trace.ONE, source.get(cell.row(), cell.column()).get(power));
    for (int b = 0; b < high.rows(); b++) {
      Series<PlaceValue> factor = high.get(cell.row(), b);
      Objects.requireNonNull(terms.get(new Cell(b, cell.column())))
          .forEach((k, x) -> sum.add(x, factor.get(power - k)));
    }
    for (int d = 0; d < low.rows(); d++) {
      Series<PlaceValue> factor = low.get(d, cell.column());
      Objects.requireNonNull(terms.get(new Cell(cell.row(), d)))
          .forEach((k, x) -> sum.add(x.negate(), factor.get(power - k)));
    }
    return sum.value();
  }

  /**
   * The terms of one step. Their matrix is invertible, since all exponents are multiples of eps.
   */
  private List<PlaceValue> solve(List<Cell> active, int step, List<PlaceValue> rests) {
    Matrix<PlaceValue> matrix =
        Matrix.of(
            active.size(), active.size(), (e, f) -> share(active.get(e), active.get(f), step));
    return matrix.solve(Matrix.of(List.of(rests)).transpose(), place.one()).column(0);
  }

  /** The coefficient of one entry's term in the equation of another. */
  private PlaceValue share(Cell equation, Cell unknown, int step) {
    int order = power(equation, step) - 1 - power(unknown, step);
    PlaceValue sum =
        place.of(place.trace().constant(equation.equals(unknown) ? power(unknown, step) : 0));
    if (equation.column() == unknown.column()) {
      sum = sum.subtract(high.get(equation.row(), unknown.row()).get(order));
    }
    return equation.row() == unknown.row()
        ? sum.add(low.get(unknown.column(), equation.column()).get(order))
        : sum;
  }
}
