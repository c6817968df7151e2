package org.epsfactor.values;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.flow.Kinematics;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.number.Comparison;
import org.epsfactor.number.Complex;
import org.epsfactor.number.Estimate;
import org.epsfactor.runtime.Job;
import org.epsfactor.series.Laurent;
import org.epsfactor.written.Definition;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenRotation;

/**
 * The values of a family's result at some points, with boundary values of its own. The precision
 * rises until the two runs agree.
 */
public final class PointEvaluator {
  /** A point, and its place for messages. */
  public record Given(Kinematics point, String place) {}

  /** The digits that boundary values have beyond those asked for, at first. */
  private static final int GUARD = 6;

  private static final int ATTEMPTS = 4;

  private static final List<Complex> CIRCLE =
      Stream.of(Complex.ONE, Complex.I, Complex.ONE.negate(), Complex.I.negate(), Complex.ONE)
          .map(z -> Complex.ONE.subtract(z, Complex.EXACT))
          .toList();

  private final WrittenEquation equation;
  private final WrittenRotation result;
  private final ResultFamily family;
  private final Boundaries boundaries;
  private final Routes routes;
  private final int digits;
  private final int order;
  private final int deepest;
  private final Job job;

  /** The Laporta masters are wanted through a power of eps. */
  public PointEvaluator(
      WrittenEquation equation,
      WrittenRotation result,
      ResultFamily family,
      Boundaries boundaries,
      int digits,
      int order,
      Job job) {
    this.equation = equation;
    this.result = result;
    this.family = family;
    this.boundaries = boundaries;
    this.digits = digits;
    this.order = order;
    this.job = job;
    this.routes =
        new Routes(equation, result, family.family().within(Family.tops(family.integrals())));
    this.deepest = Math.min(order, -2 * family.family().loops());
  }

  /**
   * The boundary values are those at {@code from}, if it is given, as far as paths lead from there.
   */
  public List<PointValue> at(List<Given> points, Optional<Kinematics> from) {
    from.flatMap(point -> vanishing(point).stream().findFirst())
        .ifPresent(
            letter -> {
              throw new InvalidInputException(
                  "the first point is singular: the letter "
                      + letter
                      + " vanishes there; choose a point beside it");
            });
    int through = order + lostOrders(points.get(0).point);
    for (int attempt = 0, working = digits + GUARD; attempt < ATTEMPTS; attempt++) {
      int precision = working;
      Atlas atlas =
          new Atlas(
              routes,
              carriers(precision, through),
              point -> boundaries.at(point, precision, through),
              job);
      List<Kinematics> regular =
          points.stream()
              .map(given -> vanishing(given.point).isEmpty() ? given.point : beside(given.point))
              .toList();
      List<Optional<Atlas.Known>> found =
          atlas.reach(
              regular, from.map(List::of).orElseGet(() -> boundaries.points(precision, through)));
      Comparison comparison = new Comparison(digits);
      List<PointValue> values = new ArrayList<>();
      for (int k = 0; k < points.size(); k++) {
        Given given = points.get(k);
        boolean onLetter = !regular.get(k).isSame(given.point);
        if (onLetter) {
          requireSingleValued(given, found.get(k), atlas);
        }
        values.add(
            onLetter || found.get(k).isEmpty()
                ? integralsAlone(given.point)
                : values(given.point, found.get(k).get(), comparison));
      }
      if (comparison.shortfall() <= 0) {
        return values;
      }
      working +=
          (int) Math.min(working, comparison.shortfall() / Complex.BITS_PER_DIGIT) + GUARD / 2;
    }
    throw new ComputationException(
        "two independent runs do not agree to "
            + digits
            + " digits, though the precision was raised; try integrate, or a point further from the"
            + " singular ones");
  }

  private List<Carrier> carriers(int precision, int through) {
    return Stream.of(true, false)
        .map(rough -> new Carrier(equation, result, precision, through - deepest + 1, rough, job))
        .toList();
  }

  /**
   * The powers of eps that the way to K and back loses, which any numbers show at any regular
   * point.
   */
  private int lostOrders(Kinematics near) {
    Estimate one = new Estimate(BigDecimal.ONE, BigDecimal.ZERO, BigDecimal.ZERO);
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new HashMap<>();
    family
        .integrals()
        .forEach(indices -> integrals.put(indices.toList(), new TreeMap<>(Map.of(0, one))));
    Carrier carrier = new Carrier(equation, result, 10, 1, false, job);
    Kinematics point = near.plus(step(near, Rational.of(1009, 3001)));
    return Math.max(
        0,
        1
            - carrier
                .start(point, integrals)
                .flatMap(carrier::bases)
                .orElseThrow(
                    () ->
                        new ComputationException(
                            "the rotation is singular with the initial values of its functions"))
                .laporta()
                .stream()
                .mapToInt(Laurent::end)
                .min()
                .orElseThrow());
  }

  private List<RationalFunction> vanishing(Kinematics point) {
    return routes.letters().stream().filter(point::isZeroOf).toList();
  }

  /** A step in a direction that no letter is likely to keep. */
  private static List<Rational> step(Kinematics point, Rational size) {
    return IntStream.range(0, point.re().size())
        .mapToObj(x -> size.multiply(Rational.of(7, 11).pow(x)).multiply(Rational.of(x + 1)))
        .toList();
  }

