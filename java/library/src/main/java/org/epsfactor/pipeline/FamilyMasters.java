package org.epsfactor.pipeline;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.baikov.Routing;
import org.epsfactor.error.ComputationException;
import org.epsfactor.family.Family;
import org.epsfactor.family.Laporta;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.twist.Exponent;

/**
 * Step 1 for a family: for each sector with masters, in rising order, a basis from its maximal cut.
 */
record FamilyMasters(List<SectorSearch> sectors, Laporta laporta) {
  /** The routings that the user has chosen hold for the first of the sectors {@code tops}. */
  static FamilyMasters find(
      FamilyJob job, List<Integer> tops, Optional<Routing> chosen, Exponent dimension, Job runner) {
    Family family = job.family();
    Laporta laporta = job.laporta(tops.stream());
    Map<Integer, List<Tuple>> bySector =
        laporta.masters(tops).stream()
            .collect(
                Collectors.groupingBy(Family::sector, LinkedHashMap::new, Collectors.toList()));
    List<Integer> numbers = List.copyOf(bySector.keySet());
    List<SectorSearch> sectors =
        runner.map(
            numbers.size(),
            k -> {
              int sector = numbers.get(k);
              List<Routing> routings =
                  chosen
                      .filter(routing -> sector == tops.get(0))
                      .map(List::of)
                      .orElseGet(() -> Routing.all(family, sector, runner));
              return new SectorSearch(
                  family,
                  Objects.requireNonNull(bySector.get(sector)),
                  routings,
                  dimension,
                  job.ring(),
                  runner);
            });
    for (List<SectorSearch> open = sectors;
        !open.isEmpty();
        open = open.stream().filter(search -> !search.isSettled()).toList()) {
      propose(open, sectors, job, dimension, runner);
      Laporta.Learned learned =
          laporta.learn(
              open.stream()
                  .flatMap(search -> search.masters().stream().map(PreImages.Master::sum))
                  .toList());
      int[] columns = Arrays.stream(learned.normalForms().columns()).distinct().sorted().toArray();
      int row = 0;
      for (SectorSearch search : open) {
        int[] own =
            IntStream.range(0, columns.length)
                .filter(k -> Family.sector(learned.integrals().get(columns[k])) == search.sector())
                .toArray();
        List<long[]> forms =
            IntStream.range(row, row += search.masters().size())
                .mapToObj(r -> learned.normalForms().dense(r, columns))
                .map(all -> Arrays.stream(own).mapToLong(k -> all[k]).toArray())
                .toList();
        search.judge(forms, laporta.trace().field());
      }
    }
    return new FamilyMasters(sectors, laporta);
  }

  /** Sectors share nothing, so they search at once. Of several that fail, the lowest is named. */
  private static void propose(
      List<SectorSearch> open,
      List<SectorSearch> sectors,
      FamilyJob job,
      Exponent dimension,
      Job runner) {
    try {
      runner.forEach(
          open.size(),
          k -> {
            SectorSearch search = open.get(k);
            runner.progress(
                "masters of sector " + search.sector(), sectors.indexOf(search), sectors.size());
            try {
              search.propose();
            } catch (UnluckyException e) {
              throw e;
            } catch (ComputationException e) {
              throw new Failed(sectors.indexOf(search), e);
            }
          });
    } catch (Failed e) {
      throw failure(sectors.get(e.index), sectors, e.fault, job, dimension, runner);
    }
  }

  /** Carries a sector's fault out of the loop, after which the others are at rest. */
  private static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int index;
    private final ComputationException fault;

    Failed(int index, ComputationException fault) {
      super(fault);
      this.index = index;
      this.fault = fault;
    }
  }

  /** Names the sector, and keeps the masters of those that are finished. */
  private static ComputationException failure(
      SectorSearch failed,
      List<SectorSearch> sectors,
      ComputationException cause,
      FamilyJob job,
      Exponent dimension,
      Job runner) {
    List<SectorSearch> finished =
        sectors.stream()
            .filter(
                search -> search.isSettled() || sectors.indexOf(search) < sectors.indexOf(failed))
            .toList();
    String kept =
        runner
            .keep(
                "preferred_masters",
                () ->
                    FamilyTexts.preferredMasters(
                        job.family(),
                        finished.stream().flatMap(search -> search.masters().stream()).toList(),
                        dimension))
            .map(
                file ->
                    "; the masters of the sectors "
                        + finished.stream().map(SectorSearch::sector).toList()
                        + " are kept in "
                        + file)
            .orElse("");
    return new ComputationException(
        "sector "
            + failed.sector()
            + " failed: "
            + cause.getMessage()
            + "; try it alone with --sector and --baikov"
            + kept,
        cause);
  }

  List<PreImages.Master> all() {
    return sectors.stream()
        .flatMap(search -> search.masters().stream())
        .map(
            master ->
                new PreImages.Master(
                    laporta.withoutZeros(master.sum()), master.level(), master.ordering()))
        .toList();
  }
}
