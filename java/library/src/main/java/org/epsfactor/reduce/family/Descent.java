package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Job;

/**
 * Equations without dots that take integrals of high rank down to the ranks of the masters. They
 * are chosen from the top, sector by sector, and each hands its tails to the lower ones. Seeds and
 * symmetries then reduce what is left, so the masters are theirs.
 */
record Descent(List<Seeded> equations, List<Tuple> left) {
  static final Descent NONE = new Descent(List.of(), List.of());

  /** Seeds are cheap up to this rank. */
  private static final int LOW = 2;

  /** An identity at some seeds. */
  record Seeded(DotFreeIdentity identity, List<Tuple> seeds) {}

  /**
   * For integrals without dots, in sectors that do not vanish. The point, modulo the trace's prime,
   * is one at which the equations will be solved.
   */
  static Descent of(
      List<Tuple> targets,
      SeedEquations equations,
      CutMasters masters,
      Optional<long[]> point,
      Job job) {
    Sectors sectors = equations.sectors();
    Set<Integer> all = Set.copyOf(sectors.below(Family.tops(targets)));
    SortedMap<Integer, Set<Tuple>> open = new TreeMap<>(Complexity.SECTORS);
    Consumer<Tuple> want =
        one -> open.computeIfAbsent(Family.sector(one), key -> new LinkedHashSet<>()).add(one);
    targets.forEach(want);
    job.stage("counting masters on cuts");
    masters.prepare(all.stream().map(sectors::representative).toList());
    Descent descent = new Descent(new ArrayList<>(), new ArrayList<>());
    while (!open.isEmpty()) {
      int lines = Integer.bitCount(open.lastKey());
      job.progress(
          "lowering the rank",
          all.stream().filter(sector -> Integer.bitCount(sector) > lines).count(),
          all.size());
      List<Supplier<SectorDescent.Found>> tier = new ArrayList<>();
      while (!open.isEmpty() && Integer.bitCount(open.lastKey()) == lines) {
        int sector = open.lastKey();
        Set<Tuple> own = Objects.requireNonNull(open.remove(sector));
        int low =
            Math.max(
                LOW,
                1
                    + masters.of(sectors.representative(sector)).stream()
                        .mapToInt(Complexity::rank)
                        .max()
                        .orElse(0));
        if (own.stream().allMatch(one -> Complexity.rank(one) <= low)) {
          descent.left.addAll(own);
        } else {
          SeedEquations blank = equations.on(equations.trace().blank());
          tier.add(() -> SectorDescent.of(blank, own, low, all::contains, point, job));
        }
      }
      for (SectorDescent.Found found : job.map(tier.size(), k -> tier.get(k).get())) {
        for (Seeded one : found.equations()) {
          descent.equations.add(
              new Seeded(one.identity.copied(found.trace(), equations.trace()), one.seeds));
        }
        descent.left.addAll(found.left());
        found.tails().forEach(want);
      }
    }
    return descent;
  }
}
