package org.epsfactor.epsform.couplings;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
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

  boolean holds(Set<Integer> some) {
    return Arrays.stream(unknowns).anyMatch(some::contains);
  }

  /** The form with others in place of some unknowns. */
  Linear with(Map<Integer, Linear> values, Trace trace) {
    if (!holds(values.keySet())) {
      return this;
    }
    Sum sum = new Sum(trace);
    for (int term = 0; term < size(); term++) {
      sum.add(nodes[term], values.getOrDefault(unknowns[term], unknown(unknowns[term])));
    }
    return sum.value();
  }

  /** A sum of forms times nodes, with one dot product for each unknown. */
  static final class Sum {
    private final Trace trace;
    private final SortedMap<Integer, IntList> pairs = new TreeMap<>();

    Sum(Trace trace) {
      this.trace = trace;
    }

    Sum add(int factor, Linear form) {
      for (int term = 0; term < form.size() && factor != Trace.ZERO; term++) {
        pairs
            .computeIfAbsent(form.unknowns[term], key -> new IntList())
            .add(factor, form.nodes[term]);
      }
      return this;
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
      IntList unknowns = new IntList();
      IntList nodes = new IntList();
      pairs.forEach(
          (unknown, products) -> {
            boolean plain = products.size() == 2 && products.get(1) == Trace.ONE;
            int node = plain ? products.get(0) : trace.dot(Trace.ZERO, products);
            if (node != Trace.ZERO) {
              unknowns.add(unknown);
              nodes.add(node);
            }
          });
      return nodes.size() == 0 ? ZERO : new Linear(unknowns.toArray(), nodes.toArray());
    }
  }
}
