package org.epsfactor.connection.place;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.engine.program.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A value at a {@link Place}: a polynomial in its root, of lower degree than the place. It stands
 * for the values at all conjugate points at once.
 */
public final class PlaceValue implements Scalar<PlaceValue> {
  private final Place place;
  private final int[] c;

  /** Takes over an array with a node for each power of the root. */
  PlaceValue(Place place, int[] c) {
    this.place = place;
    this.c = c;
  }

  /** The node beside this power of the root. */
  public int get(int power) {
    return c[power];
  }

  /** The mean over the conjugate points: the trace of the multiplication by it, over the degree. */
  public PlaceValue mean() {
    Trace trace = place.trace();
    int sum =
        IntStream.range(0, c.length)
            .map(k -> multiply(place.power(k)).c[k])
            .reduce(Trace.ZERO, trace::add);
    return place.of(trace.multiply(sum, trace.constant(Rational.of(1, c.length))));
  }

  /** Whether it is the same at all conjugate points. */
  public boolean isRational() {
    return weight() <= (c[0] == Trace.ZERO ? 0 : 1);
  }

  @Override
  public boolean isZero() {
    return c[0] == Trace.ZERO && weight() == 0;
  }

  @Override
  public int weight() {
    int count = 0;
    for (int node : c) {
      count += node == Trace.ZERO ? 0 : 1;
    }
    return count;
  }

  @Override
  public PlaceValue add(PlaceValue other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int[] sum = new int[c.length];
    Arrays.setAll(sum, k -> place.trace().add(c[k], other.c[k]));
    return new PlaceValue(place, sum);
  }

  /** The product with a node. */
  public PlaceValue scale(int factor) {
    if (isZero() || factor == Trace.ONE) {
      return this;
    }
    int[] product = new int[c.length];
    Arrays.setAll(product, k -> place.trace().multiply(c[k], factor));
    return new PlaceValue(place, product);
  }

  @Override
  public PlaceValue negate() {
    return scale(Trace.MINUS_ONE);
  }

  @Override
  public PlaceValue multiply(PlaceValue other) {
    if (isRational() || other.isRational()) {
      return isRational() ? other.scale(c[0]) : scale(other.c[0]);
    }
    return new Sum(place).add(this, other).value();
  }

  @Override
  public PlaceValue inverse() {
    return isRational()
        ? place.of(place.trace().power(c[0], -1))
        : place.at(LinePolynomial.of(place.trace(), c).inverseMod(place.modulus()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlaceValue value && Arrays.equals(c, value.c);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(c);
  }

  /** The product of two matrices, with one dot product for each entry. */
  public static Matrix<PlaceValue> product(Matrix<PlaceValue> a, Matrix<PlaceValue> b) {
    return Matrix.of(
        a.rows(),
        b.columns(),
        (i, j) -> {
          Sum sum = new Sum(a.get(0, 0).place);
          for (int k = 0; k < a.columns(); k++) {
            sum.add(a.get(i, k), b.get(k, j));
          }
          return sum.value();
        });
  }

  /** A sum of products. It is recorded as dot products, which a kernel reduces only once. */
  public static final class Sum {
    private final Place place;

    /** For each power of the root, the pairs of nodes beside it. */
    private final @Nullable IntList[] pairs;

    public Sum(Place place) {
      this.place = place;
      this.pairs = new IntList[2 * place.degree() - 1];
    }

    private void add(int power, int a, int b) {
      if (a != Trace.ZERO && b != Trace.ZERO) {
        IntList list = pairs[power];
        if (list == null) {
          list = new IntList();
          pairs[power] = list;
        }
        list.add(a, b);
      }
    }

    public Sum add(PlaceValue a, PlaceValue b) {
      for (int i = 0; i < a.c.length; i++) {
        for (int j = 0; j < b.c.length && a.c[i] != Trace.ZERO; j++) {
          add(i + j, a.c[i], b.c[j]);
        }
      }
      return this;
    }

    public Sum add(int node, PlaceValue b) {
      for (int j = 0; j < b.c.length; j++) {
        add(j, node, b.c[j]);
      }
      return this;
    }

    private int total(int power) {
      IntList list = pairs[power];
      return list == null ? Trace.ZERO : place.trace().dot(Trace.ZERO, list);
    }

    /** The sum, after which nothing may be added. */
    public PlaceValue value() {
      int[] c = new int[place.degree()];
      for (int power = c.length; power < pairs.length; power++) {
        int high = total(power);
        if (high != Trace.ZERO) {
          add(high, place.power(power));
        }
      }
      Arrays.setAll(c, this::total);
      return new PlaceValue(place, c);
    }
  }
}
