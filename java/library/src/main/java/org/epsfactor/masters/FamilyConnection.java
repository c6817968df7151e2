package org.epsfactor.masters;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.RecordedSystem;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.elimination.Relations;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.Learned;
import org.epsfactor.reduce.family.RegulatedFamily;

/**
 * The connection of a basis of sums of integrals, as a recorded reduction. Only the bare integrals
 * are differentiated and reduced. The product rule is applied on the trace, so that long
 * coefficients are never expanded.
 */
public final class FamilyConnection {
  private final Ring ring;
  private final int size;
  private final Relations relations;

  private final IntegralRelations ofIntegrals;
  private final List<Tuple> laporta;

  /** The nodes of the connection, by variable, row and column, and those of R1. */
  private final int[] connection;

  private final int[] r1;

  /** The reducer works on the whole family, or on a cut. */
  FamilyConnection(
      RegulatedFamily family,
      Function<List<IntegralSum>, Learned> reducer,
      List<IntegralSum> basis,
      Job job) {
    this.ring = family.ring();
    this.size = basis.size();
    Learned learned = reducer.apply(derivatives(family, basis));
    Trace trace = learned.trace();
    Rows targets = withDerivatives(basis, learned, job);
    int nodes = trace.size();
    job.stage("recording the reduction");
    Rows forms = Elimination.normalForms(trace, learned.equations(), targets, job);
    this.connection = Elimination.coordinates(trace, forms, size, job);
    Rows problem = forms.select(IntStream.range(0, size).toArray());
    int[] columns = problem.support().stream().toArray();
    Rows bareTargets = new Rows();
    bareTargets.addAll(learned.targets());
    for (Rows rows : List.of(problem, targets, bareTargets)) {
      for (int column : columns) {
        rows.term(column, Trace.ONE);
        rows.end();
      }
    }
    this.r1 = Elimination.coordinates(trace, problem, size, job);
    this.relations = new Relations(trace, nodes, learned.equations(), OptionalInt.empty(), targets);
    this.ofIntegrals =
        new IntegralRelations(
            bare(basis),
            new Relations(trace, nodes, learned.equations(), OptionalInt.empty(), bareTargets));
    this.laporta = Arrays.stream(columns).mapToObj(learned.integrals()::get).toList();
  }

  /** The {@link #relations} of a basis and of some Laporta masters, with nothing recorded. */
  public static Relations relations(
      RegulatedFamily family,
      Laporta laporta,
      List<IntegralSum> basis,
      List<Tuple> masters,
      Job job) {
    List<IntegralSum> wanted =
        Indices.concat(derivatives(family, basis), IntegralSum.each(masters, family.ring()));
    Learned learned = laporta.learnDerivatives(wanted);
    Rows targets = withDerivatives(basis, learned, job);
    int[] last = IntStream.range(wanted.size() - masters.size(), wanted.size()).toArray();
    targets.addAll(learned.targets().select(last));
    return new Relations(
        learned.trace(), learned.trace().size(), learned.equations(), OptionalInt.empty(), targets);
  }

  private static List<Tuple> bare(List<IntegralSum> basis) {
    return basis.stream().flatMap(sum -> sum.terms().keySet().stream()).distinct().toList();
  }

  private static List<IntegralSum> derivatives(RegulatedFamily family, List<IntegralSum> basis) {
    return family.withDerivatives(IntegralSum.each(bare(basis), family.ring()));
  }

  /**
   * The sums, and then their derivatives by each variable. The learned targets are those of the
   * bare integrals.
   */
  private static Rows withDerivatives(List<IntegralSum> basis, Learned learned, Job job) {
    List<Tuple> bare = bare(basis);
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

  /** Their targets are the masters, their derivatives, and then the Laporta masters. */
  public Relations relations() {
    return relations;
  }

  /** The same for the integrals that the masters are sums of. */
  public IntegralRelations ofIntegrals() {
    return ofIntegrals;
  }

  /** The Laporta masters, in rising order. */
  public List<Tuple> laporta() {
    return laporta;
  }

  public Program program() {
    return relations.trace().compile(connection);
  }

  /** With exact diagonal blocks alone. */
  public ProbedConnection probed(List<List<Integer>> blocks, Job job) {
    return ProbedConnection.of(
        ring, size, (trace, directions) -> along(trace, directions, job), blocks, job);
  }

  /**
   * Along one direction the derivatives are summed before the elimination, which spares most of it.
   */
  private List<Matrix<PlaceValue>> along(Trace trace, List<Tuple> directions, Job job) {
    if (directions.size() > 1 || ring.size() == 2) {
      return RecordedSystem.of(relations.trace(), connection, size).along(trace, directions);
    }
    int[] nodes =
        IntStream.concat(
                Arrays.stream(relations.equations().nodes()),
                Arrays.stream(relations.targets().nodes()))
            .distinct()
            .sorted()
            .toArray();
    int[] copies = trace.copy(relations.trace(), nodes, trace::input);
    UnaryOperator<Rows> copied =
        rows -> rows.map(column -> column, node -> copies[Arrays.binarySearch(nodes, node)]);
    Rows all = copied.apply(relations.targets());
    Rows targets = all.select(IntStream.range(0, size).toArray());
    for (int i = 0; i < size; i++) {
      for (int x = 0; x < ring.size() - 1; x++) {
        targets.terms(all, (x + 1) * size + i, directions.get(0).get(x), trace);
      }
      targets.end();
    }
    Rows forms = Elimination.normalForms(trace, copied.apply(relations.equations()), targets, job);
    Place numbers = Place.point(trace, Trace.ZERO);
    return Matrix.split(
        Arrays.stream(Elimination.coordinates(trace, forms, size, job))
            .mapToObj(numbers::of)
            .toList(),
        1,
        size);
  }

  /** An estimate of the terms in the numerators of its entries, from their degrees on a line. */
  double terms(Job job) {
    return Reconstruction.inKinematics(program(), job).stream()
        .filter(entry -> !entry.isZero())
        .mapToDouble(entry -> ExactValues.binomial(entry.numerator().degree(), ring.size() - 1))
        .sum();
  }

  Heights heights(List<List<Integer>> blocks, Job job) {
    return Heights.of(ring, (trace, directions) -> along(trace, directions, job), blocks, job);
  }

  public LinearConnection reconstruct(Job job) {
    List<RationalFunction> entries = Reconstruction.of(relations.trace(), connection, ring, job);
    return new LinearConnection(ring, size, Matrix.split(entries, ring.size() - 1, size));
  }

  public LaportaMasters laportaMasters(Job job) {
    List<RationalFunction> entries = Reconstruction.of(relations.trace(), r1, ring, job);
    return new LaportaMasters(laporta, Matrix.split(entries, 1, size).get(0));
  }
}
