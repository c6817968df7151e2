package org.epsfactor.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.runtime.Job;

/**
 * The masters that each sector has on its maximal cut, where seeds are cheap. They are the
 * irreducible integrals without dots below the seeds' rank, once one more rank changes nothing.
 */
final class CutMasters {
  private final int size;
  private final SeedEquations equations;
  private final Job job;
  private final Map<Integer, Set<Tuple>> known = new HashMap<>();

  CutMasters(Family family, SeedEquations equations, Job job) {
    this.size = family.size();
    this.equations = equations;
    this.job = job;
  }

  Set<Tuple> of(int sector) {
    return known.computeIfAbsent(sector, this::find);
  }

  private Set<Tuple> find(int sector) {
    Set<Tuple> before = irreducible(sector, 2);
    for (int rank = 3; !before.isEmpty(); rank++) {
      Set<Tuple> now = irreducible(sector, rank);
      if (now.equals(before)) {
        break;
      }
      before = now;
    }
    return before;
  }

  private Set<Tuple> irreducible(int sector, int rank) {
    Seeds seeds = new Seeds(size);
    seeds.cover(sector, 0, rank);
    seeds.cover(sector, 1, rank - 1);
    seeds.requireWithinLimit();
    try (SeedSystem system = new SeedSystem(equations, List.of(), other -> other == sector, job)) {
      system.add(seeds, Map.of(sector, rank - 1));
      return system.irreducible().stream()
          .filter(integral -> Complexity.dots(integral) == 0 && Complexity.rank(integral) < rank)
          .collect(Collectors.toSet());
    }
  }
}
