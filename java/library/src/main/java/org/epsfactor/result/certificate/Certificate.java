package org.epsfactor.result.certificate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.expression.Evaluator;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.masters.IntegralRelations;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenRotation;

/**
 * Checks a result as it will be written, from its text, at a fresh point modulo a fresh prime. The
 * functions that derivatives define take random values. A false identity of degree d passes with a
 * chance of about d / 2^50.
 */
public final class Certificate {
  /** Nested square roots exist at only some points. */
  private static final int MOST_POINTS = 10_000;

  /**
   * Checks a connection, as numbers by variable, row and column and followed by a family's R1, at a
   * point of the kinematics and eps.
   */
  public interface Origin {
    void certify(PrimeField field, long[] point, long[] connection);
  }

  private final WrittenEquation equation;
  private final Job job;
  private final Jets jets;
  private final Jet eps;
  private final int size;

  private Certificate(WrittenEquation equation, int size, Job job) {
    this.equation = equation;
    this.job = job;
    this.jets = new Jets(equation.kinematics(), job);
    this.eps = jets.random();
    this.size = size;
  }

  /** Throws a {@link ComputationException} unless the connection is flat and true to its origin. */
  public static void check(WrittenEquation equation, Origin origin, Job job) {
    job.stage("certifying the connection");
    int size =
        equation.connection().isEmpty()
            ? equation.masters().size()
            : equation.connection().get(0).size();
    UnluckyException.retry(
        () -> {
          Certificate certificate = new Certificate(equation, size, job);
          certificate.checkConnection(origin);
          return certificate;
        });
  }

  /**
   * Throws a {@link ComputationException} unless the functions are integrable and A R - dR = eps R
   * A~. Of a compact result it checks all but K.
   */
  public static void check(WrittenEquation equation, WrittenRotation result, Job job) {
    job.stage("certifying the rotation");
    job.beside(
        () ->
            withFunctions(equation, result, certificate -> certificate.checkRotation(result), job),
        () -> {
          LetterCheck.check(equation.kinematics(), result, job);
          return result;
        });
  }

  /** Throws likewise unless the K of a compact result is a basis with dK = eps A~ K. */
  public static void check(
      WrittenEquation equation, WrittenRotation result, IntegralRelations relations, Job job) {
    job.stage("certifying the masters");
    withFunctions(
        equation, result, certificate -> certificate.checkMasters(result, relations), job);
  }

  private static void withFunctions(
      WrittenEquation equation, WrittenRotation result, Consumer<Certificate> step, Job job) {
    UnluckyException.retry(
        () -> {
          for (int attempt = 0; attempt < MOST_POINTS; attempt++) {
            Certificate certificate = new Certificate(equation, result.size(), job);
            if (new FunctionJets(certificate.jets, job).define(result.functions())) {
              step.accept(certificate);
              return certificate;
            }
          }
          throw Claims.failure("no point was found at which all square roots exist");
        });
  }

  private List<Matrix<Jet>> read(List<WrittenMatrix> matrices) {
    return matrices.stream().map(jets::read).toList();
  }

  private List<Matrix<Jet>> connection() {
    jets.set("eps", eps);
    return read(equation.connection());
  }

  private void require(String failure, Matrix.Entry<Boolean> holds) {
    Set<Cell> faults = new TreeSet<>();
    for (int entry = 0; entry < size * size; entry++) {
      if (!holds.at(entry / size, entry % size)) {
        faults.add(new Cell(entry / size, entry % size));
      }
    }
    Claims.require(faults.isEmpty(), "%s in %s", failure, Cell.describe(faults));
  }

  private void requireEqual(String failure, Matrix<Jet> a, Matrix<Jet> b) {
    require(failure, (i, j) -> a.get(i, j).value().equals(b.get(i, j).value()));
  }

