package org.epsfactor.evaluate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.algebra.number.Refinement;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.flow.Symanzik;
import org.epsfactor.evaluate.path.FunctionBase;
import org.epsfactor.evaluate.path.PathSystem;
import org.epsfactor.evaluate.path.PointRotation;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * The values of a family's result at some points, with boundary values of its own. The precision
 * rises until the two runs agree. A point at which they still do not is integrated itself.
 */
public final class PointEvaluator {
  /** A point, and its place for messages. */
  public record Given(Kinematics point, String place) {}

  /**
   * The values at the points, what fixes their functions, and what the user should know of them.
   */
  public record Evaluated(
      List<PointValue> values, PointValue.Convention convention, List<String> notes) {}

  /** The digits that boundary values have beyond those asked for, at first. */
  private static final int GUARD = 6;

  private static final int ATTEMPTS = 4;

  private final WrittenEquation equation;
  private final PathSystem system;
  private final PointRotation rotation;
  private final ResultFamily family;
  private final Boundaries boundaries;
  private final SingularLetters letters;
  private final Routes routes;
  private final Guard guard;
  private final SingularPoints singular;
  private final Readout readout;
  private final Optional<FunctionBase> base;
  private final Optional<StandardFunctions> functions;
  private final Job job;

  /**
   * The Laporta masters are wanted through a power of eps. The point of the periods may be empty.
   */
  public PointEvaluator(
      WrittenEquation equation,
      WrittenRotation result,
      ResultFamily family,
      Boundaries boundaries,
      int digits,
      int order,
      Map<String, String> periodsAt,
      Job job) {
    this.equation = equation;
    this.system = new PathSystem(equation.kinematics(), result);
    this.rotation = new PointRotation(equation, result, job);
    this.family = family;
    this.boundaries = boundaries;
    this.job = job;
    Symanzik symanzik = Symanzik.of(family.family(), Family.tops(family.integrals()));
    Ring ring = family.family().ring();
    this.letters = SingularLetters.of(equation, result, symanzik, ring);
    boolean hasPeriods = result.functions().stream().anyMatch(f -> f.kind() != FunctionKind.VALUE);
    this.routes = new Routes(symanzik, letters, ring, hasPeriods, mostSteps(result));
    this.guard = new Guard(equation, result, family, symanzik, job);
    this.singular = new SingularPoints(letters, job);
    this.readout = new Readout(family, result, digits, order);
    this.base = FunctionBase.of(equation.kinematics(), result, periodsAt, job.quiet());
    this.functions = base.map(one -> new StandardFunctions(one, ring, job.quiet()));
  }

  /**
   * A path of more steps takes several times as long as an integration at its end. As measured on
   * two-loop families at 25 digits, a step takes a microsecond for each character of the equation.
   */
  private static double mostSteps(WrittenRotation result) {
    double characters =
        Stream.concat(
                WrittenPoles.entries(result.factorised()),
                result.functions().stream().flatMap(f -> f.expressions().stream()))
            .mapToInt(String::length)
            .sum();
    return 4 * (4 + Math.pow(result.size(), 3) / 2000) / (1e-6 * characters);
  }

  /**
   * The boundary values are those at {@code from}, if it is given, as far as paths lead from there.
   */
  public Evaluated at(List<Given> points, Optional<Kinematics> from) {
    List<RationalFunction> vanishing = from.map(letters::vanishing).orElse(List.of());
    if (!vanishing.isEmpty()) {
      throw new InvalidInputException(
          "the first point is singular: the letter "
              + vanishing.get(0)
              + " vanishes there; choose a point beside it");
    }
    // Most masters begin by eps^0, and a series that has begun shows what its zeros are worth.
    int through = Math.max(readout.order(), 0) + lostOrders(points.get(0).point);
    List<Kinematics> regular = points.stream().map(one -> singular.regular(one.point)).toList();
    Set<Kinematics> direct = new HashSet<>();
    Refinement digits = new Refinement(readout.digits() + GUARD, GUARD / 2, ATTEMPTS);
    while (true) {
      int working = digits.precision();
      List<Carrier> carriers = carriers(working, through, regular);
      Atlas atlas = atlas(carriers, working, through, direct);
      List<Kinematics> offered =
          from.isPresent() ? List.of(from.get()) : boundaries.points(working, through);
      List<Optional<Atlas.Known>> found = atlas.reach(regular, offered);
      List<Optional<Readout.Reading>> readings = new ArrayList<>();
      double shortfall = 0;
      for (int k = 0; k < points.size(); k++) {
        Kinematics point = regular.get(k);
        boolean isFixed =
            carriers.stream().allMatch(one -> one.standard().apply(point).isPresent());
        readings.add(read(points.get(k), point, found.get(k), atlas).filter(reading -> isFixed));
        double own = readings.get(k).map(Readout.Reading::shortfall).orElse(0.0);
        shortfall = Math.max(shortfall, own);
        if (own > 0 && digits.attempt() > 0) {
          direct.add(regular.get(k));
        }
      }
      if (!digits.raise(shortfall / Complex.BITS_PER_DIGIT)) {
        return evaluated(points, readings, atlas.doubted());
      }
    }
  }

