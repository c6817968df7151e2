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
 * rule remembers which others it used, which tells what a target needs. native/echelon.c takes the
 * same steps, so both need the same rows.
 */
public final class JavaEchelon implements Echelon {
  /**
   * Equation number `source` says: pivot = sum of values * columns. It used the pivots `parents`.
   */
  private static final class Rule {
    final int source;
    final int[] columns;
    final long[] values;
    final int[] parents;

    Rule(int source, int[] columns, long[] values, int[] parents) {
      this.source = source;
      this.columns = columns;
      this.values = values;
      this.parents = parents;
    }
  }

  private final Modulus field;
  private final ColumnQueue queue = new ColumnQueue();
  private final IntList used = new IntList();
  private final IntList left = new IntList();
  private @Nullable Rule[] rules = new Rule[0];
  private long[] work = new long[0];
  private int count;

  public JavaEchelon(Modulus field) {
    this.field = field;
  }

  private void reserve(SparseMatrix rows) {
    int width = rows.width();
    if (width > work.length) {
      width = Math.max(width, IntList.grown(work.length));
      rules = Arrays.copyOf(rules, width);
      work = Arrays.copyOf(work, width);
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
    reserve(rows);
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
        rules[left.get(0)] = new Rule(count, columns, values, used.toArray());
      }
    }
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
    reserve(forms);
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
    reserve(forms);
    BitSet sources = new BitSet();
    for (int row = 0; row < forms.size(); row++) {
      reduce(forms, row);
      while (left.size() > 0) {
        take(left.pop());
      }
      while (used.size() > 0) {
        Rule rule = Objects.requireNonNull(rules[used.pop()]);
        if (!sources.get(rule.source)) {
          sources.set(rule.source);
          for (int parent : rule.parents) {
            used.add(parent);
          }
        }
      }
    }
    return sources.stream().toArray();
  }

  /** Turns any values of the columns into a solution, by overwriting those of the pivots. */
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
