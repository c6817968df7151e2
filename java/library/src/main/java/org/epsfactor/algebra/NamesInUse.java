package org.epsfactor.algebra;

import java.math.BigInteger;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epsfactor.error.InvalidInputException;

/** Reads expressions only to check their form and to collect their names. */
public final class NamesInUse implements Interpretation<Boolean> {
  private static final int MOST = 64;

  private final SortedSet<String> found = new TreeSet<>();

  public SortedSet<String> found() {
    return found;
  }

  @Override
  public Boolean name(String name) {
    if (found.add(name) && found.size() > MOST) {
      throw new InvalidInputException("there are more variables than the limit of " + MOST);
    }
    return true;
  }

  @Override
  public Boolean integer(BigInteger value) {
    return true;
  }

  @Override
  public Boolean add(Boolean a, Boolean b) {
    return true;
  }

  @Override
  public Boolean negate(Boolean a) {
    return true;
  }

  @Override
  public Boolean multiply(Boolean a, Boolean b) {
    return true;
  }

  @Override
  public Boolean power(Boolean a, int exponent) {
    return true;
  }
}
