package org.epsfactor.twist.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.Univariate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loci where a twist's divisors fail to cross normally, and their weighted blow-ups. It
 * gives the conditions for a numerator to be admissible: at eps = 0, its form has at most a simple
 * pole on each exceptional divisor. The weights are the rays of the {@link NewtonFan} in each
 * {@link Chart}, as in Varchenko's toric resolution.
 */
final class BlowUps {
  /**
   * The orders of vanishing along an exceptional divisor: of each P_i, each z_j, and of du / du_E.
   */
  record Valuation(Tuple divisors, Tuple variables, int measure) {
    /** The least v(Q) that leaves no excess. */
    int needed(Tuple twicePoles) {
      return Math.floorDiv(twicePoles.dot(divisors) + 1, 2) - measure;
    }
  }

  private final Arrangement arrangement;
  private final SplittableRandom random;
  private final Loci loci;
  private final long[] slice;
  private final List<Tuple> degenerate = new ArrayList<>();
  private final List<Loci.Locus> singular = new ArrayList<>();
  private final Map<Tuple, List<Loci.Locus>> strata = new LinkedHashMap<>();
  private final Map<Site, List<Chart>> charts = new LinkedHashMap<>();
  private final List<Chart> blownUp;
  private final List<List<Chart>> moreSlices = new ArrayList<>();
  private final Set<Valuation> valuations = new LinkedHashSet<>();

  /** Examines all sets of divisors, or only those that are known to be degenerate. */
  BlowUps(Arrangement arrangement, @Nullable List<Tuple> known, SplittableRandom random) {
    this.arrangement = arrangement;
    this.random = random;
    this.loci = new Loci(arrangement, random);
    this.slice = arrangement.field().draw(random, arrangement.n());
    for (Tuple set : known != null ? known : meetingSets()) {
      arrangement.job().checkCancelled();
      // On a line, distinct irreducible divisors are distinct points.
      List<Loci.Locus> found = arrangement.n() == 1 ? List.of() : loci.degeneracy(set);
      if (!found.isEmpty()) {
        degenerate.add(set);
        singular.addAll(found);
      }
    }
    blownUp = charts(singular, slice);
    for (Chart chart : blownUp) {
      exceptional(chart).forEach(ray -> valuations.add(valuation(chart, ray)));
    }
  }

  /** The sets of up to n + 1 divisors that may have a point in common. */
  private List<Tuple> meetingSets() {
    List<Tuple> sets = new ArrayList<>();
    for (int size = 1; size <= arrangement.n() + 1; size++) {
      for (Tuple set : Tuple.subsets(arrangement.size(), size)) {
        arrangement.job().checkCancelled();
        sets.add(set);
        if (size <= arrangement.n()) {
          strata.put(set, loci.intersection(set));
        }
      }
    }
    return sets;
  }

  private List<Chart> charts(List<Loci.Locus> where, long[] through) {
    Set<Site> sites = new LinkedHashSet<>();
    where.forEach(locus -> sites.addAll(loci.sites(locus, through)));
    List<Chart> all = new ArrayList<>();
    for (Site site : sites) {
      arrangement.job().checkCancelled();
      all.addAll(charts.computeIfAbsent(site, at -> Chart.at(arrangement, at)));
    }
    return all;
  }

  private static List<Tuple> exceptional(Chart chart) {
    return chart.fan(chart.supports().keySet()).rays().stream()
        .filter(ray -> ray.sum() > 1)
        .toList();
  }

  private Valuation valuation(Chart chart, Tuple ray) {
    Tuple divisors =
        Tuple.generate(
            arrangement.size(),
            i -> NewtonFan.valuation(chart.supports().getOrDefault(i, List.of(ray.times(0))), ray));
    return new Valuation(
        divisors,
        Tuple.generate(
            arrangement.n() + 1, j -> NewtonFan.valuation(chart.variableSupport(j), ray)),
        ray.sum());
  }

  /** The sets of divisors that fail to cross normally somewhere. */
  List<Tuple> degenerateSets() {
    return degenerate;
  }

  /** Charts on all loci where divisors meet, normally or not. */
  List<Chart> allCharts() {
    List<Loci.Locus> all = new ArrayList<>(singular);
    strata.values().forEach(all::addAll);
    return charts(all, slice);
  }

  /** The test that a monomial numerator must pass. */
  Predicate<Tuple> admissible(Tuple mu) {
    Tuple poles = arrangement.twicePoles(mu);
    Map<Tuple, Integer> bounds = new HashMap<>();
    valuations.stream()
        .filter(v -> v.needed(poles) > 0)
        .forEach(v -> bounds.merge(v.variables, v.needed(poles), Math::max));
    return monomial ->
        bounds.entrySet().stream()
            .allMatch(bound -> bound.getKey().dot(monomial) >= bound.getValue());
  }

  /** The linear conditions that make a sum of these monomials an admissible numerator. */
  Span conditions(Tuple mu, List<Tuple> monomials) {
    Span conditions = new Span(arrangement.field(), monomials.size());
    impose(blownUp, mu, monomials, conditions);
    // A locus of positive dimension gives new conditions in each slice, until they are all known.
    List<Loci.Locus> wide = singular.stream().filter(locus -> locus.dimension() > 0).toList();
    for (int round = 0, before = 0; !wide.isEmpty() && conditions.dimension() > before; round++) {
      before = conditions.dimension();
      if (round == moreSlices.size()) {
        moreSlices.add(charts(wide, arrangement.field().draw(random, arrangement.n())));
      }
      impose(moreSlices.get(round), mu, monomials, conditions);
    }
    return conditions;
  }

  private void impose(List<Chart> where, Tuple mu, List<Tuple> monomials, Span conditions) {
    for (Chart chart : where) {
      for (Tuple ray : exceptional(chart)) {
        int needed = valuation(chart, ray).needed(arrangement.twicePoles(mu));
        if (needed <= 0 || conditions.dimension() == monomials.size() || ray.toList().contains(0)) {
          continue;
        }
        ChartSubstitution z = chart.upTo((needed - 1) / Collections.min(ray.toList()));
        Map<Tuple, long[]> rows = new HashMap<>();
        for (int column = 0; column < monomials.size(); column++) {
          for (Map.Entry<Tuple, Algebraic> term :
              z.monomial(monomials.get(column)).terms().entrySet()) {
            Univariate value = term.getValue().value();
            // Each power of the field's generator gives a condition over the prime field.
            for (int k = 0; k <= value.degree() && term.getKey().dot(ray) < needed; k++) {
              Tuple row = term.getKey().append(k);
              rows.computeIfAbsent(row, key -> new long[monomials.size()])[column] =
                  value.coefficient(k);
            }
          }
        }
        rows.values().forEach(conditions::add);
      }
    }
  }
}
