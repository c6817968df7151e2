package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.linear.Job;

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
  static List<PreImages.Master> of(
      List<PreImages.Master> masters, FamilyJob family, SectorCut cut, Job job) {
    List<PreImages.Master> chosen = new ArrayList<>(masters);
    for (int k = 0; k < chosen.size(); k++) {
      PreImages.Master old = chosen.get(k);
      List<PreImages.Master> derivatives =
          isLong(old) ? derivativesLike(old, chosen, family) : List.of();
      if (derivatives.isEmpty()) {
        continue;
      }
      List<PreImages.Master> others =
          chosen.stream()
              .filter(master -> master.level() <= old.level() && !master.equals(old))
              .toList();
      List<PreImages.Master> offered =
          Stream.of(others, derivatives, List.of(old)).flatMap(List::stream).toList();
      List<PreImages.Master> independent = cut.independent(offered, job);
      // With more, a derivative has left its level, so the basis is not compatible yet.
      if (independent.size() == others.size() + 1) {
        chosen.set(k, independent.get(others.size()));
      }
    }
    return chosen;
  }

  private static boolean isLong(PreImages.Master master) {
    return master.sum().weight() > LONG;
  }

  /** The shorter derivatives with the level, weight and pole order of a master, shortest first. */
  private static List<PreImages.Master> derivativesLike(
      PreImages.Master old, List<PreImages.Master> masters, FamilyJob family) {
    Map<String, Integer> place = new LinkedHashMap<>(old.ordering());
    place.keySet().retainAll(Set.of("w", "o"));
    List<IntegralSum> sums =
        PreImages.Master.sums(
            masters.stream()
                .filter(master -> master.level() == old.level() - 1 && !isLong(master))
                .filter(master -> Objects.equals(master.ordering().get("w"), place.get("w")))
                .toList());
    RationalFunction overEps = family.ring().variable("eps").inverse();
    return family.withDerivatives(sums).stream()
        .skip(sums.size())
        .filter(sum -> sum.weight() < old.sum().weight())
        .sorted(Comparator.comparingInt(IntegralSum::weight))
        .map(sum -> new PreImages.Master(sum.times(overEps), old.level(), place))
        .toList();
  }
}
