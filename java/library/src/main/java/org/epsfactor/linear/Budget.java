package org.epsfactor.linear;

import java.util.concurrent.atomic.AtomicLong;
import org.epsfactor.error.ComputationException;

/**
 * An amount of work that a step may do. It counts operations and never time, so a step passes it on
 * every machine or on none. It is thread-safe.
 */
public final class Budget {
  /** The step has done all the work that it may. */
  public static final class Spent extends ComputationException {
    private static final long serialVersionUID = 1;

    Spent() {
      super("the budget of work is spent");
    }
  }

  /**
   * The units in one term of exact algebra, in one term of a sparse equation, and in one product of
   * two terms of series. A unit took about 10 ns in profiles of make census.
   */
  public static final double PER_EXACT_TERM = 500;

  public static final double PER_EQUATION_TERM = 40;
  public static final double PER_SERIES_PRODUCT = 4;

  private final long units;
  private final AtomicLong spent = new AtomicLong();

  public Budget(long units) {
    this.units = units;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE);
  }

  /** Counts work that is about to be done, and throws {@link Spent} if it is too much. */
  public void spend(double work) {
    if (spent.addAndGet((long) Math.min(work, 1e15)) > units) {
      throw new Spent();
    }
  }

  public long spent() {
    return spent.get();
  }
}
