package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Squares;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Letters for the one-forms beside one square root, from their residues on a ray.
 *
 * <p>Without a root, the mean residue over the points of a letter is the coefficient of its dlog.
 * What is left, and all residues beside a root, are sums of square roots of numbers D at each
 * place. Those with one D make a divisor, of which a multiple belongs to an {@link OddLetter}. A
 * basis of short divisors gives letters that are short and multiplicatively independent.
 */
final class Alphabet {
  /** A divisor can have finite order on its curve; these orders are tried. */
  private static final int LARGEST_ORDER = 12;

  /**
   * The polynomial a, if b is zero, and else (a + b y) / (a - b y), with y^2 = square / number.
   * Each form holds its dlog times the root of the number and a coefficient.
   */
  record Letter(
      RationalFunction a,
      RationalFunction b,
      RationalFunction number,
      List<RationalFunction> coefficients) {}

  /**
   * The residues at a place are the multiples of a unit, and unit^2 times the square there is the
   * number.
   */
  private record Pole(
      int place, PlaceValue unit, RationalFunction number, List<RationalFunction> multiples) {}

  private final RationalFunction square;
  private final List<List<RationalFunction>> forms;
  private final Pencil pencil;
  private final Ray ray;
  private final Trace trace;
  private final Ring ring;
  private final Job job;
  private final List<Letter> letters = new ArrayList<>();
  private final List<Pole> poles = new ArrayList<>();

  private Alphabet(
      RationalFunction square, List<List<RationalFunction>> forms, Pencil pencil, Job job) {
    this.square = square;
    this.forms = forms;
    this.pencil = pencil;
    this.ray = pencil.ray();
    this.trace = pencil.trace();
    this.ring = square.ring();
    this.job = job;
  }

  /** Empty unless all forms are sums of such dlogs. */
  static Optional<List<Letter>> of(
      SortedSet<Polynomial> root, List<List<RationalFunction>> forms, Job job) {
    Ring ring = forms.get(0).get(0).ring();
    SplittableRandom random = new SplittableRandom(0xabc);
    return UnluckyException.retry(
        () -> {
          Stream<Polynomial> poles =
              forms.stream().flatMap(List::stream).flatMap(c -> c.poles().keySet().stream());
          Pencil pencil =
              Pencil.of(ring, forms.get(0).size(), Stream.concat(root.stream(), poles), random);
          return new Alphabet(FormTerm.beyond(root, Set.of(), ring), forms, pencil, job).find(root);
        });
  }

  private Optional<List<Letter>> find(SortedSet<Polynomial> root) {
    for (int p = 0; p < ray.places().size(); p++) {
      if (ray.order(root, p) % 2 == 0 && !addResidues(p, ray.order(root, p) / 2)) {
        return Optional.empty();
      }
    }
    for (RationalFunction number : poles.stream().map(Pole::number).distinct().toList()) {
      if (!addOddLetters(
          root, poles.stream().filter(pole -> pole.number.equals(number)).toList())) {
        return Optional.empty();
      }
    }
    return Optional.of(letters).filter(found -> givesForms());
  }

  private List<RationalFunction> exact(List<PlaceValue> values) {
    return pencil.constants(values.stream().mapToInt(value -> value.get(0)).toArray(), job);
  }

  /** The root vanishes to this order at the place. */
  private boolean addResidues(int p, int order) {
    Place place = ray.places().get(p);
    List<PlaceValue> residues =
        forms.stream().map(form -> ray.expand(form, place).get(-1 - order)).toList();
    if (Vectors.isZero(residues)) {
      return true;
    }
    PlaceValue lead = ray.expand(square, place).get(2 * order);
    // Square roots of different numbers are orthogonal under the mean, so they come off one by one.
    for (int count = 0; count <= place.degree() && !Vectors.isZero(residues); count++) {
      boolean even = square.isConstant() && count == 0;
      Optional<PlaceValue> unit =
          even
              ? Optional.of(place.one())
              : residues.stream()
                  .filter(value -> !value.isZero())
                  .flatMap(value -> denested(value, lead).stream())
                  .findFirst();
      if (unit.isEmpty()) {
        return false;
      }
      List<PlaceValue> shares =
          Vectors.scale(residues, unit.get().inverse()).stream().map(PlaceValue::mean).toList();
      if (!Vectors.isZero(shares)) {
        add(p, unit.get(), unit.get().multiply(unit.get()).multiply(lead), shares, even);
      }
      residues = Vectors.addMultiple(residues, unit.get().negate(), shares);
    }
    return Vectors.isZero(residues);
  }

