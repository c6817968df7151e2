package org.epsfactor.connection;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;

/**
 * Small systems for tests, from their text. Each string is a row, with commas between its entries.
 */
public final class Systems {
  public static final Job JOB = Job.serial(new JavaKernel());
  public static final Ring LINE = JOB.ring(List.of("x"));
  public static final Ring WITH_EPS = JOB.ring(List.of("x", "eps"));

  private Systems() {}

  public static RationalFunction read(Ring ring, String text) {
    return new ExactValues(ring).read(text);
  }

  public static Matrix<RationalFunction> matrix(Ring ring, String... rows) {
    return Matrix.of(
        Stream.of(rows)
            .map(row -> Stream.of(row.split(",")).map(text -> read(ring, text)).toList())
            .toList());
  }

  /** A random polynomial of degree one at most, with small coefficients. It is not zero. */
  public static RationalFunction linear(Ring ring, SplittableRandom random) {
    RationalFunction sum = ring.constant(random.nextInt(1, 6));
    for (int v = 0; v < ring.size(); v++) {
      sum = sum.add(ring.variable(v).multiply(Rational.of(random.nextInt(-2, 3))));
    }
    return sum;
  }

  /** In one variable. */
  public static LinearConnection system(Ring ring, String... rows) {
    return LinearConnection.of(List.of(matrix(ring, rows)));
  }

  /** The same system for new masters, in which the old ones have these rows. */
  public static LinearConnection hidden(LinearConnection system, String... rows) {
    return system.transformed(Gauge.of(matrix(system.ring(), rows)), JOB);
  }
}
