package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.Learned;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.twist.OrderNumbers;

/**
 * Exchanges masters for integrals of their {@link SectorPool} that have lower {@link Heights}. The
 * cut fixes a master only up to lower sectors, and in many variables that choice decides the length
 * of K, and the probes that it takes. An integral stands in only for masters that it ties with.
 */
record LowMasters(RegulatedFamily family, Laporta laporta, Job job) {
  /** Masters up to this height are short enough. */
  private static final int LOW = 4;

  private record Offer(IntegralSum sum, int height, Optional<Grade> grade, long[] onCut) {}

  /** The bases of all sectors, from those whose connection is given. */
  List<SectorBasis> of(
      List<SectorBasis> sectors,
      List<SectorCut> cuts,
      List<List<Integer>> blocks,
      Heights heights) {
    List<Integer> given = heights.ofMasters();
    List<IntegralSum> targets = new ArrayList<>();
    sectors.forEach(sector -> targets.addAll(SectorMaster.sums(sector.masters())));
    int size = targets.size();
    // More powers than the top sectors have would need a larger reduction.
    int powers =
        sectors.stream().mapToInt(sector -> Integer.bitCount(sector.sector())).max().orElseThrow();
    List<List<IntegralSum>> pools =
        job.map(
            sectors.size(),
            b ->
                Collections.max(Indices.pick(given, blocks.get(b))) > LOW
                    ? new SectorPool(cuts.get(b)).upTo(powers)
                    : List.of());
    pools.forEach(targets::addAll);
    if (targets.size() == size) {
      return sectors;
    }
    Learned learned = laporta.learn(targets);
    Trace trace = learned.trace();
    int[] nodes = Elimination.coordinates(trace, learned.record(job), size, job);
    Iterator<Integer> tall = heights.of(trace.compile(nodes)).iterator();
    IntList own = new IntList();
    for (int b = 0, k = 0; b < pools.size(); b++) {
      for (int end = k + pools.get(b).size(); k < end; k++) {
        for (int i : blocks.get(b)) {
          own.add(nodes[k * size + i]);
        }
      }
    }
    int[] onCuts = own.toArray();
    List<Fraction> inEps = Reconstruction.inRegulator(trace.compile(onCuts), job);
    List<SectorBasis> found = new ArrayList<>();
    for (int b = 0, from = 0; b < pools.size(); b++) {
      List<SectorMaster> masters = sectors.get(b).masters();
      List<Offer> offers = new ArrayList<>();
      for (IntegralSum sum : pools.get(b)) {
        int to = from + masters.size();
        offers.add(
            new Offer(
                sum,
                tall.next(),
                Grade.of(
                    inEps.subList(from, to),
                    SectorMaster.levels(masters),
                    masters.stream().map(LowMasters::weight).toList()),
                Arrays.stream(onCuts, from, to).mapToLong(trace::value).toArray()));
        from = to;
      }
      found.add(
          sectors
              .get(b)
              .with(exchanged(masters, Indices.pick(given, blocks.get(b)), offers, trace.field())));
    }
    return found;
  }

  private static int weight(SectorMaster master) {
    return master.ordering().map(OrderNumbers::w).orElse(0);
  }

  /**
   * The lowest independent ones among each set of masters that tie, and the offers that tie with
   * them.
   */
  private List<SectorMaster> exchanged(
      List<SectorMaster> masters, List<Integer> heights, List<Offer> offers, PrimeField field) {
    int size = masters.size();
    List<SectorMaster> chosen = new ArrayList<>(masters);
    Map<Tuple, List<Integer>> ties =
        Indices.range(size).stream()
            .collect(
                Collectors.groupingBy(
                    i -> Tuple.of(masters.get(i).level(), weight(masters.get(i)))));
    ties.forEach(
        (place, tied) -> {
          List<Offer> fitting =
              offers.stream()
                  .filter(
                      offer ->
                          offer
                              .grade
                              .filter(own -> Tuple.of(own.level(), own.residues()).equals(place))
                              .isPresent())
                  .toList();
          int count = tied.size();
          IntFunction<Integer> height =
              k -> k < count ? heights.get(tied.get(k)) : fitting.get(k - count).height;
          Span taken = new Span(field, count);
          List<Integer> free = new ArrayList<>(tied);
          List<Offer> entering = new ArrayList<>();
          for (int k : Indices.sorted(count + fitting.size(), height)) {
            long[] row = new long[count];
            Arrays.setAll(
                row, m -> k < count ? (m == k ? 1 : 0) : fitting.get(k - count).onCut[tied.get(m)]);
            if (taken.add(row)) {
              if (k < count) {
                free.remove(tied.get(k));
              } else {
                entering.add(fitting.get(k - count));
              }
            }
          }
          for (int k = 0; k < free.size(); k++) {
            SectorMaster old = masters.get(free.get(k));
            Offer offer = entering.get(k);
            RationalFunction factor = offer.grade.orElseThrow().factor(family.ring());
            chosen.set(
                free.get(k),
                new SectorMaster(
                    offer.sum.times(factor.inverse()),
                    old.level(),
                    old.ordering().map(OrderNumbers::withoutPreference)));
          }
        });
    return chosen;
  }
}
