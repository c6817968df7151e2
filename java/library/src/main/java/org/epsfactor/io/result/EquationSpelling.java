package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.RootedSystem;
import org.epsfactor.io.Formulae;
import org.epsfactor.io.kira.PreferredMasters;
import org.epsfactor.io.twist.TwistFile;
import org.epsfactor.masters.SectorMaster;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Source;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.twist.MinimalTwist;

/** Spells an exact equation, its masters and its source. */
public final class EquationSpelling {
  private EquationSpelling() {}

  public static WrittenEquation of(Equation equation, Job job) {
    Source source = equation.source();
    Optional<RootedSystem> rooted =
        equation.connection() instanceof Equation.RootedMatrices own
            ? Optional.of(own.system())
            : Optional.empty();
    return new WrittenEquation(
        source.name(),
        source.kinematics().names(),
        source instanceof Source.OfTwist twist
            ? Optional.of(TwistFile.spell(twist.twist()))
            : Optional.empty(),
        source instanceof Source.OfFamily family
            ? Optional.of(
                family(
                    family,
                    equation.laporta().orElseThrow().integrals(),
                    collected(equation.laporta().orElseThrow().r1(), job)))
            : Optional.empty(),
        masters(source),
        source.completed(),
        matrices(equation.connection(), job),
        rooted.map(RotationSpelling::functions).orElse(List.of()),
        source.notes(),
        false);
  }

  /** What a compact result keeps of a family with these Laporta masters. */
  public static WrittenEquation compact(Source.OfFamily source, List<Tuple> laporta) {
    return new WrittenEquation(
        source.name(),
        source.kinematics().names(),
        Optional.empty(),
        Optional.of(family(source, laporta, WrittenMatrix.EMPTY)),
        List.of(),
        source.completed(),
        List.of(),
        List.of(),
        source.notes(),
        true);
  }

  public static List<WrittenMaster> masters(Source source) {
    if (source instanceof Source.OfTwist twist) {
      return twist.masters().stream().map(master -> master(master, twist.twist())).toList();
    }
    return source instanceof Source.OfFamily family
        ? family.masters().stream().map(EquationSpelling::master).toList()
        : List.of();
  }

  /** Each entry as one expanded numerator over its denominator, as other programs expect it. */
  public static WrittenMatrix matrix(Matrix<RationalFunction> matrix, Job job) {
    return WrittenMatrix.of(matrix.toLists(), RationalFunction::toString, job);
  }

  /** For a result, in which long polynomials are collected. */
  private static WrittenMatrix collected(Matrix<RationalFunction> matrix, Job job) {
    return WrittenMatrix.of(matrix.toLists(), entry -> Formulae.term(entry, Map.of()), job);
  }

  private static WrittenMaster master(Source.FormMaster master, MinimalTwist twist) {
    List<WrittenMaster.Term> terms =
        WrittenMaster.Term.all(master.sum().byMu(), q -> twist.numerator(q).toString());
    return new WrittenMaster(master.level(), master.ordering(), terms, List.of());
  }

  private static WrittenMaster master(SectorMaster master) {
    List<WrittenMaster.Term> terms = WrittenMaster.Term.all(master.sum().terms(), Object::toString);
    return new WrittenMaster(master.level(), master.ordering(), List.of(), terms);
  }

  private static WrittenFamily family(
      Source.OfFamily source, List<Tuple> laporta, WrittenMatrix r1) {
    Map<String, String> attachments = new TreeMap<>();
    attachments.put(
        PreferredMasters.FILE,
        PreferredMasters.spell(
            source.family(), SectorMaster.sums(source.masters()), source.dimension()));
    if (source.representation().isPresent()) {
      String name = source.name() + "-" + source.tops().get(0);
      attachments.put("twist.yaml", TwistFile.spell(name, source.representation().get()));
    }
    Exponent half = source.dimension();
    return new WrittenFamily(
        source.name(),
        source.tops().stream().reduce(0, (a, b) -> a | b),
        source.cut(),
        half.plus(half, 1).toString(),
        Optional.of(LineSpelling.of(source.family())),
        Optional.of(
            new WrittenFamily.Assumed(
                source.family().topSectors(),
                source.family().text().zeroSectors().stream().sorted().toList(),
                source.family().text().magicRelations())),
        laporta.stream().map(Tuple::toList).toList(),
        r1,
        source.sectors(),
        attachments);
  }

  private static List<WrittenMatrix> matrices(Equation.Matrices matrices, Job job) {
    if (matrices instanceof Equation.RationalMatrices rational) {
      return rational.connection().matrices().stream()
          .map(matrix -> collected(matrix, job))
          .toList();
    }
    if (matrices instanceof Equation.RootedMatrices rooted) {
      return RotationSpelling.matrices(rooted.system(), job);
    }
    GradedSystem laurent = ((Equation.LaurentMatrices) matrices).connection();
    return job.map(laurent.ring().size(), x -> matrix(laurent, x));
  }

  private static WrittenMatrix matrix(GradedSystem connection, int x) {
    return WrittenMatrix.of(connection.size(), (i, j) -> entry(connection, x, i, j));
  }

  private static String entry(GradedSystem connection, int x, int i, int j) {
    List<String> terms = new ArrayList<>();
    for (int power = -connection.top(); power <= 1; power++) {
      terms.add(Formulae.term(connection.coefficient(power, x, i, j), Map.of("eps", power)));
    }
    return Formulae.sum(terms);
  }
}
