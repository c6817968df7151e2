package org.epsfactor.reduce.family;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;

/**
 * A sum of a family's integrals, by their indices. The coefficients are rational in the invariants
 * and a regulator.
 */
public record IntegralSum(SortedMap<Tuple, RationalFunction> terms) {
  public static final IntegralSum ZERO = new IntegralSum(new TreeMap<>());

  public IntegralSum {
    SortedMap<Tuple, RationalFunction> copy = new TreeMap<>(Complexity.ORDER);
    copy.putAll(terms);
    copy.values().removeIf(RationalFunction::isZero);
    terms = Collections.unmodifiableSortedMap(copy);
  }

  public static IntegralSum of(Tuple indices, RationalFunction coefficient) {
    return new IntegralSum(new TreeMap<>(Map.of(indices, coefficient)));
  }

  /** Each integral alone, with the one of this ring. */
  public static List<IntegralSum> each(Collection<Tuple> integrals, Ring ring) {
    return integrals.stream().map(indices -> of(indices, ring.one())).toList();
  }

  /** The sums times the first of these weights, added up. */
  public static IntegralSum dot(List<IntegralSum> sums, List<RationalFunction> weights) {
    return Indices.map(sums.size(), k -> sums.get(k).times(weights.get(k))).stream()
        .reduce(ZERO, IntegralSum::plus);
  }

  /** The terms of polynomials in its coefficients. */
  public int weight() {
    return terms.values().stream().mapToInt(RationalFunction::weight).sum();
  }

  /** The coefficients at a point of a ring that has their variables. */
  public Map<Tuple, Long> at(Ring ring, PrimeField field, long[] point) {
    Map<Tuple, Long> values = new HashMap<>();
    terms.forEach((indices, c) -> values.put(indices, c.in(ring).at(field, point)));
    return values;
  }

  public IntegralSum plus(IntegralSum other) {
    SortedMap<Tuple, RationalFunction> sum = new TreeMap<>(terms);
    other.terms.forEach((indices, c) -> sum.merge(indices, c, RationalFunction::add));
    return new IntegralSum(sum);
  }

  public IntegralSum times(RationalFunction factor) {
    SortedMap<Tuple, RationalFunction> product = new TreeMap<>(terms);
    product.replaceAll((indices, c) -> c.multiply(factor));
    return new IntegralSum(product);
  }

  /** The multiple whose last coefficient has no number in front. */
  public IntegralSum withoutNumber() {
    RationalFunction last = Objects.requireNonNull(terms.get(terms.lastKey()));
    return times(last.ring().constant(last.scale().inverse()));
  }

  /** The integrals with these powers of the lines in their numerators. */
  public IntegralSum lowered(Tuple powers) {
    SortedMap<Tuple, RationalFunction> lower = new TreeMap<>();
    terms.forEach((indices, c) -> lower.put(indices.minus(powers), c));
    return new IntegralSum(lower);
  }

  /** The integrals with a numerator that is a linear form in the lines, with its constant last. */
  public IntegralSum times(List<RationalFunction> linear) {
    SortedMap<Tuple, RationalFunction> product = new TreeMap<>();
    for (Map.Entry<Tuple, RationalFunction> term : terms.entrySet()) {
      Tuple indices = term.getKey();
      RationalFunction c = term.getValue();
      for (int j = 0; j < linear.size(); j++) {
        if (!linear.get(j).isZero()) {
          Tuple lower = j < indices.size() ? indices.bump(j, -1) : indices;
          product.merge(lower, c.multiply(linear.get(j).in(c.ring())), RationalFunction::add);
        }
      }
    }
    return new IntegralSum(product);
  }

  /** The derivative by variable x, which the operator carries out on the integrals. */
  public IntegralSum derivative(int x, Operators.Operator operator) {
    IntegralSum sum = ZERO;
    for (Map.Entry<Tuple, RationalFunction> term : terms.entrySet()) {
      Tuple indices = term.getKey();
      sum = sum.plus(of(indices, term.getValue().derivative(x)));
      for (int i = 0; i < indices.size(); i++) {
        RationalFunction c = term.getValue().multiply(Rational.of(-indices.get(i)));
        sum = sum.plus(of(indices.bump(i, 1), c).times(operator.variations().get(i)));
      }
    }
    return sum;
  }
}
