package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * Finds the letter (a + b y) / (a - b y) that has given zeros on the curve y^2 = square, and the
 * opposite poles. On a ray it is A + B y, where A and B are sums of poles, and its zeros are linear
 * conditions on those. The ratio a / b follows, and is reconstructed from all rays.
 */
record OddLetter(
    Pencil pencil, Ray ray, SortedSet<Polynomial> root, RationalFunction square, Job job) {
  /** A zero of some order, on the sheet where y begins with this value. */
  record Zero(int place, PlaceValue sheet, int order) {}

  /** The coprime polynomials a and b, if there is such a letter. */
  Optional<List<RationalFunction>> of(List<Zero> zeros) {
    Trace trace = ray.trace();
    List<Place.Pole> poles = new ArrayList<>();
    for (Zero zero : zeros) {
      Place place = ray.places().get(zero.place);
      for (int k = 0; k < zero.order * place.degree(); k++) {
        poles.add(new Place.Pole(place, k % place.degree(), 1 + k / place.degree()));
      }
    }
    // The unknowns take turns between A and B, with the constants first.
    int width = 2 + 2 * poles.size();
    int[] solution =
        Elimination.dense(Elimination.solve(trace, conditions(zeros, poles), width, job), width);
    OptionalInt free =
        IntStream.range(0, width).filter(k -> solution[k * width + k] == Trace.ONE).findFirst();
    if (free.isEmpty()) {
      return Optional.empty();
    }
    BiFunction<Integer, Place, PlaceValue> part =
        (which, place) -> {
          PlaceValue.Sum sum = new PlaceValue.Sum(place);
          List<Series<PlaceValue>> basis = basis(poles, place);
          for (int k = 0; k < basis.size(); k++) {
            sum.add(solution[(2 * k + which) * width + free.getAsInt()], basis.get(k).get(0));
          }
          return sum.value();
        };
    Optional<PlaceValue> scale =
        root.isEmpty() ? Optional.of(pencil.target().one()) : scale(place -> part.apply(0, place));
    return scale.map(
        value -> {
          Place target = pencil.target();
          PlaceValue ratio =
              part.apply(0, target).add(target.of(value.get(0))).divide(part.apply(1, target));
          RationalFunction exact =
              Reconstruction.of(trace, new int[] {ratio.get(0)}, square.ring(), job).get(0);
          List<RationalFunction> parts = Vectors.primitive(List.of(exact, square.ring().one()));
          return root.isEmpty() ? turned(parts.get(0), parts.get(1)) : parts;
        });
  }

  private static List<Series<PlaceValue>> basis(List<Place.Pole> poles, Place place) {
    return Stream.concat(Stream.of(place.constant(place.one())), poles.stream().map(place::expand))
        .toList();
  }

  private Rows conditions(List<Zero> zeros, List<Place.Pole> poles) {
    Rows rows = new Rows();
    int allowed = 0;
    for (Zero zero : zeros) {
      Place place = ray.places().get(zero.place);
      int order = ray.order(root, zero.place) / 2;
      Series<PlaceValue> y =
          ray.expand(square, place)
              .shift(-2 * order)
              .unitPower(Rational.of(1, 2), zero.sheet)
              .shift(order);
      List<Series<PlaceValue>> terms =
          basis(poles, place).stream().flatMap(term -> Stream.of(term, term.multiply(y))).toList();
      require(terms, place, zero.order, rows);
      allowed = zero.place == 0 ? zero.order : allowed;
    }
    // At infinity y has a pole, which B must make up for.
    Place infinity = ray.places().get(0);
    Series<PlaceValue> zero = Series.zero(infinity.field());
    List<Series<PlaceValue>> terms =
        basis(poles, infinity).stream().flatMap(term -> Stream.of(zero, term)).toList();
    require(terms, infinity, (1 - ray.order(root, 0)) / 2 - allowed, rows);
    return rows;
  }

  /** Asks that the sum of the unknowns times these series vanishes to an order. */
  private static void require(List<Series<PlaceValue>> terms, Place place, int order, Rows rows) {
    for (int k = terms.stream().mapToInt(term -> term.order(order)).min().orElseThrow();
        k < order;
        k++) {
      for (int power = 0; power < place.degree(); power++) {
        for (int unknown = 0; unknown < terms.size(); unknown++) {
          rows.term(unknown, terms.get(unknown).get(k).get(power));
        }
        rows.endUnlessEmpty();
      }
    }
  }

  /**
   * The factor by which A + B y exceeds the letter. At a branch point the letter is 1, or it is -1
   * and a vanishes. The sign is the one that leaves a the fewer such zeros.
   */
  private Optional<PlaceValue> scale(Function<Place, PlaceValue> evenPart) {
    Map<Integer, Integer> degrees = new LinkedHashMap<>();
    for (int p = ray.places().size() - 1; p >= 0; p--) {
      if (ray.order(root, p) % 2 != 0) {
        PlaceValue value = evenPart.apply(ray.places().get(p));
        if (!value.isRational()) {
          return Optional.empty();
        }
        degrees.merge(value.get(0), ray.places().get(p).degree(), Integer::sum);
      }
    }
    int commonest = Collections.max(degrees.entrySet(), Map.Entry.comparingByValue()).getKey();
    return Optional.of(pencil.target().of(commonest));
  }

  /**
   * Where y is a constant, a + b y is fixed up to one, which is chosen so that b lacks its first
   * term.
   */
  private List<RationalFunction> turned(RationalFunction a, RationalFunction b) {
    int[] kinematics = IntStream.range(0, pencil.variables()).toArray();
    SortedMap<Tuple, RationalFunction> even = a.collect(kinematics);
    SortedMap<Tuple, RationalFunction> odd = b.collect(kinematics);
    Tuple first = Collections.max(List.of(even.lastKey(), odd.lastKey()));
    RationalFunction p = even.getOrDefault(first, a.ring().zero());
    RationalFunction q = odd.getOrDefault(first, a.ring().zero());
    return Vectors.primitive(
        List.of(
            a.multiply(p).subtract(b.multiply(q).multiply(square)),
            b.multiply(p).subtract(a.multiply(q))));
  }
}
