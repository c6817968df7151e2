package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Lifting;
import org.epsfactor.engine.reconstruct.ModularLine;
import org.epsfactor.epsform.functions.Combinations;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;

/**
 * Finds the letter (A + B y) / (A - B y) of a {@link NestedForm}, with polynomials A and B in the
 * kinematics and the inner root. Modulo a prime, the form's residues at points of its poles say on
 * which sheets A + B y vanishes, and to which order. Those are linear conditions, and the solution
 * of least degree is lifted and tested.
 */
public final class NestedLetter {
  /** A linear system of this size takes a few tenths of a second. */
  private static final int MOST_UNKNOWNS = 600;

  private static final int MOST_PRIMES = 4;

  /** Longer letters would have more unknowns than that anyway. */
  private static final int HIGHEST_ORDER = 6;

  /** After this many lines that add nothing, a pole has given all its conditions. */
  private static final int IDLE_LINES = 24;

  /**
   * A pole of the form on a line along one variable, on one sheet of r. The series are in the
   * distance from the point. The residue is that of the form over y.
   */
  private record Pole(long[] point, int variable, Univariate r, Univariate square, long residue) {
    long residueSquared() {
      PrimeField field = r.field();
      return field.mul(square.coefficient(0), field.mul(residue, residue));
    }
  }

  /** A monomial in the kinematics, beside one of 1, r, y and r y. */
  private record Unknown(int part, Tuple powers) {}

  private final NestedForm form;
  private final Functions functions;
  private final Ring ring;
  private final SplittableRandom random = new SplittableRandom(0x4e57);

  private NestedLetter(NestedForm form, Functions functions) {
    this.form = form;
    this.functions = functions;
    this.ring = functions.ring();
  }

  /** Whether a form holds a nested root, and no transcendental function. */
  public static boolean isNested(List<Element> form, Functions functions) {
    BitSet symbols = functions.closure(Functions.symbols(form.stream()));
    return symbols.stream().noneMatch(symbol -> functions.kind(symbol) == FunctionKind.DERIVATIVES)
        && !symbols.stream().allMatch(symbol -> PlainForm.isPlain(symbol, functions));
  }

  /** A dlog of which such a form is a multiple, if its letter is found. */
  public static Optional<LetterForm> of(List<Element> form, Functions functions) {
    return NestedForm.of(form, functions)
        .flatMap(nested -> new NestedLetter(nested, functions).find(form));
  }

  private Optional<LetterForm> find(List<Element> given) {
    PrimeField field = PrimeField.random(random);
    Set<Optional<Rational>> squares = new HashSet<>();
    for (Polynomial letter : form.letters()) {
      for (int k = 0; k < IDLE_LINES; k++) {
        poles(letter, field)
            .forEach(pole -> squares.add(Lifting.small(field, pole.residueSquared())));
      }
    }
    // The residues must be whole multiples of one square root.
    Optional<Rational> least =
        squares.stream()
            .flatMap(Optional::stream)
            .min(
                Comparator.comparingDouble(
                    square ->
                        Math.abs(
                            square.numerator().doubleValue()
                                / square.denominator().doubleValue())));
    if (least.isEmpty() || squares.contains(Optional.empty())) {
      return Optional.empty();
    }
    // The zeros of a letter may be twice the residues, as where its root would be needed.
    return Stream.of(least.get(), least.get().multiply(Rational.of(1, 4)))
        .flatMap(unit -> letter(unit, field, given).stream())
        .findFirst();
  }

  /** Those with a residue, on one random line. */
  private List<Pole> poles(Polynomial letter, PrimeField field) {
    int x = Indices.where(ring.size(), v -> letter.degree(v) > 0).get(0);
    ModularLine line =
        new ModularLine(field, field.draw(random, ring.size()), new long[ring.size()]);
    line.direction()[x] = 1;
    Map<Polynomial, Univariate> images = new HashMap<>();
    List<Pole> poles = new ArrayList<>();
    for (long t : line.restrict(letter).roots(random)) {
      Function<RationalFunction, Univariate> series =
          f -> line.restrict(f, images).numerator().translate(t);
      Univariate inner = series.apply(form.inner());
      List<Long> residues =
          form.components().get(x).stream().map(f -> residue(line.restrict(f, images), t)).toList();
      for (long value : Univariate.of(field, field.neg(inner.coefficient(0)), 0, 1).roots(random)) {
        Univariate r = root(inner, value);
        Univariate square =
            series.apply(form.square().get(0)).add(series.apply(form.square().get(1)).multiply(r));
        long residue = field.fma(residues.get(1), value, residues.get(0));
        if (residue != 0 && square.coefficient(0) != 0) {
          poles.add(new Pole(line.at(t), x, r, square, residue));
        }
      }
    }
    return poles;
  }

  /** The leading coefficient at a pole. If that is not simple, no letter will pass the test. */
  private static long residue(Fraction function, long t) {
    Univariate below = function.denominator().translate(t);
    return below.valuation() == 0
        ? 0
        : below.field().div(function.numerator().at(t), below.coefficient(below.valuation()));
  }

