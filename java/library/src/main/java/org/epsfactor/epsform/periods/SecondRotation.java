package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.primitives.Primitives;

/**
 * Takes a compatible connection with its levels, and gives the rotation R2 by powers of eps, and
 * the factorised matrices (the paper's equations 22 to 26). The inverse of R2 is worked out only on
 * request.
 *
 * <p>Conjugation by eps^level makes the connection a polynomial in eps, whose power k is the
 * paper's B-order k - n. The {@link FirstFactor} removes its constant term. The product of the
 * later factors is 1 + eps T_1 + eps^2 T_2 + ..., in which T_k is a triangular set of {@link
 * Quadratures}.
 */
public record SecondRotation(
    SortedMap<Integer, Matrix<Element>> byPower,
    List<Matrix<Element>> factorised,
    Supplier<SortedMap<Integer, Matrix<Element>>> inverse,
    List<Geometry> geometries,
    List<Intersection> intersections) {

  /** The later factors by powers of eps, and what comes with them. */
  private record Later(
      List<Matrix<Element>> factors,
      List<Matrix<Element>> factorised,
      List<Intersection> intersections) {}

  /** An intersection matrix is sought for the blocks of the masters with periods. */
  public static SecondRotation of(
      GradedSystem given, List<Integer> withPeriods, Functions functions) {
    List<Integer> levels = given.levels();
    Job job = functions.job();
    int variables = given.ring().size();
    if (given.isTrivial()) {
      Matrix<Element> unit = Matrix.identity(levels.size(), functions.one());
      return new SecondRotation(
          new TreeMap<>(Map.of(0, unit)),
          Collections.nCopies(variables, unit),
          () -> new TreeMap<>(Map.of(0, unit)),
          List.of(),
          List.of());
    }
    job.stage("seeking algebraic solutions");
    AlgebraicSplitting split = AlgebraicSplitting.of(given.atZero(), levels, job);
    Gauge gauge = split.gauge();
    List<LinearConnection> orders = new ArrayList<>(List.of(split.system()));
    for (LinearConnection order : given.orders().subList(1, given.orders().size())) {
      orders.add(LinearConnection.of(job.map(variables, x -> gauge.conjugate(order.get(x)))));
    }
    GradedSystem system = new GradedSystem(orders, levels);

    job.stage("rotating, first factor");
    Geometries geometries = new Geometries(functions);
    Primitives primitives = new Primitives(functions);
    List<SelfDuality.Pairing> pairings = new ArrayList<>();
    // The intersection matrices need no function, so another thread can seek them meanwhile.
    FirstFactor first =
        job.beside(
            () ->
                system.blocks().stream()
                    .filter(withPeriods::containsAll)
                    .forEach(
                        block ->
                            SelfDuality.Pairing.of(system, block, job).ifPresent(pairings::add)),
            () -> FirstFactor.of(system, geometries, primitives, functions));
    Later later = later(system, pairings, first, primitives, functions);

    Matrix<Element> left = gauge.forward().map(functions::of).multiply(first.factor());
    List<Matrix<Element>> product =
        later.factors.stream().map(t -> functions.product(left, t)).toList();
    Supplier<List<Matrix<Element>>> inverse =
        () -> inverse(later.factors, first.inverse().multiply(gauge.backward().map(functions::of)));
    Matrix<RationalFunction> forward =
        given.unconjugated(List.of(gauge.forward()), given.ring().append(List.of("eps")));
    return new SecondRotation(
        unconjugated(product, levels, functions.zero()),
        later.factorised,
        () -> unconjugated(inverse.get(), levels, functions.zero()),
        geometries.all(),
        Intersection.before(later.intersections, forward, system, functions));
  }

  /** A block whose intersection matrix turns out not to fit is done again without it. */
  private static Later later(
      GradedSystem system,
      List<SelfDuality.Pairing> pairings,
      FirstFactor first,
      Primitives primitives,
      Functions functions) {
    Job job = functions.job();
    List<List<Matrix<Element>>> rotated = new ArrayList<>(List.of(first.superdiagonal()));
    for (LinearConnection order : system.orders().subList(1, system.orders().size())) {
      rotated.add(
          functions.matrices(order).stream()
              .map(a -> functions.product(first.inverse(), a.multiply(first.factor())))
              .toList());
    }
    Ring withEps = system.ring().append(List.of("eps"));
    while (true) {
      try {
        Quadratures later = new Quadratures(rotated, system.levels(), primitives, functions);
        List<SelfDuality> dualities =
            pairings.stream()
                .map(pairing -> new SelfDuality(pairing, first, later, functions))
                .toList();
        dualities.forEach(later::use);
        List<Intersection> intersections =
            dualities.stream().map(duality -> Intersection.of(duality, withEps)).toList();
        return new Later(later.factors(), later.factorised(), intersections);
      } catch (SelfDuality.Unfit unfit) {
        job.stoppedAt(String.valueOf(unfit.getMessage()));
        pairings.removeIf(pairing -> pairing.masters().contains(unfit.master()));
      }
    }
  }

  /** By powers of eps, the inverse of the later factors times a matrix. */
  private static List<Matrix<Element>> inverse(
      List<Matrix<Element>> factors, Matrix<Element> right) {
    List<Matrix<Element>> orders = new ArrayList<>(List.of(right));
    for (int k = 1; k < factors.size(); k++) {
      orders.add(
          IntStream.rangeClosed(1, k)
              .mapToObj(q -> factors.get(q).multiply(orders.get(orders.size() - q)))
              .reduce(Matrix::add)
              .orElseThrow()
              .negate());
    }
    return orders;
  }

  /** By powers of eps, a matrix that is given by its powers after the conjugation. */
  private static SortedMap<Integer, Matrix<Element>> unconjugated(
      List<Matrix<Element>> orders, List<Integer> levels, Element zero) {
    SortedMap<Integer, Matrix<Element>> byPower = new TreeMap<>();
    for (int power : IntStream.rangeClosed(1 - orders.size(), 0).toArray()) {
      Matrix.Entry<Element> entry =
          (i, j) -> {
            int k = power + levels.get(i) - levels.get(j);
            return k < 0 ? zero : orders.get(k).get(i, j);
          };
      byPower.put(power, Matrix.of(levels.size(), levels.size(), entry));
    }
    return byPower;
  }
}
