package org.epsfactor.connection;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/** A system with an exact matrix A_x for each kinematic variable x. */
public record LinearConnection(Ring ring, int size, List<Matrix<RationalFunction>> matrices)
    implements Equations {
  /** The entry of one variable's matrix at a row and a column. */
  public interface Entry {
    RationalFunction at(int x, int row, int column);
  }

  /** From at least one matrix, of at least one row. */
  public static LinearConnection of(List<Matrix<RationalFunction>> matrices) {
    return new LinearConnection(matrices.get(0).get(0, 0).ring(), matrices.get(0).rows(), matrices);
  }

  public static LinearConnection of(Ring ring, int variables, int size, Entry entry) {
    return new LinearConnection(
        ring,
        size,
        Indices.map(variables, x -> Matrix.of(size, size, (i, j) -> entry.at(x, i, j))));
  }

  @Override
  public int variables() {
    return matrices.size();
  }

  public Matrix<RationalFunction> get(int x) {
    return matrices.get(x);
  }

  /** One entry as a one-form, with a component for each variable. */
  public List<RationalFunction> form(int row, int column) {
    return matrices.stream().map(a -> a.get(row, column)).toList();
  }

  public Stream<RationalFunction> entries() {
    return matrices.stream().flatMap(a -> a.entries().stream());
  }

  @Override
  public List<Polynomial> letters() {
    return entries().flatMap(entry -> entry.poles().keySet().stream()).distinct().sorted().toList();
  }

  /** The number of terms in all entries. */
  public long weight() {
    return entries().mapToLong(RationalFunction::weight).sum();
  }

  @Override
  public List<List<Integer>> blocks() {
    return Blocks.of(size, matrices);
  }

  /** See {@link Blocks#closure}. */
  public List<Integer> closure(List<Integer> masters) {
    return Blocks.closure(masters, matrices);
  }

  @Override
  public boolean couples(List<Integer> rows, List<Integer> columns) {
    return matrices.stream().anyMatch(a -> !a.select(rows, columns).isZero());
  }

  @Override
  public LinearConnection select(List<Integer> masters) {
    return new LinearConnection(
        ring, masters.size(), matrices.stream().map(a -> a.select(masters, masters)).toList());
  }

  @Override
  public LinearConnection diagonal(List<Integer> block) {
    return select(block);
  }

  @Override
  public RecordedSystem recorded() {
    return RecordedSystem.of(
        trace ->
            entries().mapToInt(entry -> entry.isZero() ? Trace.ZERO : trace.of(entry)).toArray(),
        size);
  }

  @Override
  public LinearConnection reconstructed(Job job) {
    return this;
  }

  /** For a change of each matrix that keeps its size and its ring. */
  public LinearConnection map(UnaryOperator<Matrix<RationalFunction>> change) {
    return new LinearConnection(ring, size, matrices.stream().map(change).toList());
  }

  /** The system of the linear forms that are constant on solutions: minus the transpose. */
  public LinearConnection dual() {
    return map(a -> a.transpose().negate());
  }

  /** The equation of the determinant of its solutions, by Liouville's formula. */
  public LinearConnection determinant() {
    Entry trace =
        (x, row, column) ->
            all().stream().map(i -> get(x).get(i, i)).reduce(ring.zero(), RationalFunction::add);
    return of(ring, variables(), 1, trace);
  }

  @Override
  public LinearConnection transformed(Gauge gauge, Job job) {
    return new LinearConnection(ring, size, job.map(variables(), x -> gauge.apply(get(x), x)));
  }
}
