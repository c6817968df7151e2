package org.epsfactor.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Polynomial arithmetic in pure Java, by the Rings library. */
public final class RingsArithmetic implements PolynomialArithmetic {
  @Override
  public Polynomial multiply(Polynomial a, Polynomial b) {
    return from(to(a).multiply(to(b)));
  }

  @Override
  public Optional<Polynomial> divide(Polynomial a, Polynomial b) {
    return Optional.ofNullable(MultivariateDivision.divideOrNull(to(a), to(b)))
        .map(RingsArithmetic::from);
  }

  @Override
  public Polynomial gcd(Polynomial a, Polynomial b) {
    Polynomial gcd =
        a.isZero() ? b : b.isZero() ? a : from(MultivariateGCD.PolynomialGCD(to(a), to(b)));
    return gcd.primitive().multiply(a.content().gcd(b.content()));
  }

  @Override
  public SortedMap<Polynomial, Integer> factor(Polynomial a) {
    SortedMap<Polynomial, Integer> factors = new TreeMap<>();
    if (!a.isConstant()) {
      PolynomialFactorDecomposition<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>>
          found = MultivariateFactorization.Factor(to(a.primitive()));
      for (int i = 0; i < found.size(); i++) {
        Polynomial factor = from(found.get(i)).primitive();
        if (factor.size() > 1) {
          factors.merge(factor, found.getExponent(i), Integer::sum);
        }
        // Rings returns a monomial factor whole.
        for (int v = 0; factor.size() == 1 && v < a.variables(); v++) {
          if (factor.degree(v) > 0) {
            factors.merge(
                Polynomial.monomial(Tuple.zero(a.variables()).with(v, 1)),
                factor.degree(v) * found.getExponent(i),
                Integer::sum);
          }
        }
      }
    }
    return factors;
  }

  /** Bareiss's elimination, whose divisions are exact. */
  @Override
  public Polynomial determinant(List<List<Polynomial>> rows) {
    List<List<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>>> m = new ArrayList<>();
    rows.forEach(row -> m.add(new ArrayList<>(row.stream().map(RingsArithmetic::to).toList())));
    var previous = m.get(0).get(0).createOne();
    boolean odd = false;
    for (int k = 0; k < m.size(); k++) {
      int pivot = k;
      while (m.get(pivot).get(k).isZero()) {
        if (++pivot == m.size()) {
          return from(previous.createZero());
        }
      }
      odd ^= pivot != k;
      Collections.swap(m, k, pivot);
      var top = m.get(k);
      for (var row : m.subList(k + 1, m.size())) {
        for (int j = k + 1; j < m.size(); j++) {
          var minor =
              row.get(j)
                  .clone()
                  .multiply(top.get(k))
                  .subtract(row.get(k).clone().multiply(top.get(j)));
          row.set(j, MultivariateDivision.divideExact(minor, previous));
        }
      }
      previous = top.get(k);
    }
    return odd ? from(previous).negate() : from(previous);
  }

  private static MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> to(Polynomial a) {
    var result = MultivariatePolynomial.zero(a.variables(), Rings.Z, MonomialOrder.LEX);
    for (int t = 0; t < a.size(); t++) {
      result.add(
          new Monomial<>(
              a.exponents(t).toArray(),
              new cc.redberry.rings.bigint.BigInteger(a.coefficient(t).toByteArray())));
    }
    return result;
  }

  private static Polynomial from(MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> a) {
    Map<Tuple, BigInteger> terms = new LinkedHashMap<>();
    a.forEach(
        term ->
            terms.put(Tuple.of(term.exponents), new BigInteger(term.coefficient.toByteArray())));
    return Polynomial.of(a.nVariables, terms);
  }
}
