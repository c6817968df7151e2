package org.epsfactor.dlog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Univariate;
import org.epsfactor.reconstruct.Fraction;
import org.epsfactor.reconstruct.Lifting;
import org.epsfactor.reconstruct.Line;
import org.epsfactor.runtime.Job;
import org.epsfactor.sections.RestrictedSystem;
import org.epsfactor.sections.Sections;

/**
 * Takes a one-form that is a square root times rational components, and gives the letter (a + b
 * root) / (a - b root) of which it is the logarithmic derivative, up to a number. Its residues fix
 * that number, since those of a dlog are integers. Then a and b solve a linear system of size two,
 * with rational coefficients.
 */
record OddForm(RationalFunction square, List<RationalFunction> components) {
  /** A letter's divisor can have finite order on the curve; these orders are tried. */
  private static final int LARGEST_ORDER = 4;

  /** The residues of one form may differ by fractions with up to this denominator. */
  private static final int LARGEST_MULTIPLE = 24;

  /**
   * The form is sqrt(number) / multiple times dlog of the letter, whose root is that of square /
   * number.
   */
  record Letter(RationalFunction a, RationalFunction b, Rational number, int multiple) {}

  /**
   * The squares of the residues that do not vanish; empty if a pole is of higher order, or a
   * residue no constant.
   */
  Optional<List<Rational>> squaredResidues(Job job) {
    Ring ring = square.ring();
    List<Polynomial> poles =
        components.stream().flatMap(c -> c.poles().keySet().stream()).distinct().sorted().toList();
    SplittableRandom random = new SplittableRandom(poles.size());
    Map<Integer, Rational> found = new TreeMap<>();
    while (found.size() <= poles.size()) {
      PrimeField field = PrimeField.random(random);
      Line line = Line.random(field, ring.size(), random);
      Fraction form =
          Objects.requireNonNull(
              new RestrictedSystem(
                      components.stream().map(c -> Matrix.of(1, 1, (i, j) -> c)).toList(),
                      field,
                      job)
                  .on(line)
                  .get(new Cell(0, 0)));
      Univariate top =
          form.numerator()
              .pow(2)
              .multiply(line.restrict(square.numerator()))
              .scale(square.scale().modulo(field));
      Univariate bottom = form.denominator().pow(2);
      for (int k = 0; k <= poles.size(); k++) {
        long[] roots =
            found.containsKey(k)
                ? new long[0]
                : k < poles.size() ? line.restrict(poles.get(k)).roots(random) : new long[1];
        if (roots.length > 0) {
          Optional<Rational> residue =
              k < poles.size()
                  ? leading(top.translate(roots[0]).shift(2), bottom.translate(roots[0]))
                  : leading(
                      top.reverse().shift(bottom.degree()),
                      bottom.reverse().shift(top.degree() + 2));
          if (residue.isEmpty()) {
            return Optional.empty();
          }
          found.put(k, residue.get());
        }
      }
    }
    return Optional.of(found.values().stream().filter(residue -> residue.signum() != 0).toList());
  }

  /** The value of a fraction at zero, if it is a small rational number. */
  private static Optional<Rational> leading(Univariate top, Univariate bottom) {
    int order = bottom.valuation();
    return top.valuation() < order
        ? Optional.empty()
        : Lifting.small(
            top.field(), top.field().div(top.coefficient(order), bottom.coefficient(order)));
  }

  Optional<Letter> letter(Job job) {
    List<Rational> residues = squaredResidues(job).orElse(List.of());
    int unit = 1;
    while (unit <= LARGEST_MULTIPLE && !areIntegers(residues, unit)) {
      unit++;
    }
    for (int order = 1;
        order <= LARGEST_ORDER && unit <= LARGEST_MULTIPLE && !residues.isEmpty();
        order++) {
      int multiple = unit * order;
      RationalFunction scaled = square.multiply(residues.get(0).inverse());
      List<Matrix<RationalFunction>> system =
          IntStream.range(0, components.size())
              .mapToObj(
                  x -> {
                    RationalFunction slope = components.get(x).multiply(Rational.of(multiple, 2));
                    return Matrix.of(
                        List.of(
                            List.of(square.ring().zero(), slope.multiply(scaled)),
                            List.of(
                                slope,
                                scaled.derivative(x).divide(scaled).multiply(Rational.of(-1, 2)))));
                  })
              .toList();
      Optional<Letter> letter =
          Sections.algebraic(system, job).stream()
              .map(section -> Vectors.primitive(section.vector()))
              .min(Comparator.comparingInt(v -> v.get(0).weight() + v.get(1).weight()))
              .map(v -> new Letter(v.get(0), v.get(1), residues.get(0), multiple));
      if (letter.isPresent()) {
        return letter;
      }
    }
    return Optional.empty();
  }

  private static boolean areIntegers(List<Rational> squares, int multiple) {
    return squares.stream()
        .map(q -> q.divide(squares.get(0)).multiply(Rational.of((long) multiple * multiple)))
        .allMatch(
            q ->
                q.signum() > 0
                    && q.isInteger()
                    && q.numerator().sqrt().pow(2).equals(q.numerator()));
  }
}
