package org.epsfactor.result.certificate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.elimination.Relations;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.masters.FamilyConnection;
import org.epsfactor.masters.IntegralRelations;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyReader;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenRotation;

/**
 * Checks a result's masters, their connection and R1, or the K of a compact one, against a family's
 * identities, which it learns at a fresh point.
 */
record FamilyCheck(
    WrittenEquation equation, WrittenRotation result, WrittenFamily written, Job job) {
  private RegulatedFamily regulated(Family family) {
    return RegulatedFamily.inEps(family, StatedMasters.half(written, job), job);
  }

  private List<Integer> tops(Family family) {
    return written.sector() == family.denominators() && !written.cut()
        ? family.topSectors()
        : List.of(written.sector());
  }

  /**
   * Finding the sectors' masters first brings in all relations among them. Their number may also be
   * compared.
   */
  void against(Family family, boolean findsMasters, boolean counts) {
    RegulatedFamily regulated = regulated(family);
    List<Tuple> integrals =
        equation.compact() ? StatedMasters.integrals(result, family) : List.of();
    List<IntegralSum> basis =
        equation.compact()
            ? IntegralSum.each(integrals, regulated.ring())
            : StatedMasters.sums(equation, family, job);
    List<Tuple> laporta =
        written.laporta().stream().map(indices -> StatedMasters.integral(indices, family)).toList();
    Relations relations =
        UnluckyException.retry(
            () -> {
              Laporta learner = regulated.fresh();
              int found = findsMasters ? learner.masters(tops(family)).size() : 0;
              Claims.require(
                  !counts || found == result.size(),
                  "there are %s masters, but the sector has %s",
                  result.size(),
                  found);
              return FamilyConnection.relations(regulated, learner, basis, laporta, job);
            });
    if (equation.compact()) {
      Certificate.check(equation, result, new IntegralRelations(integrals, relations), job);
    } else {
      Certificate.check(equation, new RelationCheck(relations, basis.size(), job), job);
    }
  }

  boolean holds(Family family) {
    try {
      against(family, true, false);
      return true;
    } catch (ComputationException fault) {
      if (job.isFromOutside(fault)) {
        throw fault;
      }
      return false;
    }
  }

  /**
   * The family with what its file may have said: that relations are sought everywhere, or that the
   * sectors without stated masters are zero.
   */
  List<Family> guesses(Family family) {
    Set<Integer> stated =
        written.laporta().stream()
            .map(indices -> Family.sector(Tuple.of(indices)))
            .collect(Collectors.toSet());
    Set<Integer> zeros = new HashSet<>();
    Family lacking = family;
    while (zeros.addAll(
        regulated(lacking).fresh().masters(tops(family)).stream()
            .map(Family::sector)
            .filter(sector -> !stated.contains(sector))
            .toList())) {
      lacking = FamilyReader.read(family.text().assuming(Set.copyOf(zeros), false), job);
    }
    return List.of(lacking, FamilyReader.read(family.text().assuming(Set.of(), true), job));
  }
}
