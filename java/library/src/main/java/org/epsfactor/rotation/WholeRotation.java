package org.epsfactor.rotation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.dlog.Dlog;
import org.epsfactor.functions.Functions;
import org.epsfactor.gauge.Couplings;
import org.epsfactor.gauge.Gauge;
import org.epsfactor.gauge.LaurentConnection;
import org.epsfactor.runtime.Job;

/**
 * Step 2 of the method for a whole system: from a connection to its factorised form. The couplings
 * between its blocks are made compatible, the system is rotated, and its dlog form is sought.
 */
public final class WholeRotation {
  private final Set<String> limits = new ConcurrentSkipListSet<>();
  private final Job job;

  private WholeRotation(Job job) {
    this.job = job.notingLimits(limits::add);
  }

  /** For a connection that is compatible with these levels. */
  public static Factorisation of(LaurentConnection connection, List<Integer> levels, Job job) {
    return new WholeRotation(job).rotate(connection, levels, Optional.empty());
  }

  /**
   * For a system in the kinematics and eps whose diagonal blocks, in rising order, are compatible
   * with their own levels. The user's basis is gauge.forward times the system's.
   */
  public static Factorisation of(
      List<Matrix<RationalFunction>> system,
      Gauge gauge,
      List<List<Integer>> blocks,
      List<Integer> levels,
      Ring kinematics,
      Job job) {
    WholeRotation whole = new WholeRotation(job);
    Couplings couplings = Couplings.cleaned(system, gauge, blocks, kinematics, whole.job);
    LaurentConnection connection =
        LaurentConnection.of(kinematics, levels.size(), couplings.system(), job);
    return whole.rotate(
        connection, couplings.levels(levels), Optional.of(couplings.gauge().forward()));
  }

  /** The rotation that is found follows the rational change of basis {@code before}. */
  private Factorisation rotate(
      LaurentConnection connection,
      List<Integer> levels,
      Optional<Matrix<RationalFunction>> before) {
    Functions functions = new Functions(connection.ring(), job);
    Rotation rotation = Rotation.of(connection, levels, functions);
    // The numbers under the roots that make the dlog matrices rational show only now.
    Map<Integer, Rational> numbers = Dlog.rootNumbers(rotation.factorised(), functions);
    if (!numbers.isEmpty()) {
      functions = new Functions(connection.ring(), numbers, job);
      rotation = Rotation.of(connection, levels, functions);
    }
    Optional<Dlog> dlog = Dlog.of(rotation.factorised(), functions);
    job.stage("writing the rotation");
    return new Factorisation(
        functions,
        rows(rotation, levels.size(), before),
        rotation.factorised(),
        dlog,
        List.copyOf(limits));
  }

  private List<List<RotationEntry>> rows(
      Rotation rotation, int size, Optional<Matrix<RationalFunction>> before) {
    List<List<RotationEntry>> columns = job.map(size, j -> column(rotation, size, j));
    return job.map(size, i -> row(i, columns, before));
  }

  private static List<RotationEntry> column(Rotation rotation, int size, int j) {
    return IntStream.range(0, size)
        .mapToObj(i -> RotationEntry.of(rotation.byPower(), i, j))
        .toList();
  }

  private static List<RotationEntry> row(
      int i, List<List<RotationEntry>> columns, Optional<Matrix<RationalFunction>> before) {
    return columns.stream()
        .map(
            column ->
                before.isPresent()
                    ? RotationEntry.combine(before.get().row(i), column)
                    : column.get(i))
        .toList();
  }
}
