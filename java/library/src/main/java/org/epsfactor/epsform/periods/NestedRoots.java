package org.epsfactor.epsform.periods;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * Solves a system of size two whose solutions are square roots over square roots, as the residues
 * at two conjugate points are. The square of such a solution solves the symmetric square of the
 * system, where it has plain roots only. Among those solutions, a square is one whose determinant
 * as a symmetric matrix vanishes. This is the dihedral case of Kovacic's algorithm.
 */
final class NestedRoots {
  private NestedRoots() {}

  /** A fundamental matrix, if the symmetric square is solved by square roots. */
  static Optional<Matrix<Element>> solve(LinearConnection system, Functions functions) {
    LinearConnection square =
        LinearConnection.of(system.matrices().stream().map(NestedRoots::symmetricSquare).toList());
    List<RationalSolutions.Section> sections = RationalSolutions.algebraic(square, functions.job());
    if (sections.size() < 3) {
      return Optional.empty();
    }
    // With three different roots the determinant has no cross terms; two of its terms can cancel.
    List<Matrix<Element>> tensors = new ArrayList<>();
    for (RationalSolutions.Section section : sections) {
      Element root = functions.root(section.letters());
      tensors.add(Matrix.of(2, 2, (i, j) -> root.scale(section.vector().get(i + j))));
    }
    List<Tuple> pairs = new ArrayList<>(Tuple.subsets(3, 2));
    pairs.sort(Comparator.comparingInt(pair -> constantRootSize(ratio(tensors, pair, functions))));
    Tuple pair = pairs.get(0);
    Element ratio = ratio(tensors, pair, functions);
    Matrix<Element> first = tensors.get(pair.get(0));
    Matrix<Element> second = tensors.get(pair.get(1));
    if (constantRootSize(ratio) == Integer.MAX_VALUE) {
      return Optional.empty();
    }
    Matrix<Element> rankOne =
        first.add(
            second.scale(
                functions.root(Objects.requireNonNull(ratio.terms().get(Monomial.ONE)).scale())));
    Matrix<Element> conjugate = first.add(first).subtract(rankOne);
    // The root is that of one master's square, whose zeros are poles of the other's formula.
    List<Polynomial> letters = system.letters();
    Optional<Integer> master =
        Stream.of(0, 1)
            .filter(i -> !rankOne.get(i, i).isZero() && !conjugate.get(i, i).isZero())
            .min(
                Comparator.comparingInt(
                    i -> PeriodSystem.foreignPoles(List.of(rankOne.get(i, i).inverse()), letters)));
    if (!rankOne.determinant(functions.one()).isZero() || master.isEmpty()) {
      return Optional.empty();
    }
    int i = master.get();
    List<List<Element>> columns = new ArrayList<>();
    for (Matrix<Element> tensor : List.of(rankOne, conjugate)) {
      Element root =
          columns.isEmpty()
              ? functions.nestedRoot(tensor.get(i, i))
              : functions.conjugateRoot(columns.get(0).get(i), tensor.get(i, i));
      columns.add(Indices.map(2, j -> j == i ? root : tensor.get(i, j).expand(root.inverse())));
    }
    return Optional.of(Matrix.of(columns).transpose());
  }

  /** The matrix for y_0^2, y_0 y_1 and y_1^2. */
  private static Matrix<RationalFunction> symmetricSquare(Matrix<RationalFunction> g) {
    RationalFunction zero = g.get(0, 0).ring().zero();
    Matrix<RationalFunction> twice = g.add(g);
    return Matrix.of(
        List.of(
            List.of(twice.get(0, 0), twice.get(0, 1), zero),
            List.of(g.get(1, 0), g.get(0, 0).add(g.get(1, 1)), g.get(0, 1)),
            List.of(zero, twice.get(1, 0), twice.get(1, 1))));
  }

  private static Element ratio(List<Matrix<Element>> tensors, Tuple pair, Functions functions) {
    Element below = tensors.get(pair.get(1)).determinant(functions.one());
    return below.isZero()
        ? below
        : tensors.get(pair.get(0)).determinant(functions.one()).divide(below).negate();
  }

  /**
   * Zero for a square, which needs no root of a number, and the largest int for what is no number.
   */
  private static int constantRootSize(Element ratio) {
    RationalFunction value = ratio.terms().get(Monomial.ONE);
    if (value == null || ratio.terms().size() > 1 || !value.isConstant()) {
      return Integer.MAX_VALUE;
    }
    BigInteger product = value.scale().numerator().multiply(value.scale().denominator());
    return product.signum() > 0 && product.sqrt().pow(2).equals(product)
        ? 0
        : 1 + product.bitLength();
  }
}
