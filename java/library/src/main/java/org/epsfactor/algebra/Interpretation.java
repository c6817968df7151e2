package org.epsfactor.algebra;

import java.math.BigInteger;

/** The meaning of an expression's parts. A fault is an {@link InvalidInputException}. */
public interface Interpretation<T> {
  T integer(BigInteger value);

  T name(String name);

  T add(T a, T b);

  T negate(T a);

  T multiply(T a, T b);

  T power(T a, int exponent);

  default T divide(T a, T b) {
    return multiply(a, power(b, -1));
  }

  /** The value of an expression. */
  default T read(String text) {
    return new ExpressionParser<>(text, this).parse();
  }
}
