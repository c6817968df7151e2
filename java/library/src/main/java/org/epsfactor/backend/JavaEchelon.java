package org.epsfactor.backend;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.LongStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.field.Modulus;
import org.epsfactor.program.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Sparse Gaussian elimination modulo a prime, in Java. Each equation is reduced by the rules so
 * far, from its highest column down, and what is left becomes the rule of its highest column. A
 * rule remembers how it came from the others, so a target can be traced back to the equations that
 * it is a sum of. native/echelon.c finds the same rules, so both need the same rows.
 */
final class JavaEchelon implements Echelon {
  /**
   * Equation number `source` says: pivot = sum of values * columns. It is that equation, plus
   * factors times the rules of the pivots `parents`, all times the scale.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Rule(
      int source, int[] columns, long[] values, int[] parents, long[] factors, long scale) {}

  private final Modulus field;
  private final ColumnQueue queue = new ColumnQueue();
  private final IntList used = new IntList();
  private final IntList left = new IntList();
  private @Nullable Rule[] rules = new Rule[0];
  private long[] work = new long[0];

  /** What each rule in `used` was multiplied by. */
  private long[] factors = new long[0];

  /** The pivots, in the order in which they were found. */
  private final IntList found = new IntList();

  private int count;

  JavaEchelon(Modulus field) {
    this.field = field;
  }

  private void reserve(int columns) {
    if (columns > work.length) {
      int width = Math.max(columns, IntList.grown(work.length));
      rules = Arrays.copyOf(rules, width);
      work = Arrays.copyOf(work, width);
      factors = new long[width];
      queue.reserve(width);
    }
  }

  /** Leaves the row's normal form in `work`, at the columns `left`. */
  private void reduce(SparseMatrix rows, int row) {
    used.clear();
    left.clear();
    for (int term = rows.starts()[row]; term < rows.starts()[row + 1]; term++) {
      int column = rows.columns()[term];
      work[column] = field.add(work[column], rows.values()[term]);
      queue.add(column);
    }
    for (int column = queue.poll(); column >= 0; column = queue.poll()) {
      Rule rule = rules[column];
      if (work[column] != 0 && rule == null) {
        left.add(column);
      } else if (work[column] != 0 && rule != null) {
        factors[used.size()] = work[column];
        used.add(column);
        substitute(rule, take(column));
      }
    }
  }

  private void substitute(Rule rule, long factor) {
    for (int i = 0; i < rule.columns.length; i++) {
      int column = rule.columns[i];
      if (work[column] == 0) {
        queue.add(column);
      }
      work[column] = field.fma(factor, rule.values[i], work[column]);
    }
  }

  private long take(int column) {
    long value = work[column];
    work[column] = 0;
    return value;
  }

  @Override
  public void add(SparseMatrix rows) {
    reserve(rows.width());
    for (int row = 0; row < rows.size(); row++, count++) {
      reduce(rows, row);
      if (left.size() > 0) {
        long scale = field.neg(field.inv(take(left.get(0))));
        int[] columns = new int[left.size() - 1];
        long[] values = new long[columns.length];
        for (int i = 0; i < columns.length; i++) {
          columns[i] = left.get(i + 1);
          values[i] = field.mul(scale, take(columns[i]));
        }
        rules[left.get(0)] =
            new Rule(
                count, columns, values, used.toArray(), Arrays.copyOf(factors, used.size()), scale);
        found.add(left.get(0));
      }
    }
  }

  @Override
  public void renumber(int[] places) {
    reserve(places.length == 0 ? 0 : places[places.length - 1] + 1);
    @Nullable Rule[] moved = new Rule[rules.length];
    for (int k = 0; k < found.size(); k++) {
      Rule rule = Objects.requireNonNull(rules[found.get(k)]);
      Arrays.setAll(rule.columns, i -> places[rule.columns[i]]);
      Arrays.setAll(rule.parents, i -> places[rule.parents[i]]);
      found.set(k, places[found.get(k)]);
      moved[found.get(k)] = rule;
    }
    rules = moved;
  }

  @Override
  public BitSet pivots() {
    BitSet pivots = new BitSet();
    for (int column = 0; column < rules.length; column++) {
      pivots.set(column, rules[column] != null);
    }
    return pivots;
  }

  @Override
  public SparseMatrix reduce(SparseMatrix forms) {
    reserve(forms.width());
    int[] starts = new int[forms.size() + 1];
    IntList columns = new IntList();
    LongStream.Builder values = LongStream.builder();
    for (int row = 0; row < forms.size(); row++) {
      reduce(forms, row);
      for (int i = 0; i < left.size(); i++) {
        columns.add(left.get(i));
        values.add(take(left.get(i)));
      }
      starts[row + 1] = columns.size();
    }
    return new SparseMatrix(starts, columns.toArray(), values.build().toArray());
  }

  @Override
  public int[] needed(SparseMatrix forms) {
    reserve(forms.width());
    long[] weights = new long[work.length];
    for (int row = 0; row < forms.size(); row++) {
      reduce(forms, row);
      while (left.size() > 0) {
        take(left.pop());
      }
      for (int i = 0; i < used.size(); i++) {
        weights[used.get(i)] = field.add(weights[used.get(i)], factors[i]);
      }
    }
    BitSet sources = new BitSet();
    for (int k = found.size() - 1; k >= 0; k--) {
      if (weights[found.get(k)] != 0) {
        Rule rule = Objects.requireNonNull(rules[found.get(k)]);
        sources.set(rule.source);
        long weight = field.mul(weights[found.get(k)], rule.scale);
        for (int i = 0; i < rule.parents.length; i++) {
          weights[rule.parents[i]] = field.fma(weight, rule.factors[i], weights[rule.parents[i]]);
        }
      }
    }
    return sources.stream().toArray();
  }

  @Override
  public void solve(long[] values) {
    for (int column = 0; column < rules.length; column++) {
      Rule rule = rules[column];
      if (rule != null) {
        long sum = 0;
        for (int i = 0; i < rule.columns.length; i++) {
          sum = field.fma(rule.values[i], values[rule.columns[i]], sum);
        }
        values[column] = sum;
      }
    }
  }

  @Override
  public void close() {
    rules = new Rule[0];
  }
}
