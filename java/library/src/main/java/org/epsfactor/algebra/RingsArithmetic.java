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
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Polynomial arithmetic in pure Java, by the Rings library. */
public final class RingsArithmetic implements PolynomialArithmetic {
  /** Rings factors nearly all that we meet in well under this time. */
  private static final long PATIENCE_MILLISECONDS = 2000;

  private final BooleanSupplier cancelled;

  public RingsArithmetic() {
    this(() -> false);
  }

  private RingsArithmetic(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  @Override
  public PolynomialArithmetic until(BooleanSupplier stop) {
    return new RingsArithmetic(stop);
  }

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

  /**
   * Where an image of a polynomial splits by accident, Rings 2.5.8 can lift the false factors for
   * hours. Each further attempt has the variables in another order and at other scales, and so
   * other images.
   */
  @Override
  public SortedMap<Polynomial, Integer> factor(Polynomial a) {
    int n = a.variables();
    if (IntStream.range(0, n).filter(v -> a.degree(v) > 0).count() < 3) {
      return factorOnce(a);
    }
    // A ring outlives the call that made it, and an earlier cancellation of that call is not meant
    // for this one.
    boolean stale = cancelled.getAsBoolean();
    return Race.run(
        attempt -> factor(a, attempt),
        PATIENCE_MILLISECONDS,
        () -> !stale && cancelled.getAsBoolean());
  }

  static SortedMap<Polynomial, Integer> factor(Polynomial a, int attempt) {
    int n = a.variables();
    int[] back = IntStream.range(0, n).map(v -> Math.floorMod(v - attempt, n)).toArray();
    SortedMap<Polynomial, Integer> factors = new TreeMap<>();
    factorOnce(
            scaled(a, attempt, false)
                .rename(IntStream.range(0, n).map(v -> (v + attempt) % n).toArray()))
        .forEach(
            (factor, k) -> factors.put(scaled(factor.rename(back), attempt, true).primitive(), k));
    return factors;
  }

  /** With variable v times 1 + attempt (v + 1), or up to a constant over that. */
  private static Polynomial scaled(Polynomial a, int attempt, boolean back) {
    Map<Tuple, BigInteger> terms = new LinkedHashMap<>();
    for (int t = 0; attempt > 0 && t < a.size(); t++) {
      BigInteger c = a.coefficient(t);
      for (int v = 0; v < a.variables(); v++) {
        c =
            c.multiply(
                BigInteger.valueOf(1 + (long) attempt * (v + 1))
                    .pow(back ? a.degree(v) - a.exponent(t, v) : a.exponent(t, v)));
      }
      terms.put(a.exponents(t), c);
    }
    return attempt == 0 ? a : Polynomial.of(a.variables(), terms);
  }

  private static SortedMap<Polynomial, Integer> factorOnce(Polynomial a) {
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
