package org.epsfactor.masters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.baikov.Representation;
import org.epsfactor.twist.baikov.Routing;

/**
 * Step 1 for a family: for each sector with masters, in rising order, a basis from its maximal cut.
 */
public final class FamilyMasters {
  /** Saves the masters of the finished sectors when a later one fails, and says where. */
  public interface Keeper {
    Optional<Path> keep(List<SectorMaster> finished);
  }

  /** With fewer terms in its equation, a family is done before better masters would pay. */
  private static final double MANY_TERMS = 2e4;

  private final RegulatedFamily family;
  private final Keeper keeper;
  private final Job job;
  private final Laporta laporta;
  private final List<SectorSearch> searches = new ArrayList<>();
  private final List<SectorBasis> sectors = new ArrayList<>();

  private FamilyMasters(RegulatedFamily family, Keeper keeper, Job job) {
    this.family = family;
    this.keeper = keeper;
    this.job = job;
    this.laporta = family.laporta();
  }

  /** A routing that the user has chosen holds for the first of the sectors {@code tops}. */
  public static FamilyMasters find(
      RegulatedFamily family,
      List<Integer> tops,
      Optional<Routing> chosen,
      Exponent dimension,
      Keeper keeper,
      Job job) {
    FamilyMasters found = new FamilyMasters(family, keeper, job);
    Map<Integer, List<Tuple>> bySector = new LinkedHashMap<>();
    for (Tuple master : found.laporta.masters(tops)) {
      bySector.computeIfAbsent(Family.sector(master), key -> new ArrayList<>()).add(master);
    }
    for (List<Tuple> masters : bySector.values()) {
      SectorCut cut = new SectorCut(family, found.laporta, masters);
      Optional<Routing> routing = cut.sector() == tops.get(0) ? chosen : Optional.empty();
      SectorSearch search = new SectorSearch(cut, routing, dimension, job);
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
      throw failure(search.cut().sector(), e);
    }
  }

  /** Names the sector, and keeps the masters of those that are finished. */
  private ComputationException failure(int sector, ComputationException cause) {
    List<Integer> done = sectors.stream().map(SectorBasis::sector).toList();
    String kept =
        keeper
            .keep(all())
            .map(file -> "; the masters of the sectors " + done + " are kept in " + file)
            .orElse("");
    String advice = "; try it alone with --sector and --baikov";
    return new ComputationException(
        "sector " + sector + " failed: " + cause.getMessage() + advice + kept, cause);
  }

  /**
   * Learns the connection of the masters. A sector whose block turns out not to be compatible is
   * searched again, with that test on its cut. A long connection gets {@link LowMasters}.
   */
  public FamilyConnection connect() {

    FamilyConnection first = learn();
    Set<Cell> faults = SectorMaster.faults(all(), first.program(), job);
    List<List<Integer>> blocks = blocks();
    boolean changed = false;
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      if (faults.stream().anyMatch(at -> block.contains(at.row()) && block.contains(at.column()))) {

        sectors.set(b, run(searches.get(b), true));
        changed = true;
      }
    }
    FamilyConnection compatible = changed ? learn() : first;
    return compatible.terms(job) > MANY_TERMS ? lowered(compatible) : compatible;
  }

  private FamilyConnection lowered(FamilyConnection given) {
    List<List<SectorMaster>> before =
        sectors.stream().map(sector -> withoutZeros(sector.masters())).toList();
    List<List<SectorMaster>> lower;
    try {
      lower =
          new LowMasters(family, laporta, given, job)
              .of(before, searches.stream().map(SectorSearch::cut).toList(), blocks());
    } catch (Obstruction e) {
      // Without finite masters there are no heights, and any basis is right.
      return given;
    }
    IntStream.range(0, lower.size())
        .forEach(b -> sectors.set(b, sectors.get(b).with(lower.get(b))));
    return lower.equals(before) ? given : learn();
  }

  private FamilyConnection learn() {
    return new FamilyConnection(family, laporta::learnDerivatives, SectorMaster.sums(all()), job);
  }

  public List<SectorOrigin> origins() {
    return sectors.stream().map(SectorBasis::origin).toList();
  }

  /** The representation that gave a sector's masters, if one with variables did. */
  public Optional<Representation> representation(int sector) {
    return sectors.stream()
        .filter(basis -> basis.sector() == sector)
        .flatMap(basis -> basis.representation().stream())
        .filter(representation -> representation.n() > 0)
        .findFirst();
  }

  /** The twists of the sectors with several levels, by the places of their masters. */
  public Map<List<Integer>, MinimalTwist> twists() {
    Map<List<Integer>, MinimalTwist> twists = new LinkedHashMap<>();
    List<List<Integer>> blocks = blocks();
    for (int b = 0; b < blocks.size(); b++) {
      List<Integer> block = blocks.get(b);
      if (sectors.get(b).masters().stream().anyMatch(master -> master.level() > 0)) {
        representation(sectors.get(b).sector()).ifPresent(own -> twists.put(block, own.twist()));
      }
    }
    return twists;
  }

  public List<String> notes() {
    return family.notes(laporta);
  }

  /** For each sector, the places of its masters among all. */
  public List<List<Integer>> blocks() {
    List<List<Integer>> blocks = new ArrayList<>();
    int start = 0;
    for (SectorBasis sector : sectors) {
      blocks.add(IntStream.range(start, start + sector.masters().size()).boxed().toList());
      start += sector.masters().size();
    }
    return blocks;
  }

  public List<SectorMaster> all() {
    return withoutZeros(sectors.stream().flatMap(sector -> sector.masters().stream()).toList());
  }

  private List<SectorMaster> withoutZeros(List<SectorMaster> masters) {
    return masters.stream().map(master -> master.with(laporta.withoutZeros(master.sum()))).toList();
  }
}
