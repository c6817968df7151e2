package org.epsfactor.reconstruct;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Univariate;

/** The line base + t direction, modulo a prime. Nobody may change the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record Line(PrimeField field, long[] base, long[] direction) {
  public static Line random(PrimeField field, int variables, SplittableRandom random) {
    return new Line(field, field.draw(random, variables), field.draw(random, variables));
  }

  public long[] at(long t) {
    long[] point = base.clone();
    field.addMultiple(point, t, direction, 0);
    return point;
  }

  public Univariate restrict(Polynomial polynomial) {
    return polynomial.modulo(field).onLine(base, direction);
  }

  /** The line through the same base, along which only the marked variables move. */
  Line only(Tuple marked) {
    long[] some = direction.clone();
    Arrays.setAll(some, v -> some[v] * marked.get(v));
    return new Line(field, base, some);
  }
}
