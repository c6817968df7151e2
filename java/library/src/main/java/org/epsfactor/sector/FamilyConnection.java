package org.epsfactor.sector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.elimination.Elimination;
import org.epsfactor.elimination.Relations;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Learned;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.program.Program;
import org.epsfactor.program.Rows;
import org.epsfactor.program.Trace;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.runtime.Job;

/**
 * The connection of a basis of sums of integrals, as a recorded reduction. Only the bare integrals
 * are differentiated and reduced. The product rule is applied on the trace, so that long
 * coefficients are never expanded.
 */
public final class FamilyConnection {
  private final Ring ring;
  private final int size;
  private final Relations relations;
  private final List<Tuple> integrals;

  /** The normal forms of the masters, and then each Laporta master in them. */
  private final Rows withLaportaMasters;

  /** The nodes of the connection, by variable, row and column, and those of R1. */
  private final int[] connection;

  private final int[] r1;

  private FamilyConnection(
      Ring ring,
      int size,
      Relations relations,
      List<Tuple> integrals,
      Rows withLaportaMasters,
      int[] connection,
      int[] r1) {
    this.ring = ring;
    this.size = size;
    this.relations = relations;
    this.integrals = integrals;
    this.withLaportaMasters = withLaportaMasters;
    this.connection = connection;
    this.r1 = r1;
  }

  /** The reducer works on the whole family, or on a cut. */
  static FamilyConnection learn(
      RegulatedFamily family,
      Function<List<IntegralSum>, Learned> reducer,
      List<IntegralSum> basis,
      Job job) {
    Ring ring = family.ring();
    int size = basis.size();
    List<Tuple> bare =
        basis.stream().flatMap(sum -> sum.terms().keySet().stream()).distinct().toList();
    Learned learned =
        reducer.apply(
            family.withDerivatives(
                bare.stream().map(integral -> IntegralSum.of(integral, ring.one())).toList()));
    Trace trace = learned.trace();
    Rows targets = withDerivatives(basis, bare, learned, job);
    Relations relations =
        new Relations(trace, trace.size(), learned.equations(), OptionalInt.empty(), targets);
    job.stage("recording the reduction");
    Rows forms = Elimination.normalForms(trace, learned.equations(), targets, job);
    int[] connection = Elimination.dense(Elimination.inBasis(trace, forms, size, job), size);
    Rows problem = withLaportaMasters(forms, size);
    int[] r1 = Elimination.dense(Elimination.inBasis(trace, problem, size, job), size);
    return new FamilyConnection(
        ring, size, relations, learned.integrals(), problem, connection, r1);
  }

  /**
   * The sums, and then their derivatives by each variable. The learned targets are those of the
   * bare integrals.
   */
  private static Rows withDerivatives(
      List<IntegralSum> basis, List<Tuple> bare, Learned learned, Job job) {
    Trace trace = learned.trace();
    Map<Tuple, Integer> rows = new HashMap<>();
    bare.forEach(integral -> rows.put(integral, rows.size()));
    Rows targets = new Rows();
    for (int x = -1; x < trace.inputs() - 1; x++) {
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
    return targets;
  }

  private static Rows withLaportaMasters(Rows forms, int size) {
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

  /** What R1 solves: the normal forms of the masters, and then each Laporta master in them. */
  public Rows withLaportaMasters() {
    return withLaportaMasters;
  }

  public Relations relations() {
    return relations;
  }

  public Program program() {
    return relations.trace().compile(connection);
  }

  /** A matrix for each kinematic variable. */
  public List<Matrix<RationalFunction>> reconstruct(Job job) {
    return Matrix.split(
        Reconstruction.of(relations.trace(), connection, ring, job), ring.size() - 1, size);
  }

  public LaportaMasters laportaMasters(Job job) {
    List<RationalFunction> entries = Reconstruction.of(relations.trace(), r1, ring, job);
    List<Tuple> masters = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      masters.add(integrals.get(withLaportaMasters.column(withLaportaMasters.start(size + i))));
    }
    return new LaportaMasters(masters, Matrix.split(entries, 1, size).get(0));
  }
}
