package org.epsfactor.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.modular.Modulus;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.UnluckyException;

/**
 * Arithmetic on unknown inputs, recorded as a graph whose nodes are ints.
 *
 * <p>Every node is also evaluated at two random points, modulo two primes. That decides which nodes
 * vanish, and it finds all common subexpressions: a node with known values is not made again. The
 * only operations are the dot product and the negated reciprocal, which is all that elimination
 * needs.
 */
public final class Trace {
  public static final int ZERO = 0;
  public static final int ONE = 1;
  public static final int MINUS_ONE = 2;

  // A node's record is [terms, addend, a1, b1, ...] for a dot product, or [kind, operand].
  static final int RECIPROCAL = -1;
  static final int INPUT = -2;
  static final int LITERAL = -3;

  private static final int LONG_SUM = 6;

  private final PrimeField field;
  private final PrimeField second;
  private final int inputs;
  private final IntList starts = new IntList();
  private final IntList records = new IntList();
  private final List<Rational> literals = new ArrayList<>();
  private final IntList scratch = new IntList();
  private final BitSet deferred = new BitSet();
  private long[] values = new long[64];
  private int[] table = new int[64];
  private long[] gathered = new long[0];

  public Trace(int inputs, SplittableRandom random) {
    this(PrimeField.random(random), PrimeField.random(random), inputs);
    for (int i = 0; i < inputs; i++) {
      create(field.draw(random), second.draw(random), INPUT, i);
    }
  }

  private Trace(PrimeField field, PrimeField second, int inputs) {
    this.field = field;
    this.second = second;
    this.inputs = inputs;
    for (int value : new int[] {0, 1, -1}) {
      literals.add(Rational.of(value));
      create(field.reduce(value), second.reduce(value), LITERAL, literals.size() - 1);
    }
  }

  /** A trace at the same points with nothing recorded, which another thread can use. */
  public Trace blank() {
    return withInputs((at, point) -> new long[0]);
  }

  /** The same with more inputs. A function gives their values at each of the two points. */
  public Trace withInputs(BiFunction<PrimeField, long[], long[]> more) {
    long[] own = IntStream.range(0, inputs).mapToLong(i -> values[2 * input(i) + 1]).toArray();
    long[] first = more.apply(field, point());
    long[] other = more.apply(second, own);
    Trace wider = new Trace(field, second, inputs + first.length);
    IntStream.range(0, inputs).forEach(i -> wider.create(value(input(i)), own[i], INPUT, i));
    IntStream.range(0, first.length)
        .forEach(k -> wider.create(first[k], other[k], INPUT, inputs + k));
    return wider;
  }

  /** The field of {@link #value}. */
  public PrimeField field() {
    return field;
  }

  /** A node's value at the first point, where eliminations are learned. */
  public long value(int node) {
    return values[2 * node];
  }

  /** The values of the inputs at that point. */
  public long[] point() {
    return IntStream.range(0, inputs).mapToLong(i -> value(input(i))).toArray();
  }

  public int inputs() {
    return inputs;
  }

  public int size() {
    return starts.size();
  }

  public int input(int index) {
    return MINUS_ONE + 1 + index;
  }

  public int constant(long value) {
    return constant(Rational.of(value));
  }

  public int constant(Rational value) {
    long first = value.modulo(field);
    long other = value.modulo(second);
    int known = find(first, other);
    if (known >= 0) {
      return known;
    }
    literals.add(value);
    return create(first, other, LITERAL, literals.size() - 1);
  }

  /** Returns addend + a1 b1 + a2 b2 + ..., for the list a1, b1, a2, b2, .... */
  public int dot(int addend, IntList pairs) {
    int terms = 0;
    for (int i = 0; i < pairs.size(); i += 2) {
      terms += pairs.get(i) != ZERO && pairs.get(i + 1) != ZERO ? 1 : 0;
    }
    long first = sum(field, 0, addend, pairs);
    long other = sum(second, 1, addend, pairs);
    int node = find(first, other);
    if (node < 0) {
      node = create(first, other, terms, addend);
      for (int i = 0; i < pairs.size(); i += 2) {
        if (pairs.get(i) != ZERO && pairs.get(i + 1) != ZERO) {
          records.add(pairs.get(i), pairs.get(i + 1));
        }
      }
    }
    return node;
  }

