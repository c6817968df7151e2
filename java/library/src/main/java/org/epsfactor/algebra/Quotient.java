package org.epsfactor.algebra;

import java.util.Optional;

/**
 * A rational function as text, in its two parts. Each stands as a product without more brackets.
 */
public record Quotient(String numerator, Optional<String> denominator) {
  @Override
  public String toString() {
    // A table has a gigabyte of these, and a join copies it only once.
    return denominator.isPresent() ? String.join("/", numerator, denominator.get()) : numerator;
  }
}
