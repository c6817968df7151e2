package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Squares;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.MapEquation;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * Two direct summands of a block at eps = 0. A map of the block to itself that is a rational matrix
 * E times a square root has constant eigenvalues. So the generalised eigenspaces of E are closed
 * under derivatives. An eigenvalue of E holds that root, and then so do the summands: the ice cream
 * cone is two curves that are conjugate under the root of s (s - 4).
 *
 * @param basis the block's masters in terms of those of the summands. It keeps the levels
 * @param masters for each summand, its columns of that matrix
 */
record Eigenspaces(
    Matrix<Element> basis, List<List<Integer>> masters, List<PeriodSystem> summands) {
  /** A summand with one master is algebraic, and split off before. */
  private static final int LEAST_SIZE = 4;

  /** The choices of masters that are compared, on one level of one summand. */
  private static final int MOST_CHOICES = 40;

  /** A map, its minimal polynomial by rising power, and a linear or quadratic factor of that. */
  private record Candidate(
      Matrix<Element> map, List<RationalFunction> minimal, List<RationalFunction> factor) {
    RationalFunction discriminant() {
      return factor.size() == 2
          ? factor.get(0).ring().one()
          : factor
              .get(1)
              .pow(2)
              .subtract(factor.get(0).multiply(factor.get(2)).multiply(Rational.of(4)));
    }

    /** Zero if it needs no root. */
    int cost() {
      RationalFunction under = Squares.split(discriminant()).rest();
      return under.isOne() ? 0 : under.weight();
    }

    Element eigenvalue(Functions functions) {
      return factor.size() == 2
          ? functions.of(factor.get(0).divide(factor.get(1)).negate())
          : functions
              .root(discriminant())
              .subtract(functions.of(factor.get(1)))
              .scale(factor.get(2).multiply(Rational.of(2)).inverse());
    }
  }

  /** A summand's columns of the basis, which are the unit matrix in the rows of its masters. */
  private record Frame(Matrix<Element> columns, List<Integer> rows) {
    PeriodSystem system(PeriodSystem block) {
      List<Integer> all = Indices.range(block.size());
      List<Integer> levels = Indices.pick(block.levels(), rows);
      return new PeriodSystem(
          block.matrices().stream().map(g -> g.select(rows, all).multiply(columns)).toList(),
          levels.stream().map(level -> level - levels.get(0)).toList(),
          block.functions());
    }
  }

  static Optional<Eigenspaces> of(PeriodSystem block, Job job) {
    if (block.size() < LEAST_SIZE || block.top() == 0 || !maySplit(block, job)) {
      return Optional.empty();
    }
    List<Integer> levels = block.levels();
    return block.mapsFrom(block, (a, b) -> levels.get(a) >= levels.get(b), job).stream()
        .flatMap(map -> candidates(map.matrix(), block.functions()))
        .min(Comparator.comparingInt(Candidate::cost))
        .map(candidate -> split(block, candidate));
  }

  /** Most blocks fail here, at the cost of a few terms of a series. */
  private static boolean maySplit(PeriodSystem block, Job job) {
    GradedSystem rational = block.rational();
    List<Integer> levels = rational.levels();
    MapEquation equation =
        MapEquation.of(rational, rational, (a, b) -> levels.get(a) >= levels.get(b) ? 0 : -1);
    return RationalSolutions.dimension(equation, job) > rational.size() / block.size();
  }

  private static Stream<Candidate> candidates(Matrix<Element> map, Functions functions) {
    List<Optional<RationalFunction>> found =
        minimalPolynomial(map, functions).stream().map(PeriodSystem::rational).toList();
    if (found.contains(Optional.<RationalFunction>empty())) {
      return Stream.empty();
    }
    List<RationalFunction> minimal = found.stream().map(Optional::orElseThrow).toList();
    Ring ring = functions.ring();
    Ring line = ring.append(List.of("eps"));
    int t = ring.size();
    RationalFunction polynomial =
        IntStream.range(0, minimal.size())
            .mapToObj(k -> minimal.get(k).in(line).multiply(line.variable(t).pow(k)))
            .reduce(line.zero(), RationalFunction::add);
    List<Polynomial> factors =
        polynomial.factors().keySet().stream().filter(factor -> factor.degree(t) > 0).toList();
    return factors.stream()
        .filter(factor -> factor.degree(t) == 2 || (factor.degree(t) == 1 && factors.size() > 1))
        .map(f -> Indices.map(f.degree(t) + 1, k -> line.of(f).coefficient(t, k).in(ring)))
        .map(factor -> new Candidate(map, minimal, factor));
  }

  /** By rising power, and monic. */
  private static List<Element> minimalPolynomial(Matrix<Element> map, Functions functions) {
    int width = map.entries().size();
    Matrix<Element> weights = Matrix.identity(map.rows() + 1, functions.one());
    Subspace<Element> powers = new Subspace<>();
    Matrix<Element> power = Matrix.identity(map.rows(), functions.one());
    for (int k = 0; ; k++) {
      List<Element> rest = powers.reduce(Indices.concat(power.entries(), weights.row(k)));
      if (Vectors.isZero(rest.subList(0, width))) {
        return rest.subList(width, width + k + 1);
      }
      powers.add(rest);
      power = power.multiply(map);
    }
  }

  /** By Fitting's lemma, with the eigenvalue divided out of the minimal polynomial. */
  private static Eigenspaces split(PeriodSystem block, Candidate candidate) {
    Functions functions = block.functions();
    Element eigenvalue = candidate.eigenvalue(functions);
    Matrix<Element> unit = Matrix.identity(block.size(), functions.one());
    Matrix<Element> ontoOthers = unit;
    List<Element> rest = candidate.minimal.stream().map(functions::of).toList();
    for (List<Element> next = divided(rest, eigenvalue);
        next.get(0).isZero();
        next = divided(rest, eigenvalue)) {
      rest = next.subList(1, next.size());
      ontoOthers = ontoOthers.multiply(candidate.map.subtract(unit.scale(eigenvalue)));
    }
    Matrix<Element> ontoOwn = unit.subtract(unit);
    for (int k = rest.size() - 1; k >= 0; k--) {
      ontoOwn = ontoOwn.multiply(candidate.map).add(unit.scale(rest.get(k)));
    }
    List<Integer> all = Indices.range(block.size());
    List<Integer> free = new ArrayList<>(all);
    Matrix<Element> basis = unit;
    List<List<Integer>> masters = new ArrayList<>();
    List<PeriodSystem> summands = new ArrayList<>();
    for (Frame frame : List.of(frame(block, ontoOwn), frame(block, ontoOthers))) {
      List<Integer> own = new ArrayList<>();
      for (int level : Indices.pick(block.levels(), frame.rows)) {
        own.add(free.remove(Indices.pick(block.levels(), free).indexOf(level)));
      }
      basis = basis.with(all, own, frame.columns);
      masters.add(own);
      summands.add(frame.system(block));
    }
    return new Eigenspaces(basis, masters, summands);
  }

  /** The remainder of a polynomial at a value, and then the quotient, by Horner's rule. */
  private static List<Element> divided(List<Element> polynomial, Element value) {
    List<Element> result = new ArrayList<>(polynomial);
    for (int k = result.size() - 2; k >= 0; k--) {
      result.set(k, result.get(k).add(result.get(k + 1).expand(value)));
    }
    return result;
  }

  /**
   * For the image of a map that keeps the levels. Its masters are some of the block's, by rising
   * level, and are chosen to bring the fewest new poles.
   */
  private static Frame frame(PeriodSystem block, Matrix<Element> map) {
    Functions functions = block.functions();
    List<Integer> all = Indices.range(block.size());
    List<Polynomial> letters = block.letters();
    Comparator<Frame> best =
        Comparator.<Frame>comparingInt(
                frame -> PeriodSystem.foreignPoles(frame.columns.entries(), letters))
            .thenComparingInt(
                frame -> frame.columns.entries().stream().mapToInt(Element::weight).sum());
    List<Integer> rows = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    for (int level = 0; level <= block.top(); level++) {
      int wanted = level;
      List<Integer> own = Indices.where(block.size(), i -> block.levels().get(i) == wanted);
      Subspace<Element> span = new Subspace<>();
      List<Integer> spanning =
          own.stream().filter(j -> span.add(Indices.pick(map.column(j), own))).toList();
      if (!spanning.isEmpty()) {
        columns.addAll(spanning);
        rows.addAll(
            Tuple.subsets(own.size(), spanning.size()).stream()
                .map(subset -> Indices.pick(own, subset.toList()))
                .filter(some -> PeriodSystem.isInvertible(map.select(some, spanning), functions))
                .limit(MOST_CHOICES)
                .map(some -> normalised(map.select(all, spanning), some, functions))
                .min(best)
                .orElseThrow()
                .rows);
      }
    }
    return normalised(map.select(all, columns), rows, functions);
  }

  private static Frame normalised(
      Matrix<Element> columns, List<Integer> rows, Functions functions) {
    Matrix<Element> square = columns.select(rows, Indices.range(rows.size()));
    return new Frame(columns.multiply(PeriodSystem.invert(square, functions)), rows);
  }
}
