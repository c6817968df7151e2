package org.epsfactor.epsform.functions;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Squares;
import org.epsfactor.algebra.modular.Quadratic;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.reconstruct.Lifting;
import org.epsfactor.engine.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * The square roots, abbreviations and unknown functions of one rotation, in order of definition.
 * One thread uses it.
 */
public final class Functions {
  private final Ring ring;
  private final Job job;
  private final List<FunctionKind> kinds = new ArrayList<>();
  private final List<List<Element>> definitions = new ArrayList<>();

  /** For each function, those that stand in its definition. */
  private final List<BitSet> uses = new ArrayList<>();

  private final List<Optional<Monomial>> parities = new ArrayList<>();
  private final BitSet diagonal = new BitSet();
  private final Map<Integer, Role> roles = new HashMap<>();
  private final Map<Element, Element> abbreviations = new HashMap<>();

  /** Products of roots by the letters under them, each with a last letter that the others lack. */
  private final Map<Polynomial, Map.Entry<SortedSet<Polynomial>, Element>> roots = new HashMap<>();

  private final Map<BigInteger, Element> constantRoots = new HashMap<>();

  private final Map<Integer, Rational> rootNumbers;
  private final Map<Integer, ConjugateRoots> pairs = new TreeMap<>();
  private final Undecided undecided = new Undecided();
  private final List<FunctionSample> samples = new ArrayList<>();
  private @Nullable FunctionSample witness;
  private int given;

  public Functions(Ring ring, Job job) {
    this(ring, Map.of(), job);
  }

  /**
   * With a number under some of the roots that will be made, by their place among the functions.
   */
  public Functions(Ring ring, Map<Integer, Rational> rootNumbers, Job job) {
    this.rootNumbers = rootNumbers;
    this.ring = ring;
    this.job = job;
  }

  /** Defines the roots that an equation holds, before all others. A result keeps them all. */
  public Functions given(List<RationalFunction> squares) {
    squares.forEach(square -> root(square.in(ring)));
    given = size();
    return this;
  }

  /** The number of the first functions that an equation holds. */
  public int given() {
    return given;
  }

  public Ring ring() {
    return ring;
  }

  public Job job() {
    return job;
  }

  public Undecided undecided() {
    return undecided;
  }

  public Element zero() {
    return of(ring.zero());
  }

  public Element one() {
    return of(ring.one());
  }

  public Element of(RationalFunction coefficient) {
    return term(Monomial.ONE, coefficient);
  }

  /** The matrices of a connection. */
  public List<Matrix<Element>> matrices(LinearConnection system) {
    return system.matrices().stream().map(matrix -> matrix.map(this::of)).toList();
  }

  /** The product of two matrices, with each entry {@link #plain}. */
  public Matrix<Element> product(Matrix<Element> a, Matrix<Element> b) {
    return a.multiply(b).map(this::plain);
  }

  /** One term, with the powers of square roots reduced. */
  public Element term(Monomial monomial, RationalFunction coefficient) {
    for (int i = monomial.size() - 1; i >= 0; i--) {
      int power = monomial.power(i);
      if (kind(monomial.symbol(i)) == FunctionKind.SQUARE && power != 1) {
        Element square = definition(monomial.symbol(i)).get(0);
        return term(
                monomial.times(Monomial.of(monomial.symbol(i), power > 0 ? -2 : 2)), coefficient)
            .expand(power > 0 ? square : square.inverse());
      }
    }
    for (ConjugateRoots pair : pairs.values()) {
      Optional<Element> reduced = pair.reduced(monomial, coefficient, this);
      if (reduced.isPresent()) {
        return reduced.get();
      }
    }
    return new Element(this, new TreeMap<>(Map.of(monomial, coefficient)));
  }

  public int size() {
    return kinds.size();
  }

  public FunctionKind kind(int symbol) {
    return kinds.get(symbol);
  }

  public List<Element> definition(int symbol) {
    return definitions.get(symbol);
  }

  private Element create(FunctionKind kind, List<Element> definition) {
    parities.add(
        kind == FunctionKind.VALUE
            ? parity(definition.stream())
            : Optional.of(Monomial.of(size(), kind == FunctionKind.SQUARE ? 1 : 0)));
    kinds.add(kind);
    definitions.add(definition);
    uses.add(symbols(Stream.concat(definition.stream(), conjugateValue(size() - 1).stream())));
    return term(Monomial.of(size() - 1, 1), ring.one());
  }

  /**
   * New functions, each times the square roots that all terms of the given elements share. Their
   * equations are then free of roots. {@link #define} gives those later.
   */
  public List<Element> unknowns(int count, Stream<Element> like) {
    Element roots = term(parity(like).orElse(Monomial.ONE), ring.one());
    return Stream.generate(() -> create(FunctionKind.DERIVATIVES, List.of()).expand(roots))
        .limit(count)
        .toList();
  }

