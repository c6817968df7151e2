package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;

/**
 * Brings constant matrices to a normal form under shifts of blocks by lower ones, in which their
 * couplings have many zeros. It depends on neither the base point nor the reference value of eps.
 * Their long numbers would else stand in the whole rotation, and cost primes.
 */
record SparseResidues(Trace trace, List<int[][]> matrices, List<SortedSet<Polynomial>> roots) {
  /** Changes the matrices, so that the coupling of these rows and columns is in normal form. */
  void normalise(List<Integer> rows, List<Integer> columns) {
    List<Cell> cells = new ArrayList<>();
    for (int i : rows) {
      columns.stream()
          .filter(j -> roots.get(i).equals(roots.get(j)))
          .forEach(j -> cells.add(new Cell(i, j)));
    }
    Place numbers = Place.point(trace, Trace.ZERO);
    // Each row is an equation for the shift, with its constant last. The first independent ones are
    // met.
    Subspace<PlaceValue> equations = new Subspace<>();
    for (int at = 0;
        at < matrices.size() * cells.size() && equations.dimension() < cells.size();
        at++) {
      int[][] matrix = matrices.get(at / cells.size());
      Cell entry = cells.get(at % cells.size());
      List<PlaceValue> equation = new ArrayList<>();
      for (Cell shift : cells) {
        int left = shift.column() == entry.column() ? matrix[entry.row()][shift.row()] : Trace.ZERO;
        int right =
            shift.row() == entry.row() ? matrix[shift.column()][entry.column()] : Trace.ZERO;
        equation.add(numbers.of(trace.fma(right, Trace.MINUS_ONE, left)));
      }
      equation.add(numbers.of(matrix[entry.row()][entry.column()]));
      if (!Vectors.isZero(equations.reduce(equation).subList(0, cells.size()))) {
        equations.add(equation);
      }
    }
    for (int k = 0; k < equations.dimension(); k++) {
      shift(
          cells.get(equations.pivots().get(k)),
          equations.basis().get(k).get(cells.size()).negate().get(0));
    }
  }

  /** Conjugates by the unit matrix with one more entry. */
  private void shift(Cell cell, int node) {
    int negated = trace.negate(node);
    for (int[][] matrix : node == Trace.ZERO ? List.<int[][]>of() : matrices) {
      for (int[] row : matrix) {
        if (row[cell.row()] != Trace.ZERO) {
          row[cell.column()] = trace.fma(row[cell.row()], node, row[cell.column()]);
        }
      }
      for (int j = 0; j < matrix.length; j++) {
        if (matrix[cell.column()][j] != Trace.ZERO) {
          matrix[cell.row()][j] =
              trace.fma(negated, matrix[cell.column()][j], matrix[cell.row()][j]);
        }
      }
    }
  }
}
