package org.epsfactor.connection.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.Field;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Series;
import org.epsfactor.engine.program.Trace;

/**
 * The points of a line at which a monic polynomial vanishes. They are conjugate, so one root a
 * stands for all, and the polynomial is never factored. Series at a place are in powers of t - a.
 * The point at infinite t is a place too, with series in 1/t.
 */
public final class Place {
  private final Trace trace;
  private final LinePolynomial modulus;
  private final boolean infinite;
  private final PlaceValue zero;
  private final List<PlaceValue> powers = new ArrayList<>();

  /** Row k has the coefficients of (t - a)^k in 1, t, t^2, ..., as far as they were needed. */
  private final List<List<PlaceValue>> taylor = new ArrayList<>();

  private final Map<Pole, Series<PlaceValue>> poles = new HashMap<>();
  private final Map<Place, Map<Integer, Series<PlaceValue>>> moduli = new HashMap<>();

  /** The sum of b^power / (t - b)^order over the roots b of a place; at infinity, t^order. */
  public record Pole(Place place, int power, int order) {}

  private Place(Trace trace, LinePolynomial modulus, boolean infinite) {
    this.infinite = infinite;
    this.trace = trace;
    this.modulus = modulus;
    this.zero = new PlaceValue(this, new int[modulus.degree()]);
  }

  public static Place of(Trace trace, LinePolynomial polynomial) {
    return new Place(trace, polynomial.monic(), false);
  }

  /** The single point at which t is this node. */
  public static Place point(Trace trace, int t) {
    return new Place(
        trace, LinePolynomial.of(trace, new int[] {trace.negate(t), Trace.ONE}), false);
  }

  /** The point at infinite t, where a {@link Ray} has its base. */
  public static Place infinity(Trace trace) {
    return new Place(trace, point(trace, Trace.ZERO).modulus, true);
  }

  boolean isInfinite() {
    return infinite;
  }

  /** The derivative by t. */
  public Series<PlaceValue> derivative(Series<PlaceValue> series) {
    return infinite ? series.theta().shift(1).negate() : series.derivative();
  }

  public Trace trace() {
    return trace;
  }

  public LinePolynomial modulus() {
    return modulus;
  }

  /** The number of its points. */
  public int degree() {
    return modulus.degree();
  }

  public Field<PlaceValue> field() {
    return new PlaceField(this);
  }

  public PlaceValue zero() {
    return zero;
  }

  public PlaceValue one() {
    return power(0);
  }

  public PlaceValue of(int node) {
    int[] c = new int[degree()];
    c[0] = node;
    return new PlaceValue(this, c);
  }

  /** The series that has only this constant term. */
  public Series<PlaceValue> constant(PlaceValue value) {
    return Series.constant(field(), value);
  }

  /** A power of the root. */
  public PlaceValue power(int k) {
    if (powers.isEmpty()) {
      powers.add(of(Trace.ONE));
    }
    while (powers.size() <= k) {
      PlaceValue last = powers.get(powers.size() - 1);
      int carry = trace.negate(last.get(degree() - 1));
      int[] next = new int[degree()];
      Arrays.setAll(
          next, i -> trace.fma(carry, modulus.get(i), i == 0 ? Trace.ZERO : last.get(i - 1)));
      powers.add(new PlaceValue(this, next));
    }
    return powers.get(k);
  }

  /** The coefficient of (t - a)^k in t^n. */
  PlaceValue taylor(int k, int n) {
    if (k == 0 || n < k) {
      return k == 0 ? power(n) : zero;
    }
    while (taylor.size() <= k) {
      taylor.add(new ArrayList<>());
    }
    List<PlaceValue> row = taylor.get(k);
    while (row.size() <= n) {
      int next = row.size();
      row.add(next < k ? zero : row.get(next - 1).multiply(power(1)).add(taylor(k - 1, next - 1)));
    }
    return row.get(n);
  }

  PlaceValue at(LinePolynomial polynomial) {
    return expand(polynomial).get(0);
  }

  public Series<PlaceValue> expand(LinePolynomial polynomial) {
    if (polynomial.degree() < 0) {
      return Series.zero(field());
    }
    if (infinite) {
      int degree = polynomial.degree();
      return Series.polynomial(
              field(), Indices.map(degree + 1, k -> of(polynomial.get(degree - k))))
          .shift(-degree);
    }
    return Series.of(
        field(),
        0,
        Series.EXACT,
        k -> {
          PlaceValue.Sum sum = new PlaceValue.Sum(this);
          for (int n = k; n <= polynomial.degree(); n++) {
            sum.add(polynomial.get(n), taylor(k, n));
          }
          return sum.value();
        });
  }

  /** A power of the polynomial of a place, expanded here. */
  public Series<PlaceValue> expand(Place other, int exponent) {
    return moduli
        .computeIfAbsent(other, key -> new HashMap<>())
        .computeIfAbsent(exponent, key -> expand(other.modulus).pow(exponent));
  }

  /** The product of such powers, with an exponent for each place. */
  public Series<PlaceValue> expand(List<Place> places, IntUnaryOperator exponent) {
    Series<PlaceValue> product = Series.constant(field(), one());
    for (int p = 0; p < places.size(); p++) {
      if (exponent.applyAsInt(p) != 0) {
        product = product.multiply(expand(places.get(p), exponent.applyAsInt(p)));
      }
    }
    return product;
  }

  public Series<PlaceValue> expand(Pole pole) {
    Series<PlaceValue> known = poles.get(pole);
    if (known == null) {
      if (pole.place.infinite) {
        known =
            expand(
                LinePolynomial.of(
                    trace, pole.order + 1, k -> k == pole.order ? Trace.ONE : Trace.ZERO));
      } else if (pole.order == 1) {
        known = simple(pole.place, pole.power);
      } else {
        known =
            derivative(expand(new Pole(pole.place, pole.power, pole.order - 1)))
                .scale(field().of(Rational.of(1, 1L - pole.order)));
      }
      poles.put(pole, known);
    }
    return known;
  }

  /** By Lagrange's formula, the numerator over the modulus m is t^power m' modulo m. */
  private Series<PlaceValue> simple(Place other, int power) {
    PlaceValue top = other.at(other.modulus.derivative()).multiply(other.power(power));
    return expand(LinePolynomial.of(trace, other.degree(), top::get)).multiply(expand(other, -1));
  }
}
