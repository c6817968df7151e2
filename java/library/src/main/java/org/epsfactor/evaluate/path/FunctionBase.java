package org.epsfactor.evaluate.path;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * The point at which a result's transcendental functions get their standard values. It lies beside
 * a centre, nearer than any other singular point of theirs, and depends on nothing but the result
 * and that centre. If the centre has maximal unipotent monodromy, the periods are holomorphic
 * there.
 */
public final class FunctionBase {
  /** The lines through a centre that are tried. Only those with a symmetry fail. */
  private static final int DIRECTIONS = 6;

  /** In more variables than this, the only centre that is tried is the origin. */
  private static final int MOST_FOR_CORNERS = 4;

  /** For the poles of the series, which cancel on the way to the base. */
  private static final int GUARD = 96;

  private final WrittenRotation result;
  private final List<String> kinematics;
  private final List<Definition> functions;
  private final List<RationalFunction> letters;
  private final Line line;
  private final Job job;

  /** From a centre to the base, which it reaches at t = 2^power. It serves so many geometries. */
  private record Line(
      Map<String, String> centre,
      List<Rational> direction,
      Approach approach,
      int power,
      int serves) {}

  private FunctionBase(
      List<String> kinematics, WrittenRotation result, Map<String, String> centre, Job job) {
    this.result = result;
    this.kinematics = kinematics;
    this.job = job;
    this.functions =
        closure(
            result.functions().stream()
                .filter(FunctionBase::isTranscendental)
                .map(Definition::name));
    Stream<String> texts =
        Stream.concat(
            functions.stream()
                .map(
                    f ->
                        f.kind() == FunctionKind.SQUARE
                            ? "1/(" + f.expressions().get(0) + ")"
                            : f.name()),
            result.periods().geometries().stream()
                .flatMap(one -> WrittenPoles.entries(one.system())));
    Ring ring = job.ring(kinematics);
    this.letters =
        WrittenPoles.withFunctions(texts, result.functions(), ring).stream().map(ring::of).toList();
    this.line = centre.isEmpty() ? best() : through(centre);
  }

  /**
   * Empty if the result has no transcendental function. A centre that is given must have maximal
   * unipotent monodromy. Without one, that which serves most geometries is taken.
   */
  public static Optional<FunctionBase> of(
      List<String> kinematics, WrittenRotation result, Map<String, String> centre, Job job) {
    if (result.functions().stream().noneMatch(FunctionBase::isTranscendental)) {
      if (!centre.isEmpty()) {
        throw new InvalidInputException("the result has no periods, so none can be fixed");
      }
      return Optional.empty();
    }
    if (!centre.isEmpty()) {
      PathEvaluator.requireKinematics("the point of the periods", centre, kinematics);
    }
    FunctionBase base = new FunctionBase(kinematics, result, centre, job);
    if (!centre.isEmpty() && base.line.serves == 0) {
      throw new InvalidInputException(
          base.periods(base.line.centre, base.line.approach, 0).refusal());
    }
    return Optional.of(base);
  }

  private static boolean isTranscendental(Definition function) {
    return function.kind() == FunctionKind.DERIVATIVES;
  }

  /** Some functions and all that they need, in their order. */
  private List<Definition> closure(Stream<String> names) {
    Map<String, Definition> rest = new HashMap<>();
    result.functions().forEach(function -> rest.put(function.name(), function));
    Deque<String> open = new ArrayDeque<>(names.toList());
    while (!open.isEmpty()) {
      Definition function = rest.remove(open.remove());
      if (function != null) {
        function.expressions().forEach(text -> open.addAll(NamesInUse.in(text)));
      }
    }
    return result.functions().stream().filter(f -> !rest.containsKey(f.name())).toList();
  }

  /** The origin comes first, and stays if no centre serves any geometry. */
  private Line best() {
    long most = result.periods().geometries().stream().filter(Unipotent::mayHave).count();
    Iterator<Map<String, String>> centres = centres().iterator();
    Line best = through(centres.next());
    while (best.serves < most && centres.hasNext()) {
      Line next = through(centres.next());
      best = next.serves > best.serves ? next : best;
    }
    return best;
  }

  private List<Map<String, String>> centres() {
    int size = kinematics.size();
    if (size == 1) {
      return Stream.concat(
              Stream.of("0", "infinity"), Unipotent.candidates(result, kinematics, job).stream())
          .distinct()
          .map(point -> Map.of(kinematics.get(0), point))
          .toList();
    }
    return IntStream.range(0, size > MOST_FOR_CORNERS ? 1 : 1 << size)
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(ones -> byName(x -> String.valueOf(ones >> Math.min(x, size) & 1)))
        .toList();
  }

  private Map<String, String> byName(IntFunction<String> value) {
    Map<String, String> point = new LinkedHashMap<>();
    IntStream.range(0, kinematics.size())
        .forEach(x -> point.put(kinematics.get(x), value.apply(x)));
    return point;
  }

