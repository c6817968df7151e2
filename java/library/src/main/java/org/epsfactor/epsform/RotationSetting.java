package org.epsfactor.epsform;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.reduce.family.Complexity;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.twist.MinimalTwist;

/**
 * What a rotation needs to know of its system beyond the matrices: the ring of the kinematics, the
 * squares of the roots that the equation holds, and for a family the masters J as sums of
 * integrals. The twists, by the masters of their sectors, name the curves. The plain blocks are
 * those whose masters are not geometric. A compact result needs K in integrals, and no rotation.
 */
public record RotationSetting(
    Ring kinematics,
    List<RationalFunction> squares,
    List<IntegralSum> masters,
    Map<List<Integer>, MinimalTwist> twists,
    Set<List<Integer>> plain,
    boolean compact) {
  /** For matrices that are of no twist and no family. */
  public static RotationSetting of(Ring kinematics, List<RationalFunction> squares) {
    return new RotationSetting(kinematics, squares, List.of(), Map.of(), Set.of(), false);
  }

  public static RotationSetting of(MinimalTwist twist, int masters) {
    return new RotationSetting(
        twist.kinematics(),
        List.of(),
        List.of(),
        Map.of(Indices.range(masters), twist),
        Set.of(),
        false);
  }

  private List<Tuple> integrals() {
    return masters.stream().flatMap(sum -> sum.terms().keySet().stream()).distinct().toList();
  }

  /** The masters' coefficients, with a column for each integral. */
  Matrix<RationalFunction> coefficients(Ring ring) {
    List<Tuple> integrals = integrals();
    return Matrix.of(
        masters.size(),
        integrals.size(),
        (i, k) -> masters.get(i).terms().getOrDefault(integrals.get(k), ring.zero()).in(ring));
  }

  /** As many sums as there are masters, from such coefficients. */
  List<SortedMap<Tuple, Formula>> sums(Matrix.Entry<Formula> coefficient, Job job) {
    List<Tuple> integrals = integrals();
    return job.map(
        masters.size(),
        i -> {
          SortedMap<Tuple, Formula> sum = new TreeMap<>(Complexity.ORDER);
          IntStream.range(0, integrals.size())
              .forEach(k -> sum.put(integrals.get(k), coefficient.at(i, k)));
          sum.values().removeIf(formula -> formula.terms().isEmpty());
          return sum;
        });
  }
}
