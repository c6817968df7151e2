package org.epsfactor.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A growing subspace of vectors over a field, in reduced echelon form. A pivot is a row's first
 * entry.
 */
public final class Subspace<T extends Scalar<T>> {
  private final TreeMap<Integer, List<T>> rows = new TreeMap<>();

  public static <T extends Scalar<T>> Subspace<T> of(Collection<List<T>> vectors) {
    Subspace<T> space = new Subspace<>();
    vectors.forEach(space::add);
    return space;
  }

  public int dimension() {
    return rows.size();
  }

  /** The reduced basis, by rising pivot. */
  public List<List<T>> basis() {
    return List.copyOf(rows.values());
  }

  public List<Integer> pivots() {
    return List.copyOf(rows.keySet());
  }

  /** A basis of the vectors of this length that all rows annihilate. */
  public List<List<T>> kernel(int length, T one) {
    List<List<T>> kernel = new ArrayList<>();
    for (int free = 0; free < length; free++) {
      if (!rows.containsKey(free)) {
        List<T> vector = new ArrayList<>(Collections.nCopies(length, one.subtract(one)));
        vector.set(free, one);
        for (Map.Entry<Integer, List<T>> row : rows.entrySet()) {
          vector.set(row.getKey(), row.getValue().get(free).negate());
        }
        kernel.add(vector);
      }
    }
    return kernel;
  }

  /** The vector modulo this subspace. */
  public List<T> reduce(List<T> vector) {
    List<T> rest = vector;
    for (Map.Entry<Integer, List<T>> row : rows.entrySet()) {
      rest = Vectors.addMultiple(rest, rest.get(row.getKey()).negate(), row.getValue());
    }
    return rest;
  }

  public boolean contains(List<T> vector) {
    return Vectors.isZero(reduce(vector));
  }

  /** Adds a vector, and says whether the subspace grew. */
  public boolean add(List<T> vector) {
    List<T> rest = reduce(vector);
    OptionalInt first =
        IntStream.range(0, rest.size()).filter(i -> !rest.get(i).isZero()).findFirst();
    first.ifPresent(
        pivot -> {
          List<T> row = Vectors.scale(rest, rest.get(pivot).inverse());
          rows.replaceAll((other, old) -> Vectors.addMultiple(old, old.get(pivot).negate(), row));
          rows.put(pivot, row);
        });
    return first.isPresent();
  }
}
