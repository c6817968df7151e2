package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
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
import org.epsfactor.engine.reconstruct.Lifting;
import org.epsfactor.epsform.functions.Combinations;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;

/**
 * Finds the letter L = (A + B y) / (A - B y) of a {@link NestedForm}, with polynomials A and B in
 * the kinematics and the inner root. Modulo a prime, L is the exponential of the form's integral
 * from a base point, up to its value there. A Pade approximant on one line gives that value. Then A
 * + B y = L (A - B y) is linear on every line, and the solution of least degree is lifted and
 * tested.
 */
public final class NestedLetter {
  /** A linear system of this size takes about a second. */
  private static final int MOST_UNKNOWNS = 900;

  private static final int MOST_PRIMES = 3;
  private static final int HIGHEST_DEGREE = 10;

  /** The terms of a series that fix a quotient of that degree, with some to confirm it. */
  private static final int LENGTH = 8 * (HIGHEST_DEGREE + 2);

  /** One line in a few shows a given pole. */
  private static final int LINES = 12;

  /** The conditions that one line gives. Each is a random sum of all its terms. */
  private static final int PER_LINE = 4;

  /**
   * The square of the form's factor beside dlog L is the least mean square of its residues, times
   * one of these: L has zeros of order one or two, on one or both sheets of r, which may branch
   * there.
   */
  private static final List<Rational> SHARES =
      List.of(
          Rational.of(4),
          Rational.of(2),
          Rational.ONE,
          Rational.of(1, 2),
          Rational.of(2, 5),
          Rational.of(1, 4));

