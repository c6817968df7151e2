package org.epsfactor.epsform.dlog;

import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;

/** Runs the steps of the search for canonical masters, which need a reference value of eps. */
public final class Attempts {
  /** Values of eps at which nothing special happens in the systems that people have. */
  private static final List<Rational> REFERENCES =
      List.of(
          Rational.of(1, 37), Rational.of(-2, 103), Rational.of(5, 1013), Rational.of(-7, 10007));

  /** About a minute, which is far more than any block of make census needs. */
  private static final long BUDGET_PER_BLOCK = 20_000_000_000L;

  /** One attempt, with its reference value. */
  public interface Step<T> {
    T run(Rational reference, SplittableRandom random, Job job);
  }

  private Attempts() {}

  /**
   * A value of eps for a second opinion. A reference value can be special, so a failure there
   * proves nothing until it recurs here.
   */
  static Rational drawn(SplittableRandom random) {
    return Rational.of(random.nextInt(1, 1 << 30), random.nextInt(1, 1 << 30));
  }

  static UnluckyException special() {
    return new UnluckyException("the reference value of eps is special");
  }

  /** Runs a step, and again with other reference values while it is unlucky. */
  public static <T> T of(Step<T> step, Job job) {
    SplittableRandom random = new SplittableRandom(0xd106);
    Iterator<Rational> references = REFERENCES.iterator();
    return UnluckyException.retry(
        () -> {
          try {
            return step.run(references.next(), random, job);
          } catch (ArithmeticException e) {
            // Two exponents differ by an integer at that value.
            throw new UnluckyException(String.valueOf(e.getMessage()));
          }
        });
  }

  /** A search that meets a limit is an obstruction too, so that the system is still factorised. */
  static <T> T guarded(Step<T> step, Job job) {
    try {
      return of(step, job);
    } catch (ComputationException e) {
      if (e instanceof Obstruction || job.isFromOutside(e)) {
        throw e;
      }
      throw new Obstruction("it may have one, but the search stopped: " + e.getMessage());
    }
  }

  /** The same within the budget of one block. */
  static <T> T onBlock(Step<T> step, Job job) {
    return guarded(step, job.within(new Budget(BUDGET_PER_BLOCK)));
  }
}