  /** The value of a dot product at one of the points. A long one is reduced once, at its end. */
  private long sum(PrimeField at, int point, int addend, IntList pairs) {
    int count = pairs.size() / 2;
    long sum = values[2 * addend + point];
    if (count < LONG_SUM) {
      for (int i = 0; i < pairs.size(); i += 2) {
        sum = at.fma(values[2 * pairs.get(i) + point], values[2 * pairs.get(i + 1) + point], sum);
      }
      return sum;
    }
    if (gathered.length < 2 * count) {
      gathered = new long[4 * count];
    }
    for (int i = 0; i < count; i++) {
      gathered[i] = values[2 * pairs.get(2 * i) + point];
      gathered[count + i] = values[2 * pairs.get(2 * i + 1) + point];
    }
    return at.add(sum, at.dot(gathered, 0, gathered, count, count));
  }

  /** Returns a b + c. */
  public int fma(int a, int b, int c) {
    scratch.clear();
    scratch.add(a, b);
    return dot(c, scratch);
  }

  public int multiply(int a, int b) {
    return fma(a, b, ZERO);
  }

  public int add(int a, int b) {
    return fma(a, ONE, b);
  }

  public int negate(int a) {
    return multiply(a, MINUS_ONE);
  }

  /** Returns -1/a. */
  public int negatedReciprocal(int a) {
    long first = field.neg(field.inv(values[2 * a]));
    long other = second.neg(second.inv(values[2 * a + 1]));
    int known = find(first, other);
    return known >= 0 ? known : create(first, other, RECIPROCAL, a);
  }

  public int power(int a, int exponent) {
    if (exponent < 0) {
      return power(negate(negatedReciprocal(a)), -exponent);
    }
    if (exponent <= 1) {
      return exponent == 0 ? ONE : a;
    }
    int half = power(a, exponent / 2);
    int square = multiply(half, half);
    return exponent % 2 == 0 ? square : multiply(square, a);
  }