  private void checkConnection(Origin origin) {
    // The roots of an equation are plain, so they exist at every point.
    new FunctionJets(jets, job).define(equation.functions());
    List<Matrix<Jet>> matrices = connection();
    Matrix<Jet> a = jets.along(Jet::u, matrices, size);
    Matrix<Jet> b = jets.along(Jet::v, matrices, size);
    requireEqual(
        "the connection is not flat",
        a.map(Jet::v).add(a.multiply(b)),
        b.map(Jet::u).add(b.multiply(a)));
    // R1 is often the longest text, and needs no derivative.
    Evaluator<Long> plain =
        Evaluator.modulo(
            jets.base(), Indices.concat(equation.kinematics(), List.of("eps")), point());
    List<String> r1 = equation.family().map(family -> family.r1().entries()).orElse(List.of());
    origin.certify(
        jets.base(),
        point(),
        LongStream.concat(
                Arrays.stream(
                    numbers(matrices.stream().flatMap(matrix -> matrix.entries().stream()))),
                job.map(r1.size(), k -> plain.read(r1.get(k))).stream().mapToLong(Long::longValue))
            .toArray());
  }

  private long[] point() {
    return numbers(Stream.concat(jets.variables().stream(), Stream.of(eps)));
  }

  private static long[] numbers(Stream<Jet> values) {
    return values.mapToLong(jet -> jet.value().re()).toArray();
  }

  private void checkDlog(WrittenRotation.DlogForm form, Matrix<Jet> factorised) {
    List<Jet> slopes =
        jets.read(form.alphabet()).stream()
            .map(letter -> letter.u().divide(letter.plain()))
            .toList();
    List<Matrix<Jet>> matrices = read(form.matrices());
    require(
        "the dlog form differs",
        (i, j) -> {
          Jet rest = factorised.get(i, j).plain();
          for (int k = 0; k < slopes.size(); k++) {
            Jet number = matrices.get(k).get(i, j);
            if (!number.du().isZero()) {
              return false;
            }
            rest = number.isZero() ? rest : rest.subtract(slopes.get(k).multiply(number));
          }
          return rest.value().isZero();
        });
  }

  private void checkRotation(WrittenRotation result) {
    Matrix<Jet> factorised = jets.along(Jet::u, read(result.factorised()), size);
    result.dlog().ifPresent(form -> checkDlog(form, factorised));
    PeriodChecks periods = new PeriodChecks(result, equation.kinematics(), jets);
    if (!result.periods().forms().isEmpty()) {
      requireEqual("the sum of the one-forms differs", periods.sumOfForms(), factorised);
    }

    result
        .periods()
        .geometries()
        .forEach(new GeometryCheck(result, equation.kinematics(), jets)::check);
    if (equation.compact()) {
      return;
    }
    Matrix<Jet> a = jets.along(Jet::u, connection(), size);
    Matrix<Jet> r = jets.read(result.rotation());
    requireEqual(
        "A R - dR is not eps R A~",
        a.multiply(r).subtract(r.map(Jet::u)),
        r.multiply(factorised).scale(eps));
    Claims.require(jets.isInvertible(r), "the rotation is singular");
    periods.checkIntersections(eps);
    if (!result.basis().isEmpty()) {
      checkBasis(result.basis(), r);
    }
  }

  private void checkMasters(WrittenRotation result, IntegralRelations relations) {
    Matrix<Jet> factorised = jets.along(Jet::u, read(result.factorised()), size);
    jets.set("eps", eps);
    new BasisCheck(relations, jets, job).check(result.basis(), factorised.scale(eps), point());
  }

  /** With random values for all integrals, R K must be J. */
  private void checkBasis(List<List<WrittenMaster.Term>> basis, Matrix<Jet> rotation) {
    Claims.require(
        basis.size() == size && equation.masters().size() == size,
        "K and J do not have %s masters each",
        size);
    Map<List<Integer>, Jet> integrals = new HashMap<>();
    Matrix<Jet> found =
        rotation.multiply(Matrix.of(size, 1, (i, j) -> value(basis.get(i), integrals)));
    for (int i = 0; i < size; i++) {
      Jet master = value(equation.masters().get(i).integrals(), integrals);
      Claims.require(
          master.value().equals(found.get(i, 0).value()), "R K is not J in row %s", i + 1);
    }
  }

  private Jet value(List<WrittenMaster.Term> sum, Map<List<Integer>, Jet> integrals) {
    List<Jet> coefficients = jets.read(sum.stream().map(WrittenMaster.Term::expression).toList());
    Jet value = jets.zero();
    for (int k = 0; k < sum.size(); k++) {
      Jet integral = integrals.computeIfAbsent(sum.get(k).indices(), key -> jets.random());
      value = value.add(coefficients.get(k).multiply(integral));
    }
    return value;
  }
}
