package org.epsfactor.evaluate.path;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenRotation;
import org.jspecify.annotations.Nullable;

/**
 * The rotation of a result at a point, as series in eps. For a compact result, the Laporta masters
 * take the place of J. The values are those of the functions at the point, and the arithmetic must
 * tell its zeros. A pole, or a singular matrix, throws {@link ArithmeticException}.
 */
public final class PointRotation {
  private final WrittenEquation equation;
  private final WrittenRotation result;
  private final Job job;
  private @Nullable PointReduction reduction;

  public PointRotation(WrittenEquation equation, WrittenRotation result, Job job) {
    this.equation = equation;
    this.result = result;
    this.job = job.quiet().unrecorded();
  }

  private synchronized PointReduction reduction() {
    if (reduction == null) {
      reduction = new PointReduction(equation, result, job);
    }
    return reduction;
  }

  /** The matrix R with J = R K. */
  public Matrix<Series<Complex>> forward(
      Kinematics point, LaurentValues values, ComplexField field) {
    return equation.compact()
        ? values.inverse(reduction().at(point, values, field), field)
        : values.of(result.rotation());
  }

  /** The Laporta masters of a compact result, from its K. */
  public List<Series<Complex>> laporta(
      Kinematics point, LaurentValues values, ComplexField field, List<Series<Complex>> k) {
    Matrix<Series<Complex>> unit = Matrix.identity(k.size(), values.term(Complex.ONE, 0));
    return new BlockSolver(reduction().at(point, values, field), values, field)
        .solve(values.withExactZeros(unit), k);
  }

  /** The K of the same integrals, with other values of the functions. */
  public List<Series<Complex>> changed(
      Kinematics point,
      LaurentValues from,
      LaurentValues to,
      ComplexField field,
      List<Series<Complex>> k) {
    Matrix<Series<Complex>> backward = backward(point, to, field);
    return equation.compact()
        ? new BlockSolver(backward(point, from, field), from, field).solve(backward, k)
        : LaurentValues.product(
            from.withExactZeros(backward.multiply(forward(point, from, field))), k);
  }

  /** The inverse of R. */
  public Matrix<Series<Complex>> backward(
      Kinematics point, LaurentValues values, ComplexField field) {
    return equation.compact()
        ? reduction().at(point, values, field)
        : values.inverse(values.of(result.rotation()), field);
  }
}
