package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.SparseSpan;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * The reductions of several families to one set of masters, at one point modulo a prime. Each
 * family is reduced by its own {@link Laporta}. Maps between sectors, and a user's relations, then
 * eliminate masters, those of the later families first. One thread uses it.
 */
public final class JointLaporta {
  /** A reduction of single integrals of one family. */
  private record Part(int family, Learned learned) {
    Integral inColumn(int column) {
      return new Integral(family, learned.integrals().get(column));
    }
  }

  /** Where an integral is a target. */
  private record Source(int part, int row) {}

  /** Independent equations, the targets, and their normal forms. Column k is integral k. */
  public record Joined(
      Rows equations, Rows targets, SparseMatrix forms, IntFunction<Integral> integrals) {}

  private final List<RegulatedFamily> families;
  private final Trace trace;
  private final Use use;
  private final Optional<long[]> point;
  private final Job job;
  private final Map<Integer, Laporta> learners = new HashMap<>();
  private final List<Set<Integer>> reducedSectors;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Integral, Source> sources = new HashMap<>();
  private final Comparator<Integral> order;
  private final SortedSet<Integral> ownMasters;
  private final SparseSpan<Integral> related;
  private final List<TracedSum> relations = new ArrayList<>();
  private final SectorMaps maps;

  /**
   * The families share their kinematics, and the trace is one of their variables. The point, modulo
   * its prime, is one at which the equations will be solved.
   */
  public JointLaporta(
      List<RegulatedFamily> families, Trace trace, Use use, Optional<long[]> point, Job job) {
    this.families = families;
    this.use = use;
    this.point = point;
    this.trace = trace;
    this.job = job;
    this.reducedSectors = families.stream().<Set<Integer>>map(family -> new HashSet<>()).toList();
    this.order =
        Comparator.comparingInt(Integral::family)
            .thenComparingLong(this::key)
            .thenComparing(Integral::indices);
    this.ownMasters = new TreeSet<>(order);
    this.related = new SparseSpan<>(trace.field(), order);
    this.maps = new SectorMaps(families.size(), family -> learner(family).sectors(), trace);
  }

  Laporta learner(int family) {
    return learners.computeIfAbsent(family, key -> families.get(family).laporta(trace));
  }

  private long key(Integral integral) {
    return Complexity.key(
        integral.indices(), learner(integral.family()).sectors().place(integral.sector()));
  }

  public Trace trace() {
    return trace;
  }

  /** The greater integral is eliminated first. */
  public Comparator<Integral> order() {
    return order;
  }

  /** What the user should know of how the families were read, and of the masters so far. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < families.size(); k++) {
      String name = families.size() == 1 ? "" : family(k).name() + ": ";
      families.get(k).notes(learner(k)).forEach(note -> notes.add(name + note));
    }
    return List.copyOf(notes);
  }

  /** One family's own masters in and below some sectors, before any map. */
  public List<Integral> mastersOf(int family, List<Integer> tops) {
    return learner(family).masters(tops).stream()
        .map(indices -> new Integral(family, indices))
        .toList();
  }

  /** Reduces the integrals of some sums, and maps the masters that they lead to. */
  public void learn(List<TracedSum> sums) {
    reduce(sums);
    List<TracedSum> more;
    do {
      more = maps.next(ownMasters, related.pivots(), reducedSectors);
      reduce(more);
      more.forEach(this::relate);
    } while (!more.isEmpty());
  }

  private void reduce(List<TracedSum> sums) {
    Map<Integer, List<Integral>> unknown =
        TracedSum.integrals(sums).stream()
            .filter(integral -> !sources.containsKey(integral))
            .collect(Collectors.groupingBy(Integral::family, TreeMap::new, Collectors.toList()));
    unknown.forEach(this::reduce);
  }

  private void reduce(int family, List<Integral> integrals) {
    List<Tuple> indices = integrals.stream().map(Integral::indices).toList();
    Learned learned =
        learner(family).learn(IntegralSum.each(indices, families.get(family).ring()), use, point);
    for (int row = 0; row < integrals.size(); row++) {
      sources.put(integrals.get(row), new Source(parts.size(), row));
      reducedSectors.get(family).add(integrals.get(row).sector());
    }
    parts.add(new Part(family, learned));
    learned.masters().forEach(master -> ownMasters.add(new Integral(family, master)));
  }

  /** Takes a learned sum to be zero, and gives the master that this eliminates, if any. */
  public Optional<Integral> relate(TracedSum relation) {
    Optional<Integral> eliminated = related.add(form(relation));
    eliminated.ifPresent(master -> relations.add(relation));
    return eliminated;
  }

