package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.algebra.number.Refinement;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenRotation;

/**
 * Solves a result's system along a path. A rough pass finds singular points cheaply. Its distance
 * from the fine pass measures how much the path magnifies errors, which gives each value's
 * estimate.
 */
public final class PathEvaluator {
  public static final int MOST_DIGITS = 10_000;
  public static final int HIGHEST_ORDER = 40;
  private static final int ROUGH = 64;
  private static final int GUARD = 32;
  private static final int ATTEMPTS = 3;
  private static final double BITS_PER_DIGIT = Complex.BITS_PER_DIGIT;

  /** Spare powers of eps, for those that the inverse of R loses. */
  public static final int SPARE = 12;

  /** Some series, and what each would be if nothing in it cancelled. */
  private record Group(List<Series<Complex>> values, List<Series<Complex>> terms) {
    Group times(Matrix<Series<Complex>> matrix) {
      return new Group(
          LaurentValues.product(matrix, values),
          LaurentValues.product(matrix.map(LaurentValues::magnitudes), terms));
    }
  }

  /**
   * The numbers of one pass. The groups are R, the transport, and K, J and I if they are known. A
   * compact result leaves those of R and J empty.
   */
  private record Pass(
      int bits, Map<String, Complex> start, Map<String, Complex> end, List<Group> groups) {}

  private final List<String> kinematics;
  private final Optional<WrittenFamily> family;
  private final WrittenRotation result;
  private final PathSystem system;
  private final PointRotation rotation;
  private final boolean compact;
  private final Optional<SingularStart> singular;
  private final PathRequest request;
  private final int size;
  private final Job job;

  /** The most bits by which a value has missed the precision asked for. */
  private double shortfall;

  /** The bits that the boundary values claim to have. */
  private double precision = Double.POSITIVE_INFINITY;

  private PathEvaluator(
      WrittenEquation equation, WrittenRotation result, PathRequest request, Job job) {
    this.kinematics = equation.kinematics();
    this.family = equation.family().filter(own -> !own.laporta().isEmpty());
    this.result = result;
    this.size = result.size();
    this.job = job;
    this.compact = equation.compact();
    this.rotation = new PointRotation(equation, result, job);
    validate(request);
    this.system = new PathSystem(kinematics, result);
    this.singular = SingularStart.of(equation, result, request, job);
    this.request = singular.map(SingularStart::request).orElse(request);
  }

  public static PathValues solve(
      WrittenEquation equation, WrittenRotation result, PathRequest request, Job job) {
    PathEvaluator evaluator = new PathEvaluator(equation, result, request, job);
    Pass rough = evaluator.pass(ROUGH);
    int first = (int) (Math.max(20, request.digits()) * BITS_PER_DIGIT) + GUARD;
    Refinement bits = new Refinement(first, GUARD, ATTEMPTS);
    while (true) {
      Pass fine = evaluator.pass(bits.precision());
      PathValues solution = evaluator.compare(rough, fine);
      if (fine.bits > evaluator.precision + 2 * GUARD || !bits.raise(evaluator.shortfall)) {
        return solution;
      }
      rough = fine;
    }
  }

  private void validate(PathRequest request) {
    if (request.basis() == PathRequest.Basis.I && family.isEmpty()) {
      throw new InvalidInputException(
          "the result is not of a family, so it has no Laporta masters; give J or K");
    }
    if (compact && request.basis() == PathRequest.Basis.J && !request.boundary().isEmpty()) {
      throw new InvalidInputException("the result is compact, so it has no masters J; give I or K");
    }
    if (request.digits() < 1
        || request.digits() > MOST_DIGITS
        || request.order() < 0
        || request.order() > HIGHEST_ORDER) {
      throw Places.refusal(
          "the digits must lie between 1 and %s, and the order between 0 and %s",
          MOST_DIGITS, HIGHEST_ORDER);
    }
    for (int k = 0; k < request.path().size(); k++) {
      requireKinematics("point " + (k + 1), request.path().get(k), kinematics);
    }
    if (!request.periodsAt().isEmpty()) {
      requireKinematics("the point of the periods", request.periodsAt(), kinematics);
    }
    for (Definition function : result.functions()) {
      if (function.isParameter() && !request.initial().containsKey(function.name())) {
        throw Places.refusal(
            "the parameter %s needs a value; give it among the initial values", function.name());
      }
    }
    for (String name : request.initial().keySet()) {
      if (result.functions().stream()
          .noneMatch(f -> f.name().equals(name) && f.kind() != FunctionKind.VALUE)) {
        throw Places.refusal(
            "'%s' is no transcendental function or square root of the result",
            Places.excerpt(name));
      }
    }
    if (!request.boundary().isEmpty() && request.boundary().size() != size) {
      throw new InvalidInputException(
          "there are " + request.boundary().size() + " boundary values for " + size + " masters");
    }
  }

