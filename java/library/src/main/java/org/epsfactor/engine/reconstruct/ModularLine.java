package org.epsfactor.engine.reconstruct;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;

/** The line base + t direction, modulo a prime. Nobody may change the arrays. */
public record ModularLine(PrimeField field, long[] base, long[] direction) {
  public static ModularLine random(PrimeField field, int variables, SplittableRandom random) {
    return new ModularLine(field, field.draw(random, variables), field.draw(random, variables));
  }

  public long[] at(long t) {
    long[] point = base.clone();
    field.addMultiple(point, t, direction, 0);
    return point;
  }

  /** A function on this line. The map keeps the images of the letters from call to call. */
  public Fraction restrict(RationalFunction function, Map<Polynomial, Univariate> letters) {
    Univariate bottom = Univariate.of(field, 1);
    for (Map.Entry<Polynomial, Integer> pole : function.poles().entrySet()) {
      bottom =
          bottom.multiply(
              letters.computeIfAbsent(pole.getKey(), this::restrict).pow(pole.getValue()));
    }
    return Fraction.of(
        restrict(function.numerator()).scale(function.scale().modulo(field)), bottom);
  }

  public Univariate restrict(Polynomial polynomial) {
    return polynomial.modulo(field).onLine(base, direction);
  }

  /** The line through the same base, along which only the marked variables move. */
  ModularLine only(Tuple marked) {
    long[] some = direction.clone();
    Arrays.setAll(some, v -> some[v] * marked.get(v));
    return new ModularLine(field, base, some);
  }
}
