package org.epsfactor.algebra;

import java.util.Optional;

/**
 * A rational function as text, in its two parts. Each stands as a product without more brackets.
 */
public record Quotient(String numerator, Optional<String> denominator) {
  @Override
  public String toString() {
    return denominator.isPresent() ? numerator + "/" + denominator.get() : numerator;
  }
}
