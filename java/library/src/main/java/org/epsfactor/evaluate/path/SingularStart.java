package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.expression.Decimals;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.connection.Blocks;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * Boundary values at a singular point, which are carried to a point a little way along the first
 * segment. There, t is the distance in the variable that moves most.
 *
 * <p>Values of I or J are those of a solution that is regular at the point. Values of K are those
 * of t^(-eps A0) K, for the residue A0.
 */
final class SingularStart {
  /**
   * The new first point lies 2^-this of the way to the next singular one, so each term of a series
   * gains this many bits.
   */
  private static final int NEARNESS = 10;

  private static final String PLACE = "the first point is singular";

  private final PathRequest request;
  private final Ring ring;

  /** The matrix of t d/dt. */
  private final Matrix<RationalFunction> system;

  private final Rational distance;
  private final Map<String, String> beside;
  private final Job job;

  /** Empty unless a path with boundary values starts at a real singular point. */
  static Optional<SingularStart> of(
      WrittenEquation equation, WrittenRotation result, PathRequest request, Job job) {
    if (request.boundary().isEmpty() || request.path().size() < 2) {
      return Optional.empty();
    }
    Ring kinematics = job.ring(equation.kinematics());
    Optional<Kinematics> first = real(request.path().get(0), kinematics);
    if (first.isEmpty()
        || poles(equation, result, request.basis(), kinematics).noneMatch(first.get()::isZeroOf)) {
      return Optional.empty();
    }
    if (equation.compact() && request.basis() != PathRequest.Basis.K) {
      throw new InvalidInputException(PLACE + ", and a compact result can start there only with K");
    }
    Optional<Kinematics> second = real(request.path().get(1), kinematics);
    if (second.isEmpty() || second.equals(first)) {
      throw new InvalidInputException(PLACE + ", so the second must be another real one");
    }
    return Optional.of(
        Places.at(
            PLACE,
            () -> new SingularStart(equation, result, request, first.get(), second.get(), job)));
  }

  /** The letters, and the poles of the equation of a basis. */
  private static Stream<RationalFunction> poles(
      WrittenEquation equation, WrittenRotation result, PathRequest.Basis basis, Ring ring) {
    List<WrittenMatrix> matrices =
        new ArrayList<>(basis == PathRequest.Basis.K ? List.of() : equation.connection());
    if (basis == PathRequest.Basis.I) {
      matrices.add(equation.family().orElseThrow().r1());
    }
    return Stream.concat(
        WrittenPoles.letters(result, ring).stream(),
        WrittenPoles.of(WrittenPoles.entries(matrices), ring).stream());
  }

  private static Optional<Kinematics> real(Map<String, String> point, Ring ring) {
    List<String> texts =
        ring.names().stream()
            .map(x -> Places.at(x, () -> Decimals.exact(point.getOrDefault(x, ""))))
            .toList();
    if (!texts.stream().allMatch(text -> NamesInUse.in(text).isEmpty())) {
      return Optional.empty();
    }
    List<Rational> numbers =
        texts.stream().map(new ExactValues(ring)::read).map(RationalFunction::scale).toList();
    return Optional.of(Kinematics.real(ring.names(), numbers));
  }

  private SingularStart(
      WrittenEquation equation,
      WrittenRotation result,
      PathRequest request,
      Kinematics from,
      Kinematics to,
      Job job) {
    this.request = request;
    this.job = job;
    this.ring = job.ring(List.of("#", "eps"));
    List<String> kinematics = equation.kinematics();
    List<Rational> steps = from.to(to);
    Rational longest =
        steps.stream()
            .map(step -> step.multiply(Rational.of(step.signum())))
            .max((a, b) -> a.subtract(b).signum())
            .orElseThrow();
    RationalFunction t = ring.variable(0);
    List<Rational> direction = Vectors.scale(steps, longest.inverse());
    List<RationalFunction> moves = direction.stream().map(t::multiply).toList();
    Map<String, RationalFunction> names = new HashMap<>();
    for (int x = 0; x < steps.size(); x++) {
      names.put(kinematics.get(x), ring.constant(from.re().get(x)).add(moves.get(x)));
    }
    boolean ofK = request.basis() == PathRequest.Basis.K;
    for (Definition f : result.functions()) {
      String value = f.expressions().get(0);
      if (ofK
          && f.kind() == FunctionKind.VALUE
          && names.keySet().containsAll(NamesInUse.in(value))) {
        names.put(f.name(), new ExactValues(ring, names).read(value));
      }
    }
    List<WrittenMatrix> matrices = ofK ? result.factorised() : equation.connection();
    Matrix<RationalFunction> own = read(matrices.get(0), names).scale(moves.get(0));
    for (int x = 1; x < steps.size(); x++) {
      own = own.add(read(matrices.get(x), names).scale(moves.get(x)));
    }
    if (request.basis() == PathRequest.Basis.I) {
      Matrix<RationalFunction> r1 = read(equation.family().orElseThrow().r1(), names);
      Matrix<RationalFunction> image =
          r1.map(entry -> entry.derivative(0).multiply(t)).add(r1.multiply(own));
      own = Blocks.solve(r1.transpose(), image.transpose(), job).transpose();
    }
    this.system = own;
    double free = Math.min(radius(), Complex.of(longest, 64).log2());
    this.distance = Rational.of(2).pow((int) Math.floor(free) - NEARNESS);
    this.beside = new TreeMap<>(from.plus(Vectors.scale(direction, distance)).texts());
  }

  private Matrix<RationalFunction> read(WrittenMatrix matrix, Map<String, RationalFunction> names) {
    Stream<String> used =
        WrittenPoles.entries(List.of(matrix)).flatMap(text -> NamesInUse.in(text).stream());
    if (used.anyMatch(name -> !name.equals("eps") && !names.containsKey(name))) {
      throw new InvalidInputException(
          "the equation of "
              + request.basis()
              + " holds roots, periods or parameters, so its values cannot be given there; give"
              + " those of another basis, or at a point beside it");
    }
    ExactValues values = new ExactValues(ring, names);
    return Matrix.of(matrix.size(), matrix.size(), (i, j) -> values.read(matrix.get(i, j)));
  }

  private double radius() {
    List<Polynomial> poles =
        system.entries().stream()
            .flatMap(entry -> entry.poles().keySet().stream())
            .distinct()
            .filter(pole -> pole.degree(0) > 0 && pole.size() > 1)
            .map(pole -> ring.of(pole).substitute(1, ring.zero()).numerator())
            .toList();
    if (poles.stream().anyMatch(pole -> pole.exponent(pole.size() - 1, 0) > 0)) {
      throw new InvalidInputException(
          "another singular point meets it at eps = 0; choose a point beside it");
    }
    return HolomorphicPeriods.radius(poles);
  }

  /** The request with the new first point. */
  PathRequest request() {
    return request.withPath(
        Stream.concat(Stream.of(beside), request.path().stream().skip(1)).toList());
  }

  /** The values at the new first point. */
  List<Series<Complex>> carry(List<Series<Complex>> given, LaurentValues numbers) {
    int terms = numbers.bits() / NEARNESS + 2;
    return Places.at(
        PLACE,
        () ->
            request.basis() == PathRequest.Basis.K
                ? LogarithmicSolution.at(system, given, distance, terms, numbers.bits(), job)
                : new RegularSolution(system, terms, job).at(given, distance, numbers));
  }
}