  static void requireKinematics(String name, Map<String, String> point, List<String> kinematics) {
    if (!point.keySet().equals(Set.copyOf(kinematics))) {
      throw Places.refusal(
          "%s gives %s, but must give each of %s", name, point.keySet(), kinematics);
    }
  }

  private static Complex number(Map<String, String> texts, String name, int bits) {
    return Places.at(name, () -> LaurentValues.number(texts.getOrDefault(name, ""), bits));
  }

  private Pass pass(int bits) {
    List<List<Complex>> points = new ArrayList<>();
    for (Map<String, String> point : request.path()) {
      points.add(kinematics.stream().map(x -> number(point, x, bits)).toList());
    }
    Map<String, Complex> initial = new HashMap<>();
    if (!request.periodsAt().isEmpty()) {
      initial.putAll(new HolomorphicPeriods(kinematics, result, request, job).values(bits));
    }
    for (String name : request.initial().keySet()) {
      initial.put(name, number(request.initial(), name, bits));
    }
    int length = request.order() + 1;
    List<Series<Complex>> boundary = boundary(system.at(Map.of(), length + SPARE, bits));
    Transport transport = new Transport(system, initial, bits, job);
    Series<Complex> one = Series.term(new ComplexField(bits), Complex.ONE, 0, length);
    transport.carry(Matrix.identity(size, one).toLists());
    Map<String, Complex> start = transport.values(points.get(0));
    Map<String, Complex> end = transport.along(points, k -> "segment " + k);
    List<List<Series<Complex>>> columns = transport.solutions();
    Matrix<Series<Complex>> u =
        Matrix.of(size, size, (i, j) -> columns.get(j).get(i).below(length));
    try {
      LaurentValues atEnd = system.at(end, length + SPARE, bits);
      Matrix<Series<Complex>> r = atEnd.of(result.rotation());
      List<Group> groups = new ArrayList<>();
      Stream.of(r, u).forEach(matrix -> groups.add(new Group(matrix.entries(), matrix.entries())));
      if (!boundary.isEmpty()) {
        Group k = toFactorised(boundary, system.at(start, length + SPARE, bits)).times(u);
        Group j = k.times(r);
        groups.addAll(List.of(k, j));
        laporta(atEnd).map((compact ? k : j)::times).ifPresent(groups::add);
      }
      return new Pass(bits, start, end, groups);
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the rotation is singular at an end of the path; choose a point beside it, or other"
              + " initial values");
    }
  }

  private List<Series<Complex>> boundary(LaurentValues numbers) {
    List<Series<Complex>> given = new ArrayList<>();
    for (String text : request.boundary()) {
      BoundaryValue value =
          Places.at(
              "boundary value " + (given.size() + 1),
              () -> BoundaryValue.read(text, numbers.length(), numbers.bits()));
      precision = Math.min(precision, value.precision());
      given.add(value.series());
    }
    return singular.map(start -> start.carry(given, numbers)).orElse(given);
  }

  /** K at the first point. */
  private Group toFactorised(List<Series<Complex>> boundary, LaurentValues start) {
    ComplexField field = new ComplexField(start.bits());
    Group group = new Group(boundary, boundary.stream().map(LaurentValues::magnitudes).toList());
    if (request.basis() == PathRequest.Basis.I && !compact) {
      group = group.times(start.inverse(start.of(family.orElseThrow().r1()), field));
    }
    return request.basis() == PathRequest.Basis.K
        ? group
        : group.times(rotation.backward(point(0), start, field));
  }

  private Kinematics point(int index) {
    return Kinematics.read(request.path().get(index), kinematics, Map.of(), job);
  }

  /** The Laporta masters in J, or in the K of a compact result. Empty if that has a pole here. */
  private Optional<Matrix<Series<Complex>>> laporta(LaurentValues end) {
    try {
      return family.map(
          own ->
              compact
                  ? rotation.forward(
                      point(request.path().size() - 1), end, new ComplexField(end.bits()))
                  : end.of(own.r1()));
    } catch (ArithmeticException pole) {
      return Optional.empty();
    }
  }

  private PathValues compare(Pass rough, Pass fine) {
    shortfall = 0;
    List<List<SortedMap<Integer, Estimate>>> groups =
        new ArrayList<>(Collections.nCopies(5, List.of()));
    for (int g = 0; g < Math.min(rough.groups.size(), fine.groups.size()); g++) {
      groups.set(g, compare(g, rough, fine));
    }
    Map<String, Estimate> start = functions(Pass::start, rough, fine);
    Map<String, Estimate> end = functions(Pass::end, rough, fine);
    int digits = Math.max(0, request.digits() - (int) Math.ceil(shortfall / BITS_PER_DIGIT));
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new LinkedHashMap<>();
    IntStream.range(0, groups.get(4).size())
        .forEach(k -> integrals.put(family.orElseThrow().laporta().get(k), groups.get(4).get(k)));
    return new PathValues(
        request.path(),
        start,
        end,
        groups.get(0),
        groups.get(1),
        groups.get(2),
        groups.get(3),
        integrals,
        digits);
  }

  /** The series of one group, from the first power that one of them has. */
  private List<SortedMap<Integer, Estimate>> compare(int g, Pass rough, Pass fine) {
    Group group = fine.groups.get(g);
    IntStream firsts = group.values.stream().filter(one -> !one.isZero()).mapToInt(Series::lowest);
    int lowest = g == 1 ? 0 : firsts.min().orElse(0);
    int highest = g == 0 ? Math.max(lowest, request.order()) : lowest + request.order();
    List<SortedMap<Integer, Estimate>> entries = new ArrayList<>();
    for (int e = 0; e < group.values.size(); e++) {
      SortedMap<Integer, Estimate> series = new TreeMap<>();
      for (int power = lowest; power <= highest && power < group.values.get(e).end(); power++) {
        Complex coarse = rough.groups.get(g).values.get(e).get(power);
        Complex value = group.values.get(e).get(power);
        double known = g < 2 ? Double.POSITIVE_INFINITY : precision;
        series.put(
            power, estimate(coarse, value, group.terms.get(e).get(power), known, rough, fine));
      }
      entries.add(series);
    }
    return entries;
  }

  private Map<String, Estimate> functions(
      Function<Pass, Map<String, Complex>> point, Pass rough, Pass fine) {
    Map<String, Estimate> values = new LinkedHashMap<>();
    for (Definition function : result.functions()) {
      Complex coarse = Objects.requireNonNull(point.apply(rough).get(function.name()));
      Complex value = Objects.requireNonNull(point.apply(fine).get(function.name()));
      values.put(
          function.name(),
          estimate(coarse, value, Complex.ZERO, Double.POSITIVE_INFINITY, rough, fine));
    }
    return values;
  }

  /**
   * The terms are known to that many bits. The runs of a {@link Comparison} both have the digits
   * asked for; here the rough one is cheap, and its error is scaled.
   */
  private Estimate estimate(
      Complex coarse, Complex value, Complex terms, double known, Pass rough, Pass fine) {
    Complex difference = coarse.subtract(value, fine.bits);
    if (value.isZero() && difference.isZero() && terms.isZero()) {
      return Estimate.ZERO;
    }
    // A sum that cancels to zero in the rough pass hides its error, so its terms set a floor.
    double roughError =
        Math.max(difference.log2(), Math.max(value.log2(), terms.log2()) - rough.bits);
    // That error shrinks with the precision; ten bits allow for one that is small by luck.
    double error = Math.max(roughError - (fine.bits - rough.bits) + 10, terms.log2() - known);
    // A value at the level of its error is zero, and has no digits to miss.
    double size = value.log2() > error + 8 ? value.log2() : roughError + rough.bits;
    shortfall = Math.max(shortfall, error + (request.digits() + 1) * BITS_PER_DIGIT - size);
    double last = Math.floor(size / BITS_PER_DIGIT) - request.digits();
    return Estimate.of(value, (int) Math.max(last, Math.ceil(error / BITS_PER_DIGIT) + 1));
  }
}
