package org.epsfactor.evaluate.path;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.expression.Decimals;
import org.epsfactor.algebra.expression.Evaluator;
import org.epsfactor.algebra.expression.Expression;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.result.WrittenMatrix;

/**
 * Reads expressions as Laurent series in eps with that many coefficients, given numbers for the
 * other names.
 */
public record LaurentValues(
    Map<String, Complex> names, int length, int bits, Function<String, Expression> parser)
    implements Evaluator.OwnField<Series<Complex>> {
  /** With I or i for the imaginary unit. */
  static LaurentValues forUser(int length, int bits) {
    return new LaurentValues(
        Map.of("I", Complex.I, "i", Complex.I), length, bits, Expression::parse);
  }

  /** A user's expression, which may hold decimals. */
  static Series<Complex> ofUser(String text, int length, int bits) {
    String exact = Decimals.exact(text);
    try {
      return forUser(length, bits).read(exact);
    } catch (ArithmeticException e) {
      throw new InvalidInputException("\"" + Places.excerpt(text) + "\" divides by zero");
    }
  }

  /** The same for a number. */
  static Complex number(String text, int bits) {
    Series<Complex> value = ofUser(text, 8, bits);
    if (!value.isZero() && !SeriesFunctions.isConstant(value)) {
      throw new InvalidInputException("\"" + Places.excerpt(text) + "\" is no number");
    }
    return value.get(0);
  }

  /** One term, with all coefficients known. */
  Series<Complex> term(Complex coefficient, int power) {
    return Series.term(new ComplexField(bits), coefficient, power, length);
  }

  /** About the absolute values of the coefficients. In their sums and products nothing cancels. */
  static Series<Complex> magnitudes(Series<Complex> series) {
    return series.map(c -> c.isZero() ? c : Complex.exp2(c.log2()));
  }

  /**
   * A matrix times a vector. Unlike Matrix.multiply it skips no zero, since one that is known only
   * so far limits the sum.
   */
  public static List<Series<Complex>> product(
      Matrix<Series<Complex>> matrix, List<Series<Complex>> vector) {
    List<Series<Complex>> product = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      Series<Complex> sum = matrix.get(i, 0).multiply(vector.get(0));
      for (int j = 1; j < vector.size(); j++) {
        sum = sum.add(matrix.get(i, j).multiply(vector.get(j)));
      }
      product.add(sum);
    }
    return product;
  }

  /**
   * The inverse of a matrix in an arithmetic that tells its zeros, which are exact ones. A singular
   * matrix throws {@link ArithmeticException}.
   */
  public Matrix<Series<Complex>> inverse(Matrix<Series<Complex>> matrix, ComplexField field) {
    return withExactZeros(
        matrix.map(entry -> entry.over(field)).inverse(term(Complex.ONE, 0).over(field)));
  }

  /** The same matrix, in which an entry that is zero as far as it is known is zero for good. */
  public Matrix<Series<Complex>> withExactZeros(Matrix<Series<Complex>> matrix) {
    return matrix.map(entry -> entry.isZero() ? term(Complex.ZERO, 0) : entry);
  }

  /** One of the result's formulae. */
  public Series<Complex> of(String text) {
    return value(parser.apply(text));
  }

  /** The entries of a matrix. */
  public Matrix<Series<Complex>> of(WrittenMatrix matrix) {
    Map<String, Series<Complex>> known = new HashMap<>();
    return Matrix.of(
        matrix.size(), matrix.size(), (i, j) -> known.computeIfAbsent(matrix.get(i, j), this::of));
  }

  @Override
  public Series<Complex> of(BigInteger value) {
    return term(Complex.of(value).round(bits), 0);
  }

  @Override
  public Series<Complex> name(String name) {
    Complex value = names.get(name);
    if (value == null && !Set.of("eps", "ep", "epsilon").contains(name)) {
      throw new InvalidInputException(
          "unknown name '"
              + Places.excerpt(name)
              + "'; a number is written as in 1/3, 0.25 or 2+0.5*I");
    }
    return value == null ? term(Complex.ONE, 1) : term(value, 0);
  }

  @Override
  public Series<Complex> add(Series<Complex> a, Series<Complex> b) {
    return a.add(b);
  }

  @Override
  public Series<Complex> negate(Series<Complex> a) {
    return a.negate();
  }

  @Override
  public Series<Complex> multiply(Series<Complex> a, Series<Complex> b) {
    return a.multiply(b);
  }

  @Override
  public Series<Complex> power(Series<Complex> a, int exponent) {
    if (exponent <= 1) {
      return exponent == 1 ? a : exponent == 0 ? of(BigInteger.ONE) : power(a.inverse(), -exponent);
    }
    Series<Complex> half = power(a, exponent / 2);
    if (!half.isZero() && Math.abs(half.get(half.lowest()).log2()) > 1e6) {
      throw new InvalidInputException("a number is past the limit of 2^2000000");
    }
    return exponent % 2 == 0 ? half.multiply(half) : half.multiply(half).multiply(a);
  }
}
