package org.epsfactor.result.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epsfactor.algebra.Claims;
import org.epsfactor.engine.elimination.Relations;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyReader;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.OperatorCheck;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.twist.FormSum;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.RecordedConnection;
import org.epsfactor.twist.TwistText;
import org.epsfactor.twist.order.TwistMasters;

/**
 * Checks a stored result from its text alone. The identities of its twist or family are written and
 * solved anew, at a fresh point, so nothing of the run that made it is trusted. The lists say what
 * was checked, and what could not be.
 */
public record Audit(List<String> checked, List<String> unchecked) {
  /**
   * Throws a {@link ComputationException} where a claim fails. A family may be given, and must then
   * be the result's. A {@code whole} audit also counts the masters of a family's sectors, which can
   * take longer than all the rest.
   */
  public static Audit of(
      WrittenEquation equation,
      WrittenRotation result,
      Optional<FamilyText> given,
      boolean whole,
      Job job) {
    Audit audit = new Audit(new ArrayList<>(), new ArrayList<>());
    Certificate.check(equation, result, job);
    audit.checked.add(
        (equation.compact() ? "" : "the rotation, ")
            + "the factorised matrices and their letters, functions, forms and geometries");
    if (equation.twist().isPresent()) {
      audit.checkTwist(equation, job.unrecorded());
    } else if (equation.family().isPresent()) {
      audit.checkFamily(equation, result, given, whole, job);
    } else {
      audit.unchecked.add("the connection, which is the user's own");
    }
    if (equation.compact() || !equation.masters().isEmpty() || !result.obstacles().isEmpty()) {
      audit.unchecked.add(
          "how the basis was found: levels, a, w and o, methods, limits, obstacles and shortfalls");
    }
    return new Audit(List.copyOf(audit.checked), List.copyOf(audit.unchecked));
  }

  private void checkTwist(WrittenEquation equation, Job job) {
    TwistText text = StatedMasters.twist(equation);
    MinimalTwist twist = text.minimal(job);
    List<FormSum> targets = RecordedConnection.withDerivatives(twist, text.preferred(twist, job));
    Relations relations =
        TwistMasters.inCohomology(
            twist,
            job,
            (cohomology, random) -> {
              cohomology.needed(targets);
              return cohomology.relations(targets);
            });
    Certificate.check(equation, new RelationCheck(relations, equation.masters().size(), job), job);
    checked.add(
        "the masters, their number and their connection, against the identities of the twist");
  }

  private void checkFamily(
      WrittenEquation equation,
      WrittenRotation result,
      Optional<FamilyText> given,
      boolean whole,
      Job outer) {
    WrittenFamily written = equation.family().orElseThrow();
    Job job = outer.unrecorded();
    Optional<FamilyText> stated =
        written.lines().map(lines -> StatedMasters.family(written, lines, equation.kinematics()));
    Optional<FamilyText> text =
        given.map(own -> own.cutting(written.cut() ? written.sector() : 0)).or(() -> stated);
    if (text.isEmpty()) {
      unchecked.add(
          "the masters, r1, the dimension and the connection against the identities, as this older"
              + " result lacks its family; give that by --config");
      return;
    }
    outer.stage("certifying the masters");
    Claims.require(
        Stream.concat(text.get().tops().stream(), Stream.of(written.sector(), text.get().cut()))
            .allMatch(sector -> sector >> text.get().size() == 0),
        "a sector has lines that the family lacks");
    Family family = FamilyReader.read(text.get(), job);
    Predicate<FamilyText> agrees =
        own -> given.isEmpty() || StatedMasters.isSame(FamilyReader.read(own, job), family);
    Claims.require(
        family.ring().names().equals(equation.kinematics()) && stated.stream().allMatch(agrees),
        "the result is of another family");
    Claims.require(
        !written.cut() || (written.sector() & ~family.cut()) == 0, "the sector is not cut");
    int size = equation.compact() ? result.size() : equation.masters().size();
    Claims.require(
        (written.laporta().size() == size || (equation.compact() && written.laporta().isEmpty()))
            && (written.sectors().isEmpty()
                || written.sectors().stream().mapToInt(SectorOrigin::masters).sum() == size),
        "the numbers of masters differ");
    OperatorCheck.check(family, job);
    boolean isKnown = given.isPresent() || written.assumed().isPresent();
    FamilyCheck check = new FamilyCheck(equation, result, written, job);
    try {
      check.against(family, whole, whole && isKnown);
    } catch (ComputationException fault) {
      // The masters may rest on relations that only their count brings in, or on what an older
      // result does not state.
      if (job.isFromOutside(fault)
          || (!(!whole && check.holds(family))
              && (isKnown || check.guesses(family).stream().noneMatch(check::holds)))) {
        throw fault;
      }
    }
    checked.add(
        (equation.compact()
                ? "the masters K, their equation and the dimension"
                : "the masters, r1, the dimension and the connection")
            + ", against the identities of the family");
    (whole && isKnown ? checked : unchecked).add("that they are all masters of the sector");
  }
}