  /**
   * Notes that one of the {@link #unknowns} stands on the rotation's diagonal, so that it starts at
   * one, not zero.
   */
  public void onDiagonal(Element unknown) {
    diagonal.set(unknown.symbols().max().orElseThrow());
  }

  /** Says what one of the {@link #unknowns} stands for, if it is no integral. */
  public void label(Element unknown, Role role) {
    roles.put(unknown.symbols().max().orElseThrow(), role);
  }

  public Role role(int symbol) {
    return roles.getOrDefault(symbol, Role.INTEGRAL);
  }

  public boolean isDiagonal(int symbol) {
    return diagonal.get(symbol);
  }

  /** Sets the derivatives of one of the {@link #unknowns}, by variable. */
  public void define(Element unknown, List<Element> derivatives) {
    int symbol = unknown.symbols().max().orElseThrow();
    Element function = term(Monomial.of(symbol, 1), ring.one());
    Element roots = unknown.expand(function.inverse());
    List<Element> slopes = new ArrayList<>();
    for (int x = 0; x < derivatives.size(); x++) {
      Element rest = derivatives.get(x).subtract(roots.derivative(x).expand(function));
      slopes.add(rest.expand(roots.inverse()));
    }
    definitions.set(symbol, List.copyOf(slopes));
    uses.set(symbol, symbols(definition(symbol).stream()));
  }

  /**
   * The product of the roots under which the elements change sign, if all their terms agree on it.
   */
  private Optional<Monomial> parity(Stream<Element> elements) {
    Set<Optional<Monomial>> found =
        elements
            .flatMap(element -> element.terms().keySet().stream())
            .map(this::parity)
            .collect(Collectors.toSet());
    return found.size() == 1 ? found.iterator().next() : Optional.empty();
  }

  private Optional<Monomial> parity(Monomial monomial) {
    Set<Integer> odd = new TreeSet<>();
    for (int i = 0; i < monomial.size(); i++) {
      Optional<Monomial> own = parities.get(monomial.symbol(i));
      if (own.isEmpty()) {
        return own;
      }
      if (monomial.power(i) % 2 != 0) {
        own.get().symbols().filter(root -> !odd.remove(root)).forEach(odd::add);
      }
    }
    return Optional.of(
        odd.stream().map(root -> Monomial.of(root, 1)).reduce(Monomial.ONE, Monomial::times));
  }

  /** Random points for one prime. They are seeded, so that results have the same bytes. */
  public FunctionSample sample(int index) {
    while (samples.size() <= index) {
      samples.add(
          samples.isEmpty()
              ? new FunctionSample(this, new SplittableRandom(0x5a3))
              : samples.get(0).next());
    }
    return samples.get(index);
  }

  /** A point for another prime, to confirm what the samples show. */
  FunctionSample witness() {
    if (witness == null) {
      witness = new FunctionSample(this, new SplittableRandom(0x317));
    }
    return witness;
  }

  /** The same element, as a plain number if its abbreviations hide one. */
  public Element plain(Element element) {
    if (!element.has(FunctionKind.VALUE)) {
      return element;
    }
    Quadratic.Value value = sample(0).of(element);
    Quadratic other = witness().field();
    Optional<Rational> number =
        value.isZero()
            ? Optional.of(Rational.ZERO)
            : Lifting.small(sample(0).field().base(), value.re());
    boolean holds =
        number.isPresent()
            && value.im() == 0
            && witness().of(element).equals(other.of(number.get().modulo(other.base())));
    return holds ? of(ring.constant(number.orElseThrow())) : element;
  }

  /** A name for an element other than zero, times a number. Its multiples get the same name. */
  public Element abbreviate(Element value) {
    RationalFunction number = ring.constant(value.terms().values().iterator().next().scale());
    return abbreviations
        .computeIfAbsent(
            value.scale(number.inverse()), key -> create(FunctionKind.VALUE, List.of(key)))
        .scale(number);
  }

  /**
   * The square root of a product of letters, up to a constant, by the roots known so far where they
   * give it.
   */
  public Element root(Set<Polynomial> letters) {
    return root(letters, rootNumbers.getOrDefault(size(), Rational.ONE));
  }

  /** A new root has this number under it. */
  private Element root(Set<Polynomial> letters, Rational number) {
    SortedSet<Polynomial> rest = new TreeSet<>(letters);
    Element known = one();
    while (!rest.isEmpty() && roots.containsKey(rest.last())) {
      Map.Entry<SortedSet<Polynomial>, Element> other =
          Objects.requireNonNull(roots.get(rest.last()));
      known = known.expand(other.getValue());
      for (Polynomial letter : other.getKey()) {
        if (!rest.remove(letter)) {
          rest.add(letter);
          known = known.scale(ring.of(letter).inverse());
        }
      }
    }
    if (rest.isEmpty()) {
      return known;
    }
    RationalFunction square =
        letters.stream().map(ring::of).reduce(ring.constant(number), RationalFunction::multiply);
    Element root = create(FunctionKind.SQUARE, List.of(of(square)));
    roots.put(rest.last(), Map.entry(rest, root.expand(known.inverse())));
    return root;
  }

