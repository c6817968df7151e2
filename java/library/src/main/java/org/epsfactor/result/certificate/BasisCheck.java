package org.epsfactor.result.certificate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.elimination.Relations;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.masters.IntegralRelations;
import org.epsfactor.result.WrittenMaster;

/**
 * Checks dK = eps A~ K for masters K that are sums of integrals. The relations among the integrals
 * are solved anew at the certificate's point, without the recorded program. K must be a basis of
 * all that they reduce to, and so must the Laporta masters, if there are any.
 */
record BasisCheck(IntegralRelations given, Jets jets, Job job) {
  /** The matrix is eps A~ along the direction u. The point has the kinematics and eps. */
  void check(List<List<WrittenMaster.Term>> basis, Matrix<Jet> connection, long[] point) {
    int size = basis.size();
    int count = given.integrals().size();
    SparseMatrix forms = normalForms(point);
    int[] columns = forms.support().stream().toArray();
    Claims.require(
        columns.length == size,
        "K has %s masters, but its integrals need %s",
        size,
        columns.length);
    if (size == 0) {
      return;
    }
    List<long[]> rows = Indices.map(forms.size(), row -> forms.dense(row, columns));
    List<long[]> laporta = rows.subList(count * (1 + jets.variables().size()), rows.size());
    Claims.require(
        laporta.isEmpty() || Span.of(jets.base(), size, laporta).dimension() == size,
        "the Laporta masters are no basis");
    Matrix<Jet> integrals = Matrix.of(count, size, (k, j) -> jets.constant(rows.get(k)[j]));
    Matrix<Jet> slopes =
        Matrix.of(
            count,
            size,
            (k, j) -> jets.along(Jet::u, x -> jets.constant(rows.get((x + 1) * count + k)[j])));
    Matrix<Jet> coefficients = coefficients(basis);
    Matrix<Jet> masters = coefficients.map(Jet::plain).multiply(integrals);
    Claims.require(jets.isInvertible(masters), "the masters K are dependent");
    Matrix<Jet> rest =
        coefficients
            .map(Jet::u)
            .multiply(integrals)
            .add(coefficients.map(Jet::plain).multiply(slopes))
            .subtract(connection.map(Jet::plain).multiply(masters));
    List<Integer> wrong = Indices.where(size, i -> !Vectors.isZero(rest.row(i)));
    Claims.require(
        wrong.isEmpty(), "dK is not eps A~ K in rows %s", wrong.stream().map(i -> i + 1).toList());
  }

  private SparseMatrix normalForms(long[] point) {
    Relations relations = given.relations();
    long[] values = relations.trace().evaluate(relations.nodes(), jets.base(), point);
    try (Echelon echelon = job.kernel().echelon(jets.base())) {
      echelon.add(relations.equations(), node -> values[node], job);
      return echelon.reduce(relations.targets().at(node -> values[node]));
    }
  }

  /** With a row for each master, and a column for each integral. */
  private Matrix<Jet> coefficients(List<List<WrittenMaster.Term>> basis) {
    Map<List<Integer>, Integer> places = new HashMap<>();
    given.integrals().forEach(integral -> places.put(integral.toList(), places.size()));
    return Matrix.of(
        job.map(
            basis.size(),
            i -> {
              List<Jet> row = new ArrayList<>(Collections.nCopies(places.size(), jets.zero()));
              for (WrittenMaster.Term term : basis.get(i)) {
                int k = Objects.requireNonNull(places.get(term.indices()));
                row.set(k, row.get(k).add(jets.read(term.expression())));
              }
              return row;
            }));
  }
}
