package org.epsfactor.series;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.epsfactor.algebra.Interpretation;
import org.epsfactor.runtime.Job;

/** Reads expressions into a graph of power series, in which equal parts are one node. */
final class TaylorGraph implements Interpretation<TaylorGraph.Product> {
  /**
   * Polynomials above and below the line, and other series with their powers. Keeping them apart
   * lets terms share the costly products.
   */
  record Product(Taylor above, Taylor below, SortedMap<Integer, Integer> series) {}

  private final int bits;
  private final List<Taylor> nodes = new ArrayList<>();
  private final Map<List<Object>, Taylor> shared = new HashMap<>();
  private final Map<String, Taylor> names = new HashMap<>();
  private final Taylor one;

  TaylorGraph(int bits) {
    this.bits = bits;
    this.one = constant(BigInteger.ONE);
  }

  Taylor node(int degree, Taylor.Rule rule) {
    nodes.add(new Taylor(nodes.size(), degree, rule));
    return nodes.get(nodes.size() - 1);
  }

  void name(String name, Taylor node) {
    names.put(name, node);
  }

  Taylor of(String expression) {
    return collapse(read(expression));
  }

  /** Computes that many coefficients of every node. */
  void expand(int length, Job job) {
    nodes.forEach(node -> node.c = new Complex[length]);
    for (int k = 0; k < length; k++) {
      job.checkCancelled();
      for (Taylor node : nodes) {
        node.c[k] = k > node.degree ? Complex.ZERO : node.rule.next(node, k);
      }
    }
  }

  private Taylor shared(List<Object> key, int degree, Taylor.Rule rule) {
    return shared.computeIfAbsent(key, k -> node(degree, rule));
  }

  private Taylor constant(BigInteger value) {
    return shared(List.of(value), 0, (self, k) -> Complex.of(value).round(bits));
  }

  Taylor plus(Taylor a, Taylor b) {
    return shared(
        List.of('+', a.number, b.number),
        Math.max(a.degree, b.degree),
        (self, k) -> a.c[k].add(b.c[k], bits));
  }

  Taylor times(Taylor a, Taylor b) {
    if (a.equals(one) || b.equals(one)) {
      return a.equals(one) ? b : a;
    }
    return shared(
        List.of('*', Math.min(a.number, b.number), Math.max(a.number, b.number)),
        a.degree + b.degree,
        (self, k) ->
            Complex.convolve(a.c, b.c, k, Math.max(0, k - b.degree), Math.min(k, a.degree), bits));
  }

  private Taylor over(Taylor a, Taylor b) {
    return b.equals(one)
        ? a
        : shared(
            List.of('/', a.number, b.number),
            b.degree == 0 ? a.degree : Taylor.SERIES,
            (self, k) ->
                a.c[k]
                    .subtract(
                        Complex.convolve(b.c, self.c, k, 1, Math.min(k, b.degree), bits), bits)
                    .divide(b.c[0], bits));
  }

  /** The root whose value is nearer to the given one; the principal root if that is zero. */
  Taylor root(Taylor square, Supplier<Complex> near) {
    return node(
        square.degree == 0 ? 0 : Taylor.SERIES,
        (self, k) -> {
          if (k > 0) {
            return square
                .c[k]
                .subtract(Complex.convolve(self.c, self.c, k, 1, k - 1, bits), bits)
                .divide(self.c[0].add(self.c[0], bits), bits);
          }
          Complex root = square.c[0].sqrt(bits);
          return root.subtract(near.get(), bits).log2() > root.add(near.get(), bits).log2()
              ? root.negate()
              : root;
        });
  }

  private Taylor raise(Taylor base, int exponent) {
    return exponent == 0 ? one : times(raise(base, exponent - 1), base);
  }

  private Taylor collapse(Product product) {
    Taylor series = one;
    for (Map.Entry<Integer, Integer> factor : product.series.entrySet()) {
      Taylor base = nodes.get(factor.getKey());
      series =
          times(
              series,
              raise(factor.getValue() < 0 ? over(one, base) : base, Math.abs(factor.getValue())));
    }
    return over(times(series, product.above), product.below);
  }

  private Product product(Taylor node) {
    return node.degree < Taylor.SERIES
        ? new Product(node, one, new TreeMap<>())
        : new Product(one, one, new TreeMap<>(Map.of(node.number, 1)));
  }

  @Override
  public Product integer(BigInteger value) {
    return product(constant(value));
  }

  @Override
  public Product name(String name) {
    return product(Objects.requireNonNull(names.get(name)));
  }

  @Override
  public Product add(Product a, Product b) {
    return product(plus(collapse(a), collapse(b)));
  }

  @Override
  public Product negate(Product a) {
    return multiply(a, integer(BigInteger.ONE.negate()));
  }

  @Override
  public Product multiply(Product a, Product b) {
    SortedMap<Integer, Integer> series = new TreeMap<>(a.series);
    b.series.forEach((node, power) -> series.merge(node, power, Integer::sum));
    return new Product(times(a.above, b.above), times(a.below, b.below), series);
  }

  @Override
  public Product power(Product a, int exponent) {
    SortedMap<Integer, Integer> series = new TreeMap<>(a.series);
    series.replaceAll((node, power) -> power * exponent);
    return new Product(
        raise(exponent < 0 ? a.below : a.above, Math.abs(exponent)),
        raise(exponent < 0 ? a.above : a.below, Math.abs(exponent)),
        series);
  }
}
