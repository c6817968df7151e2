package org.epsfactor;

import java.util.List;

/**
 * What a check of a stored result or table covered. It is immutable.
 *
 * @param checked the claims that hold
 * @param unchecked those that could not be checked
 */
public record Verification(List<String> checked, List<String> unchecked) {
  /** Copies the lists. */
  public Verification {
    checked = List.copyOf(checked);
    unchecked = List.copyOf(unchecked);
  }
}
