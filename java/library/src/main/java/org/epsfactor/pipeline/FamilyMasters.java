package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.baikov.Routing;
import org.epsfactor.error.ComputationException;
import org.epsfactor.family.Family;
import org.epsfactor.family.Laporta;
import org.epsfactor.linear.Job;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.rotation.Compatibility;
import org.epsfactor.twist.Exponent;

/**
 * Step 1 for a family: for each sector with masters, in rising order, a basis from its maximal cut.
 */
final class FamilyMasters {
  private final FamilyJob family;
  private final Exponent dimension;
  private final Job job;
  private final Laporta laporta;
  private final List<SectorSearch> searches = new ArrayList<>();
  private final List<SectorBasis> sectors = new ArrayList<>();

  private FamilyMasters(FamilyJob family, Exponent dimension, Job job) {
    this.family = family;
    this.dimension = dimension;
    this.job = job;
    this.laporta = family.laporta();
  }

  /** A routing that the user has chosen holds for the first of the sectors {@code tops}. */
  static FamilyMasters find(
      FamilyJob family, List<Integer> tops, Optional<Routing> chosen, Exponent dimension, Job job) {
    FamilyMasters found = new FamilyMasters(family, dimension, job);
    Map<Integer, List<Tuple>> bySector =
        found.laporta.masters(tops).stream()
            .collect(
                Collectors.groupingBy(Family::sector, LinkedHashMap::new, Collectors.toList()));
    for (List<Tuple> masters : bySector.values()) {
      SectorCut cut = new SectorCut(family, found.laporta, masters);
      SectorSearch search =
          new SectorSearch(
              family, cut, chosen.filter(routing -> cut.sector() == tops.get(0)), dimension, job);
      job.sector(cut.sector(), found.sectors.size(), bySector.size());
      found.searches.add(search);
      found.sectors.add(found.run(search, false));
    }
    return found;
  }

  private SectorBasis run(SectorSearch search, boolean tests) {
    try {
      return search.find(tests);
    } catch (ComputationException e) {
      throw failure(search.sector(), e);
    }
  }

  /** Names the sector, and keeps the masters of those that are finished. */
  private ComputationException failure(int sector, ComputationException cause) {
    String kept =
        job.keep(
                "preferred_masters",
                () -> FamilyTexts.preferredMasters(family.family(), all(), dimension))
            .map(
                file ->
                    "; the masters of the sectors "
                        + sectors.stream().map(SectorBasis::sector).toList()
                        + " are kept in "
                        + file)
            .orElse("");
    return new ComputationException(
        "sector "
            + sector
            + " failed: "
            + cause.getMessage()
            + "; try it alone with --sector and --baikov"
            + kept,
        cause);
  }

  /**
   * Learns the connection of the masters. A sector whose block turns out not to be compatible is
   * searched again, with that test on its cut.
   */
  FamilyConnection connect() {

    FamilyConnection first = learn();
    List<Integer> levels = all().stream().map(PreImages.Master::level).toList();
    Set<Tuple> faults =
        Compatibility.faults(Reconstruction.laurentRanges(first.program(), job), levels);
    List<List<Integer>> blocks = blocks();
    boolean changed = false;
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      if (faults.stream()
          .anyMatch(at -> block.contains(at.get(0) - 1) && block.contains(at.get(1) - 1))) {

        sectors.set(b, run(searches.get(b), true));
        changed = true;
      }
    }
    return changed ? learn() : first;
  }

  private FamilyConnection learn() {
    return new FamilyConnection(
        family, laporta::learnDerivatives, PreImages.Master.sums(all()), job);
  }

  List<SectorBasis> sectors() {
    return List.copyOf(sectors);
  }

  List<String> notes() {
    return family.notes(laporta);
  }

  /** For each sector, the places of its masters among all. */
  List<List<Integer>> blocks() {
    List<List<Integer>> blocks = new ArrayList<>();
    int start = 0;
    for (SectorBasis sector : sectors) {
      blocks.add(IntStream.range(start, start + sector.masters().size()).boxed().toList());
      start += sector.masters().size();
    }
    return blocks;
  }

  List<PreImages.Master> all() {
    return sectors.stream()
        .flatMap(sector -> sector.masters().stream())
        .map(master -> master.with(laporta.withoutZeros(master.sum())))
        .toList();
  }
}
