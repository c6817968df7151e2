package org.epsfactor.reduce.family;

import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Trace;

/**
 * An identity of a sector that gives no dot to a seed without one. Its terms shift the indices, and
 * their coefficients are linear in the powers of the seed's numerators.
 *
 * @param onCut the terms that stay in the sector
 * @param tail those that lose lines
 */
record DotFreeIdentity(List<Term> onCut, List<Term> tail) {
  /**
   * The coefficient is the sum of the nodes times the powers of those numerators. The line past the
   * last stands for the number one.
   */
  record Term(Tuple shift, Tuple numerators, Tuple nodes) {
    private int power(Tuple seed, int k) {
      return numerators.get(k) < seed.size() ? -seed.get(numerators.get(k)) : 1;
    }

    /** The coefficient at the trace's point. */
    long value(Tuple seed, Trace trace) {
      return value(seed, trace.field(), trace::value);
    }

    /** The same for any values of the nodes. */
    long value(Tuple seed, PrimeField field, IntToLongFunction values) {
      long sum = 0;
      for (int k = 0; k < nodes.size(); k++) {
        sum = field.fma(power(seed, k), values.applyAsLong(nodes.get(k)), sum);
      }
      return sum;
    }

    /** Adds the factors of the coefficient's products to a list, given the nodes of integers. */
    void factors(Tuple seed, IntUnaryOperator integer, IntList pairs) {
      for (int k = 0; k < nodes.size(); k++) {
        pairs.add(integer.applyAsInt(power(seed, k)), nodes.get(k));
      }
    }
  }

  Stream<Term> terms() {
    return Stream.concat(onCut.stream(), tail.stream());
  }

  /** By how much it can raise the degree of a numerator, in all lines. */
  int degree() {
    return terms().mapToInt(term -> -term.shift.sum()).max().orElseThrow();
  }

  /** The same identity on another trace of the same inputs. */
  DotFreeIdentity copied(Trace from, Trace to) {
    int[] nodes = terms().flatMapToInt(term -> Arrays.stream(term.nodes.toArray())).toArray();
    PrimitiveIterator.OfInt copies = Arrays.stream(to.copy(from, nodes, to::input)).iterator();
    UnaryOperator<Term> copy =
        term ->
            new Term(
                term.shift,
                term.numerators,
                Tuple.generate(term.nodes.size(), k -> copies.nextInt()));
    return new DotFreeIdentity(onCut.stream().map(copy).toList(), tail.stream().map(copy).toList());
  }
}
