package org.epsfactor.twist.baikov;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.reduce.family.DimensionShift;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.twist.Factor;
import org.epsfactor.twist.MinimalTwist;

/**
 * A Baikov representation of a maximal cut. A loop k with E external momenta q gives G(k, q)^((D -
 * E - 2)/2) G(q)^((E - D + 1)/2) / Gamma((D - E)/2). Numbers are left out, since they only scale
 * the masters.
 */
public final class Representation {
  private final Family family;
  private final int sector;
  private final Grams grams;
  private final Ring ring;
  private final List<Measure.Gram> parts = new ArrayList<>();
  private final Measure measure;
  private final List<Factor> factors = new ArrayList<>();

  /** The corner's integrand over the minimal twist, and over C_abs C_Baikov. */
  private RationalFunction corner;

  private final Routing routing;
  private final Exponent dimension;

  /** Whether its integrals are in two dimensions less than the family's, and so need a shift. */
  private final boolean lowered;

  private Representation(
      Family family, int sector, Routing routing, Exponent dimension, boolean lowered) {
    this.routing = routing;
    this.dimension = dimension;
    this.lowered = lowered;
    this.family = family;
    this.sector = sector;
    this.grams = new Grams(family, sector, routing);
    this.ring = grams.ring().append(List.of("eps"));
    this.measure = new Measure(grams, parts, ring);
    this.corner = grams.jacobian().in(ring);
  }

  /**
   * Empty if a Gram determinant vanishes on the cut, or if a divisor is not regulated. The
   * dimension is a + b eps.
   */
  public static Optional<Representation> of(
      Family family, int sector, Routing routing, Exponent dimension) {
    return new Representation(family, sector, routing, dimension, false).regulated();
  }

  /**
   * The same twist, with the integrals of D - 2 dimensions. Empty if a pole there is not regulated.
   */
  public Optional<Representation> twoDimensionsLess() {
    Exponent less = new Exponent(dimension.a() - 2, dimension.b());
    return new Representation(family, sector, routing, less, true).regulated();
  }

  /** The same in a family with other kinematics, to which a function takes the routing. */
  public Optional<Representation> in(Family other, UnaryOperator<Routing> image) {
    return of(other, sector, image.apply(routing), dimension);
  }

  /** Works out the Gram determinants on the cut, and their factors. */
  private Optional<Representation> regulated() {
    Map<List<List<RationalFunction>>, Exponent> powers = new LinkedHashMap<>();
    for (List<List<RationalFunction>> stage : routing.stages()) {
      int legs = stage.size() - 1;
      Exponent inner = new Exponent(dimension.a() - legs - 2, dimension.b());
      Exponent outer = new Exponent(legs + 1 - dimension.a(), -dimension.b());
      powers.merge(Subspace.of(stage).basis(), inner, (a, b) -> a.plus(b, 1));
      powers.merge(stage.subList(1, stage.size()), outer, (a, b) -> a.plus(b, 1));
    }
    powers.values().removeIf(Exponent::isZero);
    for (Map.Entry<List<List<RationalFunction>>, Exponent> power : powers.entrySet()) {
      Collection<RationalFunction> value = grams.determinant(power.getKey(), List.of()).values();
      if (value.isEmpty()) {
        return Optional.empty();
      }
      parts.add(new Measure.Gram(power.getKey(), value.iterator().next(), power.getValue()));
    }
    for (List<List<RationalFunction>> stage : routing.stages()) {
      corner = corner.multiply(AbsolutePrefactor.inverseOfLoop(stage.size() - 1, dimension, ring));
    }
    return Optional.of(this).filter(Representation::split);
  }

  /**
   * Factorises, with monic divisors, and moves integer powers into the corner. False if that is not
   * regulated.
   */
  private boolean split() {
    Map<Polynomial, Exponent> powers = new LinkedHashMap<>();
    parts.forEach(part -> raise(part.onCut(), part.exponent(), powers));
    Exponent infinity = new Exponent(0, 0);
    int[] z = IntStream.range(0, n()).toArray();
    for (Polynomial factor : List.copyOf(powers.keySet())) {
      SortedMap<Tuple, RationalFunction> terms = grams.ring().of(factor).collect(z);
      int degree = terms.keySet().stream().mapToInt(Tuple::sum).max().orElseThrow();
      if (degree > 0) {
        Exponent exponent = Objects.requireNonNull(powers.remove(factor));
        RationalFunction leading =
            terms.entrySet().stream()
                .filter(term -> term.getKey().sum() == degree)
                .map(Map.Entry::getValue)
                .min(Comparator.comparingInt(RationalFunction::weight))
                .orElseThrow();
        if (exponent.minimal().isZero() && exponent.a() < 0) {
          return false;
        }
        raise(leading, exponent, powers);
        add(grams.ring().of(factor).divide(leading), exponent);
        infinity = infinity.plus(exponent.minimal(), degree);
      }
    }
    powers.forEach((factor, exponent) -> add(grams.ring().of(factor), exponent));
    return n() == 0 || !infinity.minimal().isZero();
  }

  private static void raise(RationalFunction base, Exponent power, Map<Polynomial, Exponent> all) {
    Exponent zero = new Exponent(0, 0);
    base.factors().forEach((f, k) -> all.put(f, all.getOrDefault(f, zero).plus(power, k)));
  }

  private void add(RationalFunction base, Exponent exponent) {
    corner = corner.multiply(base.in(ring).pow((exponent.a() - exponent.minimal().a()) / 2));
    if (!exponent.minimal().isZero()) {
      factors.add(new Factor(base, exponent.minimal()));
    }
  }

