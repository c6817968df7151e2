package org.epsfactor.connection.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.place.LinePolynomial;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * The line x = base + direction / t in the kinematics, with nodes for the ring's other variables.
 * The base is a regular point and lies at t = infinity, so that the kinematics' infinity is a place
 * like any other. Place 0 is that one, and the others are the zeros of the letters, in their order.
 */
public final class Ray {
  private final Trace trace;
  private final int[] base;
  private final int[] direction;
  private final List<Polynomial> letters;
  private final List<Place> places = new ArrayList<>();
  private final Map<Tuple, LinePolynomial> monomials = new HashMap<>();
  private final Map<Integer, IntList> powers = new HashMap<>();
  private final Map<Polynomial, LinePolynomial> restricted = new HashMap<>();
  private final Map<Polynomial, Place> placeOf = new HashMap<>();
  private final Map<Place, Map<Map<Polynomial, Integer>, Series<PlaceValue>>> denominators =
      new HashMap<>();

  /**
   * The base has a node for each variable of the ring, and the direction one for each of the first,
   * which are the kinematics. The letters depend on those, and none vanishes at the base.
   */
  public Ray(Trace trace, int[] base, int[] direction, List<Polynomial> letters) {
    this.trace = trace;
    this.base = base.clone();
    this.direction = direction.clone();
    this.letters = letters;
    places.add(Place.point(trace, Trace.ZERO));
    for (Polynomial letter : letters) {
      LinePolynomial image = restrict(letter);
      if (image.get(0) == Trace.ZERO || image.degree() < degree(letter, direction.length)) {
        throw new UnluckyException("a letter vanishes at the base point");
      }
      places.add(Place.of(trace, image.reverse(image.degree())));
      placeOf.put(letter, places.get(places.size() - 1));
    }
  }

  /** The degree in the first variables. */
  public static int degree(Polynomial polynomial, int variables) {
    return polynomial.weightedDegree(
        Tuple.generate(polynomial.variables(), v -> v < variables ? 1 : 0));
  }

  public Trace trace() {
    return trace;
  }

  public List<Place> places() {
    return places;
  }

  /** The letter of a place other than infinity. */
  public Polynomial letter(int place) {
    return letters.get(place - 1);
  }

  /** The order at a place of a product of letters. */
  public int order(Set<Polynomial> product, int place) {
    if (place > 0) {
      return product.contains(letter(place)) ? 1 : 0;
    }
    return -product.stream().mapToInt(letter -> degree(letter, direction.length)).sum();
  }

  /** The node of the ring's last variable. */
  public int eps() {
    return base[base.length - 1];
  }

  /** A monomial in the kinematics, as a polynomial in 1/t. */
  private LinePolynomial monomial(Tuple exponents) {
    LinePolynomial known = monomials.get(exponents);
    if (known == null) {
      int v = 0;
      while (v < exponents.size() && exponents.get(v) == 0) {
        v++;
      }
      known =
          v == exponents.size()
              ? LinePolynomial.of(trace, new int[] {Trace.ONE})
              : monomial(exponents.bump(v, -1))
                  .multiply(LinePolynomial.of(trace, new int[] {base[v], direction[v]}));
      monomials.put(exponents, known);
    }
    return known;
  }

  /** A power of one of the other variables. */
  private int power(int variable, int exponent) {
    IntList known = powers.computeIfAbsent(variable, key -> new IntList());
    while (known.size() <= exponent) {
      known.add(trace.power(base[variable], known.size()));
    }
    return known.get(exponent);
  }

  private int times(int a, int b) {
    return a == Trace.ONE ? b : trace.multiply(a, b);
  }

  private boolean differsInKinematics(Polynomial polynomial, int term) {
    for (int v = direction.length - 1; v >= 0; v--) {
      if (polynomial.exponent(term, v) != polynomial.exponent(term + 1, v)) {
        return true;
      }
    }
    return false;
  }

  /** As a polynomial in 1/t. The terms with one monomial in the kinematics stand together. */
  private LinePolynomial restrict(Polynomial polynomial) {
    return restricted.computeIfAbsent(polynomial, this::image);
  }