  /**
   * The square root of a rational function that is not zero, by the roots known so far where they
   * give it.
   */
  public Element root(RationalFunction square) {
    Squares.Split split = Squares.split(square);
    Element root = root(split.rest().factors().keySet(), split.rest().scale());
    RationalFunction number =
        split.rest().divide(Objects.requireNonNull(root.expand(root).terms().get(Monomial.ONE)));
    return root.expand(root(number.scale())).scale(split.root());
  }

  /** The square root of a rational number. */
  public Element root(Rational number) {
    BigInteger product = number.numerator().multiply(number.denominator());
    RationalFunction scale = ring.constant(new Rational(BigInteger.ONE, number.denominator()));
    List<Map.Entry<BigInteger, Element>> classes =
        new ArrayList<>(new TreeMap<>(constantRoots).entrySet());
    classes.add(Map.entry(BigInteger.ONE, one()));
    for (Map.Entry<BigInteger, Element> known : classes) {
      BigInteger both = product.multiply(known.getKey());
      if (both.signum() >= 0 && both.sqrt().pow(2).equals(both)) {
        return known.getValue().scale(scale.multiply(new Rational(both.sqrt(), known.getKey())));
      }
    }
    Element root = create(FunctionKind.SQUARE, List.of(of(ring.constant(Rational.of(product)))));
    classes.forEach(
        known ->
            constantRoots.put(known.getKey().multiply(product), known.getValue().expand(root)));
    return root.scale(scale);
  }

  /** The products of the square roots of numbers, with the empty one. */
  public List<Monomial> constants() {
    return Stream.concat(Stream.of(one()), new TreeMap<>(constantRoots).values().stream())
        .map(root -> root.terms().firstKey())
        .distinct()
        .toList();
  }

  /** A new square root of an algebraic element, which is no square. */
  public Element nestedRoot(Element square) {
    return create(FunctionKind.SQUARE, List.of(square));
  }

  /** A root whose square is conjugate to that of a nested one. See {@link ConjugateRoots}. */
  public Element conjugateRoot(Element nested, Element square) {
    Element norm = nested.expand(nested).expand(square);
    Element product = root(Objects.requireNonNull(norm.terms().get(Monomial.ONE)));
    Element value = product.expand(nested.inverse());
    OptionalInt marker =
        product.symbols().filter(f -> square.symbols().noneMatch(g -> g == f)).max();
    if (marker.isEmpty()) {
      return value;
    }
    pairs.put(
        size(),
        new ConjugateRoots(
            nested.symbols().max().orElseThrow(), size(), marker.getAsInt(), product, value));
    return nestedRoot(square);
  }

  /** For such a root, the other one, which must change its sign with it. */
  Optional<Integer> conjugateOf(int symbol) {
    return Optional.ofNullable(pairs.get(symbol)).map(ConjugateRoots::first);
  }

  /** For such a root, its value in the earlier functions. */
  public Optional<Element> conjugateValue(int symbol) {
    return Optional.ofNullable(pairs.get(symbol)).map(ConjugateRoots::value);
  }

  /** The derivative of a square root or of an unknown function. */
  public Element derivative(int symbol, int x) {
    if (kind(symbol) == FunctionKind.DERIVATIVES) {
      return definition(symbol).get(x);
    }
    Element square = definition(symbol).get(0);
    return square
        .derivative(x)
        .expand(term(Monomial.of(symbol, -1), ring.constant(Rational.of(1, 2))));
  }

  /** The functions that stand in these elements. */
  public static BitSet symbols(Stream<Element> elements) {
    BitSet symbols = new BitSet();
    elements.forEach(element -> element.symbols().forEach(symbols::set));
    return symbols;
  }

  /** These functions, and all that their definitions need. */
  public BitSet closure(BitSet given) {
    BitSet needed = (BitSet) given.clone();
    for (int before = 0; before < needed.cardinality(); ) {
      before = needed.cardinality();
      for (int f = needed.length() - 1; f >= 0; f = needed.previousSetBit(f - 1)) {
        needed.or(uses.get(f));
      }
    }
    return needed;
  }

  /** The same element with its abbreviations written out. It must not divide by a sum. */
  public Element writtenOut(Element element) {
    Element sum = zero();
    for (Map.Entry<Monomial, RationalFunction> term : element.terms().entrySet()) {
      Monomial m = term.getKey();
      Element product = term(m.where(f -> kind(f) != FunctionKind.VALUE), term.getValue());
      for (int f : m.symbols().filter(symbol -> kind(symbol) == FunctionKind.VALUE).toArray()) {
        Element value = writtenOut(definition(f).get(0));
        for (int k = 0; k < Math.abs(m.powerOf(f)); k++) {
          product = product.expand(m.powerOf(f) > 0 ? value : value.inverse());
        }
      }
      sum = sum.add(product);
    }
    return sum;
  }
}
