package org.epsfactor.epsform.couplings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.lattice.LetterFactors;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.LinePolynomial;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * Some regular points of a ray, and its base. An entry that is finite at all places is its factor
 * of letters times a polynomial in t, and this gives the terms of such an entry at those points.
 */
final class RayPoints {
  /** Minus an entry's factor times a power of t: its values, and its derivatives, by point. */
  record Term(Tuple values, Tuple slopes) {}

  private final Trace trace;
  private final LetterFactors factors;
  private final List<Place> points;
  private final Place base;

  /** The distinct weights, and for each master the place of its own among them. */
  private final List<Tuple> weights;

  private final List<Integer> kinds;
  private final int[][] degrees;
  private final Map<Tuple, Term> terms = new HashMap<>();

  RayPoints(Ray ray, List<Tuple> ofMasters, int count) {
    this.trace = ray.trace();
    this.factors = new LetterFactors(ray.places());
    this.points = places(trace, count);
    this.base = Place.infinity(trace);
    this.weights = ofMasters.stream().distinct().toList();
    this.kinds = ofMasters.stream().map(weights::indexOf).toList();
    this.degrees = new int[weights.size()][];
    Arrays.setAll(
        degrees, a -> weights.stream().mapToInt(b -> factors.degree(weights.get(a), b)).toArray());
  }

  /** The points, which are the same on all rays. */
  static List<Place> places(Trace trace, int count) {
    return Indices.map(count, q -> Place.point(trace, trace.constant(1009 + q)));
  }

  Trace trace() {
    return trace;
  }

  int count() {
    return points.size();
  }

  /** Whether two masters have the same weights, so that their entry's factor is one. */
  boolean areAlike(int i, int j) {
    return kinds.get(i).equals(kinds.get(j));
  }

  /** The degree in t of an entry's factor. */
  int degree(int i, int j) {
    return degrees[kinds.get(i)][kinds.get(j)];
  }

  private Series<PlaceValue> factor(int i, int j, Place place) {
    return factors.expand(weights.get(kinds.get(i)), weights.get(kinds.get(j)), 1, place);
  }

  /** The coefficient of a power of t in an entry's factor, near the base. */
  int atBase(int i, int j, int power) {
    return factor(i, j, base).get(-power).get(0);
  }

  Term term(int i, int j, int power) {
    return terms.computeIfAbsent(
        Tuple.of(kinds.get(i), kinds.get(j), power),
        key -> {
          LinePolynomial t =
              LinePolynomial.of(trace, power + 1, k -> k == power ? Trace.ONE : Trace.ZERO);
          List<Series<PlaceValue>> series =
              points.stream().map(point -> factor(i, j, point).multiply(point.expand(t))).toList();
          IntFunction<Tuple> order =
              k -> Tuple.generate(count(), q -> trace.negate(series.get(q).get(k).get(0)));
          return new Term(order.apply(0), order.apply(1));
        });
  }
}
