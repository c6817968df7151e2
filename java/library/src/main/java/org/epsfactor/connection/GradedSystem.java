package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.runtime.Job;

/**
 * A compatible connection after the conjugation by eps^level, which makes it a polynomial in eps.
 * Its orders go by that power, and their ring has the kinematics alone. The levels start at zero,
 * and need not be sorted.
 */
public record GradedSystem(List<LinearConnection> orders, List<Integer> levels) {
  /** From the coefficient of each power of eps before the conjugation. */
  public static GradedSystem of(
      Ring kinematics, List<Integer> levels, IntFunction<LinearConnection.Entry> byPower) {
    List<LinearConnection> orders = new ArrayList<>();
    for (int k = 0; k <= levels.stream().reduce(0, Math::max) + 1; k++) {
      int order = k;
      LinearConnection.Entry entry =
          (x, i, j) -> byPower.apply(order - levels.get(i) + levels.get(j)).at(x, i, j);
      orders.add(LinearConnection.of(kinematics, kinematics.size(), levels.size(), entry));
    }
    return new GradedSystem(orders, levels);
  }

  /** From a connection in the kinematics and eps that is compatible with these levels. */
  public static GradedSystem of(List<Integer> levels, LinearConnection connection, Job job) {
    Ring kinematics =
        connection.ring().with(connection.ring().names().subList(0, connection.eps()));
    int size = levels.size();
    List<RationalFunction> entries = connection.entries().toList();
    List<SortedMap<Integer, RationalFunction>> terms =
        job.map(entries.size(), k -> expand(entries.get(k), kinematics));
    return of(
        kinematics,
        levels,
        power ->
            (x, i, j) ->
                terms.get((x * size + i) * size + j).getOrDefault(power, kinematics.zero()));
  }

  private static SortedMap<Integer, RationalFunction> expand(
      RationalFunction entry, Ring kinematics) {
    SortedMap<Integer, RationalFunction> terms = entry.laurent(kinematics.size()).orElseThrow();
    terms.replaceAll((power, coefficient) -> coefficient.in(kinematics));
    return terms;
  }

  /** The coefficient of a power of eps in one entry, before the conjugation. */
  public RationalFunction coefficient(int power, int x, int i, int j) {
    int order = power + levels.get(i) - levels.get(j);
    return order < 0 || order >= orders.size() ? ring().zero() : orders.get(order).get(x).get(i, j);
  }

  /** The connection before the conjugation, in the kinematics and eps. */
  public LinearConnection rational(Job job) {
    Ring withEps = ring().append(List.of("eps"));
    return new LinearConnection(
        withEps, size(), job.map(ring().size(), x -> unconjugated(byPower(x), withEps)));
  }

  /** One variable's matrix, by powers of eps. */
  List<Matrix<RationalFunction>> byPower(int x) {
    return orders.stream().map(order -> order.get(x)).toList();
  }

  /** A matrix before the conjugation, from its powers of eps after it. */
  public Matrix<RationalFunction> unconjugated(
      List<Matrix<RationalFunction>> byPower, Ring withEps) {
    return sum(byPower, withEps, (i, j) -> levels.get(j) - levels.get(i));
  }

  /** The sum of a matrix's powers of eps, with each entry times a further power. */
  public static Matrix<RationalFunction> sum(
      List<Matrix<RationalFunction>> byPower, Ring withEps, Matrix.Entry<Integer> shift) {
    RationalFunction eps = withEps.variable("eps");
    return Matrix.of(
        byPower.get(0).rows(),
        byPower.get(0).columns(),
        (i, j) -> {
          RationalFunction sum = withEps.zero();
          for (int k = 0; k < byPower.size(); k++) {
            RationalFunction term = byPower.get(k).get(i, j);
            sum =
                term.isZero()
                    ? sum
                    : sum.add(term.in(withEps).multiply(eps.pow(k + shift.at(i, j))));
          }
          return sum;
        });
  }

  public int size() {
    return levels.size();
  }

  /** Whether it has no master or no variable. */
  public boolean isTrivial() {
    return levels.isEmpty() || ring().size() == 0;
  }

  /** The highest level. */
  public int top() {
    return Collections.max(levels);
  }

  public Ring ring() {
    return atZero().ring();
  }

  /** The part that is free of eps: the Gauss-Manin connection. */
  public LinearConnection atZero() {
    return orders.get(0);
  }

  /** That part, with the levels. */
  public GradedSystem leading() {
    return new GradedSystem(List.of(atZero()), levels);
  }

  /** The matrices of all orders and variables. */
  public List<Matrix<RationalFunction>> matrices() {
    return orders.stream().flatMap(order -> order.matrices().stream()).toList();
  }

  /** The sets of masters that depend on each other, in rising order. */
  public List<List<Integer>> blocks() {
    return Blocks.of(size(), matrices());
  }

  /** The same with its masters in another order. */
  public GradedSystem permuted(List<Integer> masters) {
    return new GradedSystem(
        orders.stream().map(order -> order.select(masters)).toList(),
        Indices.pick(levels, masters));
  }

  /** One block, with levels that start at zero. */
  public GradedSystem select(List<Integer> block) {
    int lowest = Collections.min(Indices.pick(levels, block));
    List<Integer> own = block.stream().map(i -> levels.get(i) - lowest).toList();
    int count = Math.min(orders.size(), Collections.max(own) + 2);
    return new GradedSystem(Indices.map(count, k -> orders.get(k).select(block)), own);
  }

  /**
   * The system in the basis that 1 + eps S gives after the conjugation. The square of S must
   * vanish, and S must lead to higher levels only.
   */
  public GradedSystem shifted(Matrix<RationalFunction> s, Job job) {
    List<LinearConnection> changed = new ArrayList<>(List.of(atZero()));
    for (int k : Indices.range(orders.size()).subList(1, orders.size())) {
      IntFunction<Matrix<RationalFunction>> component =
          x -> {
            Matrix<RationalFunction> before = orders.get(k - 1).get(x);
            Matrix<RationalFunction> last =
                k == 1
                    ? s.map(entry -> entry.derivative(x))
                    : s.multiply(orders.get(k - 2).get(x)).multiply(s);
            return orders
                .get(k)
                .get(x)
                .add(before.multiply(s).subtract(s.multiply(before)).subtract(last));
          };
      changed.add(LinearConnection.of(job.map(ring().size(), component)));
    }
    return new GradedSystem(changed, levels);
  }

  /** Minus the transpose, at -eps. It keeps the levels, though they fall where these rise. */
  public GradedSystem dual() {
    IntFunction<LinearConnection> order =
        k -> k % 2 == 0 ? orders.get(k).dual() : orders.get(k).map(Matrix::transpose);
    return new GradedSystem(Indices.map(orders.size(), order), levels);
  }
}
