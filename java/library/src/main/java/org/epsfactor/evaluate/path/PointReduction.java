package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.ComplexField;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyReader;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.Learned;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.certificate.StatedMasters;

/**
 * The masters K of a compact result in its Laporta masters, at any point. The reduction of their
 * integrals is recorded once, in all variables. At each point it is reconstructed in eps alone.
 */
final class PointReduction {
  /** The points that are remembered. Each run asks for one point a few times in a row. */
  private static final int KEPT = 16;

  /**
   * The variables beside eps, with their values. The first is the imaginary unit. The second moves
   * the point along a line, which passes the zeros that cancel in the reduction.
   */
  private static final Kinematics HELPERS =
      new Kinematics(
          Map.of(),
          List.of("i", "t"),
          List.of(Rational.ZERO, Rational.ZERO),
          List.of(Rational.ONE, Rational.ZERO));

  private final List<List<WrittenMaster.Term>> basis;
  private final Map<List<Integer>, Integer> places = new HashMap<>();
  private final Trace trace;

  /** By integral, and then by Laporta master. */
  private final int[] nodes;

  private final Map<Kinematics, List<RationalFunction>> known = new LinkedHashMap<>();
  private final Job job;

  PointReduction(WrittenEquation equation, WrittenRotation result, Job job) {
    WrittenFamily written = equation.family().orElseThrow();
    Family family =
        FamilyReader.read(
            StatedMasters.family(written, written.lines().orElseThrow(), equation.kinematics()),
            job);
    RegulatedFamily regulated =
        RegulatedFamily.inEps(family, StatedMasters.half(written, job), job);
    List<Tuple> integrals = StatedMasters.integrals(result, family);
    List<Tuple> laporta = written.laporta().stream().map(Tuple::of).toList();
    Learned learned =
        UnluckyException.retry(
            () -> {
              Laporta learner = regulated.fresh();
              // That brings in all relations among the masters.
              learner.masters(Family.tops(laporta));
              return learner.learn(
                  IntegralSum.each(Indices.concat(laporta, integrals), regulated.ring()));
            });
    integrals.forEach(integral -> places.put(integral.toList(), places.size()));
    this.basis = result.basis();
    this.trace = learned.trace();
    this.nodes = Elimination.coordinates(trace, learned.record(job), laporta.size(), job);
    this.job = job;
  }

  /**
   * The matrix B with K = B I, in an arithmetic that tells its zeros. The values are those of the
   * functions at the point. A pole throws {@link ArithmeticException}.
   */
  Matrix<Series<Complex>> at(Kinematics point, LaurentValues values, ComplexField field) {
    int size = basis.size();
    List<RationalFunction> exact = remembered(point);
    Map<RationalFunction, Series<Complex>> series = new HashMap<>();
    Series<Complex> zero = values.term(Complex.ZERO, 0).over(field);
    List<List<Series<Complex>>> rows = new ArrayList<>();
    for (List<WrittenMaster.Term> master : basis) {
      job.checkCancelled();
      List<Series<Complex>> row = new ArrayList<>(Collections.nCopies(size, zero));
      for (WrittenMaster.Term term : master) {
        Series<Complex> coefficient = values.of(term.expression()).over(field);
        int start = size * Objects.requireNonNull(places.get(term.indices()));
        for (int j : Indices.where(size, k -> !exact.get(start + k).isZero())) {
          Series<Complex> entry =
              series.computeIfAbsent(exact.get(start + j), f -> expand(f, values).over(field));
          row.set(j, row.get(j).add(coefficient.multiply(entry)));
        }
      }
      rows.add(row);
    }
    return Matrix.of(rows).map(entry -> entry.isZero() ? zero : entry);
  }

  private static Series<Complex> expand(RationalFunction f, LaurentValues values) {
    Series<Complex> below = polynomial(f.ring().of(f.denominator()), values);
    if (below.isZero()) {
      throw new ArithmeticException("a pole");
    }
    return polynomial(f.ring().of(f.numerator()).multiply(f.scale()), values)
        .multiply(below.inverse());
  }

  private static Series<Complex> polynomial(RationalFunction f, LaurentValues values) {
    Series<Complex> sum = values.term(Complex.ZERO, 0);
    for (Map.Entry<Tuple, RationalFunction> term :
        f.collect(new int[] {f.ring().size() - 1}).entrySet()) {
      List<Rational> parts = HELPERS.of(term.getValue());
      if (!Vectors.isZero(parts)) {
        sum =
            sum.add(
                values.term(
                    Complex.of(parts.get(0), parts.get(1), values.bits()), term.getKey().sum()));
      }
    }
    return sum;
  }

  private List<RationalFunction> remembered(Kinematics point) {
    synchronized (known) {
      List<RationalFunction> found = known.get(point);
      if (found != null) {
        return found;
      }
    }
    List<RationalFunction> found;
    try {
      found = reduced(point, false);
    } catch (UnluckyException zero) {
      found = reduced(point, true);
    }
    synchronized (known) {
      known.put(point, found);
      if (known.size() > KEPT) {
        known.remove(known.keySet().iterator().next());
      }
    }
    return found;
  }

  /** The nodes as functions of eps, and of the helpers that the point needs. */
  private List<RationalFunction> reduced(Kinematics point, boolean moves) {
    List<String> names = new ArrayList<>();
    Indices.where(2, k -> k == 0 ? !point.isReal() : moves)
        .forEach(k -> names.add(HELPERS.names().get(k)));
    names.add("eps");
    SplittableRandom random = new SplittableRandom(0xb0);
    Trace here = new Trace(names.size(), random);
    int eps = here.input(names.size() - 1);
    int unit = point.isReal() ? Trace.ZERO : here.input(0);
    int step = moves ? here.input(names.size() - 2) : Trace.ZERO;
    Tuple inputs =
        Tuple.generate(
                point.names().size(),
                x ->
                    here.fma(
                        step,
                        here.constant(random.nextInt(1, 1000)),
                        here.fma(
                            unit,
                            here.constant(point.im().get(x)),
                            here.constant(point.re().get(x)))))
            .append(eps);
    return Reconstruction.of(here, here.copy(trace, nodes, inputs::get), job.ring(names), job);
  }
}