  /**
   * A value whose square times the lead is rational, from a residue. If the residue is sqrt(D) +
   * sqrt(E), its norm D - E over itself is sqrt(D) - sqrt(E).
   */
  private Optional<PlaceValue> denested(PlaceValue residue, PlaceValue lead) {
    PlaceValue squared = residue.multiply(residue).multiply(lead);
    if (squared.isRational()) {
      return Optional.of(residue);
    }
    PlaceValue norm = squared.multiply(squared.mean().add(squared.mean()).subtract(squared));
    return Optional.of(norm)
        .filter(PlaceValue::isRational)
        .map(value -> Squares.split(exact(List.of(value)).get(0)))
        .filter(split -> split.rest().isOne())
        .map(split -> residue.add(residue.multiply(lead).inverse().scale(trace.of(split.root()))));
  }

  private void add(
      int place, PlaceValue unit, PlaceValue number, List<PlaceValue> shares, boolean even) {
    List<RationalFunction> numbers = exact(Indices.concat(shares, List.of(number)));
    List<RationalFunction> multiples = numbers.subList(0, forms.size());
    if (!even) {
      Squares.Split split = Squares.split(numbers.get(forms.size()));
      PlaceValue scaled = unit.scale(trace.of(split.root().inverse()));
      poles.add(new Pole(place, scaled, split.rest(), Vectors.scale(multiples, split.root())));
    } else if (place > 0) {
      letters.add(new Letter(ring.of(ray.letter(place)), ring.zero(), ring.one(), multiples));
    }
  }

  private boolean addOddLetters(SortedSet<Polynomial> root, List<Pole> own) {
    Matrix<RationalFunction> residues =
        Matrix.of(forms.size(), own.size(), (f, p) -> own.get(p).multiples.get(f));
    Subspace<RationalFunction> span = Subspace.of(residues.toLists());
    Optional<List<Tuple>> divisors =
        Divisors.shortBasis(
            span.basis(),
            Tuple.generate(own.size(), p -> ray.places().get(own.get(p).place).degree()));
    if (divisors.isEmpty()) {
      return false;
    }
    List<Integer> all = Indices.range(span.dimension());
    Matrix<RationalFunction> basis =
        Matrix.of(all.size(), own.size(), (k, p) -> ring.constant(divisors.get().get(k).get(p)));
    Matrix<RationalFunction> shares =
        residues
            .select(Indices.range(forms.size()), span.pivots())
            .multiply(basis.select(all, span.pivots()).inverse(ring.one()));
    RationalFunction number = own.get(0).number;
    OddLetter search = new OddLetter(pencil, ray, root, square.divide(number), job);
    for (int k : all) {
      Optional<List<RationalFunction>> parts = Optional.empty();
      int order = 0;
      while (parts.isEmpty() && ++order <= LARGEST_ORDER) {
        parts = search.of(zeros(own, divisors.get().get(k).times(order)));
      }
      if (parts.isEmpty()) {
        return false;
      }
      List<RationalFunction> weights =
          Vectors.scale(shares.column(k), ring.constant(Rational.of(1, order)));
      letters.add(new Letter(parts.get().get(0), parts.get().get(1), number, weights));
    }
    return true;
  }

  /** A negative entry of the divisor is a zero on the other sheet. */
  private List<OddLetter.Zero> zeros(List<Pole> own, Tuple divisor) {
    List<OddLetter.Zero> zeros = new ArrayList<>();
    for (int p : Indices.where(own.size(), k -> divisor.get(k) != 0)) {
      PlaceValue sheet = own.get(p).unit.inverse();
      int order = divisor.get(p);
      zeros.add(
          new OddLetter.Zero(
              own.get(p).place, order > 0 ? sheet : sheet.negate(), Math.abs(order)));
    }
    return zeros;
  }

  /** A form with the right residues may still have double poles, or a part without poles. */
  private boolean givesForms() {
    Place point = pencil.target();
    Series<PlaceValue> r = ray.expand(square, point);
    List<PlaceValue> rests = forms.stream().map(form -> ray.expand(form, point).get(0)).toList();
    for (Letter letter : letters) {

      List<PlaceValue> shares =
          letter.coefficients.stream().map(c -> point.of(trace.of(c))).toList();
      rests = Vectors.addMultiple(rests, slope(letter, r, point).negate(), shares);
    }
    return Vectors.isZero(rests);
  }

  /** At the point, the dlog of a letter, or for an odd one that over y, given the square r. */
  private PlaceValue slope(Letter letter, Series<PlaceValue> r, Place point) {
    Series<PlaceValue> even = ray.expand(letter.a, point);
    Series<PlaceValue> odd = ray.expand(letter.b, point);
    PlaceValue a = even.get(0);
    PlaceValue b = odd.get(0);
    if (letter.b.isZero()) {
      return even.get(1).divide(a);
    }
    PlaceValue wronskian = a.multiply(odd.get(1)).subtract(b.multiply(even.get(1)));
    PlaceValue top =
        wronskian.add(wronskian).add(a.multiply(b).multiply(r.get(1)).divide(r.get(0)));
    PlaceValue ySquared = r.get(0).scale(trace.of(letter.number.inverse()));
    return top.divide(a.multiply(a).subtract(b.multiply(b).multiply(ySquared)));
  }
}
