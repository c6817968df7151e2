package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.IntList;
import org.epsfactor.engine.program.Trace;

/**
 * A linear form whose coefficients are nodes of a trace. Its unknowns are numbers, in rising order.
 * The unknown 0 stands for the number one, so a known value is a form too.
 */
final class Linear {
  static final Linear ZERO = new Linear(new int[0], new int[0]);

  private final int[] unknowns;
  private final int[] nodes;

  private Linear(int[] unknowns, int[] nodes) {
    this.unknowns = unknowns;
    this.nodes = nodes;
  }

  static Linear unknown(int number) {
    return new Linear(new int[] {number}, new int[] {Trace.ONE});
  }

  static Linear constant(int node) {
    return node == Trace.ZERO ? ZERO : new Linear(new int[] {0}, new int[] {node});
  }

  int size() {
    return unknowns.length;
  }

  int unknownAt(int term) {
    return unknowns[term];
  }

  int nodeAt(int term) {
    return nodes[term];
  }

  boolean isZero() {
    return unknowns.length == 0;
  }

  /** Its value where all unknowns are zero. */
  int constant() {
    return isZero() || unknowns[0] != 0 ? Trace.ZERO : nodes[0];
  }

  private boolean isConstant() {
    return isZero() || unknowns[unknowns.length - 1] == 0;
  }

  void markUnknowns(BitSet found) {
    for (int unknown : unknowns) {
      found.set(unknown);
    }
  }

  /** The form with others in place of some unknowns. */
  Linear with(Map<Integer, Linear> values, Trace trace) {
    if (isZero() || Arrays.stream(unknowns).noneMatch(values::containsKey)) {
      return this;
    }
    Sum sum = new Sum(trace);
    for (int term = 0; term < size(); term++) {
      sum.add(nodes[term], values.getOrDefault(unknowns[term], unknown(unknowns[term])));
    }
    return sum.value();
  }

  /** A sum of forms times nodes. Nothing is recorded until its value is asked for. */
  static final class Sum {
    private final Trace trace;
    private final IntList factors = new IntList();
    private final List<Linear> forms = new ArrayList<>();
    private int size;
    private int highest;

    Sum(Trace trace) {
      this.trace = trace;
    }

    Sum add(int factor, Linear form) {
      if (factor != Trace.ZERO && !form.isZero()) {
        factors.add(factor);
        forms.add(form);
        size += form.size();
        highest = Math.max(highest, form.unknowns[form.size() - 1]);
      }
      return this;
    }

    boolean isEmpty() {
      return forms.isEmpty();
    }

    /** The number of its products. */
    int size() {
      return size;
    }

    int highest() {
      return highest;
    }

    /** Writes the unknown and the number of each product from some place on, and gives the end. */
    int numbers(int[] columns, long[] values, int from) {
      int at = from;
      for (int k = 0; k < forms.size(); k++) {
        long factor = trace.value(factors.get(k));
        Linear form = forms.get(k);
        for (int term = 0; term < form.size(); term++, at++) {
          columns[at] = form.unknowns[term];
          values[at] = trace.field().mul(factor, trace.value(form.nodes[term]));
        }
      }
      return at;
    }

    /** Adds a product of two forms, one of which is known. */
    Sum add(Linear a, Linear b) {
      return b.isConstant() ? add(b.constant(), a) : add(a.constant(), b);
    }

    /** The same times a node. */
    Sum add(int factor, Linear a, Linear b) {
      if (a.isZero() || b.isZero()) {
        return this;
      }
      return b.isConstant()
          ? add(trace.multiply(factor, b.constant()), a)
          : add(trace.multiply(factor, a.constant()), b);
    }

    Linear value() {
      return forms.size() == 1 && factors.get(0) == Trace.ONE
          ? forms.get(0)
          : value(unknown -> true);
    }

    /** Its terms in some unknowns, with one dot product for each. */
    Linear value(IntPredicate kept) {
      // Each key has a product's unknown, and then its place in the list of pairs.
      long[] keys = new long[size()];
      IntList pairs = new IntList();
      int count = 0;
      for (int k = 0; k < forms.size(); k++) {
        Linear form = forms.get(k);
        for (int term = 0; term < form.size(); term++) {
          if (kept.test(form.unknowns[term])) {
            keys[count++] = (long) form.unknowns[term] << Integer.SIZE | pairs.size();
            pairs.add(factors.get(k), form.nodes[term]);
          }
        }
      }
      Arrays.sort(keys, 0, count);
      IntList unknowns = new IntList();
      IntList nodes = new IntList();
      IntList products = new IntList();
      for (int k = 0; k < count; k++) {
        int unknown = (int) (keys[k] >>> Integer.SIZE);
        products.add(pairs.get((int) keys[k]), pairs.get((int) keys[k] + 1));
        if (k + 1 == count || keys[k + 1] >>> Integer.SIZE != unknown) {
          int node = dot(products);
          if (node != Trace.ZERO) {
            unknowns.add(unknown);
            nodes.add(node);
          }
          products.clear();
        }
      }
      return nodes.size() == 0 ? ZERO : new Linear(unknowns.toArray(), nodes.toArray());
    }

    private int dot(IntList pairs) {
      if (pairs.size() == 2 && (pairs.get(0) == Trace.ONE || pairs.get(1) == Trace.ONE)) {
        return pairs.get(pairs.get(0) == Trace.ONE ? 1 : 0);
      }
      return trace.dot(Trace.ZERO, pairs);
    }
  }
}