  /** The masters that relations have made zero. */
  public Set<Integral> vanishing() {
    return related.zeros();
  }

  /** The masters that are left of all that were met, in order. */
  public List<Integral> masters() {
    return ownMasters.stream().filter(master -> !related.pivots().contains(master)).toList();
  }

  /** The corners of their sectors. */
  List<Integral> corners() {
    return masters().stream().map(this::corner).distinct().toList();
  }

  Integral corner(Integral integral) {
    return new Integral(integral.family(), family(integral.family()).corner(integral.sector()));
  }

  Family family(int position) {
    return families.get(position).family();
  }

  /** A learned sum in the masters, at the point. */
  public Map<Integral, Long> form(TracedSum sum) {
    PrimeField field = trace.field();
    Map<Integral, Long> form = new HashMap<>();
    for (TracedSum.Term term : sum.terms()) {
      Source source = source(term);
      Part part = parts.get(source.part);
      long factor = trace.value(term.node());
      Map<Integer, Long> row = part.learned.normalForms().row(source.row);
      row.forEach(
          (column, c) -> form.merge(part.inColumn(column), field.mul(c, factor), field::add));
    }
    return related.reduce(form);
  }

  private Source source(TracedSum.Term term) {
    return Objects.requireNonNull(sources.get(term.integral()));
  }

  /** One system for some learned sums. */
  public Joined join(List<TracedSum> sums) {
    if (parts.size() == 1
        && relations.isEmpty()
        && sums.stream()
            .allMatch(sum -> sum.terms().size() == 1 && sum.terms().get(0).node() == Trace.ONE)) {
      Part part = parts.get(0);
      int[] rows = sums.stream().mapToInt(sum -> source(sum.terms().get(0)).row).toArray();
      return new Joined(
          part.learned.equations(),
          part.learned.targets().select(rows),
          part.learned.normalForms().select(rows),
          part::inColumn);
    }
    job.stage("joining the reductions");
    List<Integral> integrals = usedIntegrals();
    Map<Integral, Integer> numbers = new HashMap<>();
    integrals.forEach(integral -> numbers.put(integral, numbers.size()));
    List<int[]> columns = new ArrayList<>();
    for (Part part : parts) {
      IntStream own = IntStream.range(0, part.learned.integrals().size());
      columns.add(own.map(column -> numbers.getOrDefault(part.inColumn(column), -1)).toArray());
    }
    Rows equations = rows(relations, columns);
    for (int k = 0; k < parts.size(); k++) {
      int[] own = columns.get(k);
      equations.addAll(parts.get(k).learned.equations().renumber(column -> own[column]));
    }
    Rows sorted = equations.select(equations.laportaOrder());
    Rows targets = rows(sums, columns);
    try (Echelon echelon = job.echelon(trace.field())) {
      echelon.add(sorted, trace::value, job);
      SparseMatrix values = targets.at(trace::value);
      SparseMatrix forms = echelon.reduce(values);
      return new Joined(
          sorted.select(echelon.neededByEach(values, trace.field())),
          targets,
          forms,
          integrals::get);
    }
  }

  /** The integrals in the equations and targets of all parts, in order. */
  private List<Integral> usedIntegrals() {
    record Keyed(Integral integral, long key) {}
    Set<Integral> all = new HashSet<>();
    for (Part part : parts) {
      BitSet used = part.learned.equations().support();
      used.or(part.learned.targets().support());
      used.stream().mapToObj(part::inColumn).forEach(all::add);
    }
    return all.stream()
        .map(integral -> new Keyed(integral, key(integral)))
        .sorted(
            Comparator.<Keyed>comparingInt(keyed -> keyed.integral.family())
                .thenComparingLong(Keyed::key)
                .thenComparing(keyed -> keyed.integral.indices()))
        .map(Keyed::integral)
        .toList();
  }

  private Rows rows(List<TracedSum> sums, List<int[]> columns) {
    Rows rows = new Rows();
    for (TracedSum sum : sums) {
      for (TracedSum.Term term : sum.terms()) {
        Source source = source(term);
        Rows own = parts.get(source.part).learned.targets();
        // The row of an integral that vanishes is empty.
        if (own.length(source.row) > 0) {
          rows.term(columns.get(source.part)[own.column(own.start(source.row))], term.node());
        }
      }
      rows.end();
    }
    return rows;
  }
}
