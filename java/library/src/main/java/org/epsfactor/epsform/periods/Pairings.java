package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.MapEquation;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * The intersection matrices of a block. The dual of a maximal cut's equation is the same equation
 * at -eps, so there is a rational C with dC = A(eps) C + C A(-eps)^T (arXiv:2408.04904). The levels
 * bound its powers of eps, which leaves so few solutions that no geometry is needed to find it.
 */
public final class Pairings {
  private Pairings() {}

  /**
   * By powers of eps, the pairing of a graded block: entry (a, b) is eps^level(a) (-eps)^level(b)
   * C. It is empty unless C is symmetric under the exchange of eps and -eps, and invertible at
   * infinite eps.
   */
  public static Optional<List<Matrix<RationalFunction>>> of(GradedSystem block, Job job) {
    List<Integer> levels = block.levels();
    MapEquation equation =
        MapEquation.of(block, block.dual(), (a, b) -> levels.get(a) + levels.get(b));
    for (List<Matrix<RationalFunction>> c : fromLast(equation, job).toList()) {
      Matrix.Entry<RationalFunction> top = (a, b) -> c.get(levels.get(a) + levels.get(b)).get(a, b);
      if (IntStream.range(0, c.size()).allMatch(power -> hasParity(c.get(power), power))
          && isInvertible(Matrix.of(block.size(), block.size(), top))) {
        return Optional.of(c);
      }
    }
    return Optional.empty();
  }

  /**
   * The pairing of the periods of a block at eps = 0. It is zero between masters whose levels add
   * up to less than the top level, whose parity is also its own.
   */
  static Optional<Matrix<Element>> ofPeriods(PeriodSystem block, Job job) {
    List<Integer> levels = block.levels();
    IntUnaryOperator count = level -> Collections.frequency(levels, level);
    if (levels.stream().anyMatch(l -> count.applyAsInt(l) != count.applyAsInt(block.top() - l))) {
      return Optional.empty();
    }
    Functions functions = block.functions();
    Matrix.Entry<Boolean> allowed = (a, b) -> levels.get(a) + levels.get(b) >= block.top();
    Predicate<Matrix<Element>> fits =
        c -> hasParity(c, block.top()) && PeriodSystem.isInvertible(c, functions);
    if (!block.isRational()) {
      return block.mapsFrom(block.dual(), allowed, job).stream()
          .filter(c -> fits.test(c.matrix()))
          .findFirst()
          .map(c -> c.value(functions));
    }
    GradedSystem leading = block.rational();
    MapEquation equation =
        MapEquation.of(leading, leading.dual(), (a, b) -> allowed.at(a, b) ? 0 : -1);
    return fromLast(equation, job).map(c -> c.get(0).map(functions::of)).filter(fits).findFirst();
  }

  /**
   * A pairing over powers of eps is a solution too, so those with the fewest low powers come first.
   */
  private static Stream<List<Matrix<RationalFunction>>> fromLast(MapEquation equation, Job job) {
    List<List<Matrix<RationalFunction>>> solutions =
        new ArrayList<>(RationalSolutions.maps(equation, 1, job));
    Collections.reverse(solutions);
    return solutions.stream().map(Pairings::withoutNumber);
  }

  /** The multiple whose first entry has no number before it. */
  private static List<Matrix<RationalFunction>> withoutNumber(List<Matrix<RationalFunction>> c) {
    Stream<RationalFunction> entries = c.stream().flatMap(matrix -> matrix.entries().stream());
    Rational number = entries.filter(f -> !f.isZero()).findFirst().orElseThrow().scale();
    return c.stream().map(matrix -> matrix.map(entry -> entry.multiply(number.inverse()))).toList();
  }

  private static <T extends Scalar<T>> boolean hasParity(Matrix<T> matrix, int parity) {
    return matrix.transpose().equals(parity % 2 == 0 ? matrix : matrix.negate());
  }

  /** Whether a square matrix is invertible, at a seeded random point. */
  private static boolean isInvertible(Matrix<RationalFunction> matrix) {
    SplittableRandom random = new SplittableRandom(matrix.rows());
    PrimeField field = PrimeField.random(random);
    long[] point = field.draw(random, matrix.get(0, 0).ring().size());
    Span span = new Span(field, matrix.columns());
    return matrix.toLists().stream()
        .allMatch(
            row -> span.add(row.stream().mapToLong(entry -> entry.at(field, point)).toArray()));
  }
}
