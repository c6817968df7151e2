package org.epsfactor.connection;

import java.util.List;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.runtime.Job;

/** A rational change of basis, old = forward new, with its inverse. */
public record Gauge(Matrix<RationalFunction> forward, Matrix<RationalFunction> backward) {
  public static Gauge identity(int size, Ring ring) {
    Matrix<RationalFunction> unit = Matrix.identity(size, ring.one());
    return new Gauge(unit, unit);
  }

  public static Gauge of(Matrix<RationalFunction> forward) {
    return new Gauge(forward, forward.inverse(forward.get(0, 0).ring().one()));
  }

  /** From the new basis in terms of the old one, which may be large if its blocks are small. */
  public static Gauge ofBackward(Matrix<RationalFunction> backward, Job job) {
    Matrix<RationalFunction> unit =
        Matrix.identity(backward.rows(), backward.get(0, 0).ring().one());
    return new Gauge(Blocks.solve(backward, unit, job), backward);
  }

  /** The change in which new master i is this combination of the old ones. */
  static Gauge replacing(int i, List<RationalFunction> combination) {
    Matrix<RationalFunction> unit =
        Matrix.identity(combination.size(), combination.get(0).ring().one());
    return of(unit.with(
            List.of(i), Indices.range(combination.size()), Matrix.of(List.of(combination))))
        .inverse();
  }

  public Gauge inverse() {
    return new Gauge(backward, forward);
  }

  /** The change that this one of the dual basis gives. */
  public Gauge dual() {
    return new Gauge(backward.transpose(), forward.transpose());
  }

  /** This change, and then another. */
  public Gauge then(Gauge next) {
    return new Gauge(forward.multiply(next.forward), next.backward.multiply(backward));
  }

  /** This change on some indices of a larger basis. */
  public Gauge embed(List<Integer> indices, int size) {
    Matrix<RationalFunction> unit = Matrix.identity(size, forward.get(0, 0).ring().one());
    return new Gauge(unit.with(indices, indices, forward), unit.with(indices, indices, backward));
  }

  public Matrix<RationalFunction> conjugate(Matrix<RationalFunction> matrix) {
    return backward.multiply(matrix.multiply(forward));
  }

  /** A connection's matrix for the variable x, in the new basis. */
  Matrix<RationalFunction> apply(Matrix<RationalFunction> matrix, int x) {
    return backward.multiply(
        matrix.multiply(forward).subtract(forward.map(entry -> entry.derivative(x))));
  }
}
