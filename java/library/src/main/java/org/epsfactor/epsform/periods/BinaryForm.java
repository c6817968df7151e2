package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.LetterResidues;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * A quadratic form in two variables over the rational functions, as a symmetric matrix that is
 * invertible. Over the root of its discriminant it has two null directions. They come from any
 * vector, and have poles where the form vanishes on that. So a vector is sought whose value is a
 * product of letters, among the shortest that the matrix annihilates modulo a letter.
 */
record BinaryForm(Matrix<RationalFunction> matrix) {
  /** The search for such a vector stops at this many monomials. */
  private static final int MOST_MONOMIALS = 40;

  /**
   * Two columns on which the form vanishes, and whose product in it is one. They have the fewest
   * poles beside these letters.
   */
  Matrix<Element> nullVectors(Collection<Polynomial> letters, Functions functions) {
    RationalFunction one = functions.ring().one();
    RationalFunction discriminant = matrix.determinant(one).negate();
    Element root = functions.root(discriminant);
    List<RationalFunction> vector = best(letters, functions.job());
    List<RationalFunction> normal = normal(vector);
    List<List<Element>> columns = new ArrayList<>();
    for (Element sign : List.of(root, root.negate())) {
      List<Element> column =
          Indices.map(2, i -> functions.of(normal.get(i)).add(sign.scale(vector.get(i))));
      RationalFunction scale =
          Vectors.overContent(column.stream().flatMap(e -> e.terms().values().stream()).toList());
      columns.add(Vectors.scale(column, functions.of(scale)));
    }
    Matrix<Element> both = Matrix.of(columns);
    Element product = both.multiply(matrix.map(functions::of)).multiply(both.transpose()).get(0, 1);
    return Matrix.of(List.of(columns.get(0), Vectors.scale(columns.get(1), product.inverse())))
        .transpose();
  }

  private RationalFunction value(List<RationalFunction> vector) {
    return Vectors.dot(vector, Indices.map(2, i -> Vectors.dot(matrix.row(i), vector)));
  }

  /** It is orthogonal to a vector, and its value is that one's times the determinant. */
  private List<RationalFunction> normal(List<RationalFunction> vector) {
    return List.of(Vectors.dot(matrix.row(1), vector).negate(), Vectors.dot(matrix.row(0), vector));
  }

  /** A vector whose value has the fewest terms beside these letters. */
  private List<RationalFunction> best(Collection<Polynomial> letters, Job job) {
    Ring ring = matrix.get(0, 0).ring();
    // Powers of letters in the basis would hide which vectors are short.
    Matrix<RationalFunction> scale = Matrix.identity(2, ring.one());
    Matrix<RationalFunction> reduced = primitive(matrix);
    for (Polynomial letter : letters) {
      RationalFunction over = ring.of(letter).inverse();
      for (int i = 0; i < 2; i++) {
        Matrix<RationalFunction> step =
            Matrix.identity(2, ring.one()).with(List.of(i), List.of(i), Matrix.identity(1, over));
        for (Matrix<RationalFunction> next = step.multiply(reduced).multiply(step);
            next.entries().stream().allMatch(entry -> entry.poles().isEmpty());
            next = step.multiply(reduced).multiply(step)) {
          reduced = primitive(next);
          scale = scale.multiply(step);
        }
      }
    }
    List<List<RationalFunction>> vectors =
        new ArrayList<>(Matrix.identity(2, ring.one()).toLists());
    vectors.add(List.of(ring.one(), ring.one()));
    for (Polynomial letter : reduced.determinant(ring.one()).factors().keySet()) {
      job.checkCancelled();
      vectors.addAll(annihilated(reduced, letter, job));
    }
    return Matrix.of(vectors).multiply(scale).toLists().stream()
        .filter(vector -> !value(vector).isZero())
        .min(
            Comparator.comparingInt(
                vector ->
                    value(vector).factors().keySet().stream()
                        .filter(factor -> !letters.contains(factor))
                        .mapToInt(Polynomial::size)
                        .sum()))
        .orElseThrow();
  }

  private static Matrix<RationalFunction> primitive(Matrix<RationalFunction> matrix) {
    return Matrix.split(Vectors.primitive(matrix.entries()), 1, 2).get(0);
  }

  /**
   * The vectors of least degree that a polynomial matrix of rank one modulo a letter annihilates.
   */
  private static List<List<RationalFunction>> annihilated(
      Matrix<RationalFunction> matrix, Polynomial letter, Job job) {
    Ring ring = matrix.get(0, 0).ring();
    LetterResidues residues = new LetterResidues(ring, letter, job);
    List<RationalFunction> row =
        matrix.row(residues.reduce(matrix.get(0, 0)).isZero() ? 1 : 0).stream()
            .map(residues::reduce)
            .toList();
    List<List<RationalFunction>> terms = new ArrayList<>();
    List<RationalFunction> images = new ArrayList<>();
    for (int degree = 0; terms.size() < MOST_MONOMIALS; degree++) {
      for (Tuple powers : Tuple.compositions(degree, ring.size())) {
        for (List<RationalFunction> unit : Matrix.identity(2, ring.one()).toLists()) {
          terms.add(Vectors.scale(unit, ring.of(Polynomial.monomial(powers))));
          images.add(residues.reduce(Vectors.dot(row, terms.get(terms.size() - 1))));
        }
      }
      List<List<RationalFunction>> kernel = RationalSolutions.relations(List.of(images));
      if (!kernel.isEmpty()) {
        return Matrix.of(kernel).multiply(Matrix.of(terms)).toLists();
      }
    }
    return List.of();
  }
}
