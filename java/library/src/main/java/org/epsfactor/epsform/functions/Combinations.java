package org.epsfactor.epsform.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Quadratic;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.reconstruct.Lifting;

/**
 * A growing list of vectors of elements, which finds whether another vector is a sum of them with
 * rational numbers. It solves for the numbers at a few {@link FunctionSample}s, and confirms them
 * modulo another prime. One thread uses it.
 */
public final class Combinations {
  private static final int FIRST_POINTS = 4;
  private static final int POINTS_FOR_A_THREAD = 32;

  private final Functions functions;
  private final List<List<Element>> vectors = new ArrayList<>();
  private final IdentityHashMap<List<Element>, long[]> values = new IdentityHashMap<>();

  /** Each row holds the values of a sum of the vectors, and then its weights. */
  private Span span;

  private int points = FIRST_POINTS;
  private int room;
  private final int length;

  /** For vectors of this length. */
  public Combinations(Functions functions, int length) {
    this.functions = functions;
    this.length = length;
    this.span = rebuild();
  }

  /** Adds a vector, under the next number. */
  public void add(List<Element> vector) {
    vectors.add(vector);
    if (vectors.size() > room) {
      span = rebuild();
    } else {
      insert(span, vectors.size() - 1);
    }
  }

  /** The weights of the vectors in this one, by their numbers, if it is a sum of them. */
  public Optional<SortedMap<Integer, Rational>> find(List<Element> vector) {
    while (true) {
      long[] rest = span.reduce(values(vector));
      if (Arrays.stream(rest, 0, width()).anyMatch(value -> value != 0)) {
        return Optional.empty();
      }
      if (holdsAtTheNextPoint(vector, rest)) {
        // If its numbers are too long to be guessed, the sum is of no use.
        return weights(rest).filter(guess -> holds(vector, guess));
      }
      points += points / 2;
      span = rebuild();
    }
  }

  private int width() {
    return 2 * points * length;
  }

  private PrimeField field() {
    return functions.sample(0).field().base();
  }

  private Span rebuild() {
    room = 2 * vectors.size() + FIRST_POINTS;
    Span fresh = new Span(field(), width() + room);
    IntStream.range(0, vectors.size()).forEach(k -> insert(fresh, k));
    return fresh;
  }

  private void insert(Span into, int number) {
    functions.job().checkCancelled();
    long[] row = values(vectors.get(number));
    row[width() + number] = field().neg(1);
    // One that the others already give would put a pivot among the weights.
    long[] rest = into.reduce(row);
    if (Arrays.stream(rest, 0, width()).anyMatch(value -> value != 0)) {
      into.add(rest);
    }
  }

  /** Its values at the points, with room for the weights. */
  private long[] values(List<Element> vector) {
    return Arrays.copyOf(Arrays.copyOf(valuesWithNext(vector), width()), width() + room);
  }

  /**
   * Its values at the points and at one more. Long coefficients make them dear, so they are kept.
   */
  private long[] valuesWithNext(List<Element> vector) {
    long[] known = values.getOrDefault(vector, new long[0]);
    long[] row = Arrays.copyOf(known, width() + 2 * length);
    int first = known.length / (2 * length);
    if (first <= points) {
      functions.sample(points);
      evaluate(vector, first, row);
      // That has prepared all that the samples share, so each of the others can have a thread.
      int others = points - first;
      int tasks = Math.min(functions.job().threads(), 1 + others / POINTS_FOR_A_THREAD);
      functions
          .job()
          .forEach(
              tasks,
              task ->
                  IntStream.range(others * task / tasks, others * (task + 1) / tasks)
                      .forEach(k -> evaluate(vector, first + 1 + k, row)));
    }
    values.put(vector, row);
    return row;
  }

  private void evaluate(List<Element> vector, int point, long[] row) {
    for (int k = 0; k < length; k++) {
      Quadratic.Value value = functions.sample(point).of(vector.get(k));
      row[2 * (point * length + k)] = value.re();
      row[2 * (point * length + k) + 1] = value.im();
    }
  }

  /** With too few points, any vector is a sum of the others there. */
  private boolean holdsAtTheNextPoint(List<Element> vector, long[] rest) {
    long[] next = valuesWithNext(vector).clone();
    for (int k = 0; k < vectors.size(); k++) {
      if (rest[width() + k] != 0) {
        field()
            .addMultiple(
                next, field().neg(rest[width() + k]), valuesWithNext(vectors.get(k)), width());
      }
    }
    return Arrays.stream(next, width(), next.length).allMatch(value -> value == 0);
  }

  private Optional<SortedMap<Integer, Rational>> weights(long[] rest) {
    SortedMap<Integer, Rational> weights = new TreeMap<>();
    for (int k = 0; k < vectors.size(); k++) {
      if (rest[width() + k] != 0) {
        Optional<Rational> weight = Lifting.small(field(), rest[width() + k]);
        if (weight.isEmpty()) {
          return Optional.empty();
        }
        weights.put(k, weight.get());
      }
    }
    return Optional.of(weights);
  }

  private boolean holds(List<Element> vector, SortedMap<Integer, Rational> weights) {
    FunctionSample witness = functions.witness();
    Quadratic field = witness.field();
    for (int i = 0; i < length; i++) {
      Quadratic.Value rest = witness.of(vector.get(i));
      for (Map.Entry<Integer, Rational> term : weights.entrySet()) {
        Quadratic.Value weight = field.of(term.getValue().modulo(field.base()));
        rest = field.sub(rest, field.mul(weight, witness.of(vectors.get(term.getKey()).get(i))));
      }
      if (!rest.isZero()) {
        return false;
      }
    }
    return true;
  }
}