  /** The number of Baikov variables. */
  public int n() {
    return grams.variables().size();
  }

  /**
   * The twist, where there is a variable. Divisors of lower degree, and with fewer multiples of
   * eps, come first.
   */
  public MinimalTwist twist() {
    List<Factor> sorted = new ArrayList<>(factors);
    sorted.sort(
        Comparator.<Factor>comparingInt(factor -> Factor.degree(factor.base(), n()))
            .thenComparingInt(factor -> Math.abs(factor.exponent().b())));
    return new MinimalTwist(grams.ring(), n(), sorted);
  }

  /** Each variable as a linear form in the lines, with its constant last. */
  public List<List<RationalFunction>> definitions() {
    return List.copyOf(grams.variables());
  }

  /** The number of cut lines. */
  public int lines() {
    return Integer.bitCount(sector);
  }

  /**
   * The variables and then the family's other lines outside the sector, as linear forms in the
   * lines. Those that need a transverse average are left out if there is none.
   */
  public List<List<RationalFunction>> numerators() {
    Matrix<RationalFunction> units = Matrix.identity(family.size() + 1, family.ring().one());
    boolean averages = hasTransverseSpaces();
    Set<List<RationalFunction>> all = new LinkedHashSet<>(grams.variables());
    for (int i = 0; i < family.size(); i++) {
      if ((sector >> i & 1) == 0 && (averages || grams.spans(units.row(i)))) {
        all.add(units.row(i));
      }
    }
    return List.copyOf(all);
  }

  /**
   * A loop has no transverse space if the Gram determinant of its external momenta vanishes on the
   * cut. The twist can exist all the same, since that determinant may cancel with the next loop's.
   */
  private boolean hasTransverseSpaces() {
    return routing.stages().stream()
        .noneMatch(stage -> grams.determinant(stage.subList(1, stage.size()), List.of()).isEmpty());
  }

  /**
   * The integral with these dots on the sector's lines, and this product of linear forms above
   * them.
   */
  public IntegralSum integral(
      Tuple dots, List<List<RationalFunction>> numerator, Ring coefficients) {
    IntegralSum sum = IntegralSum.of(onLines(k -> 1 + dots.get(k)), coefficients.one());
    for (List<RationalFunction> factor : numerator) {
      sum = sum.times(factor);
    }
    return lowered ? DimensionShift.fromTwoLess(family, sum) : sum;
  }

  /** Indices for the family's lines, from those for the sector's. The others are zero. */
  private Tuple onLines(IntUnaryOperator index) {
    List<Integer> lines = Family.linesOf(sector);
    return Tuple.generate(
        family.size(), i -> lines.contains(i) ? index.applyAsInt(lines.indexOf(i)) : 0);
  }

  /**
   * The master of a cut that leaves no variable, which is 1 there. Where a Gram determinant of the
   * loops stands in its numerator, it is kept off the cut too. That raises the dimension, as in the
   * pentagon in six, and so the master has no poles from its subsectors.
   */
  public IntegralSum pure(Ring coefficients) {
    Tuple none = Tuple.zero(lines());
    IntegralSum sum =
        integral(none, List.of(), coefficients)
            .times(image(none, List.of()).in(coefficients).inverse());
    List<Integer> lines = Family.linesOf(sector);
    for (Measure.Gram part : family.loops() == 1 ? parts : List.<Measure.Gram>of()) {
      SortedMap<Tuple, RationalFunction> gram = grams.determinant(part.momenta(), lines);
      for (int a = part.exponent().a(); a < -1 && gram.size() > 1; a += 2) {
        IntegralSum raised = IntegralSum.ZERO;
        for (Map.Entry<Tuple, RationalFunction> term : gram.entrySet()) {
          RationalFunction weight = term.getValue().divide(part.onCut()).in(coefficients);
          raised = raised.plus(sum.lowered(onLines(term.getKey()::get)).times(weight));
        }
        sum = raised;
      }
    }
    return sum;
  }

  /**
   * The map iota: that integral is C_abs C_Baikov U f dz, for this function f of the variables, the
   * kinematics and eps. A dot is a derivative by its line, taken before the cut.
   */
  public RationalFunction image(Tuple dots, List<List<RationalFunction>> numerator) {
    return imageTerms(dots, numerator).stream().reduce(ring.zero(), RationalFunction::add);
  }

  /**
   * The same as a sum, with a term for each set of powers of the Gram determinants. Over a common
   * denominator it would be far larger, and its form would need a far deeper truncation.
   */
  public List<RationalFunction> imageTerms(Tuple dots, List<List<RationalFunction>> numerator) {
    List<Integer> dotted = Indices.where(dots.size(), k -> dots.get(k) > 0);
    List<Integer> uncut = Indices.pick(Family.linesOf(sector), dotted);
    Tuple wanted = Tuple.of(Indices.pick(dots.toList(), dotted));
    RationalFunction d = dimension.in(Grams.withLines(ring, uncut)).multiply(Rational.of(2));
    Map<Tuple, RationalFunction> above =
        new CutNumerator(family, routing, grams, uncut, d).series(numerator, wanted, ring);
    List<RationalFunction> terms = new ArrayList<>();
    for (Map<Tuple, RationalFunction> series : measure.series(uncut, wanted)) {
      RationalFunction sum = ring.zero();
      for (Map.Entry<Tuple, RationalFunction> term : series.entrySet()) {
        RationalFunction partner = above.getOrDefault(wanted.minus(term.getKey()), ring.zero());
        sum = sum.add(term.getValue().multiply(partner));
      }
      if (!sum.isZero()) {
        terms.add(sum.multiply(corner));
      }
    }
    return terms;
  }
}
