package org.epsfactor.epsform.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.epsfactor.algebra.ModularPolynomial;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Quadratic;
import org.jspecify.annotations.Nullable;

/**
 * The values of elements at one random point, in the field of p^2 elements, where plain square
 * roots exist. They show what abbreviations hide: that an element is zero, a number, or a sum of
 * others. The functions that derivatives define take random values. So does a nested root that is
 * missing at the point, which can only hide a relation. One thread uses it.
 */
public final class FunctionSample {
  private final Functions functions;
  private final Quadratic field;
  private final SplittableRandom random;
  private final long[] point;

  /** By symbol, its value and the inverse of that, as far as they have been needed. */
  private final List<Quadratic.@Nullable Value> symbols = new ArrayList<>();

  private final List<Quadratic.@Nullable Value> inverses = new ArrayList<>();

  /** One over each letter. */
  private final Map<Polynomial, Long> poles = new HashMap<>();

  /** The samples of one prime share the images of their coefficients. */
  private final IdentityHashMap<RationalFunction, Image> images;

  private record Image(long scale, ModularPolynomial numerator) {}

  FunctionSample(Functions functions, SplittableRandom random) {
    this(functions, Quadratic.random(random), new IdentityHashMap<>(), random);
  }

  private FunctionSample(
      Functions functions,
      Quadratic field,
      IdentityHashMap<RationalFunction, Image> images,
      SplittableRandom random) {
    this.functions = functions;
    this.field = field;
    this.images = images;
    this.random = random;
    this.point = field.base().draw(random, functions.ring().size());
  }

  /** Another point, for the same prime. */
  FunctionSample next() {
    return new FunctionSample(functions, field, images, random.split());
  }

  public Quadratic field() {
    return field;
  }

  public Quadratic.Value of(Element element) {
    Quadratic.Value sum = field.of(0);
    for (Map.Entry<Monomial, RationalFunction> term : element.terms().entrySet()) {
      Quadratic.Value product = field.of(of(term.getValue()));
      Monomial monomial = term.getKey();
      for (int i = 0; i < monomial.size(); i++) {
        int power = monomial.power(i);
        Quadratic.Value factor =
            power > 0 ? symbol(monomial.symbol(i)) : inverse(monomial.symbol(i));
        for (int k = Math.abs(power); k > 0; k--) {
          product = field.mul(product, factor);
        }
      }
      sum = field.add(sum, product);
    }
    return sum;
  }

  private long of(RationalFunction function) {
    PrimeField base = field.base();
    Image image =
        images.computeIfAbsent(
            function, key -> new Image(key.scale().modulo(base), key.numerator().modulo(base)));
    long value = base.mul(image.scale, image.numerator.at(point));
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      long factor = poles.computeIfAbsent(pole.getKey(), key -> base.inv(key.at(base, point)));
      for (int k = pole.getValue(); k > 0; k--) {
        value = base.mul(value, factor);
      }
    }
    return value;
  }

  private Quadratic.Value symbol(int symbol) {
    while (symbols.size() <= symbol) {
      symbols.add(null);
      inverses.add(null);
    }
    Quadratic.Value known = symbols.get(symbol);
    if (known == null) {
      Optional<Quadratic.Value> defined =
          switch (functions.kind(symbol)) {
            case VALUE -> Optional.of(of(functions.definition(symbol).get(0)));
            case SQUARE ->
                functions
                    .conjugateValue(symbol)
                    .map(this::of)
                    .or(() -> field.sqrt(of(functions.definition(symbol).get(0))));
            case DERIVATIVES -> Optional.empty();
          };
      known = defined.orElseGet(() -> field.of(field.base().draw(random)));
      symbols.set(symbol, known);
    }
    return known;
  }

  private Quadratic.Value inverse(int symbol) {
    Quadratic.Value value = symbol(symbol);
    Quadratic.Value known = inverses.get(symbol);
    if (known == null) {
      known = field.inv(value);
      inverses.set(symbol, known);
    }
    return known;
  }
}
