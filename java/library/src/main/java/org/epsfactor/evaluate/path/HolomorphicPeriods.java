package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/**
 * The values that a result's periods have at the first point of a path, if they are the holomorphic
 * solution at a point of maximal unipotent monodromy. Its exact series is summed very near that
 * point, and carried from there along the straight line.
 */
final class HolomorphicPeriods {
  /** Each stretch of the line ends 2^this times as far from the singular point as it starts. */
  private static final int STRETCH = 8;

  private final Approach approach;
  private final Map<String, String> centre;
  private final IntFunction<Complex> end;
  private final List<String> line;
  private final Job job;

  /** They are wanted where the parameter of the approach has the value {@code end}, by bits. */
  HolomorphicPeriods(
      Approach approach, Map<String, String> centre, IntFunction<Complex> end, Job job) {
    this.approach = approach;
    this.centre = centre;
    this.end = end;
    this.line = approach.kinematics().subList(0, 1);
    this.job = job;
  }

  HolomorphicPeriods(
      List<String> kinematics, WrittenRotation result, PathRequest request, Job job) {
    this(
        kinematics.size() == 1
            ? Approach.of(
                result, kinematics, request.periodsAt().getOrDefault(kinematics.get(0), ""), job)
            : Approach.between(result, kinematics, request.periodsAt(), request.path().get(0), job),
        request.periodsAt(),
        bits -> kinematics.size() == 1 ? end(kinematics.get(0), request, bits) : Complex.ONE,
        job);
  }

  /** A series is summed 2^this times nearer than its radius. Nearer, the line needs more steps. */
  static int nearness(int bits) {
    return Math.max(12, (int) Math.sqrt(bits));
  }

  /** The number of geometries whose periods it gives. It throws where {@link #values} would. */
  int count() {
    List<Unipotent> points =
        approach.result().periods().geometries().stream()
            .flatMap(geometry -> Unipotent.of(geometry, approach, MirrorMap.SPARE, job).stream())
            .toList();
    points.forEach(point -> point.vector(0));
    return points.size();
  }

  /** The functions of all geometries for which the point is of that kind. */
  Map<String, Complex> values(int bits) {
    int nearness = nearness(bits);
    Map<String, Complex> values = new HashMap<>();
    for (WrittenPeriods.Geometry geometry : approach.result().periods().geometries()) {
      Optional<Unipotent> point =
          Unipotent.of(geometry, approach, bits / nearness + MirrorMap.SPARE, job);
      if (point.isPresent()) {
        List<Complex> vector = carry(point.get(), nearness, bits);
        geometry.entries().entrySet().stream()
            .filter(entry -> geometry.levels().get(entry.getValue().column() - 1) == 0)
            .forEach(entry -> values.put(entry.getKey(), vector.get(entry.getValue().row() - 1)));
      }
    }
    if (values.isEmpty()) {
      throw new InvalidInputException(refusal());
    }
    return values;
  }

  private String point() {
    return centre.entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
  }

  String refusal() {
    WrittenRotation result = approach.result();
    if (result.periods().geometries().stream().allMatch(geometry -> geometry.system().isEmpty())) {
      return "the result names no periods with their system, so none can be fixed; if it has"
          + " periods and is older than the key 'geometries', factorise again";
    }
    List<String> known =
        approach.kinematics().size() == 1 ? Unipotent.points(result, line, job) : List.of();
    return "no geometry of the result has maximal unipotent monodromy at "
        + point()
        + (known.isEmpty()
            ? ""
            : "; such points are " + line.get(0) + " = " + String.join(", ", known));
  }

  /** In one variable, the first point of the path on the line. */
  private static Complex end(String name, PathRequest request, int bits) {
    String point = request.periodsAt().getOrDefault(name, "");
    Complex x = LaurentValues.number(request.path().get(0).getOrDefault(name, ""), bits);
    Complex distance =
        Approach.isInfinite(point) ? x : x.subtract(LaurentValues.number(point, bits), bits);
    if (distance.isZero()) {
      throw new InvalidInputException("the first point is singular; choose a point beside it");
    }
    return Approach.isInfinite(point) ? Complex.ONE.divide(distance, bits) : distance;
  }

