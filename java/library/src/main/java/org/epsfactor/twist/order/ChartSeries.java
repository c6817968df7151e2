package org.epsfactor.twist.order;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;

/**
 * A sparse series in local coordinates, exact up to a limit on the weighted degree of its terms.
 * Its products count as the work of a job. It has several variables, so it is no {@code Series}.
 */
record ChartSeries(Map<Tuple, Algebraic> terms, Tuple weights, int limit, Job job) {
  ChartSeries {
    terms
        .entrySet()
        .removeIf(term -> term.getValue().isZero() || term.getKey().dot(weights) > limit);
  }

  /** One term, with this series' precision. */
  ChartSeries term(Tuple exponents, Algebraic c) {
    return with(new HashMap<>(Map.of(exponents, c)));
  }

  ChartSeries constant(Algebraic c) {
    return term(Tuple.zero(variables()), c);
  }

  ChartSeries variable(int v, Algebraic c) {
    return term(Tuple.zero(variables()).with(v, 1), c);
  }

  ChartSeries with(Map<Tuple, Algebraic> others) {
    return new ChartSeries(others, weights, limit, job);
  }

  int variables() {
    return weights.size();
  }

  boolean vanishesAtOrigin() {
    return !terms.containsKey(Tuple.zero(variables()));
  }

  /** The coefficient of one variable. */
  Algebraic slope(int v, Algebraic zero) {
    return terms.getOrDefault(Tuple.zero(variables()).with(v, 1), zero);
  }

  ChartSeries add(ChartSeries other) {
    Map<Tuple, Algebraic> sum = new HashMap<>(terms);
    other.terms.forEach((e, c) -> sum.merge(e, c, Algebraic::add));
    return with(sum);
  }

  ChartSeries scale(Algebraic factor) {
    return multiply(constant(factor));
  }

  ChartSeries multiply(ChartSeries other) {
    job.spend(Budget.PER_SERIES_PRODUCT * terms.size() * other.terms.size() * extension());
    if (terms.isEmpty()) {
      return this;
    }
    List<Map.Entry<Tuple, Algebraic>> rising = new ArrayList<>(other.terms.entrySet());
    rising.sort(Comparator.comparingInt(term -> term.getKey().dot(weights)));
    int[] degrees = rising.stream().mapToInt(term -> term.getKey().dot(weights)).toArray();
    int extension = extension();
    List<long[]> right =
        rising.stream().map(term -> term.getValue().value().coefficients(extension)).toList();
    Univariate modulus = terms.values().iterator().next().modulus();
    // Each sum of products is reduced once.
    Map<Tuple, long[]> sums = new HashMap<>();
    terms.forEach(
        (e, c) -> {
          int room = limit - e.dot(weights);
          for (int k = 0; k < degrees.length && degrees[k] <= room; k++) {
            long[] sum =
                sums.computeIfAbsent(
                    e.plus(rising.get(k).getKey()), key -> new long[2 * extension - 1]);
            addProduct(sum, c.value(), right.get(k));
          }
        });
    Map<Tuple, Algebraic> product = new HashMap<>();
    sums.forEach(
        (e, sum) ->
            product.put(
                e, new Algebraic(Univariate.of(modulus.field(), sum).mod(modulus), modulus)));
    return with(product);
  }

  private static void addProduct(long[] sum, Univariate left, long[] right) {
    for (int i = 0; i <= left.degree(); i++) {
      for (int j = 0; j < right.length; j++) {
        sum[i + j] = left.field().fma(left.coefficient(i), right[j], sum[i + j]);
      }
    }
  }

  /** The degree of the field of the coefficients. */
  private int extension() {
    return terms.isEmpty() ? 1 : terms.values().iterator().next().modulus().degree();
  }

  ChartSeries derivative(int v) {
    Map<Tuple, Algebraic> result = new HashMap<>();
    terms.forEach((e, c) -> result.put(e.bump(v, -1), c.multiply(Rational.of(e.get(v)))));
    return with(result);
  }

  /** The series over one of its monomials, with another measure of precision. */
  ChartSeries over(Tuple monomial, Tuple otherWeights, int otherLimit) {
    Map<Tuple, Algebraic> shifted = new HashMap<>();
    terms.forEach((e, c) -> shifted.put(e.minus(monomial), c));
    return new ChartSeries(shifted, otherWeights, otherLimit, job);
  }

  /** A power, up to a constant factor, of a constant plus terms of positive weight. */
  ChartSeries power(Rational exponent) {
    Algebraic lead = Objects.requireNonNull(terms.get(Tuple.zero(variables())));
    ChartSeries small = add(constant(lead.negate())).scale(lead.inverse());
    ChartSeries term = constant(lead);
    ChartSeries sum = term;
    for (int k = 0; !term.terms.isEmpty(); k++) {
      Rational binomial = exponent.subtract(Rational.of(k)).divide(Rational.of(k + 1));
      term = term.multiply(small).scale(lead.constant(1).multiply(binomial));
      sum = sum.add(term);
    }
    return sum;
  }

  /** The exponents that no other divides: the vertices of the Newton polyhedron are among them. */
  List<Tuple> corners() {
    return corners(terms.keySet());
  }

  static List<Tuple> corners(Collection<Tuple> exponents) {
    List<Tuple> corners = new ArrayList<>();
    for (Tuple e : new TreeSet<>(exponents)) {
      if (corners.stream().noneMatch(corner -> corner.divides(e))) {
        corners.add(e);
      }
    }
    return corners;
  }
}
