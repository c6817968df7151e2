package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    List<SectorSearch> sectors = new ArrayList<>();
    bySector.forEach(
        (sector, masters) -> {
          List<Routing> routings =
              chosen.isPresent() && sector.equals(tops.get(0))
                  ? List.of(chosen.get())
                  : Routing.all(family, sector, runner);
          sectors.add(new SectorSearch(family, masters, routings, dimension, job.ring(), runner));
        });
    for (List<SectorSearch> open = sectors;
        !open.isEmpty();
        open = open.stream().filter(search -> !search.isSettled()).toList()) {
      for (SectorSearch search : open) {
        runner.progress(
            "masters of sector " + search.sector(), sectors.indexOf(search), sectors.size());
        try {
          search.propose();
        } catch (UnluckyException e) {
          throw e;
        } catch (ComputationException e) {
          throw failure(search, sectors, e, job, dimension, runner);
        }
      }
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
