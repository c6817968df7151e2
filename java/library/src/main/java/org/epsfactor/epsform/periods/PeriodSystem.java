package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.Inverses;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.MapEquation;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionSample;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * A block at eps = 0, or a summand of one, with a matrix for each variable. The entries of a
 * summand may hold square roots. Each search then runs on the rational system for the coefficients
 * of those.
 */
public record PeriodSystem(
    List<Matrix<Element>> matrices, List<Integer> levels, Functions functions) {
  /** The matrix times the square root of the product of the letters. */
  record Solution(SortedSet<Polynomial> letters, Matrix<Element> matrix) {
    /** This defines the root, if it is new. */
    Matrix<Element> value(Functions functions) {
      return matrix.map(functions.root(letters)::expand);
    }
  }

  static PeriodSystem of(GradedSystem block, Functions functions) {
    return new PeriodSystem(functions.matrices(block.atZero()), block.levels(), functions);
  }

  public int size() {
    return levels.size();
  }

  int top() {
    return Collections.max(levels);
  }

  /** Whether it holds no square root. */
  public boolean isRational() {
    return entries().allMatch(entry -> entry.symbols().findAny().isEmpty());
  }

  /** Its poles, in rising order. */
  List<Polynomial> letters() {
    return rational().atZero().letters();
  }

  private Stream<Element> entries() {
    return matrices.stream().flatMap(matrix -> matrix.entries().stream());
  }

  /**
   * The system for the coefficients of the products of roots, master by master. Without roots it is
   * this one.
   */
  public GradedSystem rational() {
    List<Element> products = products();
    int count = products.size();
    LinearConnection.Entry entry =
        (x, i, j) -> {
          Element product = products.get(j % count);
          Element slope = matrices.get(x).get(i / count, j / count).expand(product);
          return (i / count == j / count ? slope.subtract(product.derivative(x)) : slope)
              .terms()
              .getOrDefault(products.get(i % count).terms().firstKey(), functions.ring().zero());
        };
    return new GradedSystem(
        List.of(LinearConnection.of(functions.ring(), matrices.size(), count * size(), entry)),
        Indices.map(count * size(), i -> levels.get(i / count)));
  }

  /** All products of its roots, starting with one. */
  private List<Element> products() {
    List<Element> products = List.of(functions.one());
    for (int symbol : Functions.symbols(entries()).stream().toArray()) {
      Element root = functions.term(Monomial.of(symbol, 1), functions.ring().one());
      products = Indices.concat(products, products.stream().map(root::expand).toList());
    }
    return products;
  }

  /** Minus the transpose. It keeps the levels, though they fall where these rise. */
  PeriodSystem dual() {
    return new PeriodSystem(
        matrices.stream().map(g -> g.transpose().negate()).toList(), levels, functions);
  }

  /**
   * The maps from the solutions of a system of this size to those of this one that are algebraic
   * over square roots, and zero outside the allowed entries. They span all such maps.
   */
  List<Solution> mapsFrom(PeriodSystem from, Matrix.Entry<Boolean> allowed, Job job) {
    List<Matrix<Element>> product =
        Indices.map(
            matrices.size(),
            x -> MapEquation.operator(matrices.get(x), from.matrices.get(x), functions.zero()));
    return solutions(product, size(), allowed, job);
  }

  /** The determinant of its solutions, where it is algebraic over square roots. */
  Optional<Element> wronskian() {
    List<Matrix<Element>> trace = new ArrayList<>();
    for (Matrix<Element> g : matrices) {
      Element sum =
          IntStream.range(0, size()).mapToObj(i -> g.get(i, i)).reduce(Element::add).orElseThrow();
      trace.add(Matrix.identity(1, sum));
    }
    if (trace.stream().allMatch(Matrix::isZero)) {
      return Optional.of(functions.one());
    }
    return solutions(trace, 1, (a, b) -> true, functions.job()).stream()
        .findFirst()
        .map(solution -> solution.value(functions).get(0, 0));
  }

  /** Of a system for the entries of a square matrix, by rows. */
  private List<Solution> solutions(
      List<Matrix<Element>> system, int size, Matrix.Entry<Boolean> allowed, Job job) {
    PeriodSystem flat = new PeriodSystem(system, Collections.nCopies(size * size, 0), functions);
    List<Element> products = flat.products();
    int count = products.size();
    LinearConnection rational = flat.rational().atZero();
    List<List<RationalFunction>> zeros =
        Indices.pick(
            Matrix.identity(rational.size(), functions.ring().one()).toLists(),
            Indices.where(rational.size(), u -> !allowed.at(u / count / size, u / count % size)));
    List<Solution> solutions = new ArrayList<>();
    for (RationalSolutions.Section section : RationalSolutions.algebraic(rational, zeros, job)) {
      Matrix.Entry<Element> entry =
          (a, b) ->
              IntStream.range(0, count)
                  .mapToObj(
                      k -> products.get(k).scale(section.vector().get((a * size + b) * count + k)))
                  .reduce(functions.zero(), Element::add);
      solutions.add(new Solution(section.letters(), Matrix.of(size, size, entry)));
    }
    return solutions;
  }

  /** The rational function that an element is, if it holds no function. */
  static Optional<RationalFunction> rational(Element element) {
    return element.symbols().findAny().isPresent()
        ? Optional.empty()
        : Optional.of(element.terms().getOrDefault(Monomial.ONE, element.ring().zero()));
  }

  static Optional<Matrix<RationalFunction>> rational(Matrix<Element> matrix) {
    return matrix.entries().stream().allMatch(entry -> rational(entry).isPresent())
        ? Optional.of(matrix.map(entry -> rational(entry).orElseThrow()))
        : Optional.empty();
  }

  /** The number of terms in those poles of some elements that are none of these letters. */
  static int foreignPoles(List<Element> elements, Collection<Polynomial> letters) {
    return elements.stream()
        .flatMap(element -> element.terms().values().stream())
        .flatMap(coefficient -> coefficient.poles().keySet().stream())
        .distinct()
        .filter(pole -> !letters.contains(pole))
        .mapToInt(Polynomial::size)
        .sum();
  }

  /** The inverse of a matrix that holds no functions but square roots. */
  static Matrix<Element> invert(Matrix<Element> matrix, Functions functions) {
    return rational(matrix)
        .map(plain -> Inverses.of(plain, functions.job()).map(functions::of))
        .orElseGet(() -> matrix.inverse(functions.one()));
  }

  /** Whether such a matrix is invertible, at a seeded random point. */
  static boolean isInvertible(Matrix<Element> matrix, Functions functions) {
    FunctionSample sample = functions.sample(0);
    return sample
        .field()
        .isInvertible(
            matrix.toLists().stream().map(row -> row.stream().map(sample::of).toList()).toList());
  }
}