  /** The first line through a centre that is general enough. */
  private Line through(Map<String, String> given) {
    Map<String, String> centre = byName(x -> given.getOrDefault(kinematics.get(x), "").strip());
    Optional<Line> regular = Optional.empty();
    for (int k = 0; regular.isEmpty() || (k < DIRECTIONS && kinematics.size() > 1); k++) {
      job.checkCancelled();
      List<Rational> direction = direction(k);
      Approach approach =
          kinematics.size() == 1
              ? Approach.of(result, kinematics, centre.getOrDefault(kinematics.get(0), ""), job)
              : Approach.along(result, kinematics, centre, direction, job);
      List<RationalFunction> onLine = letters.stream().map(approach::restrict).toList();
      if (onLine.stream().noneMatch(RationalFunction::isZero)) {
        List<Polynomial> zeros =
            onLine.stream().flatMap(one -> one.factors().keySet().stream()).toList();
        int power = (int) Math.floor(HolomorphicPeriods.radius(zeros)) - 1;
        try {
          return new Line(
              centre, direction, approach, power, periods(centre, approach, power).count());
        } catch (InvalidInputException special) {
          // The periods have relations on this line, or no exact series at its centre.
          Line plain = new Line(centre, direction, approach, power, 0);
          regular = regular.or(() -> Optional.of(plain));
        }
      }
    }
    return regular.orElseThrow();
  }

  /** All ones, then 1, 2, 3 and so on, and then ever less symmetric ones. */
  private List<Rational> direction(int k) {
    return Indices.map(
        kinematics.size(),
        x ->
            Rational.of(k == 0 ? 1 : x + 1)
                .multiply(Rational.of(Math.max(1, 2 * k - 1), Math.max(1, k)).pow(x * x)));
  }

  private HolomorphicPeriods periods(Map<String, String> centre, Approach approach, int power) {
    return new HolomorphicPeriods(approach, centre, bits -> Complex.ONE.shift(power), job);
  }

  /** The centre, if it has maximal unipotent monodromy, and else nothing. */
  public Map<String, String> periodsAt() {
    return line.serves > 0 ? line.centre : Map.of();
  }

  public boolean isBesideInfinity() {
    return line.centre.values().stream().anyMatch(Approach::isInfinite);
  }

  public List<Rational> point() {
    return point(line.power);
  }

  private List<Rational> point(int power) {
    RationalFunction t = line.approach.ring().constant(Rational.of(2).pow(power));
    return line.approach.values().stream()
        .map(x -> x.substitute(0, t))
        .map(x -> x.isZero() ? Rational.ZERO : x.scale())
        .toList();
  }

  /** In one variable 1, and else the direction from the centre to the base. */
  public List<Rational> direction() {
    return line.direction;
  }

  /** The polynomials at whose zeros the functions may be singular. */
  public List<RationalFunction> letters() {
    return letters;
  }

  /** The equations of the functions alone. */
  public PathSystem system() {
    return system(functions);
  }

  private PathSystem system(List<Definition> some) {
    WrittenMatrix none = new WrittenMatrix(List.of());
    return new PathSystem(
        kinematics,
        WrittenRotation.of(some, none, Collections.nCopies(kinematics.size(), none))
            .withLetters(letters.stream().map(RationalFunction::toString).toList()));
  }

  /**
   * The functions that the centre fixes, at the base. The others have their initial values there.
   */
  public Map<String, Complex> values(int bits) {
    if (line.serves == 0) {
      return Map.of();
    }
    Map<String, Complex> holomorphic = periods(line.centre, line.approach, line.power).values(bits);
    Map<String, Complex> values = new HashMap<>(holomorphic);
    if (kinematics.size() == 1
        && functions.stream()
            .anyMatch(f -> isTranscendental(f) && !holomorphic.containsKey(f.name()))) {
      bySeries(bits + GUARD).forEach((name, value) -> values.putIfAbsent(name, value.round(bits)));
    }
    return values;
  }

  /**
   * The functions that have a series at the centre, with the constants that give the one-forms
   * their series in q. They are summed very near it, and carried to the base.
   */
  private Map<String, Complex> bySeries(int bits) {
    int nearness = HolomorphicPeriods.nearness(bits);
    int terms = bits / nearness;
    Map<String, Puiseux> periods = new HashMap<>();
    for (WrittenPeriods.Geometry geometry : result.periods().geometries()) {
      Unipotent.of(geometry, line.approach, terms + MirrorMap.SPARE, job)
          .ifPresent(point -> periods.putAll(point.functions()));
    }
    FunctionSeries series =
        new FunctionSeries(line.approach, periods, terms + MirrorMap.SPARE, job);
    Map<String, Complex> near = new HashMap<>();
    for (Definition function : functions) {
      try {
        near.put(function.name(), series.name(function.name()).at(line.power - nearness, bits));
      } catch (Puiseux.Unexpandable e) {
        // It keeps its initial value, and so do the functions that need it.
      }
    }
    Predicate<Definition> isKnown = function -> near.containsKey(function.name());
    List<Definition> fixed =
        functions.stream()
            .filter(f -> closure(Stream.of(f.name())).stream().allMatch(isKnown))
            .toList();
    List<List<Complex>> ends =
        Stream.of(point(line.power - nearness), point())
            .map(x -> List.of(Complex.of(x.get(0), bits)))
            .toList();
    return new Transport(system(fixed), near, bits, job).along(ends, k -> "fixing the functions");
  }
}
