package org.epsfactor.reduce.family;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.SparseSpan;
import org.epsfactor.engine.runtime.Job;

/**
 * The masters that each sector has on its maximal cut, where seeds are cheap. They are the
 * irreducible integrals without dots below the seeds' rank, once one more rank changes nothing.
 */
final class CutMasters implements SeedSearch.Expected {

  private final SeedEquations equations;
  private final Job job;
  private final Map<Integer, Set<Tuple>> known = new HashMap<>();

  CutMasters(SeedEquations equations, Job job) {

    this.equations = equations;
    this.job = job;
  }

  @Override
  public Set<Tuple> of(int sector) {
    prepare(List.of(sector));
    return Objects.requireNonNull(known.get(sector));
  }

  @Override
  public void prepare(Collection<Integer> sectors) {
    List<Integer> open =
        sectors.stream()
            .filter(sector -> !known.containsKey(sector))
            .distinct()
            .sorted(Complexity.SECTORS.reversed())
            .toList();
    // The threads then only read the sectors.
    open.forEach(equations.sectors()::symmetries);
    List<Set<Tuple>> found = job.map(open.size(), k -> find(open.get(k)));
    IntStream.range(0, open.size()).forEach(k -> known.put(open.get(k), found.get(k)));
  }

  private Set<Tuple> find(int sector) {
    try (SeedSystem system =
        new SeedSystem(
            equations.on(equations.trace().blank()), List.of(), other -> other == sector, job)) {
      Set<Tuple> before = irreducible(system, sector, 2);
      for (int rank = 3; !before.isEmpty(); rank++) {
        Set<Tuple> now = irreducible(system, sector, rank);
        if (now.equals(before)) {
          break;
        }
        before = now;
      }
      return before;
    }
  }

  private Set<Tuple> irreducible(SeedSystem system, int sector, int rank) {
    Seeds seeds = new Seeds(equations.size());
    seeds.cover(sector, 0, rank);
    seeds.cover(sector, 1, rank - 1);
    seeds.requireWithinLimit();

    system.addIdentities(seeds);
    SparseSpan<Tuple> symmetric = span();
    system.reduce(relations(system, sector, rank - 1)).forEach(symmetric::add);
    return system.irreducible().stream()
        .filter(integral -> Complexity.dots(integral) == 0 && Complexity.rank(integral) < rank)
        .filter(integral -> !symmetric.pivots().contains(integral))
        .collect(Collectors.toSet());
  }

  private SparseSpan<Tuple> span() {
    return new SparseSpan<>(equations.trace().field(), Complexity.ORDER);
  }

  /**
   * A change of the momenta takes identities to identities. So it is applied only to numerators
   * that those leave independent, which at four loops are a few dozen among a thousand. All of a
   * sector's changes have the same numerators.
   */
  private List<IntegralSum> relations(SeedSystem system, int sector, int rank) {
    List<Symmetry> symmetries = equations.sectors().symmetries(sector);
    Set<Tuple> independent = new HashSet<>(Set.of(Tuple.zero(0)));
    symmetries.stream()
        .filter(symmetry -> !symmetry.numerators().isEmpty())
        .findFirst()
        .ifPresent(
            symmetry -> {
              List<SeedEquations.Instance> all = SeedEquations.instances(symmetry, 0, rank);
              List<Map<Tuple, Long>> forms =
                  system.reduce(
                      all.stream().map(one -> symmetry.left(one.indices(), one.powers())).toList());
              SparseSpan<Tuple> span = span();
              Indices.where(all.size(), k -> span.add(forms.get(k)).isPresent())
                  .forEach(k -> independent.add(all.get(k).powers()));
            });
    return symmetries.stream()
        .flatMap(
            symmetry ->
                SeedEquations.instances(symmetry, 1, rank).stream()
                    .filter(instance -> independent.contains(instance.powers()))
                    .map(instance -> equations.relation(symmetry, instance)))
        .toList();
  }
}