  private List<Complex> carry(Unipotent point, int nearness, int bits) {
    Rational exponent = point.holomorphic().exponent();
    Ring ring = approach.ring();
    int size = point.system().rows();
    // Without its power of t, the solution has integer powers alone.
    Matrix<RationalFunction> system =
        point.system().subtract(Matrix.identity(size, ring.constant(exponent)));
    Complex end = this.end.apply(bits);
    List<Complex> stops = new ArrayList<>(List.of(end));
    double radius =
        radius(system.entries().stream().flatMap(e -> e.poles().keySet().stream()).toList());
    while (stops.get(0).log2() > radius - nearness) {
      stops.add(0, stops.get(0).multiply(Complex.exp2(-STRETCH), bits));
    }
    List<Complex> start =
        point.vector(0).stream()
            .map(series -> sum(series.shift(exponent.negate()), stops.get(0), bits))
            .toList();
    // The principal power is reached from 1 through the half plane of the end.
    Complex side = end.decimal(false, -bits).signum() < 0 ? Complex.I.negate() : Complex.I;
    List<Complex> round = List.of(Complex.ONE, side.multiply(Complex.exp2(end.log2()), bits), end);
    Matrix<RationalFunction> leading = Matrix.identity(1, ring.constant(exponent));
    Complex power = transport(leading, List.of(Complex.ONE), round, bits).get(0);
    try {
      return transport(system, start, stops, bits).stream()
          .map(value -> value.multiply(power, bits))
          .toList();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "the straight line from "
              + point()
              + " to the first point meets a singular point of the periods; start the path nearer,"
              + " and go round it");
    }
  }

  /**
   * The binary logarithm of a bound below the distance to the next singular point, after Fujiwara.
   */
  static double radius(List<Polynomial> poles) {
    double least = 0;
    for (Polynomial pole : poles) {
      int last = pole.size() - 1;
      for (int t = 0; t < last; t++) {
        double ratio = pole.coefficient(last).bitLength() - pole.coefficient(t).bitLength() - 2.0;
        least = Math.min(least, ratio / pole.exponent(t, 0) - 1);
      }
    }
    return least;
  }

  private static Complex sum(Puiseux series, Complex t, int bits) {
    int power = series.isZero() ? 0 : series.exponent().numerator().intValueExact();
    List<Complex> coefficients =
        series.coefficients().stream().map(c -> Complex.of(c, bits)).toList();
    return Series.of(new ComplexField(bits, 0), power, coefficients).at(t);
  }

  /** Solves t dy/dt = M y through some stops. */
  private List<Complex> transport(
      Matrix<RationalFunction> system, List<Complex> start, List<Complex> stops, int bits) {
    List<String> names = Indices.map(system.rows(), i -> line.get(0) + "_" + i);
    List<Definition> functions = new ArrayList<>();
    Map<String, Complex> initial = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      List<RationalFunction> row = system.row(i);
      String slope =
          IntStream.range(0, row.size())
              .mapToObj(j -> "(" + row.get(j) + ")*" + names.get(j))
              .collect(Collectors.joining("+", "(", ")/" + line.get(0)));
      functions.add(new Definition(names.get(i), FunctionKind.DERIVATIVES, List.of(slope), 0));
      initial.put(names.get(i), start.get(i));
    }
    WrittenMatrix none = new WrittenMatrix(List.of());
    PathSystem own = new PathSystem(line, WrittenRotation.of(functions, none, List.of(none)));
    Map<String, Complex> values =
        new Transport(own, initial, bits, job)
            .along(stops.stream().map(List::of).toList(), k -> "fixing the periods");
    return names.stream().map(name -> Objects.requireNonNull(values.get(name))).toList();
  }
}
