package org.epsfactor.evaluate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.path.LaurentValues;
import org.epsfactor.evaluate.path.PathEvaluator;
import org.epsfactor.evaluate.path.PathSystem;
import org.epsfactor.evaluate.path.PointRotation;
import org.epsfactor.evaluate.path.Transport;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenRotation;

/**
 * One of the two runs that carry a result's solution from point to point. The rough one has fewer
 * bits, and moves each boundary value by its error. So the two differ by what the boundary values
 * and the path leave open. The integrals have about that many coefficients. The standard functions
 * are those with which K is wanted at a point; the roots that they leave out are principal.
 */
record Carrier(
    WrittenEquation equation,
    PathSystem system,
    PointRotation rotation,
    SingularLetters letters,
    int digits,
    int coefficients,
    boolean rough,
    Function<Kinematics, Optional<Map<String, Complex>>> standard,
    Job job) {
  /** A point, the kinematics and the functions there, and K, with the bits that they have. */
  record State(
      Kinematics point, Map<String, Complex> functions, List<Series<Complex>> k, int bits) {}

  /** K, J and the Laporta masters. A compact result has no J. */
  record Bases(List<Series<Complex>> k, List<Series<Complex>> j, List<Series<Complex>> laporta) {
    /** The basis whose equation has the letters of the masters. */
    List<Series<Complex>> masters() {
      return j.isEmpty() ? laporta : j;
    }

    List<Series<Complex>> all() {
      return Stream.of(laporta, j, k).flatMap(List::stream).toList();
    }
  }

  /** The spare digits of a run cover this many bits that cancel in a letter. */
  private static final int COVERED = 12;

  /** Functions that differ in only this many of their last bits are on the same sheet. */
  private static final int ROUNDING = 20;

  /** The same run with the standard functions at the points where K is wanted. */
  Carrier with(StandardFunctions functions, List<Kinematics> points) {
    return new Carrier(
        equation,
        system,
        rotation,
        letters,
        digits,
        coefficients,
        rough,
        functions.at(points, bits(points) + ROUNDING),
        job);
  }

  private int length() {
    return coefficients + 2 * PathEvaluator.SPARE;
  }

  /** Near a letter's zero it takes more bits to keep some points where they are. */
  private int bits(List<Kinematics> points) {
    int least = (int) (digits * Complex.BITS_PER_DIGIT) + (rough ? 16 : 32);
    return least
        + Math.max(0, points.stream().mapToInt(letters::cancelling).max().orElse(0) - COVERED);
  }

  /** The inverse of R has to tell its zeros from rounding errors. */
  private static int high(int bits) {
    return 2 * bits + 64;
  }

  /**
   * The state in which the integrals have some values, and the functions their standard or else
   * their initial ones. Empty where the rotation is singular.
   */
  Optional<State> start(
      Kinematics point, Map<List<Integer>, SortedMap<Integer, Estimate>> integrals) {
    int bits = bits(List.of(point));
    int high = high(bits);
    SplittableRandom random = new SplittableRandom(1);
    Map<List<Integer>, Series<Complex>> series = new HashMap<>();
    integrals.forEach((indices, terms) -> series.put(indices, series(terms, random, high)));
    try {
      Transport transport =
          new Transport(system, standard.apply(point).orElse(Map.of()), high, job);
      LaurentValues values = system.at(transport.values(point.numbers(high)), length(), high);
      Matrix<Series<Complex>> inverse =
          rotation.backward(point, values, new ComplexField(high, bits));
      transport.carry(List.of(LaurentValues.product(inverse, masters(series, values))));
      return Optional.of(new State(point, values.names(), transport.solutions().get(0), bits));
    } catch (ArithmeticException | InvalidInputException singular) {
      return Optional.empty();
    }
  }

  /** J, or for a compact result the Laporta masters. */
  private List<Series<Complex>> masters(
      Map<List<Integer>, Series<Complex>> integrals, LaurentValues values) {
    Function<List<Integer>, Series<Complex>> integral =
        indices -> Objects.requireNonNull(integrals.get(indices));
    if (equation.compact()) {
      return equation.family().orElseThrow().laporta().stream().map(integral).toList();
    }
    List<Series<Complex>> j = new ArrayList<>();
    for (WrittenMaster master : equation.masters()) {
      Series<Complex> sum = values.zero();
      for (WrittenMaster.Term term : master.integrals()) {
        sum = sum.add(values.of(term.expression()).multiply(integral.apply(term.indices())));
      }
      j.add(sum);
    }
    return j;
  }

  /** The zeros before a series begins are exact, and the rough run moves all after them. */
  private Series<Complex> series(
      SortedMap<Integer, Estimate> terms, SplittableRandom random, int bits) {
    List<Complex> numbers = new ArrayList<>();
    boolean begun = false;
    for (Estimate term : terms.values()) {
      begun |= !term.isZero();
      BigDecimal moved =
          rough && begun ? term.error().multiply(BigDecimal.valueOf(3)) : BigDecimal.ZERO;
      double angle = random.nextDouble(2 * Math.PI);
      numbers.add(
          Complex.of(
              term.re().add(moved.multiply(BigDecimal.valueOf(StrictMath.cos(angle)))),
              term.im().add(moved.multiply(BigDecimal.valueOf(StrictMath.sin(angle)))),
              bits));
    }
    return Series.of(new ComplexField(bits), terms.firstKey(), numbers);
  }

  /** The state after a path with these corners. Empty if that meets a singular point. */
  Optional<State> move(State state, List<Kinematics> corners) {
    int bits = bits(corners);
    List<List<Complex>> points = corners.stream().map(corner -> corner.numbers(bits)).toList();
    Map<String, Complex> initial = new HashMap<>(state.functions);
    initial.replaceAll((name, value) -> value.round(bits));
    try {
      Transport transport = new Transport(system, initial, bits, job);
      transport.carry(List.of(state.k));
      Map<String, Complex> functions = transport.along(points, k -> "the path");
      Kinematics end = corners.get(corners.size() - 1);
      State moved = new State(end, functions, transport.solutions().get(0), bits);
      return Optional.of(standard.apply(end).map(wanted -> with(wanted, moved)).orElse(moved));
    } catch (ArithmeticException | InvalidInputException singular) {
      return Optional.empty();
    }
  }

  /**
   * A path may turn a root's sign or mix the periods, and K changes with them. They are set back,
   * so that K is a function of the point alone.
   */
  private State with(Map<String, Complex> wanted, State state) {
    Kinematics point = state.point;
    WrittenRotation result = system.result();
    if (result.functions().stream()
        .filter(f -> f.kind() != FunctionKind.VALUE)
        .allMatch(f -> agrees(state, f.name(), wanted))) {
      return state;
    }
    LaurentValues carried = values(point, state.functions, state.bits, 2 * length());
    LaurentValues other = values(point, wanted, state.bits, 2 * length());
    ComplexField field = new ComplexField(other.bits(), state.bits);
    return new State(
        point, other.names(), rotation.changed(point, carried, other, field, state.k), state.bits);
  }

  private static boolean agrees(State state, String name, Map<String, Complex> wanted) {
    Complex carried = Objects.requireNonNull(state.functions.get(name));
    Complex other = wanted.get(name);
    return other == null
        ? isPrincipal(carried)
        : carried.log2From(other) <= other.log2() - state.bits + ROUNDING;
  }

  private static boolean isPrincipal(Complex root) {
    return root.re().signum() > 0 || (root.re().signum() == 0 && root.im().signum() >= 0);
  }

  /** The functions at a point to many bits, with the roots that are nearest to the given ones. */
  private LaurentValues values(Kinematics point, Map<String, Complex> near, int bits, int length) {
    int high = high(bits);
    Transport transport = new Transport(system, near, high, job);
    return system.at(transport.values(point.numbers(high)), length, high);
  }

  /** Empty where the rotation, or the matrix of the Laporta masters, has a pole. */
  Optional<Bases> bases(State state) {
    try {
      if (equation.compact()) {
        LaurentValues values = values(state.point, state.functions, state.bits, length());
        ComplexField field = new ComplexField(values.bits(), state.bits);
        return Optional.of(
            new Bases(state.k, List.of(), rotation.laporta(state.point, values, field, state.k)));
      }
      LaurentValues values = system.at(state.functions, length(), state.bits);
      List<Series<Complex>> j = product(values.of(system.result().rotation()), state.bits, state.k);
      return Optional.of(
          new Bases(
              state.k, j, product(values.of(equation.family().orElseThrow().r1()), state.bits, j)));
    } catch (ArithmeticException pole) {
      return Optional.empty();
    }
  }

  /** What cancels in these sums is no exact zero, and has to show as an error. */
  private static List<Series<Complex>> product(
      Matrix<Series<Complex>> matrix, int bits, List<Series<Complex>> vector) {
    ComplexField noiseless = new ComplexField(bits, 0);
    return LaurentValues.product(matrix.map(entry -> entry.over(noiseless)), vector);
  }
}
