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
 * A growing subspace of vectors of rational functions, in reduced echelon form. A pivot is a row's
 * first entry.
 */
public final class Subspace {
  private final TreeMap<Integer, List<RationalFunction>> rows = new TreeMap<>();

  public static Subspace of(Collection<List<RationalFunction>> vectors) {
    Subspace space = new Subspace();
    vectors.forEach(space::add);
    return space;
  }

  public int dimension() {
    return rows.size();
  }

  /** The reduced basis, by rising pivot. */
  public List<List<RationalFunction>> basis() {
    return List.copyOf(rows.values());
  }

  public List<Integer> pivots() {
    return List.copyOf(rows.keySet());
  }

  /** A basis of the vectors of this length that all rows annihilate. */
  public List<List<RationalFunction>> kernel(int length, Ring ring) {
    List<List<RationalFunction>> kernel = new ArrayList<>();
    for (int free = 0; free < length; free++) {
      if (!rows.containsKey(free)) {
        List<RationalFunction> vector = new ArrayList<>(Collections.nCopies(length, ring.zero()));
        vector.set(free, ring.one());
        for (Map.Entry<Integer, List<RationalFunction>> row : rows.entrySet()) {
          vector.set(row.getKey(), row.getValue().get(free).negate());
        }
        kernel.add(vector);
      }
    }
    return kernel;
  }

  /** The vector modulo this subspace. */
  public List<RationalFunction> reduce(List<RationalFunction> vector) {
    List<RationalFunction> rest = vector;
    for (Map.Entry<Integer, List<RationalFunction>> row : rows.entrySet()) {
      rest = Vectors.addMultiple(rest, rest.get(row.getKey()).negate(), row.getValue());
    }
    return rest;
  }

  public boolean contains(List<RationalFunction> vector) {
    return Vectors.isZero(reduce(vector));
  }

  /** Adds a vector, and says whether the subspace grew. */
  public boolean add(List<RationalFunction> vector) {
    List<RationalFunction> rest = reduce(vector);
    OptionalInt first =
        IntStream.range(0, rest.size()).filter(i -> !rest.get(i).isZero()).findFirst();
    first.ifPresent(
        pivot -> {
          List<RationalFunction> row = Vectors.scale(rest, rest.get(pivot).inverse());
          rows.replaceAll((other, old) -> Vectors.addMultiple(old, old.get(pivot).negate(), row));
          rows.put(pivot, row);
        });
    return first.isPresent();
  }
}