  /** The series of a square root that begins with this value, by Heron's method. */
  private static Univariate root(Univariate square, long value) {
    PrimeField field = square.field();
    Univariate root = Univariate.of(field, value);
    for (int known = 1; known < HIGHEST_ORDER; known *= 2) {
      root = root.add(square.series(root, 2 * known)).scale(field.inv(2));
    }
    return root;
  }

  /** The letter whose zeros are the residues over the root of this unit. */
  private Optional<LetterForm> letter(Rational unit, PrimeField first, List<Element> given) {
    for (int degree = form.degrees().get(2); ; degree++) {
      List<Unknown> unknowns = unknowns(degree);
      if (unknowns.size() > MOST_UNKNOWNS || degree > form.degrees().get(3) + HIGHEST_ORDER) {
        return Optional.empty();
      }
      if (solution(unknowns, unit, first).isPresent()) {
        return Lifting.until(
            unknowns.size(),
            MOST_PRIMES,
            field -> solution(unknowns, unit, field).orElseGet(() -> new long[unknowns.size()]),
            guess -> spelled(unknowns, guess, unit).filter(letter -> gives(letter, given)),
            random);
      }
    }
  }

  private List<Unknown> unknowns(int degree) {
    List<Integer> variables = form.variables();
    List<Unknown> unknowns = new ArrayList<>();
    for (int part = 0; part < 4; part++) {
      for (int total = 0; total <= degree - form.degrees().get(part); total++) {
        for (Tuple own : Tuple.compositions(total, variables.size())) {
          unknowns.add(
              new Unknown(
                  part,
                  Tuple.generate(
                      ring.size(),
                      x -> variables.contains(x) ? own.get(variables.indexOf(x)) : 0)));
        }
      }
    }
    return unknowns;
  }

  /** The first in which B is not zero. Here y stands for the root of its square over the unit. */
  private Optional<long[]> solution(List<Unknown> unknowns, Rational unit, PrimeField field) {
    Span conditions = new Span(field, unknowns.size());
    long scale = unit.inverse().modulo(field);
    for (Polynomial letter : form.letters()) {
      for (int idle = 0; idle < IDLE_LINES; idle++) {
        functions.job().checkCancelled();
        for (Pole pole : poles(letter, field)) {
          long squared = field.mul(scale, pole.residueSquared());
          OptionalInt order =
              IntStream.rangeClosed(1, HIGHEST_ORDER)
                  .filter(k -> (long) k * k == squared)
                  .findFirst();
          if (order.isEmpty()) {
            return Optional.empty();
          }
          Univariate y = root(pole.square.scale(scale), field.div(order.getAsInt(), pole.residue));
          List<Univariate> parts = List.of(Univariate.of(field, 1), pole.r, y, y.multiply(pole.r));
          List<Univariate> terms =
              unknowns.stream()
                  .map(
                      one ->
                          monomial(one.powers, pole)
                              .multiply(parts.get(one.part), order.getAsInt()))
                  .toList();
          for (int k : Indices.range(order.getAsInt())) {
            idle =
                conditions.add(terms.stream().mapToLong(term -> term.coefficient(k)).toArray())
                    ? 0
                    : idle;
          }
        }
      }
    }
    return conditions.kernel().stream()
        .filter(
            vector ->
                IntStream.range(0, vector.length)
                    .anyMatch(k -> vector[k] != 0 && unknowns.get(k).part > 1))
        .findFirst();
  }

  private static Univariate monomial(Tuple powers, Pole pole) {
    PrimeField field = pole.r.field();
    long others = 1;
    for (int x = 0; x < powers.size(); x++) {
      others =
          x == pole.variable ? others : field.mul(others, field.pow(pole.point[x], powers.get(x)));
    }
    return Univariate.of(field, pole.point[pole.variable], 1)
        .pow(powers.get(pole.variable))
        .scale(others);
  }

  private Optional<LetterForm> spelled(List<Unknown> unknowns, Lifting.Guess guess, Rational unit) {
    List<RationalFunction> parts = new ArrayList<>(Collections.nCopies(4, ring.zero()));
    for (int k : Indices.where(unknowns.size(), m -> !guess.get(m).isZero())) {
      Unknown one = unknowns.get(k);
      parts.set(
          one.part,
          parts.get(one.part).add(ring.of(Polynomial.monomial(one.powers)).multiply(guess.get(k))));
    }
    if (Vectors.isZero(parts.subList(0, 2)) || Vectors.isZero(parts.subList(2, 4))) {
      return Optional.empty();
    }
    Element number = functions.root(unit);
    Element factor = functions.term(number.terms().firstKey(), ring.one());
    Element y = form.y().expand(number.inverse());
    List<RationalFunction> whole = Vectors.primitive(parts);
    IntFunction<Element> sum =
        k -> functions.of(whole.get(k)).add(form.r().scale(whole.get(k + 1)));
    return Optional.of(
        new LetterForm(
            factor, List.of(new Dlog.Letter(sum.apply(0), sum.apply(2).expand(y))), List.of(1)));
  }

  private boolean gives(LetterForm letter, List<Element> given) {
    Combinations multiples = new Combinations(functions, given.size());
    multiples.add(letter.components());
    return multiples.find(given).isPresent();
  }
}
