package org.epsfactor.connection.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Scalar;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.Shear;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.error.ComputationException;

/**
 * A basis of a block near one place, in which it has a simple pole. The block's own basis is {@code
 * forward} times it. Where the exponents are b eps or b eps - 1/2, its span is Deligne's lattice,
 * which is unique, and holds the canonical masters.
 */
public record DeligneLattice(
    Place place,
    int eps,
    Matrix<Series<PlaceValue>> connection,
    Matrix<Series<PlaceValue>> forward,
    Matrix<Series<PlaceValue>> backward) {
  /** Most exponents lie this near to their mean, where trying is cheaper than solving for them. */
  private static final int NEAR = 2;

  /** A larger residue is taken for the image of a number that is no integer. */
  private static final int LARGEST_INTEGER = 1 << 24;

  /** A rotation beyond it would pass the limit on degrees. */
  private static final int LARGEST_EXPONENT = 2 * ExactValues.LARGEST_DEGREE;

  /** Exponents are brought together by one shear for each unit between them. */
  private static final int WIDEST_SPREAD = 64;

  /** Deligne's lattice, with the span of the vectors whose exponents are b eps - 1/2. */
  public record Normal(DeligneLattice lattice, Subspace<PlaceValue> odd) {}

  /** A block's lattice with a simple pole at one place of a ray, or an {@link Obstruction}. */
  public static DeligneLattice of(LinearConnection block, Ray ray, int p) {
    Place place = ray.places().get(p);
    return fuchsian(place, ray.eps(), ray.expand(block, place))
        .orElseThrow(() -> Obstruction.irregular(Obstruction.name(ray, p, block.ring())));
  }

  /**
   * Enlarges the lattice by the leading terms of the connection until the pole is simple. By Gerard
   * and Levelt, a regular singular point needs no deeper poles than are tried here.
   */
  public static Optional<DeligneLattice> fuchsian(
      Place place, int eps, Matrix<Series<PlaceValue>> connection) {
    Matrix<Series<PlaceValue>> unit =
        Matrix.of(
            connection.rows(),
            connection.rows(),
            (i, j) -> place.constant(i == j ? place.one() : place.zero()));
    DeligneLattice lattice = new DeligneLattice(place, eps, connection, unit, unit);
    int deepest = (order(connection.entries(), -1) + 1) * (connection.rows() - 1);
    for (int pole; (pole = order(lattice.connection.entries(), -1)) < -1; ) {
      lattice = lattice.enlarge(Subspace.of(lattice.coefficient(pole).transpose().toLists()));
      if (order(lattice.forward.entries(), 0) < deepest) {
        return Optional.empty();
      }
    }
    return Optional.of(lattice);
  }

  /** The lowest power in some series, or the limit if none is below it. */
  static int order(List<Series<PlaceValue>> entries, int limit) {
    return entries.stream().mapToInt(entry -> entry.order(limit)).min().orElseThrow();
  }

  private int size() {
    return connection.rows();
  }

  private Matrix<PlaceValue> coefficient(int power) {
    return connection.map(entry -> entry.get(power));
  }

  /** Allows one more pole in these directions, which raises their exponents by one. */
  private DeligneLattice enlarge(Subspace<PlaceValue> directions) {
    List<List<Series<PlaceValue>>> basis = new ArrayList<>();
    for (List<PlaceValue> vector : directions.basis()) {
      basis.add(vector.stream().map(c -> place.constant(c)).toList());
    }
    Shear<Series<PlaceValue>, Series<PlaceValue>> shear =
        new Shear<>(
            Shear.byPivot(directions.pivots(), basis),
            (weights, terms) -> Series.dot(place.field(), weights, terms),
            Series::subtract,
            Series::shift);
    // This lattice is one of solutions, not of components, so the shear acts on the dual.
    return new DeligneLattice(
        place,
        eps,
        onColumns(connection, rows -> shear.apply(rows, pole(-1))),
        onColumns(forward, shear::left),
        onColumns(backward, shear::right));
  }

  private static Matrix<Series<PlaceValue>> onColumns(
      Matrix<Series<PlaceValue>> matrix, UnaryOperator<List<List<Series<PlaceValue>>>> change) {
    return Matrix.of(change.apply(matrix.transpose().toLists())).transpose();
  }

  private Series<PlaceValue> pole(int residue) {
    return place.constant(place.of(place.trace().constant(residue))).shift(-1);
  }

  /** Lowers all exponents by an integer. */
  private DeligneLattice lower(int steps) {
    return new DeligneLattice(
        place,
        eps,
        plus(connection, pole(-steps)),
        forward.map(entry -> entry.shift(steps)),
        backward.map(entry -> entry.shift(-steps)));
  }

  private static PlaceValue traceOf(Matrix<PlaceValue> matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(i -> matrix.get(i, i))
        .reduce(PlaceValue::add)
        .orElseThrow();
  }

  private <T extends Scalar<T>> Matrix<T> plus(Matrix<T> matrix, T diagonal) {
    return Matrix.of(
        size(), size(), (i, j) -> i == j ? matrix.get(i, j).add(diagonal) : matrix.get(i, j));
  }

  private PlaceValue fraction(int steps, int parts) {
    return place.of(place.trace().constant(Rational.of(steps, parts)));
  }

  /** The residue's characteristic polynomial after its leading 1, by Faddeev and Le Verrier. */
  private List<PlaceValue> characteristic() {
    List<PlaceValue> coefficients = new ArrayList<>();
    Matrix<PlaceValue> residue = coefficient(-1);
    Matrix<PlaceValue> power = residue;
    for (int k = 1; k <= size(); k++) {
      PlaceValue next = traceOf(power).scale(place.trace().constant(Rational.of(-1, k)));
      coefficients.add(next);
      power = k < size() ? PlaceValue.product(residue, plus(power, next)) : power;
    }
    return coefficients;
  }

  /**
   * A block at another value of eps, which tells the parts k/2 of the exponents k/2 + b eps from
   * the parts b. Those need not be rational.
   */
  public record Witness(int eps, PlaceValue trace, List<PlaceValue> characteristic) {}

  /** Whether the exponents have the same sum as at another place. */
  public boolean hasTraceOf(DeligneLattice other) {
    return traceOf(coefficient(-1)).equals(traceOf(other.coefficient(-1)));
  }

  public Witness witness() {
    return new Witness(eps, traceOf(coefficient(-1)), characteristic());
  }

  /**
   * The span of the vectors whose exponent is now/parts + b eps, and is then/parts + b eps in the
   * witness.
   */
  private List<List<PlaceValue>> eigenspace(int now, int then, int parts, Witness witness) {
    int ratio = place.trace().multiply(witness.eps, place.trace().power(eps, -1));
    Matrix<PlaceValue> moved =
        plus(
            plus(coefficient(-1), fraction(-now, parts)).map(entry -> entry.scale(ratio)),
            fraction(then, parts));
    Matrix<PlaceValue> value = plus(moved, witness.characteristic.get(0));
    for (PlaceValue coefficient : witness.characteristic.subList(1, size())) {
      value = plus(PlaceValue.product(value, moved), coefficient);
    }
    // Exponents that shears have joined can share a longer Jordan block than the witness has.
    Subspace<PlaceValue> rows = Subspace.of(value.toLists());
    while (rows.dimension() % size() != 0) {
      Subspace<PlaceValue> next =
          Subspace.of(PlaceValue.product(Matrix.of(rows.basis()), value).toLists());
      if (next.dimension() == rows.dimension()) {
        break;
      }
      rows = next;
    }
    return rows.kernel(size(), place.one());
  }

  /** The distinct k, if all exponents are k/2 + b eps. */
  public Optional<SortedSet<Integer>> halfSteps(Witness witness) {
    return steps(2, witness);
  }

  /**
   * The distinct k, if all exponents are k/parts + b eps. It throws a {@link ComputationException}
   * if they are too large to work with.
   */
  Optional<SortedSet<Integer>> steps(int parts, Witness witness) {
    Trace trace = place.trace();
    PlaceValue sum =
        traceOf(coefficient(-1))
            .scale(witness.eps)
            .subtract(witness.trace.scale(eps))
            .scale(trace.power(trace.fma(eps, Trace.MINUS_ONE, witness.eps), -1));
    long total = trace.field().signed(trace.value(sum.scale(trace.constant(parts)).get(0)));
    if (!sum.isRational() || Math.abs(total) > LARGEST_INTEGER) {
      return Optional.empty();
    }
    SortedSet<Integer> found = new TreeSet<>();
    int left = size();
    for (int step = 0; left > 0 && step <= 2 * parts * NEAR; step++) {
      int k = left == 1 ? (int) total : (int) total / left + zigzag(step);
      int count = found.contains(k) ? 0 : eigenspace(k, k, parts, witness).size();
      if (count > 0) {
        found.add(k);
        left -= count;
        total -= (long) count * k;
        step = -1;
      } else if (left == 1) {
        break;
      }
    }
    for (int k : left > 1 ? candidates(parts, witness) : List.<Integer>of()) {
      int count = found.contains(k) ? 0 : eigenspace(k, k, parts, witness).size();
      if (count > 0) {
        found.add(k);
        left -= count;
      }
    }
    if (left > 0) {
      return Optional.empty();
    }
    if (Math.max(-found.first(), found.last()) > parts * LARGEST_EXPONENT
        || found.last() - found.first() > parts * WIDEST_SPREAD) {
      throw new ComputationException(
          "exponents pass %s in size, or differ by more than %s"
              .formatted(LARGEST_EXPONENT, WIDEST_SPREAD));
    }
    return Optional.of(found);
  }

  /**
   * Integers among which all k are. An exponent z here and its partner w in the witness give k =
   * parts (w eps - z eps') / (eps - eps'). The power sums of these numbers, for all pairs, are a
   * convolution of those of the z and the w, and give the polynomial whose roots they are.
   */
  private List<Integer> candidates(int parts, Witness witness) {
    Trace trace = place.trace();
    int unit =
        trace.multiply(
            trace.constant(parts), trace.power(trace.fma(witness.eps, Trace.MINUS_ONE, eps), -1));
    Series<PlaceValue> sums =
        exponentials(witness.characteristic, trace.multiply(unit, eps))
            .multiply(
                exponentials(characteristic(), trace.negate(trace.multiply(unit, witness.eps))));
    List<PlaceValue> slope = new ArrayList<>(List.of(place.zero()));
    int factor = Trace.MINUS_ONE;
    for (int m = 1; m <= size() * size(); m++) {
      factor = trace.multiply(factor, trace.constant(m));
      slope.add(sums.get(m).scale(factor));
    }
    // A rational root is one of each coordinate of the polynomial, and the first is monic.
    long[] reversed =
        Series.of(place.field(), 0, slope).exponential().coefficients(0, slope.size()).stream()
            .mapToLong(c -> trace.value(c.get(0)))
            .toArray();
    Univariate polynomial = Univariate.of(trace.field(), reversed);
    polynomial = polynomial.reverse().shift(reversed.length - 1 - polynomial.degree());
    return Arrays.stream(polynomial.roots(new SplittableRandom(0)))
        .map(trace.field()::signed)
        .filter(k -> Math.abs(k) <= LARGEST_INTEGER)
        .mapToObj(k -> (int) k)
        .toList();
  }

  /** The sum of exp(scale z t) over the roots z of a characteristic polynomial. */
  private Series<PlaceValue> exponentials(List<PlaceValue> characteristic, int scale) {
    Trace trace = place.trace();
    Series<PlaceValue> reversed =
        Series.polynomial(place.field(), Indices.concat(List.of(place.one()), characteristic));
    Series<PlaceValue> sums = reversed.theta().divide(reversed).negate();
    List<PlaceValue> terms = new ArrayList<>(List.of(fraction(size(), 1)));
    int factor = Trace.ONE;
    for (int m = 1; m <= size() * size(); m++) {
      factor = trace.multiply(factor, trace.multiply(scale, trace.constant(Rational.of(1, m))));
      terms.add(sums.get(m).scale(factor));
    }
    return Series.of(place.field(), 0, terms);
  }

  /** The offsets 0, 1, -1, 2, -2, and so on. */
  private static int zigzag(int step) {
    return step % 2 == 0 ? -step / 2 : step / 2 + 1;
  }

  /** Deligne's lattice, for a block whose exponents have these half steps. */
  public Normal normalise(SortedSet<Integer> halfSteps, Witness witness) {
    Graded graded = graded(halfSteps, 2, witness);
    return new Normal(graded.lattice, Subspace.of(graded.spaces.getOrDefault(-1, List.of())));
  }

  /**
   * The same with any fraction counted as a half, which is near enough to compare the degrees of
   * sections. It is empty unless the exponents are whole {@link LetterFactors#STEPS}.
   */
  public Optional<Normal> rounded(Witness witness) {
    return graded(witness)
        .map(
            graded ->
                new Normal(
                    graded.lattice,
                    Subspace.of(
                        graded.spaces.headMap(0).values().stream()
                            .flatMap(List::stream)
                            .toList())));
  }

  /** Deligne's lattice for any such exponents, which it counts in those steps. */
  Optional<Graded> graded(Witness witness) {
    // Most exponents are halves, and those of elliptic curves twelfths. Finer ones take longer.
    for (int parts : List.of(2, 12, LetterFactors.STEPS)) {
      Optional<SortedSet<Integer>> steps = steps(parts, witness);
      if (steps.isPresent()) {
        Graded graded = graded(steps.get(), parts, witness);
        SortedMap<Integer, List<List<PlaceValue>>> spaces = new TreeMap<>();
        graded.spaces.forEach((k, space) -> spaces.put(k * LetterFactors.STEPS / parts, space));
        return Optional.of(new Graded(graded.lattice, spaces));
      }
    }
    return Optional.empty();
  }

  /** A lattice with exponents k/parts + b eps for -parts < k <= 0, and the vectors of each k. */
  record Graded(DeligneLattice lattice, SortedMap<Integer, List<List<PlaceValue>>> spaces) {}

  /** Raises the lowest exponents in turn until all differ by less than one, and then lowers all. */
  Graded graded(SortedSet<Integer> steps, int parts, Witness witness) {
    int top = -Math.floorDiv(-steps.last(), parts);
    int least = parts * (top - 1) + 1;
    Map<Integer, Integer> now = new TreeMap<>();
    steps.forEach(k -> now.put(k, k));
    DeligneLattice lattice = this;
    while (Collections.min(now.values()) < least) {
      Subspace<PlaceValue> low = new Subspace<>();
      for (Map.Entry<Integer, Integer> step : now.entrySet()) {
        if (step.getValue() < least) {
          lattice.eigenspace(step.getValue(), step.getKey(), parts, witness).forEach(low::add);
        }
      }
      lattice = lattice.enlarge(low);
      now.replaceAll((then, k) -> k < least ? k + parts : k);
    }
    SortedMap<Integer, Subspace<PlaceValue>> spans = new TreeMap<>();
    for (Map.Entry<Integer, Integer> step : now.entrySet()) {
      Subspace<PlaceValue> span =
          spans.computeIfAbsent(step.getValue() - parts * top, k -> new Subspace<>());
      lattice.eigenspace(step.getValue(), step.getKey(), parts, witness).forEach(span::add);
    }
    SortedMap<Integer, List<List<PlaceValue>>> spaces = new TreeMap<>();
    spans.forEach((k, span) -> spaces.put(k, span.basis()));
    return new Graded(lattice.lower(top), spaces);
  }
}