  /** A function whose variables are the first inputs. */
  public int of(RationalFunction function) {
    int node = multiply(constant(function.scale()), of(function.numerator()));
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      node = multiply(node, power(of(pole.getKey()), -pole.getValue()));
    }
    return node;
  }

  /**
   * The derivative of such a function by one variable. The product rule is left unexpanded, since
   * over a common denominator it has many times the terms.
   */
  public int derivativeOf(RationalFunction function, int variable) {
    Polynomial top = function.numerator();
    int sum = of(top.derivative(variable));
    int below = constant(function.scale());
    int numerator = of(top);
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      int factor = of(pole.getKey());
      int slope = multiply(constant(pole.getValue()), of(pole.getKey().derivative(variable)));
      sum = fma(numerator, multiply(slope, negatedReciprocal(factor)), sum);
      below = multiply(below, power(factor, -pole.getValue()));
    }
    return multiply(sum, below);
  }

  private int of(Polynomial polynomial) {
    IntList pairs = new IntList();
    // The products over the first variables. A term shares most of them with the one before it.
    int[] partial = new int[polynomial.variables() + 1];
    partial[0] = ONE;
    for (int t = 0; t < polynomial.size(); t++) {
      int v = 0;
      while (t > 0 && polynomial.exponent(t, v) == polynomial.exponent(t - 1, v)) {
        v++;
      }
      for (; v < polynomial.variables(); v++) {
        int exponent = polynomial.exponent(t, v);
        partial[v + 1] =
            exponent == 0 ? partial[v] : multiply(partial[v], power(input(v), exponent));
      }
      pairs.add(constant(Rational.of(polynomial.coefficient(t))), partial[polynomial.variables()]);
    }
    return dot(ZERO, pairs);
  }

  /** Records here some nodes of another trace, with nodes of this one for its inputs. */
  public int[] copy(Trace source, int[] nodes, IntUnaryOperator inputImages) {
    BitSet live = source.reachable(nodes);
    int[] image = new int[live.length()];
    IntList pairs = new IntList();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      int kind = source.kind(node);
      int first = source.operand(node, 0);
      pairs.clear();
      for (int i = 1, count = source.operands(node); i < count; i++) {
        pairs.add(image[source.operand(node, i)]);
      }
      image[node] =
          switch (kind) {
            case LITERAL -> constant(source.literal(node));
            case INPUT -> inputImages.applyAsInt(first);
            case RECIPROCAL -> negatedReciprocal(image[first]);
            default -> dot(image[first], pairs);
          };
    }
    return Arrays.stream(nodes).map(node -> image[node]).toArray();
  }

  /** The values of the first nodes at another point, by a plain walk of the graph. */
  public long[] evaluate(int count, Modulus at, long[] point) {
    long[] result = new long[count];
    for (int node = 0; node < count; node++) {
      int first = operand(node, 0);
      long value =
          switch (kind(node)) {
            case LITERAL -> literals.get(first).modulo(at);
            case INPUT -> point[first];
            case RECIPROCAL -> at.neg(at.inv(result[first]));
            default -> result[first];
          };
      for (int i = 1; i < operands(node); i += 2) {
        value = at.fma(result[operand(node, i)], result[operand(node, i + 1)], value);
      }
      result[node] = value;
    }
    return result;
  }

  /** Says that these nodes are best computed only when others need them. It changes no value. */
  public void defer(int from, int to) {
    deferred.set(from, to);
  }

  boolean isDeferred(int node) {
    return deferred.get(node);
  }

  /** The program that computes these nodes from the inputs. */
  public Program compile(int[] outputs) {
    return new ProgramCompiler(this, outputs).compile();
  }

  /** Forgets the nodes from this one on, none of which is a literal. */
  public void truncate(int size) {
    // The latest entry of the table displaced no other, so it can simply be cleared.
    while (size() > size) {
      int node = size() - 1;
      int at = bucket(value(node));
      while (table[at] != node) {
        at = (at + 1) & (table.length - 1);
      }
      table[at] = ZERO;
      records.truncate(starts.pop());
    }
  }

  /** The inputs that some nodes depend on, in rising order. */
  public IntStream inputsOf(int[] nodes) {
    return reachable(nodes).get(input(0), input(inputs)).stream();
  }

  BitSet reachable(int[] nodes) {
    BitSet live = new BitSet();
    for (int node : nodes) {
      live.set(node);
    }
    for (int node = live.length() - 1; node >= 0; node = live.previousSetBit(node - 1)) {
      for (int i = operands(node) - 1; i >= 0; i--) {
        live.set(operand(node, i));
      }
    }
    return live;
  }

  /** The number of terms of a dot product, or a negative constant. */
  int kind(int node) {
    return records.get(starts.get(node));
  }

  /** The number of operands that are nodes. */
  int operands(int node) {
    int kind = kind(node);
    return kind >= 0 ? 2 * kind + 1 : kind == RECIPROCAL ? 1 : 0;
  }

  int operand(int node, int i) {
    return records.get(starts.get(node) + 1 + i);
  }

  Rational literal(int node) {
    return literals.get(operand(node, 0));
  }

  private int find(long first, long other) {
    if (first == 0 || other == 0) {
      if (first != other) {
        throw new UnluckyException("a coefficient vanishes by accident");
      }
      return ZERO;
    }
    for (int at = bucket(first); table[at] != ZERO; at = (at + 1) & (table.length - 1)) {
      if (values[2 * table[at]] == first && values[2 * table[at] + 1] == other) {
        return table[at];
      }
    }
    return -1;
  }

  private int bucket(long value) {
    return (int) ((value * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
  }

  private int create(long first, long other, int kind, int operand) {
    int node = size();
    if (2 * node + 2 > values.length) {
      values = Arrays.copyOf(values, IntList.grown(values.length));
    }
    values[2 * node] = first;
    values[2 * node + 1] = other;
    starts.add(records.size());
    records.add(kind, operand);
    int from = node;
    if (2 * node > table.length) {
      table = new int[2 * table.length];
      from = 0;
    }
    for (int entered = from; entered <= node; entered++) {
      int at = bucket(value(entered));
      while (table[at] != ZERO) {
        at = (at + 1) & (table.length - 1);
      }
      table[at] = entered;
    }
    return node;
  }
}
