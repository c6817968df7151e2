package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.linear.Job;

/**
 * Replaces masters whose pre-images are very long. One such master raises the degrees of the whole
 * family's connection, and with them the cost of every later step.
 *
 * <p>If a basis is compatible, the derivative of a master over eps lies one level up. So it can
 * take the place of a master of that level, and the basis stays compatible.
 */
final class ShorterMasters {
  /** In terms of polynomials. Tuned on the two-loop families of make census. */
  private static final int LONG = 400;

  private ShorterMasters() {}

  /** The masters go by rising level. Those of level 0 stay, and so do all that are short. */
  static List<PreImages.Master> of(
      List<PreImages.Master> masters, FamilyJob family, SectorCut cut, Job job) {
    List<PreImages.Master> chosen = new ArrayList<>();
    for (int level : masters.stream().map(PreImages.Master::level).distinct().toList()) {
      List<PreImages.Master> own =
          masters.stream().filter(master -> master.level() == level).toList();
      List<PreImages.Master> derivatives =
          own.stream().anyMatch(ShorterMasters::isLong)
              ? derivatives(chosen, level, family)
              : List.of();
      if (derivatives.isEmpty()) {
        chosen.addAll(own);
        continue;
      }
      List<PreImages.Master> offered = new ArrayList<>(chosen);
      own.stream().filter(master -> !isLong(master)).forEach(offered::add);
      Stream.concat(own.stream().filter(ShorterMasters::isLong), derivatives.stream())
          .sorted(Comparator.comparingInt(master -> master.sum().weight()))
          .forEach(offered::add);
      List<PreImages.Master> independent = cut.independent(offered, job);
      if (independent.size() != chosen.size() + own.size()) {
        // A derivative has left its level, so the basis is not compatible yet.
        return masters;
      }
      chosen = new ArrayList<>(independent);
    }
    return chosen;
  }

  private static boolean isLong(PreImages.Master master) {
    return master.sum().weight() > LONG;
  }

  /** Those of the short masters one level down, by each variable. */
  private static List<PreImages.Master> derivatives(
      List<PreImages.Master> lower, int level, FamilyJob family) {
    List<IntegralSum> sums =
        PreImages.Master.sums(
            lower.stream()
                .filter(master -> master.level() == level - 1 && !isLong(master))
                .toList());
    RationalFunction overEps = family.ring().variable("eps").inverse();
    return family.withDerivatives(sums).stream()
        .skip(sums.size())
        .map(sum -> new PreImages.Master(sum.times(overEps), level, Map.of()))
        .toList();
  }
}
