package org.epsfactor.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.Definition;
import org.epsfactor.written.WrittenRotation;

/**
 * Solves a result's system along a path. A rough pass finds singular points cheaply. Its distance
 * from the fine pass measures how much the path magnifies errors, which gives each value's
 * estimate.
 */
public final class Evaluator {
  public static final int MOST_DIGITS = 10_000;
  public static final int HIGHEST_ORDER = 40;
  private static final int ROUGH = 64;
  private static final int GUARD = 32;
  private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);

  /** Spare powers of eps, for those that the inverse of R loses. */
  private static final int SPARE = 12;

  /**
   * The numbers of one pass, in groups of series. {@code terms} has what each would be if nothing
   * in it cancelled.
   */
  private record Pass(
      int bits,
      Map<String, Complex> start,
      Map<String, Complex> end,
      List<List<Laurent>> groups,
      List<List<Laurent>> terms) {}

  private final List<String> kinematics;
  private final WrittenRotation result;
  private final Request request;
  private final int size;
  private final Job job;

  /** The most bits by which a value has missed the precision asked for. */
  private double shortfall;

  private Evaluator(List<String> kinematics, WrittenRotation result, Request request, Job job) {
    this.kinematics = kinematics;
    this.result = result;
    this.request = request;
    this.size = result.rotation().size();
    this.job = job;
  }

  public static Solution solve(
      List<String> kinematics, WrittenRotation result, Request request, Job job) {
    Evaluator evaluator = new Evaluator(kinematics, result, request, job);
    evaluator.validate();
    Pass rough = evaluator.pass(ROUGH);
    int bits = (int) (Math.max(20, request.digits()) * BITS_PER_DIGIT) + GUARD;
    for (int attempt = 0; ; attempt++) {
      Pass fine = evaluator.pass(bits);
      Solution solution = evaluator.compare(rough, fine);
      if (evaluator.shortfall <= 0 || attempt == 2) {
        return solution;
      }
      rough = fine;
      bits += (int) evaluator.shortfall + GUARD;
    }
  }

  private void validate() {
    if (request.digits() < 1
        || request.digits() > MOST_DIGITS
        || request.order() < 0
        || request.order() > HIGHEST_ORDER) {
      throw new InvalidInputException(
          "the digits must lie between 1 and "
              + MOST_DIGITS
              + ", and the order between 0 and "
              + HIGHEST_ORDER);
    }
    for (Map<String, String> point : request.path()) {
      if (!point.keySet().equals(Set.copyOf(kinematics))) {
        throw new InvalidInputException(
            "point "
                + (request.path().indexOf(point) + 1)
                + " gives "
                + point.keySet()
                + ", but must give each of "
                + kinematics);
      }
    }
    if (!request.periodsAt().isEmpty()
        && !request.periodsAt().keySet().equals(Set.copyOf(kinematics))) {
      throw new InvalidInputException(
          "the point of the periods gives "
              + request.periodsAt().keySet()
              + ", but must give each of "
              + kinematics);
    }
    for (Definition function : result.functions()) {
      if (function.isParameter() && !request.initial().containsKey(function.name())) {
        throw new InvalidInputException(
            "the parameter "
                + function.name()
                + " needs a value; give it among the initial values");
      }
    }
    for (String name : request.initial().keySet()) {
      if (result.functions().stream()
          .noneMatch(f -> f.name().equals(name) && f.kind() != FunctionKind.VALUE)) {
        throw new InvalidInputException(
            "'"
                + ExpressionParser.excerpt(name)
                + "' is no transcendental function or square root of the result");
      }
    }
    if (!request.boundary().isEmpty() && request.boundary().size() != size) {
      throw new InvalidInputException(
          "there are " + request.boundary().size() + " boundary values for " + size + " masters");
    }
  }

  private Pass pass(int bits) {
    List<List<Complex>> points =
        request.path().stream()
            .map(
                point ->
                    kinematics.stream()
                        .map(
                            x ->
                                Places.at(
                                    x, () -> LaurentValues.number(point.getOrDefault(x, ""), bits)))
                        .toList())
            .toList();
    Map<String, Complex> initial = new HashMap<>();
    if (!request.periodsAt().isEmpty()) {
      initial.putAll(new HolomorphicPeriods(kinematics, result, request, job).values(bits));
    }
    request
        .initial()
        .forEach(
            (name, value) ->
                initial.put(name, Places.at(name, () -> LaurentValues.number(value, bits))));
    int length = request.order() + 1;
    Matrix<Laurent> boundary =
        Matrix.of(
            request.boundary().size(),
            1,
            (i, j) ->
                Places.at(
                    "boundary value " + (i + 1),
                    () -> LaurentValues.ofUser(request.boundary().get(i), length + SPARE, bits)));
    Transport transport = new Transport(kinematics, result, initial, request.order(), bits, job);
    Map<String, Complex> start = transport.values(points.get(0));
    for (int k = 1; k < points.size(); k++) {
      transport.move(points.get(k - 1), points.get(k), "segment " + k);
    }
    Map<String, Complex> end = transport.values(points.get(points.size() - 1));
    List<List<Complex>> orders = IntStream.range(0, length).mapToObj(transport::matrix).toList();
    Matrix<Laurent> u =
        Matrix.of(
            size,
            size,
            (i, j) ->
                new Laurent(
                    0, orders.stream().map(order -> order.get(i * size + j)).toList(), bits));
    try {
      Matrix<Laurent> r = rotation(end, bits);
      if (boundary.rows() == 0) {
        List<List<Laurent>> groups = List.of(r.entries(), u.entries(), List.of(), List.of());
        return new Pass(bits, start, end, groups, groups);
      }
      Matrix<Laurent> first =
          request.ofK()
              ? boundary
              : product(
                  rotation(start, bits).inverse(Laurent.term(Complex.ONE, 0, length + SPARE, bits)),
                  boundary);
      Matrix<Laurent> k = product(u, first);
      Matrix<Laurent> termsOfK =
          product(u.map(Laurent::magnitudes), first.map(Laurent::magnitudes));
      Matrix<Laurent> termsOfJ = product(r.map(Laurent::magnitudes), termsOfK);
      return new Pass(
          bits,
          start,
          end,
          List.of(r.entries(), u.entries(), k.entries(), product(r, k).entries()),
          List.of(r.entries(), u.entries(), termsOfK.entries(), termsOfJ.entries()));
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the rotation is singular at an end of the path; choose a point beside it, or other"
              + " initial values");
    }
  }

  /**
   * Unlike Matrix.multiply it skips no zero, since one that is known only so far limits the sum.
   */
  private Matrix<Laurent> product(Matrix<Laurent> matrix, Matrix<Laurent> vector) {
    return Matrix.of(
        size,
        1,
        (i, j) ->
            IntStream.range(0, size)
                .mapToObj(m -> matrix.get(i, m).multiply(vector.get(m, 0)))
                .reduce(Laurent::add)
                .orElseThrow());
  }

  private Matrix<Laurent> rotation(Map<String, Complex> values, int bits) {
    LaurentValues meaning = new LaurentValues(values, request.order() + 1 + SPARE, bits);
    return Matrix.of(size, size, (i, j) -> meaning.read(result.rotation().get(i, j)));
  }

  private Solution compare(Pass rough, Pass fine) {
    shortfall = 0;
    List<List<SortedMap<Integer, Estimate>>> groups = new ArrayList<>();
    for (int g = 0; g < fine.groups.size(); g++) {
      List<Laurent> group = fine.groups.get(g);
      int lowest =
          g == 1
              ? 0
              : group.stream()
                  .filter(series -> !series.isZero())
                  .mapToInt(Laurent::lowest)
                  .min()
                  .orElse(0);
      int highest = g == 0 ? Math.max(lowest, request.order()) : lowest + request.order();
      List<SortedMap<Integer, Estimate>> entries = new ArrayList<>();
      for (int e = 0; e < group.size(); e++) {
        SortedMap<Integer, Estimate> series = new TreeMap<>();
        for (int power = lowest; power <= highest && power < group.get(e).end(); power++) {
          series.put(
              power,
              estimate(
                  rough.groups.get(g).get(e).at(power),
                  group.get(e).at(power),
                  fine.terms.get(g).get(e).at(power),
                  rough,
                  fine));
        }
        entries.add(series);
      }
      groups.add(entries);
    }
    Map<String, Estimate> start = new LinkedHashMap<>();
    Map<String, Estimate> end = new LinkedHashMap<>();
    for (Definition function : result.functions()) {
      Function<Map<String, Complex>, Complex> value =
          values -> Objects.requireNonNull(values.get(function.name()));
      start.put(
          function.name(),
          estimate(value.apply(rough.start), value.apply(fine.start), Complex.ZERO, rough, fine));
      end.put(
          function.name(),
          estimate(value.apply(rough.end), value.apply(fine.end), Complex.ZERO, rough, fine));
    }
    int digits = Math.max(0, request.digits() - (int) Math.ceil(shortfall / BITS_PER_DIGIT));
    return new Solution(
        start, end, groups.get(0), groups.get(1), groups.get(2), groups.get(3), digits);
  }

  private Estimate estimate(Complex coarse, Complex value, Complex terms, Pass rough, Pass fine) {
    Complex difference = coarse.subtract(value, fine.bits);
    if (value.isZero() && difference.isZero() && terms.isZero()) {
      return new Estimate(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);
    }
    // A sum that cancels to zero in the rough pass hides its error, so its terms set a floor.
    double roughError =
        Math.max(difference.log2(), Math.max(value.log2(), terms.log2()) - rough.bits);
    // That error shrinks with the precision; ten bits allow for one that is small by luck.
    double error = roughError - (fine.bits - rough.bits) + 10;
    // A value at the level of its error is zero, and has no digits to miss.
    double size = value.log2() > error + 8 ? value.log2() : roughError + rough.bits;
    shortfall = Math.max(shortfall, error + (request.digits() + 1) * BITS_PER_DIGIT - size);
    int place =
        (int)
            Math.max(
                Math.floor(size / BITS_PER_DIGIT) - request.digits(),
                Math.ceil(error / BITS_PER_DIGIT) + 1);
    return new Estimate(
        value.decimal(true, place),
        value.decimal(false, place),
        BigDecimal.ONE.scaleByPowerOfTen(place));
  }
}
