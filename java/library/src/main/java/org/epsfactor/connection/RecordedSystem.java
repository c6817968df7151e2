package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * A system that can be recorded on any trace whose inputs are its ring's variables. A change of
 * basis is recorded after it, and so needs no exact algebra.
 */
public interface RecordedSystem {
  /** Its matrix along each direction. A direction has a node for each kinematic variable. */
  List<Matrix<PlaceValue>> along(Trace trace, List<Tuple> directions);

  /** The system whose entries have these nodes on some trace, by variable, row and column. */
  static RecordedSystem of(Function<Trace, int[]> entries, int size) {
    return (trace, directions) -> {
      int[] nodes = entries.apply(trace);
      return directions.stream()
          .map(
              direction ->
                  Matrix.of(
                      size,
                      size,
                      (i, j) -> sum(trace, direction, x -> nodes[(x * size + i) * size + j])))
          .toList();
    };
  }

  /** The same for nodes of one trace, which is only read. */
  static RecordedSystem of(Trace source, int[] nodes, int size) {
    return of(trace -> trace.copy(source, nodes, trace::input), size);
  }

  private static PlaceValue sum(Trace trace, Tuple direction, IntUnaryOperator component) {
    IntList pairs = new IntList();
    for (int x = 0; x < direction.size(); x++) {
      if (direction.get(x) != Trace.ZERO) {
        pairs.add(direction.get(x), component.applyAsInt(x));
      }
    }
    return Place.point(trace, Trace.ZERO).of(trace.dot(Trace.ZERO, pairs));
  }

  /** Its matrix for each of the first variables. */
  default List<Matrix<PlaceValue>> components(Trace trace, int variables) {
    return along(
        trace,
        Indices.map(
            variables, x -> Tuple.generate(variables, v -> v == x ? Trace.ONE : Trace.ZERO)));
  }

  /** The system of some masters. */
  default RecordedSystem select(List<Integer> masters) {
    return (trace, directions) ->
        along(trace, directions).stream().map(a -> a.select(masters, masters)).toList();
  }

  /** The system F^-1 (A F - dF) of the basis from which this matrix F gives the present one. */
  default RecordedSystem transformed(Matrix<RationalFunction> forward) {
    return (trace, directions) -> {
      Place numbers = Place.point(trace, Trace.ZERO);
      List<Matrix<PlaceValue>> given = along(trace, directions);
      Matrix<PlaceValue> values =
          forward.map(f -> f.isZero() ? numbers.zero() : numbers.of(trace.of(f)));
      Matrix<PlaceValue> inverse = values.inverse(numbers.one());
      List<Matrix<PlaceValue>> changed = new ArrayList<>();
      for (Tuple direction : directions) {
        Matrix<PlaceValue> slope =
            forward.map(
                f ->
                    f.isZero()
                        ? numbers.zero()
                        : sum(trace, direction, x -> trace.derivativeOf(f, x)));
        Matrix<PlaceValue> image = PlaceValue.product(given.get(changed.size()), values);
        changed.add(PlaceValue.product(inverse, image.subtract(slope)));
      }
      return changed;
    };
  }
}
