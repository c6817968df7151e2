package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.Factorisation;
import org.epsfactor.epsform.RotationSetting;
import org.epsfactor.epsform.WholeRotation;
import org.epsfactor.io.kira.PreferredMasters;
import org.epsfactor.io.result.EquationSpelling;
import org.epsfactor.io.result.RotationSpelling;
import org.epsfactor.masters.FamilyConnection;
import org.epsfactor.masters.FamilyMasters;
import org.epsfactor.masters.LaportaMasters;
import org.epsfactor.masters.SectorMaster;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.OperatorCheck;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Source;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.certificate.Certificate;
import org.epsfactor.result.certificate.RelationCheck;
import org.epsfactor.result.certificate.StatedMasters;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.baikov.Routing;

/**
 * The command factorise for a Feynman family, whole or on a maximal cut: its masters, their
 * connection, and the rotation. docs/architecture.md follows one family through it.
 */
public record FamilyPipeline(
    Source.OfFamily source,
    List<List<Integer>> blocks,
    Map<List<Integer>, MinimalTwist> twists,
    FamilyConnection connection)
    implements LearnedBasis {
  /** In fewer variables, the whole equation takes hardly more probes than one ray does. */
  private static final int FEWEST_VARIABLES = 3;

  /** With more terms, the couplings are cheaper from probes than from their formulae. */
  private static final double MANY_TERMS = 2e6;

  /** With more, the equation takes most of the time, and tens of megabytes. */
  private static final double HUGE = 2e7;

  private static final String HUGE_EQUATION =
      "the equation of J may have up to %d million terms; --compact neither computes nor writes it";

  /** Finds the masters of each sector, and learns their connection. */
  public static FamilyPipeline masters(FamilyRequest request, Job job) {
    Family family = request.family(job);
    Exponent half = FamilyRequest.half(request.dimension(), job);
    OperatorCheck.check(family, job);
    Optional<Routing> chosen = request.routing(family, half);
    RegulatedFamily regulated = RegulatedFamily.inEps(family, half, job);
    regulated.requireNoLoneZero(request.tops());
    FamilyMasters.Keeper keeper = finished -> keep(family, finished, half, job);
    FamilyMasters found =
        UnluckyException.retry(
            () -> FamilyMasters.find(regulated, request.tops(), chosen, half, keeper, job));
    FamilyConnection connection = found.connect();
    Source.OfFamily source =
        new Source.OfFamily(
            family,
            request.tops(),
            request.cut(),
            half,
            found.all(),
            found.origins(),
            found.representation(request.tops().get(0)),
            found.notes());
    return new FamilyPipeline(source, found.blocks(), found.twists(), connection);
  }

  @Override
  public CertifiedConnection connect(Job job) {
    Optional<ProbedConnection> probed = probed(job);
    probed
        .map(ProbedConnection::terms)
        .filter(terms -> terms > HUGE)
        .ifPresent(terms -> job.warn(HUGE_EQUATION.formatted(Math.round(terms / 1e6))));
    LinearConnection system = exact(probed, job);
    LaportaMasters laporta = connection.laportaMasters(job);
    WrittenEquation written =
        EquationSpelling.of(
            new Equation(source, new Equation.RationalMatrices(system), Optional.of(laporta)), job);
    Certificate.check(
        written, new RelationCheck(connection.relations(), source.masters().size(), job), job);
    StatedMasters.requireSame(written, source.family(), SectorMaster.sums(source.masters()), job);
    return new CertifiedConnection(
        written, source, later -> rotate(probed, () -> system, false, later));
  }

  /** The parts of a compact result, which have passed its certificate as they are written. */
  public record Compact(WrittenEquation equation, WrittenRotation result) {}

  /** Gives K and its equation. That of J is neither written nor certified, and R1 is not found. */
  public Compact compact(Job job) {
    Optional<ProbedConnection> probed = probed(job);
    Factorisation found = rotate(probed, () -> exact(probed, job), true, job);
    WrittenEquation equation = EquationSpelling.compact(source, connection.laporta());
    WrittenRotation result = RotationSpelling.of(found, equation, source, job);
    StatedMasters.requireSame(equation, source.family(), List.of(), job);
    Certificate.check(equation, result, job);
    Certificate.check(equation, result, connection.ofIntegrals(), job);
    return new Compact(equation, result);
  }

  /** Empty where the equation has too few variables to be long. */
  private Optional<ProbedConnection> probed(Job job) {
    return source.kinematics().size() < FEWEST_VARIABLES || blocks.size() < 2
        ? Optional.empty()
        : Optional.of(connection.probed(blocks, job));
  }

  private LinearConnection exact(Optional<ProbedConnection> probed, Job job) {
    return probed
        .map(system -> system.reconstructed(job))
        .orElseGet(() -> connection.reconstruct(job));
  }

  private Factorisation rotate(
      Optional<ProbedConnection> probed,
      Supplier<LinearConnection> exact,
      boolean compact,
      Job job) {
    List<Integer> levels = SectorMaster.levels(source.masters());
    RotationSetting origin =
        new RotationSetting(
            source.kinematics(),
            List.of(),
            SectorMaster.sums(source.masters()),
            twists,
            plain(),
            compact);

    return probed
        .filter(system -> system.terms() > MANY_TERMS)
        .map(system -> WholeRotation.of(system, blocks, levels, origin, job))
        .orElseGet(
            () -> WholeRotation.of(BlockConnection.of(exact.get(), blocks, levels), origin, job));
  }

  private Set<List<Integer>> plain() {
    List<SectorOrigin> sectors = source.sectors();
    return Set.copyOf(
        Indices.pick(
            blocks,
            Indices.where(
                blocks.size(), b -> sectors.get(b).method() == SectorOrigin.Method.PLAIN)));
  }

  private static Optional<Path> keep(
      Family family, List<SectorMaster> finished, Exponent half, Job job) {
    return job.keep(
        PreferredMasters.FILE,
        () -> PreferredMasters.spell(family, SectorMaster.sums(finished), half));
  }

  @Override
  public Program program() {
    return connection.program();
  }
}