  /** A point so near that the letters which do not vanish hardly change. */
  private Kinematics beside(Kinematics point) {
    for (Rational size = Rational.of(1, 8); ; size = size.multiply(Rational.of(1, 4))) {
      job.checkCancelled();
      Kinematics near = point.plus(step(point, size));
      if (routes.letters().stream()
          .allMatch(
              letter ->
                  point.isZeroOf(letter)
                      || number(near, letter).log2From(number(point, letter))
                          < number(point, letter).log2() - 4)) {
        return near;
      }
    }
  }

  private static Complex number(Kinematics point, RationalFunction letter) {
    List<Rational> parts = point.of(letter);
    return Complex.of(parts.get(0), 64)
        .add(Complex.I.multiply(Complex.of(parts.get(1), 64), 64), 64);
  }

  /** A letter's zero is a true singularity unless the masters come back to themselves round it. */
  private void requireSingleValued(Given given, Optional<Atlas.Known> beside, Atlas atlas) {
    boolean returns =
        beside
            .flatMap(
                before ->
                    atlas
                        .along(before, given.point, CIRCLE, before.point())
                        .filter(
                            after ->
                                IntStream.range(0, family.laporta().size())
                                    .allMatch(i -> agree(before, after, i))))
            .isPresent();
    if (!returns) {
      throw new InvalidInputException(
          given.place
              + "the point "
              + given.point
              + " is a singularity of the masters, where "
              + vanishing(given.point).stream()
                  .map(letter -> "the letter " + letter)
                  .collect(Collectors.joining(" and "))
              + " vanishes; choose a point beside it, or let integrate give the integrals at the"
              + " very point");
    }
  }

  private static boolean agree(Atlas.Known before, Atlas.Known after, int master) {
    List<Laurent> all =
        Stream.of(before, after)
            .flatMap(one -> one.bases().stream())
            .map(bases -> bases.j().get(master))
            .toList();
    int[] powers =
        IntStream.range(
                all.stream().mapToInt(Laurent::lowest).min().orElseThrow(),
                all.stream().mapToInt(Laurent::end).min().orElseThrow())
            .toArray();
    double error =
        Arrays.stream(powers)
            .mapToDouble(
                power ->
                    Math.max(
                        all.get(0).at(power).log2From(all.get(1).at(power)),
                        all.get(2).at(power).log2From(all.get(3).at(power))))
            .max()
            .orElse(0);
    return Arrays.stream(powers)
        .allMatch(power -> all.get(1).at(power).log2From(all.get(3).at(power)) <= error + 8);
  }

  private PointValue integralsAlone(Kinematics point) {
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals =
        boundaries.at(point, digits, order);
    integrals.keySet().retainAll(family.laporta().stream().map(Tuple::toList).toList());
    return new PointValue(point, point, integrals, List.of(), List.of(), Map.of());
  }

  private PointValue values(Kinematics point, Atlas.Known known, Comparison comparison) {
    Carrier.Bases rough = known.bases().get(0);
    Carrier.Bases fine = known.bases().get(1);
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new LinkedHashMap<>();
    for (int i = 0; i < family.laporta().size(); i++) {
      integrals.put(
          family.laporta().get(i).toList(),
          compare(
              rough.laporta().get(i), fine.laporta().get(i).below(order + 1), deepest, comparison));
    }
    Map<String, Estimate> functions = new LinkedHashMap<>();
    result.functions().stream()
        .filter(f -> f.kind() != FunctionKind.VALUE)
        .map(Definition::name)
        .forEach(
            name ->
                functions.put(
                    name,
                    comparison.of(
                        Objects.requireNonNull(known.states().get(0).functions().get(name)),
                        Objects.requireNonNull(known.states().get(1).functions().get(name)))));
    return new PointValue(
        point,
        known.origin(),
        integrals,
        compare(rough.j(), fine.j(), comparison),
        compare(rough.k(), fine.k(), comparison),
        functions);
  }

  /** The series of a basis, from the first power that one of them has. */
  private static List<SortedMap<Integer, Estimate>> compare(
      List<Laurent> rough, List<Laurent> fine, Comparison comparison) {
    int lowest = fine.stream().mapToInt(Laurent::lowest).min().orElseThrow();
    List<SortedMap<Integer, Estimate>> all =
        IntStream.range(0, fine.size())
            .mapToObj(i -> compare(rough.get(i), fine.get(i), lowest, comparison))
            .toList();
    int first =
        all.stream()
            .flatMap(series -> series.entrySet().stream())
            .filter(term -> !term.getValue().isZero())
            .mapToInt(Map.Entry::getKey)
            .min()
            .orElse(lowest);
    return all.stream()
        .<SortedMap<Integer, Estimate>>map(series -> new TreeMap<>(series.tailMap(first)))
        .toList();
  }

  private static SortedMap<Integer, Estimate> compare(
      Laurent rough, Laurent fine, int lowest, Comparison comparison) {
    List<SortedMap<Integer, Complex>> both =
        Stream.of(rough, fine)
            .<SortedMap<Integer, Complex>>map(
                series ->
                    new TreeMap<>(
                        IntStream.range(lowest, fine.end())
                            .boxed()
                            .collect(Collectors.toMap(power -> power, series::at))))
            .toList();
    return comparison.of(both.get(0), both.get(1));
  }
}
