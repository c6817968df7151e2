package org.epsfactor.pipeline;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Learned;
import org.epsfactor.field.PrimeField;
import org.epsfactor.linear.Echelon;
import org.epsfactor.linear.Elimination;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.NormalForms;
import org.epsfactor.linear.Program;
import org.epsfactor.linear.Rows;
import org.epsfactor.linear.Trace;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.rotation.Certificate;

/**
 * The learned connection of sums of integrals. Only the bare integrals are differentiated, so large
 * coefficients stay whole.
 */
final class FamilyConnection {
  private final Trace trace;
  private final Ring ring;
  private final int size;
  private final Rows equations;
  private final Rows targets = new Rows();
  private final int given;
  private final int[] nodes;
  private final int[] inverse;
  private final Rows forms;
  private final List<Tuple> integrals;

  /** The reducer works on the whole family, or on a cut. */
  FamilyConnection(
      FamilyJob family,
      Function<List<IntegralSum>, Learned> reducer,
      List<IntegralSum> basis,
      Job job) {
    this.ring = family.ring();
    this.size = basis.size();
    List<Tuple> bare =
        basis.stream().flatMap(sum -> sum.terms().keySet().stream()).distinct().toList();
    Learned learned =
        reducer.apply(
            family.withDerivatives(
                bare.stream().map(integral -> IntegralSum.of(integral, ring.one())).toList()));
    trace = learned.trace();
    equations = learned.equations();
    integrals = learned.integrals();
    Map<Tuple, Integer> rows = new HashMap<>();
    bare.forEach(integral -> rows.put(integral, rows.size()));
    // The sums come first, and then their derivatives by each variable, by the product rule.
    for (int x = -1; x < ring.size() - 1; x++) {
      for (IntegralSum sum : basis) {
        job.checkCancelled();
        for (Map.Entry<Tuple, RationalFunction> term : sum.terms().entrySet()) {
          int row = Objects.requireNonNull(rows.get(term.getKey()));
          targets.terms(
              learned.targets(), (x + 1) * bare.size() + row, trace.of(term.getValue()), trace);
          if (x >= 0) {
            targets.terms(learned.targets(), row, trace.derivativeOf(term.getValue(), x), trace);
          }
        }
        targets.end();
      }
    }
    given = trace.size();
    job.stage("recording the reduction");
    forms = Elimination.normalForms(trace, equations, targets, job);
    nodes = Elimination.dense(Elimination.inBasis(trace, forms, size, job), size);
    inverse = Elimination.dense(Elimination.inBasis(trace, withLaportaMasters(), size, job), size);
  }

  Program program() {
    return trace.compile(nodes);
  }

  List<Matrix<RationalFunction>> reconstruct(Job job) {
    List<RationalFunction> entries = Reconstruction.of(trace, nodes, ring, job);
    return IntStream.range(0, ring.size() - 1)
        .mapToObj(x -> Matrix.of(size, size, (i, j) -> entries.get((x * size + i) * size + j)))
        .toList();
  }

  /** The paper's R1, with I = R1 J, for the Laporta masters I in rising order. */
  Map<Tuple, List<RationalFunction>> laportaMasters(Job job) {
    Map<Tuple, List<RationalFunction>> rows = new LinkedHashMap<>();
    List<RationalFunction> entries = Reconstruction.of(trace, inverse, ring, job);
    Rows problem = withLaportaMasters();
    IntStream.range(0, size)
        .forEach(
            i ->
                rows.put(
                    integrals.get(problem.column(problem.start(size + i))),
                    entries.subList(i * size, (i + 1) * size)));
    return rows;
  }

  /**
   * Checks R1 at the point where the reduction was learned, which its reconstruction has not seen.
   */
  void certifyInverse(Map<Tuple, List<RationalFunction>> laporta) {
    PrimeField field = trace.field();
    long[] point =
        IntStream.range(0, trace.inputs()).mapToLong(i -> trace.value(trace.input(i))).toArray();
    Rows problem = withLaportaMasters();
    NormalForms.certify(
        field,
        problem.at(trace::value),
        size,
        laporta.values().stream()
            .flatMap(List::stream)
            .mapToLong(entry -> entry.at(field, point))
            .toArray());
  }

  /** The masters' normal forms, and then each Laporta master in them. */
  private Rows withLaportaMasters() {
    Rows problem = forms.select(IntStream.range(0, size).toArray());
    for (int column :
        IntStream.range(0, problem.start(size))
            .map(problem::column)
            .distinct()
            .sorted()
            .toArray()) {
      problem.term(column, Trace.ONE);
      problem.end();
    }
    return problem;
  }

  /** See {@link Certificate.Origin}. */
  void certify(PrimeField field, long[] point, long[] connection, Job job) {
    long[] values = trace.evaluate(given, field, point);
    try (Echelon echelon = job.kernel().echelon(field)) {
      echelon.add(equations, node -> values[node], job);
      NormalForms.certify(
          field, echelon.reduce(targets.at(node -> values[node])), size, connection);
    }
  }
}
