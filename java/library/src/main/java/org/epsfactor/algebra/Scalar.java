package org.epsfactor.algebra;

/** An immutable element of a commutative ring, in which some elements have inverses. */
public interface Scalar<T extends Scalar<T>> {
  T add(T other);

  T multiply(T other);

  T negate();

  T inverse();

  boolean isZero();

  /** A measure of size, by which pivots are chosen. */
  int weight();

  default T subtract(T other) {
    return add(other.negate());
  }

  default T divide(T other) {
    return multiply(other.inverse());
  }
}
