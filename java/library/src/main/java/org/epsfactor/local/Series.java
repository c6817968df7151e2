package org.epsfactor.local;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.program.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A Laurent series at a {@link Place}. A coefficient is computed when it is first asked for, so
 * nobody has to know beforehand how many are needed. One thread uses it.
 */
public final class Series implements Scalar<Series> {
  /** The lowest power of the zero series; sums of a few do not overflow. */
  private static final int NONE = 1 << 24;

  private final Place place;
  private final IntFunction<Value> rule;
  private final int first;
  private final List<@Nullable Value> known = new ArrayList<>(0);

  /** No lower power has a coefficient. It rises as coefficients turn out to vanish. */
  private int low;

  private Series(Place place, int low, IntFunction<Value> rule) {
    this.place = place;
    this.rule = rule;
    this.first = low;
    this.low = low;
  }

  /** The series whose coefficients from the power {@code low} on follow this rule. */
  public static Series of(Place place, int low, IntFunction<Value> rule) {
    return new Series(place, low >= NONE / 2 ? NONE : low, rule);
  }

  public static Series zero(Place place) {
    return new Series(place, NONE, k -> place.zero());
  }

  public static Series constant(Place place, Value value) {
    return value.isZero() ? zero(place) : new Series(place, 0, k -> k == 0 ? value : place.zero());
  }

  public Value get(int k) {
    if (k < low) {
      return place.zero();
    }
    while (known.size() <= k - first) {
      known.add(null);
    }
    Value value = known.get(k - first);
    if (value == null) {
      value = rule.apply(k);
      known.set(k - first, value);
    }
    return value;
  }

  /** The lowest power that has a coefficient, or the limit if none below it has. */
  public int order(int limit) {
    while (low < limit && get(low).isZero()) {
      low++;
    }
    return Math.min(low, limit);
  }

  /** Whether it is known to be zero. One whose terms cancel is not. */
  @Override
  public boolean isZero() {
    return low == NONE;
  }

  @Override
  public int weight() {
    return 0;
  }

  /** The sum of the products of two lists. */
  public static Series dot(Place place, List<Series> left, List<Series> right) {
    List<Series> factors = new ArrayList<>();
    int low = NONE;
    for (int i = 0; i < left.size(); i++) {
      if (!left.get(i).isZero() && !right.get(i).isZero()) {
        factors.add(left.get(i));
        factors.add(right.get(i));
        low = Math.min(low, left.get(i).low + right.get(i).low);
      }
    }
    return of(
        place,
        low,
        k -> {
          Value.Sum sum = new Value.Sum(place);
          for (int i = 0; i < factors.size(); i += 2) {
            factors.get(i).convolve(factors.get(i + 1), k, sum);
          }
          return sum.value();
        });
  }

  private void convolve(Series other, int k, Value.Sum sum) {
    // Leading terms that cancel are passed first, or the other factor would be expanded too far.
    order(k - other.low + 1);
    other.order(k - low + 1);
    for (int i = low; i <= k - other.low; i++) {
      Value value = get(i);
      if (!value.isZero()) {
        sum.add(value, other.get(k - i));
      }
    }
  }

  /** The product of two matrices, with one dot product for each coefficient. */
  public static Matrix<Series> product(Matrix<Series> a, Matrix<Series> b) {
    Place place = a.get(0, 0).place;
    Matrix<Series> columns = b.transpose();
    return Matrix.of(a.rows(), b.columns(), (i, j) -> dot(place, a.row(i), columns.row(j)));
  }

  @Override
  public Series multiply(Series other) {
    return dot(place, List.of(this), List.of(other));
  }

  @Override
  public Series add(Series other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return of(place, Math.min(low, other.low), k -> get(k).add(other.get(k)));
  }

  /** The product with a node. */
  public Series scale(int factor) {
    return of(place, low, k -> get(k).scale(factor));
  }

  @Override
  public Series negate() {
    return scale(Trace.MINUS_ONE);
  }

  /** The product with (t - a)^power. */
  public Series shift(int power) {
    return power == 0 ? this : of(place, low + power, k -> get(k - power));
  }

  public Series derivative() {
    return of(place, low == 0 ? 0 : low - 1, k -> get(k + 1).scale(place.trace().constant(k + 1)));
  }

  @Override
  public Series inverse() {
    return pow(-1);
  }

  /** An integer power of a series that is not zero. */
  public Series pow(int exponent) {
    if (exponent == 1) {
      return this;
    }
    int order = order(NONE);
    Value base = exponent < 0 ? get(order).inverse() : get(order);
    Value lead = place.one();
    for (int bit = Integer.highestOneBit(Math.abs(exponent)); bit > 0; bit >>= 1) {
      lead = lead.multiply(lead);
      lead = (Math.abs(exponent) & bit) == 0 ? lead : lead.multiply(base);
    }
    return shift(-order).unitPower(Rational.of(exponent), lead).shift(order * exponent);
  }

  /** The power that begins with this value, of a series of order zero, by f y' = exponent f' y. */
  public Series unitPower(Rational exponent, Value lead) {
    List<Value> terms = new ArrayList<>(List.of(lead));
    Trace trace = place.trace();
    return of(
        place,
        0,
        k -> {
          for (int n = terms.size(); n <= k; n++) {
            Value.Sum sum = new Value.Sum(place);
            for (int j = 1; j <= n; j++) {
              if (!get(j).isZero()) {
                Rational weight =
                    exponent.add(Rational.ONE).multiply(Rational.of(j, n)).subtract(Rational.ONE);
                sum.add(get(j).scale(trace.constant(weight)), terms.get(n - j));
              }
            }
            terms.add(sum.value().divide(get(0)));
          }
          return terms.get(k);
        });
  }
}