  /** One with the same standard functions at all points. */
  private Carrier carrier(
      int precision, int coefficients, boolean rough, Map<String, Complex> fixed) {
    return new Carrier(
        equation,
        system,
        rotation,
        letters,
        precision,
        coefficients,
        rough,
        point -> Optional.of(fixed),
        job.quiet());
  }

  private List<Carrier> carriers(int precision, int through, List<Kinematics> points) {
    int coefficients = through + 2 * family.family().loops() + 1;
    return job.map(
        2,
        run -> {
          Carrier plain = carrier(precision, coefficients, run == 0, Map.of());
          return functions.map(own -> plain.with(own, points)).orElse(plain);
        });
  }

  private Atlas atlas(List<Carrier> carriers, int precision, int through, Set<Kinematics> direct) {
    Atlas.Integration integration =
        new Atlas.Integration(
            family.laporta(), point -> boundaries.at(point, precision, through), direct);
    return new Atlas(routes, guard, carriers, integration, job);
  }

  /** Empty where J or K is singular, though the masters are not. */
  private Optional<Readout.Reading> read(
      Given given, Kinematics regular, Optional<Atlas.Known> found, Atlas atlas) {
    if (regular.isSame(given.point)) {
      return found.map(known -> known.named(given.point)).flatMap(readout::of);
    }
    singular.requireSingleValued(given, found, atlas);
    return Optional.empty();
  }

  private Evaluated evaluated(
      List<Given> points, List<Optional<Readout.Reading>> readings, List<Kinematics> doubted) {
    List<PointValue> values = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      Kinematics point = points.get(k).point;
      Optional<Readout.Reading> good = readings.get(k).filter(one -> one.shortfall() <= 0);
      values.add(good.map(Readout.Reading::value).orElseGet(() -> integralsAlone(point)));
      if (good.isEmpty()) {
        String cause =
            readings.get(k).isEmpty()
                ? "the basis J or its rotation is singular"
                : "too many digits cancel in J or K";
        notes.add("at " + point + " " + cause + ", so only the Laporta masters are given");
      }
    }
    for (Kinematics point : doubted) {
      notes.add(
          "the values carried to "
              + point
              + " failed an independent check of their sheet, so it was integrated afresh; delete"
              + " the stored boundary values, and report this if it stays");
    }
    PointValue.Convention convention =
        new PointValue.Convention(
            base.map(FunctionBase::periodsAt).orElse(Map.of()),
            functions.map(own -> own.start().texts()).orElse(Map.of()));
    return new Evaluated(values, convention, notes);
  }

  /**
   * The powers of eps that the way to K and back loses. Any numbers show them, at a general point
   * of the given kind whose variables are all of one size.
   */
  private int lostOrders(Kinematics kind) {
    Estimate one = new Estimate(BigDecimal.ONE, BigDecimal.ZERO, BigDecimal.ZERO);
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new HashMap<>();
    for (Tuple indices : family.integrals()) {
      integrals.put(indices.toList(), new TreeMap<>(Map.of(0, one)));
    }
    // The initial values hold zeros, which would hide poles in eps.
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Complex> general = new HashMap<>();
    for (Definition function : system.result().functions()) {
      if (function.kind() == FunctionKind.DERIVATIVES) {
        general.put(function.name(), Complex.of(random.nextInt(1 << 20, 1 << 21)).shift(-20));
      }
    }
    Carrier carrier = carrier(10, 1, false, general);
    List<Rational> zeros = Collections.nCopies(kind.names().size(), Rational.ZERO);
    Kinematics zero = Kinematics.real(kind.names(), zeros);
    for (int k = 0; k < ATTEMPTS; k++) {
      Kinematics point = zero.plus(SingularPoints.step(zero, Rational.of(1009 + k, 3001), 90 + k));
      Optional<Carrier.Bases> bases = carrier.start(point, integrals).flatMap(carrier::bases);
      if (bases.isPresent()) {
        return Math.max(
            0, 1 - bases.get().laporta().stream().mapToInt(Series::end).min().orElseThrow());
      }
    }
    throw new ComputationException("the rotation is singular at general points");
  }

  private PointValue integralsAlone(Kinematics point) {
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals =
        boundaries.at(point, readout.digits(), readout.order());
    integrals
        .keySet()
        .retainAll(family.laporta().stream().map(Tuple::toList).collect(Collectors.toSet()));
    return new PointValue(point, point, integrals, List.of(), List.of(), Map.of());
  }
}