  private LinePolynomial image(Polynomial polynomial) {
    List<LinePolynomial> images = new ArrayList<>();
    IntList weights = new IntList();
    IntList pairs = new IntList();
    for (int term = 0; term < polynomial.size(); term++) {
      int at = term;
      int others = Trace.ONE;
      for (int v = direction.length; v < base.length; v++) {
        others =
            polynomial.exponent(term, v) == 0
                ? others
                : times(others, power(v, polynomial.exponent(term, v)));
      }
      pairs.add(trace.constant(Rational.of(polynomial.coefficient(term))), others);
      if (term + 1 == polynomial.size() || differsInKinematics(polynomial, term)) {
        images.add(monomial(Tuple.generate(direction.length, v -> polynomial.exponent(at, v))));
        weights.add(trace.dot(Trace.ZERO, pairs));
        pairs.clear();
      }
    }
    List<IntList> sums = new ArrayList<>();
    for (int i = 0; i < images.size(); i++) {
      LinePolynomial image = images.get(i);
      for (int k = 0; k <= image.degree(); k++) {
        if (k == sums.size()) {
          sums.add(new IntList());
        }
        sums.get(k).add(weights.get(i), image.get(k));
      }
    }
    int[] coefficients = sums.stream().mapToInt(sum -> trace.dot(Trace.ZERO, sum)).toArray();
    return LinePolynomial.of(trace, coefficients);
  }

  /** A power of a polynomial in the ring's variables, expanded at a place. */
  private Series<PlaceValue> expand(Polynomial polynomial, int exponent, Place place) {
    LinePolynomial image = restrict(polynomial);
    Place own = placeOf.get(polynomial);
    Series<PlaceValue> top =
        own == null
            ? place.expand(image.reverse(image.degree())).pow(exponent)
            : place.expand(own, exponent).scale(place.of(trace.power(image.get(0), exponent)));
    return image.degree() == 0
        ? top
        : top.multiply(place.expand(places.get(0), -exponent * image.degree()));
  }

  public Series<PlaceValue> expand(RationalFunction function, Place place) {
    if (function.isZero()) {
      return Series.zero(place.field());
    }
    return expand(List.of(function), new int[] {Trace.ONE}, 0, place);
  }

  /** The one-form with a component for each kinematic variable, as a multiple of dt. */
  public Series<PlaceValue> expand(List<RationalFunction> form, Place place) {
    return expand(form, Arrays.stream(direction).map(trace::negate).toArray(), 2, place);
  }

  /**
   * The weighted sum of some functions, over t^power. Those with one denominator are added first.
   */
  private Series<PlaceValue> expand(
      List<RationalFunction> functions, int[] weights, int power, Place place) {
    Map<Map<Polynomial, Integer>, LinePolynomial> tops = new LinkedHashMap<>();
    for (int x = 0; x < functions.size(); x++) {
      RationalFunction f = functions.get(x);
      if (!f.isZero()) {
        int weight = trace.multiply(weights[x], trace.constant(f.scale().negate()));
        LinePolynomial before = tops.getOrDefault(f.poles(), LinePolynomial.of(trace, new int[0]));
        tops.put(f.poles(), before.subtract(restrict(f.numerator()).scale(weight)));
      }
    }
    List<Series<PlaceValue>> above = new ArrayList<>();
    List<Series<PlaceValue>> below = new ArrayList<>();
    tops.forEach(
        (poles, top) -> {
          above.add(place.expand(top.reverse(top.degree())));
          below.add(
              denominator(poles, place)
                  .multiply(place.expand(places.get(0), -power - top.degree())));
        });
    return Series.dot(place.field(), above, below);
  }

  private Series<PlaceValue> denominator(Map<Polynomial, Integer> poles, Place place) {
    Map<Map<Polynomial, Integer>, Series<PlaceValue>> known =
        denominators.computeIfAbsent(place, key -> new HashMap<>());
    Series<PlaceValue> product = known.get(poles);
    if (product == null) {
      product =
          poles.entrySet().stream()
              .map(pole -> expand(pole.getKey(), -pole.getValue(), place))
              .reduce(Series::multiply)
              .orElseGet(() -> place.constant(place.one()));
      known.put(poles, product);
    }
    return product;
  }

  public Matrix<Series<PlaceValue>> expand(LinearConnection system, Place place) {
    return Matrix.of(system.size(), system.size(), (i, j) -> expand(system.form(i, j), place));
  }
}
