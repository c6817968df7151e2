package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.ModularLine;

/**
 * A {@link NestedForm} on a line modulo a prime: the squares of r and y, and the form over y. The
 * last two are given by their parts without and with r.
 */
record NestedLine(ModularLine line, Fraction inner, List<Fraction> square, List<Fraction> form) {
  /** The line moves only the variables that the form depends on. */
  static NestedLine through(
      long[] base, NestedForm form, PrimeField field, SplittableRandom random) {
    long[] direction = new long[base.length];
    form.variables().forEach(x -> direction[x] = field.draw(random));
    ModularLine line = new ModularLine(field, base, direction);
    Map<Polynomial, Univariate> images = new HashMap<>();
    IntFunction<Fraction> along =
        part ->
            form.variables().stream()
                .map(
                    x ->
                        line.restrict(form.components().get(x).get(part), images)
                            .multiply(
                                new Fraction(
                                    Univariate.of(field, direction[x]), Univariate.of(field, 1))))
                .reduce(Fraction::add)
                .orElseThrow();
    return new NestedLine(
        line,
        line.restrict(form.inner(), images),
        form.square().stream().map(part -> line.restrict(part, images)).toList(),
        Indices.map(2, along));
  }

  /**
   * The coefficients of the double poles of the form's square, averaged over the sheets. At each
   * pole that is the mean square of the residues. Those at irrational points are left out.
   */
  List<Long> squaredResidues(SplittableRandom random) {
    Fraction p = form.get(0);
    Fraction q = form.get(1);
    Fraction mixed = square.get(1).multiply(p).multiply(q).multiply(inner);
    Fraction mean =
        square
            .get(0)
            .multiply(p.multiply(p).add(q.multiply(q).multiply(inner)))
            .add(mixed)
            .add(mixed);
    Univariate top = mean.numerator();
    Univariate below = mean.denominator();
    List<Long> all = new ArrayList<>();
    for (long t : below.squareFreePart().roots(random)) {
      Univariate near = below.translate(t);
      if (near.valuation() == 2) {
        all.add(line.field().div(top.at(t), near.coefficient(2)));
      }
    }
    if (!top.isZero() && top.degree() == below.degree() - 2) {
      all.add(line.field().div(top.leading(), below.leading()));
    }
    return all;
  }

  /**
   * The series at the base, on one sheet, of 1, r, y and r y, and of the exponential of the form's
   * integral.
   */
  record Sheet(List<Univariate> parts, Univariate letter) {}

  /**
   * Here y stands for the root of its square times a scale. The sheet is the same for all lines
   * through a base. It is empty unless both roots lie in the field there.
   */
  Optional<Sheet> sheet(long scale, int length) {
    PrimeField field = line.field();
    Function<Fraction, Univariate> series = f -> f.numerator().series(f.denominator(), length);
    return root(series.apply(inner), length)
        .flatMap(
            r -> {
              Function<List<Fraction>, Univariate> sum =
                  parts ->
                      series
                          .apply(parts.get(0))
                          .add(series.apply(parts.get(1)).multiply(r, length));
              return root(sum.apply(square).scale(scale), length)
                  .map(
                      y ->
                          new Sheet(
                              List.of(Univariate.of(field, 1), r, y, r.multiply(y, length)),
                              exponential(sum.apply(form).multiply(y, length), length)));
            });
  }

  /** The one that begins with the lesser number, by Heron's method. */
  private static Optional<Univariate> root(Univariate square, int length) {
    PrimeField field = square.field();
    long[] starts =
        Univariate.of(field, field.neg(square.coefficient(0)), 0, 1).roots(new SplittableRandom(1));
    if (starts.length < 2) {
      return Optional.empty();
    }
    Univariate root = Univariate.of(field, Math.min(starts[0], starts[1]));
    for (int known = 1; known < length; known *= 2) {
      root = root.add(square.series(root, Math.min(length, 2 * known))).scale(field.inv(2));
    }
    return Optional.of(root);
  }

  /** The series that begins with one, and has this logarithmic derivative. */
  private static Univariate exponential(Univariate slope, int length) {
    PrimeField field = slope.field();
    long[] terms = new long[length];
    terms[0] = 1;
    for (int n = 1; n < length; n++) {
      long sum = 0;
      for (int k = 0; k < n; k++) {
        sum = field.fma(slope.coefficient(k), terms[n - 1 - k], sum);
      }
      terms[n] = field.div(sum, n);
    }
    return Univariate.of(field, terms);
  }
}
