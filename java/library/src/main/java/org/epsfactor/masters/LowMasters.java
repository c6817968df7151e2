package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.epsfactor.algebra.Indices;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.RegulatedFamily;

/**
 * Exchanges masters for integrals of their {@link SectorPool} that have lower {@link Heights}. The
 * cut fixes a master only up to lower sectors, and in many variables that choice decides the length
 * of K, and the probes that it takes. Where single integrals leave a polylogarithmic sector tall,
 * {@link PureMasters} take over.
 */
record LowMasters(RegulatedFamily family, Laporta laporta, FamilyConnection connection, Job job) {
  /** A family with no master above this height is left as it is. */
  static final int LOW = 3;

  /**
   * Past this height, a sector's pure masters have no short form that we find. They then hold all
   * lower ones with long coefficients, so those had better be plain integrals.
   */
  private static final int TALL = 12;

  /** The masters of all sectors, from those of the connection, which have these cuts and places. */
  List<List<SectorMaster>> of(
      List<List<SectorMaster>> given, List<SectorCut> cuts, List<List<Integer>> blocks) {
    Heights heights = connection.heights(blocks, job);
    List<Integer> all = heights.ofMasters();
    List<List<Integer>> before = blocks.stream().map(block -> Indices.pick(all, block)).toList();
    List<Integer> tall = Indices.where(blocks.size(), b -> Collections.max(before.get(b)) > 0);
    if (Collections.max(all) <= LOW) {
      return given;
    }
    PoolReduction pools =
        PoolReduction.of(
            laporta,
            SectorMaster.sums(given.stream().flatMap(List::stream).toList()),
            job.map(
                blocks.size(),
                b -> tall.contains(b) ? new SectorPool(cuts.get(b)).all() : List.of()),
            job);
    Iterator<Integer> next = heights.of(pools.program()).iterator();
    List<List<Integer>> offered =
        pools.pools().stream().map(pool -> Indices.map(pool.size(), k -> next.next())).toList();
    List<Ties> ties =
        pools.ties(
            given,
            (b, member) -> blocks.get(b).stream().mapToInt(member.nodes()::get),
            family.ring(),
            job);
    // Where an impure master is a sum of several, all terms of each get long coefficients.
    BiFunction<Integer, Integer, Ties.Choice> choice =
        (b, longest) ->
            ties.get(b)
                .cheapest(
                    before.get(b)::get,
                    k ->
                        pools.pools().get(b).get(k).sum().terms().size() > 1
                                && offered.get(b).get(k) > longest
                            ? Integer.MAX_VALUE
                            : offered.get(b).get(k));
    List<Integer> plain = tall.stream().filter(heights.polylogarithmic()::contains).toList();
    int left = plain.stream().mapToInt(b -> choice.apply(b, 0).cost()).max().orElse(0);
    Map<Integer, List<Integer>> impure = new TreeMap<>();
    plain.stream()
        .filter(b -> choice.apply(b, 0).cost() > 0)
        .forEach(b -> impure.put(b, offered.get(b)));
    Map<Integer, List<SectorMaster>> pure =
        left > LOW && left <= TALL
            ? new PureMasters(pools, cuts, blocks, job)
                .of(connection.probed(blocks, job), given, impure)
            : Map.of();
    int longest = left > LOW && pure.isEmpty() ? -1 : 0;
    List<List<SectorMaster>> found = new ArrayList<>(given);
    for (int b : tall) {
      found.set(b, choice.apply(b, plain.contains(b) ? longest : Integer.MAX_VALUE).masters());
    }
    pure.forEach(found::set);
    return found;
  }
}
