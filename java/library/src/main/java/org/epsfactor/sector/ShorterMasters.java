package org.epsfactor.sector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.runtime.Job;
import org.epsfactor.twist.OrderNumbers;

/**
 * Replaces masters whose pre-images are very long. One such master raises the degrees of the whole
 * family's connection, and with them the cost of every later step.
 *
 * <p>If a basis is compatible, the derivative of a master over eps lies one level up. It keeps the
 * weight w and has one pole order o more. So it can take the place of such a master, and the basis
 * stays compatible.
 */
final class ShorterMasters {
  /** In terms of polynomials. Tuned on the two-loop families of make census. */
  private static final int LONG = 400;

  private ShorterMasters() {}

  /** Those of level 0 stay, and so do all that are short. */
  static List<SectorMaster> of(
      List<SectorMaster> masters, RegulatedFamily family, SectorCut cut, Job job) {
    List<SectorMaster> chosen = new ArrayList<>(masters);
    for (int k = 0; k < chosen.size(); k++) {
      SectorMaster old = chosen.get(k);
      List<SectorMaster> derivatives =
          isLong(old) ? derivativesLike(old, chosen, family) : List.of();
      if (derivatives.isEmpty()) {
        continue;
      }
      List<SectorMaster> others =
          chosen.stream()
              .filter(master -> master.level() <= old.level() && !master.equals(old))
              .toList();
      List<SectorMaster> offered =
          Stream.of(others, derivatives, List.of(old)).flatMap(List::stream).toList();
      List<SectorMaster> independent = cut.independent(offered, job);
      // With more, a derivative has left its level, so the basis is not compatible yet.
      if (independent.size() == others.size() + 1) {
        chosen.set(k, independent.get(others.size()));
      }
    }
    return chosen;
  }

  private static boolean isLong(SectorMaster master) {
    return master.sum().weight() > LONG;
  }

  /** The shorter derivatives with the level, weight and pole order of a master, shortest first. */
  private static List<SectorMaster> derivativesLike(
      SectorMaster old, List<SectorMaster> masters, RegulatedFamily family) {
    Optional<OrderNumbers> place = old.ordering().map(OrderNumbers::withoutPreference);
    List<IntegralSum> sums =
        SectorMaster.sums(
            masters.stream()
                .filter(master -> master.level() == old.level() - 1 && !isLong(master))
                .filter(
                    master ->
                        master.ordering().map(OrderNumbers::w).equals(place.map(OrderNumbers::w)))
                .toList());
    RationalFunction overEps = family.ring().variable("eps").inverse();
    return family.withDerivatives(sums).stream()
        .skip(sums.size())
        .filter(sum -> sum.weight() < old.sum().weight())
        .sorted(Comparator.comparingInt(IntegralSum::weight))
        .map(sum -> new SectorMaster(sum.times(overEps), old.level(), place))
        .toList();
  }
}
