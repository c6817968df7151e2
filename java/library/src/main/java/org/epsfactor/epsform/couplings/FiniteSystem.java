package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.lattice.Hermite;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * A system on a ray at one eps, after Hermite's reduction, as nodes. Its masters are finite at all
 * places, but may have poles at the base. The given masters are (1 + O(1/t)) P times them there,
 * where P is a polynomial in t with ones on the diagonal.
 *
 * @param connection the entries that are not zero, each by point
 * @param polar the entries of P that are not zero, each by rising power
 */
record FiniteSystem(int eps, SortedMap<Cell, Tuple> connection, SortedMap<Cell, Tuple> polar) {
  /** The entries of P, from a reduction that is complete. */
  static SortedMap<Cell, Tuple> polar(Hermite reduction, Trace trace) {
    Place base = Place.infinity(trace);
    List<List<Series<PlaceValue>>> polynomials = new ArrayList<>();
    SortedMap<Cell, Tuple> polar = new TreeMap<>();
    for (List<Series<PlaceValue>> rest : reduction.basisAtBase().toLists()) {
      int i = polynomials.size();
      List<Series<PlaceValue>> row = new ArrayList<>(rest);
      for (int j : IntStream.rangeClosed(0, i).map(k -> i - k).toArray()) {
        Series<PlaceValue> entry = rest.get(j);
        int lowest = entry.order(1);
        row.set(j, Series.polynomial(base.field(), entry.coefficients(lowest, 1)).shift(lowest));
        if (lowest < 1) {
          polar.put(new Cell(i, j), Tuple.generate(1 - lowest, k -> entry.get(-k).get(0)));
        }
        Series<PlaceValue> falling = row.get(j).subtract(entry);
        for (int m = 0; m < j && j < i && !entry.isZero(); m++) {
          rest.set(m, rest.get(m).add(falling.multiply(polynomials.get(j).get(m))));
        }
      }
      polynomials.add(row);
    }
    return polar;
  }

  /** The entries of the connection at the first points. */
  static SortedMap<Cell, Tuple> connection(Hermite reduction, int count, Trace trace) {
    List<Place> points = RayPoints.places(trace, count);
    int size = reduction.weights().size();
    SortedMap<Cell, Tuple> entries = new TreeMap<>();
    for (Cell cell : Indices.cells(size, size)) {
      if (reduction.connection(cell.row(), cell.column(), points.get(0)) != Trace.ZERO) {
        entries.put(
            cell,
            Tuple.generate(
                count, q -> reduction.connection(cell.row(), cell.column(), points.get(q))));
      }
    }
    return entries;
  }

  /** The entries of one row, among those of the connection or of P. */
  static SortedMap<Cell, Tuple> row(SortedMap<Cell, Tuple> entries, int i) {
    return entries.subMap(new Cell(i, 0), new Cell(i + 1, 0));
  }

  IntStream nodes() {
    return IntStream.concat(
        IntStream.of(eps),
        Stream.concat(connection.values().stream(), polar.values().stream())
            .flatMapToInt(entry -> Arrays.stream(entry.toArray())));
  }

  /** The same with the image of each of its {@link #nodes}. */
  FiniteSystem map(IntUnaryOperator image) {
    FiniteSystem mapped =
        new FiniteSystem(image.applyAsInt(eps), new TreeMap<>(connection), new TreeMap<>(polar));
    for (SortedMap<Cell, Tuple> entries : List.of(mapped.connection, mapped.polar)) {
      entries.replaceAll(
          (at, entry) -> Tuple.generate(entry.size(), k -> image.applyAsInt(entry.get(k))));
    }
    return mapped;
  }
}
