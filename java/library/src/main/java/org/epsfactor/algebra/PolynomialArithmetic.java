package org.epsfactor.algebra;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;

/** The operations on integer polynomials that a back end supplies. All are thread-safe. */
public interface PolynomialArithmetic {
  Polynomial multiply(Polynomial a, Polynomial b);

  /** The exact quotient by a polynomial other than zero, if there is one. */
  Optional<Polynomial> divide(Polynomial a, Polynomial b);

  /** The greatest common divisor, with a positive leading coefficient. */
  Polynomial gcd(Polynomial a, Polynomial b);

  /**
   * The irreducible factors of positive degree and their multiplicities. Each is primitive with a
   * positive leading coefficient. The polynomial is not zero.
   */
  SortedMap<Polynomial, Integer> factor(Polynomial a);

  /** The determinant of a square matrix with at least one row. */
  Polynomial determinant(List<List<Polynomial>> rows);

  /** The same arithmetic, which leaves an operation that may hang once it is told to stop. */
  default PolynomialArithmetic until(BooleanSupplier stop) {
    return this;
  }
}