  /**
   * A point where both roots lie in the field, L there up to its sign, and its degree on a line.
   */
  private record Base(PrimeField field, long[] point, long scale, long value, int degree) {}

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
    List<Optional<Rational>> squares =
        Stream.generate(
                () -> NestedLine.through(field.draw(random, ring.size()), form, field, random))
            .limit(LINES)
            .flatMap(line -> line.squaredResidues(random).stream())
            .map(square -> Lifting.small(field, square))
            .toList();
    if (squares.isEmpty() || squares.contains(Optional.empty())) {
      return Optional.empty();
    }
    Rational least =
        Collections.min(
            squares.stream().map(Optional::orElseThrow).toList(),
            Comparator.comparingDouble(
                square ->
                    Math.abs(
                        square.numerator().doubleValue() / square.denominator().doubleValue())));
    for (Rational share : SHARES) {
      Rational unit = least.multiply(share);
      Optional<Base> base = base(unit, field);
      if (base.isPresent()) {
        return letter(unit, base.get(), given);
      }
    }
    return Optional.empty();
  }

  /**
   * Here y stands for the root of its square over the unit. Empty unless L is algebraic and short.
   */
  private Optional<Base> base(Rational unit, PrimeField field) {
    long scale = unit.inverse().modulo(field);
    while (true) {
      functions.job().checkCancelled();
      long[] point = field.draw(random, ring.size());
      Optional<NestedLine.Sheet> sheet =
          NestedLine.through(point, form, field, random).sheet(scale, LENGTH);
      if (sheet.isPresent()) {
        return IntStream.rangeClosed(1, HIGHEST_DEGREE)
            .boxed()
            .flatMap(
                degree ->
                    value(sheet.get(), degree).stream()
                        .mapToObj(value -> new Base(field, point, scale, value, degree)))
            .findFirst();
      }
    }
  }

  /**
   * Where the exponential is a quotient F / G of a degree, L times its conjugate being one fixes L.
   */
  private OptionalLong value(NestedLine.Sheet sheet, int degree) {
    PrimeField field = sheet.letter().field();
    List<Univariate> columns = new ArrayList<>();
    List<Integer> constants = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      Univariate part = sheet.parts().get(k % 4);
      Univariate own = k < 4 ? part : part.multiply(sheet.letter(), LENGTH);
      constants.add(degree < form.degrees().get(k % 4) ? -1 : columns.size());
      IntStream.rangeClosed(0, degree - form.degrees().get(k % 4))
          .forEach(n -> columns.add(own.shift(n)));
    }
    List<long[]> rows =
        Indices.map(LENGTH, n -> columns.stream().mapToLong(own -> own.coefficient(n)).toArray());
    for (long[] quotient : Span.of(field, columns.size(), rows).kernel()) {
      IntToLongFunction term =
          k ->
              constants.get(k) < 0
                  ? 0
                  : field.mul(quotient[constants.get(k)], sheet.parts().get(k % 4).coefficient(0));
      IntToLongFunction norm =
          k -> {
            long even = field.add(term.applyAsLong(k), term.applyAsLong(k + 1));
            long odd = field.add(term.applyAsLong(k + 2), term.applyAsLong(k + 3));
            return field.mul(field.add(even, odd), field.sub(even, odd));
          };
      if (norm.applyAsLong(0) != 0) {
        return Arrays.stream(
                Univariate.of(field, field.neg(norm.applyAsLong(4)), 0, norm.applyAsLong(0))
                    .roots(random))
            .min();
      }
    }
    return OptionalLong.empty();
  }

  /** The letter whose dlog is the form over the root of this unit. */
  private Optional<LetterForm> letter(Rational unit, Base first, List<Element> given) {
    for (int degree = first.degree; degree <= HIGHEST_DEGREE; degree++) {
      List<Unknown> unknowns = unknowns(degree);
      if (unknowns.size() > MOST_UNKNOWNS) {
        break;
      }
      Optional<long[]> found = solution(unknowns, first);
      if (found.isPresent()) {
        Lifting lifting = new Lifting(unknowns.size());
        lifting.add(first.field, found.get());
        for (int primes = 1; ; primes++) {
          Optional<LetterForm> letter =
              lifting
                  .guess()
                  .flatMap(guess -> spelled(unknowns, guess, unit))
                  .filter(one -> gives(one, given));
          if (letter.isPresent() || primes == MOST_PRIMES) {
            return letter;
          }
          PrimeField field = PrimeField.random(random);
          base(unit, field)
              .flatMap(base -> solution(unknowns, base))
              .ifPresent(image -> lifting.add(field, image));
        }
      }
    }
    return Optional.empty();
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

  /** Of those for both signs of L, the one with the fewest terms. */
  private Optional<long[]> solution(List<Unknown> unknowns, Base base) {
    PrimeField field = base.field;
    int length =
        4 * (2 + unknowns.stream().mapToInt(one -> one.powers.sum()).max().orElseThrow()) + LINES;
    List<Span> signs = Indices.map(2, k -> new Span(field, unknowns.size()));
    for (boolean grown = true; grown; ) {
      functions.job().checkCancelled();
      NestedLine line = NestedLine.through(base.point, form, field, random);
      NestedLine.Sheet sheet = line.sheet(base.scale, length).orElseThrow();
      Map<Tuple, long[]> monomials = new HashMap<>();
      grown = false;
      for (int k = 0; k < 2 * PER_LINE; k++) {
        long value = k % 2 == 0 ? base.value : field.neg(base.value);
        List<long[]> duals = duals(sheet, value, field.draw(random, length));
        long[] row =
            unknowns.stream()
                .mapToLong(
                    one ->
                        field.dot(
                            monomials.computeIfAbsent(
                                one.powers,
                                powers ->
                                    line.line()
                                        .restrict(Polynomial.monomial(powers))
                                        .coefficients(HIGHEST_DEGREE + 1)),
                            duals.get(one.part)))
                .toArray();
        grown |= signs.get(k % 2).add(row);
      }
    }
    return signs.stream()
        .flatMap(conditions -> conditions.kernel().stream().limit(1))
        .min(Comparator.comparingLong(vector -> Arrays.stream(vector).filter(c -> c != 0).count()));
  }

  /**
   * For each part and power of t, what it adds to a weighted sum of the terms of (A + B y) - L (A -
   * B y).
   */
  private static List<long[]> duals(NestedLine.Sheet sheet, long value, long[] weights) {
    PrimeField field = sheet.letter().field();
    return Indices.map(
        4,
        k -> {
          Univariate part = sheet.parts().get(k);
          Univariate rest =
              part.addMultiple(
                  k < 2 ? field.neg(value) : value, part.multiply(sheet.letter(), weights.length));
          return IntStream.rangeClosed(0, HIGHEST_DEGREE)
              .mapToLong(n -> field.dot(rest.shift(n).coefficients(weights.length), weights))
              .toArray();
        });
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
    Element y = form.y().expand(factor.inverse());
    RationalFunction scale = Objects.requireNonNull(number.terms().get(number.terms().firstKey()));
    List<RationalFunction> whole =
        Vectors.primitive(
            Indices.concat(Vectors.scale(parts.subList(0, 2), scale), parts.subList(2, 4)));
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
