package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * The equations of a growing set of seeds, eliminated at one point. Each is written and eliminated
 * once, however often the seeds grow. Integrals outside the sectors that {@code keeps} admits are
 * zero.
 */
final class SeedSystem implements AutoCloseable {
  private final SeedEquations equations;
  private final Sectors sectors;
  private final IntPredicate keeps;
  private final Job job;
  private final Trace trace;
  private final IntegralNumbers numbers;
  private Echelon echelon;
  private final Set<Tuple> seeded = new HashSet<>();
  private final Set<SeedEquations.Instance> related = new HashSet<>();

  /**
   * The equations of each round by the integrals' numbers, and the order in which they were
   * eliminated.
   */
  private final List<Rows> rounds = new ArrayList<>();

  private final List<int[]> orders = new ArrayList<>();
  private final Rows targets = new Rows();

  SeedSystem(SeedEquations equations, List<IntegralSum> targets, IntPredicate keeps, Job job) {
    this.equations = equations;
    this.sectors = equations.sectors();
    this.keeps = keeps;
    this.job = job;
    this.trace = equations.trace();
    this.numbers = new IntegralNumbers(sectors, equations.size());
    for (IntegralSum target : targets) {
      terms(target, this.targets);
      this.targets.end();
    }
    this.echelon = job.echelon(trace.field());
  }

  private void terms(IntegralSum sum, Rows rows) {
    for (Map.Entry<Tuple, RationalFunction> term : sum.terms().entrySet()) {
      if (keeps.test(Family.sector(term.getKey()))) {
        rows.term(numbers.of(term.getKey()), equations.node(term.getValue()));
      }
    }
  }

  /** Adds the equations that these seeds have beyond the earlier ones. */
  void add(Seeds seeds, Map<Integer, Integer> symmetryRanks) {
    Rows rows = new Rows();
    for (int sector : seeds.sectors()) {
      identities(seeds, sector, rows);
      int rank = Math.min(seeds.rank(sector, 0), symmetryRanks.getOrDefault(sector, 1));
      for (Symmetry symmetry : sectors.symmetries(sector)) {
        for (SeedEquations.Instance instance :
            SeedEquations.instances(symmetry, seeds.mostDots(sector), rank)) {
          if (related.add(instance)) {
            terms(equations.relation(symmetry, instance), rows);
            rows.endUnlessEmpty();
          }
        }
      }
    }
    sort();
    eliminate(rows);
  }

  /** Adds equations without dots. */
  void add(Descent descent) {
    Rows rows = new Rows();
    for (Descent.Seeded seeded : descent.equations()) {
      job.checkCancelled();
      equations.identities(seeded, numbers, rows);
    }
    sort();
    eliminate(rows);
  }

  /** Adds the identities of some seeds, without their symmetries. */
  void addIdentities(Seeds seeds) {
    Rows rows = new Rows();
    seeds.sectors().forEach(sector -> identities(seeds, sector, rows));
    sort();
    eliminate(rows);
  }

  private void identities(Seeds seeds, int sector, Rows rows) {
    int lost =
        Family.linesOf(sector).stream()
            .filter(line -> !keeps.test(sector ^ 1 << line))
            .mapToInt(line -> 1 << line)
            .sum();
    for (Tuple seed : seeds.of(sector)) {
      job.checkCancelled();
      if (seeded.add(seed)) {
        equations.identities(seed, lost, numbers, rows);
      }
    }
  }

  private void sort() {
    int[] places = numbers.sort(job);
    if (!rounds.isEmpty()) {
      echelon.renumber(places);
    }
  }

  /**
   * Eliminates all equations again in one round, if the later rounds have added over a quarter. An
   * equation is needed only if those before it do not imply it. So a late seed of a low sector
   * loses against long detours through higher ones, which can make the program many times longer.
   */
  void mergeRounds() {
    if (4L * rounds.stream().mapToInt(Rows::size).sum() > 5L * rounds.get(0).size()) {
      job.stage("choosing the equations");
      Rows all = rounds.get(0);
      rounds.subList(1, rounds.size()).forEach(all::addAll);
      rounds.clear();
      orders.clear();
      echelon.close();
      echelon = job.echelon(trace.field());
      eliminate(all);
    }
  }

  private void eliminate(Rows rows) {
    int[] order = rows.laportaOrder(numbers::column);
    rounds.add(rows);
    orders.add(order);
    IntFunction<SparseMatrix> portion =
        from ->
            rows.at(
                Arrays.copyOfRange(order, from, Math.min(order.length, from + Echelon.PORTION)),
                numbers::column,
                trace::value);
    SparseMatrix next = portion.apply(0);
    for (int from = Echelon.PORTION; from < order.length; from += Echelon.PORTION) {
      SparseMatrix present = next;
      int start = from;
      next = job.beside(() -> echelon.add(present), () -> portion.apply(start));
    }
    job.checkCancelled();
    if (next.size() > 0) {
      echelon.add(next);
    }
  }

  /** The integrals that no equation eliminates. */
  List<Tuple> irreducible() {
    BitSet pivots = echelon.pivots();
    pivots.flip(0, numbers.size());
    return pivots.stream().mapToObj(numbers::inColumn).toList();
  }

  /** The targets' normal forms. */
  SparseMatrix reduce() {
    return echelon.reduce(targets.renumber(numbers::column).at(trace::value));
  }

  /** The normal forms of sums of seeds. */
  List<Map<Tuple, Long>> reduce(List<IntegralSum> sums) {
    Rows rows = new Rows();
    for (IntegralSum sum : sums) {
      terms(sum, rows);
      rows.end();
    }
    SparseMatrix forms = echelon.reduce(rows.renumber(numbers::column).at(trace::value));
    return Indices.map(
        forms.size(),
        row ->
            forms.row(row).entrySet().stream()
                .collect(
                    Collectors.toMap(
                        term -> numbers.inColumn(term.getKey()), Map.Entry::getValue)));
  }

  /** The integrals in some normal forms, in rising order. */
  List<Tuple> integralsOf(SparseMatrix forms) {
    return forms.support().stream().mapToObj(numbers::inColumn).toList();
  }

  /**
   * The reduction with these normal forms, and with only the equations and integrals that it needs.
   */
  Learned learned(SparseMatrix forms) {
    Rows wanted = targets.renumber(numbers::column);
    Rows needed = new Rows();
    int round = 0;
    int first = 0;
    for (int row : echelon.neededByEach(wanted.at(trace::value), trace.field())) {
      while (row >= first + orders.get(round).length) {
        first += orders.get(round++).length;
      }
      needed.terms(rounds.get(round), orders.get(round)[row - first]);
      needed.end();
    }
    Rows rows = needed.renumber(numbers::column);
    BitSet used = rows.support();
    used.or(wanted.support());
    int[] kept = used.stream().toArray();
    int[] places = new int[used.length()];
    IntStream.range(0, kept.length).forEach(k -> places[kept[k]] = k);
    return new Learned(
        trace,
        rows.select(rows.laportaOrder()).renumber(column -> places[column]),
        wanted.renumber(column -> places[column]),
        Arrays.stream(kept).mapToObj(numbers::inColumn).toList(),
        new SparseMatrix(
            forms.starts(),
            Arrays.stream(forms.columns()).map(column -> places[column]).toArray(),
            forms.values()));
  }

  @Override
  public void close() {
    echelon.close();
  }
}
