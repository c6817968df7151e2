package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.connection.Blocks;

/**
 * Solves linear equations over series in eps, block by block. The inverse of a triangular matrix of
 * a hundred masters would cost a hundred times as much.
 */
final class BlockSolver {
  private final Matrix<Series<Complex>> matrix;
  private final List<List<Integer>> blocks;
  private final List<Matrix<Series<Complex>>> inverses;
  private final LaurentValues values;
  private final ComplexField field;

  /** The arithmetic must tell its zeros. A singular matrix throws {@link ArithmeticException}. */
  BlockSolver(Matrix<Series<Complex>> matrix, LaurentValues values, ComplexField field) {
    this.matrix = matrix;
    this.blocks = Blocks.of(matrix.rows(), (i, j) -> !matrix.get(i, j).isZero());
    this.inverses =
        blocks.stream().map(block -> values.inverse(matrix.select(block, block), field)).toList();
    this.values = values;
    this.field = field;
  }

  /**
   * Another matrix times the inverse times a vector. What cancels among the vector's numbers is no
   * exact zero, and stays. Poles cancel between the blocks, so generic vectors show where each
   * series begins and ends.
   */
  List<Series<Complex>> solve(Matrix<Series<Complex>> left, List<Series<Complex>> vector) {
    ComplexField noiseless = new ComplexField(field.bits(), 0);
    List<Series<Complex>> starts = substituted(left, generic(vector, Series::lowest), field);
    List<Series<Complex>> ends = substituted(left, generic(vector, Series::end), field);
    List<Series<Complex>> padded =
        vector.stream()
            .map(
                one ->
                    one.isZero()
                        ? values.term(Complex.ZERO, 0)
                        : Series.of(
                            noiseless, one.lowest(), one.lowest() + values.length(), one::get))
            .toList();
    List<Series<Complex>> solution = substituted(left, padded, noiseless);
    return Indices.map(
        vector.size(),
        i -> {
          Series<Complex> own = solution.get(i);
          int end = Math.min(own.end(), ends.get(i).lowest());
          return end == Series.EXACT
              ? own
              : Series.of(noiseless, Math.min(end, starts.get(i).lowest()), end, own::get);
        });
  }

  private List<Series<Complex>> generic(
      List<Series<Complex>> vector, ToIntFunction<Series<Complex>> power) {
    SplittableRandom random = new SplittableRandom(1);
    return vector.stream()
        .map(
            one ->
                one.end() == Series.EXACT
                    ? one
                    : values.term(
                        Complex.of(random.nextInt(1 << 29, 1 << 30)), power.applyAsInt(one)))
        .toList();
  }

  private List<Series<Complex>> substituted(
      Matrix<Series<Complex>> left, List<Series<Complex>> vector, ComplexField arithmetic) {
    List<Series<Complex>> solution = new ArrayList<>(vector);
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      List<Series<Complex>> rest = new ArrayList<>();
      for (int i : block) {
        Series<Complex> sum = vector.get(i).over(arithmetic);
        for (int j :
            Indices.where(vector.size(), k -> !block.contains(k) && !matrix.get(i, k).isZero())) {
          sum = sum.subtract(matrix.get(i, j).over(arithmetic).multiply(solution.get(j)));
        }
        rest.add(sum);
      }
      List<Series<Complex>> own =
          LaurentValues.product(inverses.get(b).map(entry -> entry.over(arithmetic)), rest);
      Indices.range(block.size()).forEach(k -> solution.set(block.get(k), own.get(k)));
    }
    return LaurentValues.product(left.map(entry -> entry.over(arithmetic)), solution);
  }
}
