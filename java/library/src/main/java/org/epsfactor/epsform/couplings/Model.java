package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;

/**
 * Chooses the lattice in eps of a system's couplings, on one generic line, which sees the whole
 * monodromy. It builds a model with the same diagonal blocks from the bottom up, and keeps all maps
 * from that to the system, at several values of eps.
 *
 * <p>The coupling of the next block is a Laurent polynomial in eps whose coefficients all values
 * share. At each value, some map and some shift of the block must give it. That is linear in all of
 * them. So each block chooses the factors in eps of the lower ones anew, and the model below it
 * never changes. Of the couplings that an invertible map reaches, one with the fewest low powers is
 * taken.
 */
final class Model {
  /** The model was fitted to too few values of eps, or to too few points. */
  static final class Undersampled extends ComputationException {
    private static final long serialVersionUID = 1;

    Undersampled() {
      super("no model of the couplings holds at all values of eps");
    }
  }

  /** The last of these has eps as a symbol. It confirms each step, and gives the map in the end. */
  private final List<ModelMap> samples;

  private final RayPoints points;
  private final Trace trace;
  private final Job job;
  private Grading grading;
  private int unknowns;

  /** The entries of a map in which its unknowns first stood. */
  private final Map<Integer, Cell> origins = new HashMap<>();

  /**
   * The unknown coefficients of a block's rows of M or Q: by entry, power of eps, and point or
   * power of t.
   */
  private final class Shared {
    final Map<Cell, SortedMap<Integer, List<Linear>>> entries = new LinkedHashMap<>();

    void add(Cell cell, int lowest, int highest, int count) {
      SortedMap<Integer, List<Linear>> byPower = new TreeMap<>();
      IntStream.rangeClosed(lowest, highest).forEach(k -> byPower.put(k, fresh(count)));
      entries.put(cell, byPower);
    }

    List<Linear> all() {
      return entries.values().stream()
          .flatMap(own -> own.values().stream())
          .flatMap(List::stream)
          .toList();
    }

    /** Takes the next values for {@link #all}. */
    void fix(Iterator<Integer> nodes) {
      entries
          .values()
          .forEach(
              own ->
                  own.replaceAll(
                      (k, forms) -> Indices.map(forms.size(), q -> Linear.constant(nodes.next()))));
    }

    List<Linear> at(Cell cell, int eps) {
      List<Linear.Sum> sums = new ArrayList<>();
      Objects.requireNonNull(entries.get(cell))
          .forEach(
              (k, forms) -> {
                int power = trace.power(eps, k);
                for (int q = 0; q < forms.size(); q++) {
                  if (q == sums.size()) {
                    sums.add(new Linear.Sum(trace));
                  }
                  sums.get(q).add(power, forms.get(q));
                }
              });
      return sums.stream().map(Linear.Sum::value).toList();
    }
  }

  private Model(List<FiniteSystem> systems, RayPoints points, Grading grading, Job job) {
    this.samples =
        systems.stream().map(system -> new ModelMap(system, points, grading.size())).toList();
    this.points = points;
    this.trace = points.trace();
    this.grading = grading;
    this.job = job;
  }

  /** The levels of the model, and the nodes of its map to the given masters at the base, by row. */
  record Chosen(Grading grading, List<Tuple> atBase) {}

  /** From the system at some numbers eps, and last at the symbol. */
  static Chosen of(List<FiniteSystem> systems, RayPoints points, Grading grading, Job job) {
    Model model = new Model(systems, points, grading, job);
    for (int b = 0; b < grading.blocks().size(); b++) {
      job.progress("choosing the couplings", b, grading.blocks().size());
      model.add(b);
    }
    return new Chosen(model.grading, model.simplestMap());
  }

  private List<Linear> fresh(int count) {
    return Indices.map(count, k -> Linear.unknown(++unknowns));
  }

  private ModelMap symbolic() {
    return samples.get(samples.size() - 1);
  }

  private void add(int b) {
    List<Integer> block = grading.blocks().get(b);
    samples.forEach(sample -> sample.open(block));
    // The powers that the depths ask for, then all compatible ones, and then ever lower ones.
    for (int more = 0; b > 0 && !couple(b, more); more++) {
      job.checkCancelled();
    }
    // The maps at the numbers serve only to choose the next coupling.
    extend(b + 1 < grading.blocks().size() ? samples : List.of(symbolic()), block);
    try (Conditions none = new Conditions(trace, job)) {
      if (!none.grant(List.of(), symbolic().diagonal(grading.blocks().subList(0, b + 1)))) {
        throw new Undersampled();
      }
    }
  }

  /** Fixes the block's rows of the model, if it has a coupling with that many more low powers. */
  private boolean couple(int b, int more) {
    try (Conditions conditions = new Conditions(trace, job)) {
      return couple(b, more, conditions);
    }
  }

  private boolean couple(int b, int more, Conditions conditions) {
    List<Integer> block = grading.blocks().get(b);
    Grading raised = grading.raised(block, Math.max(0, more - 1));
    List<ModelMap> fitted = samples.subList(0, samples.size() - 1);

    Shared coupling = new Shared();
    Shared polar = new Shared();
    for (Cell at : cells(block)) {
      int i = at.row();
      int j = at.column();
      int lowest = more == 0 ? raised.lowest(i, j) : -raised.distance(i, j);
      if (2 - lowest >= fitted.size()) {
        throw new Undersampled();
      }
      fitted.forEach(sample -> sample.setMap(i, j, fresh(sample.regular(i, j))));
      polar.add(at, -raised.distance(i, j), 0, symbolic().gaps(i, j));
      coupling.add(at, lowest, 1, points.count());
    }
    List<List<Linear>> wishes = new ArrayList<>(lowPowers(coupling, raised));
    List<List<Linear>> guards = new ArrayList<>();
    List<List<List<Linear>>> bySample = new ArrayList<>();
    for (ModelMap sample : fitted) {
      block.forEach(
          i ->
              block.forEach(
                  j -> sample.setMap(i, j, i.equals(j) ? List.of(Linear.unknown(0)) : List.of())));
      set(sample, coupling, polar);
      // A master that needs no shift keeps none.
      List<Linear> shifts = sample.requireBeside(block, conditions);
      bySample.add(Indices.concat(closeToOne(sample, b), shifts.stream().map(List::of).toList()));
      guards.addAll(sample.diagonal(grading.blocks().subList(0, b)));
    }
    // What one value of eps alone asks for would give the masters factors that mean nothing.
    for (int k : Indices.range(bySample.stream().mapToInt(List::size).min().orElseThrow())) {
      wishes.add(bySample.stream().flatMap(own -> own.get(k).stream()).toList());
    }
    bySample.forEach(wishes::addAll);
    if (!conditions.grant(wishes, guards)) {
      return false;
    }
    Iterator<Integer> nodes =
        Arrays.stream(conditions.particular(Indices.concat(coupling.all(), polar.all())))
            .iterator();
    coupling.fix(nodes);
    polar.fix(nodes);
    samples.forEach(sample -> set(sample, coupling, polar));
    grading = raised;
    return true;
  }

  /** The entries beside a block, from the diagonal outwards. Each depends on those before it. */
  static List<Cell> cells(List<Integer> block) {
    int start = block.get(0);
    return Indices.map(
        start * block.size(),
        k -> new Cell(block.get(k % block.size()), start - 1 - k / block.size()));
  }

  private static void set(ModelMap sample, Shared coupling, Shared polar) {
    for (Cell at : coupling.entries.keySet()) {
      sample.setModel(at.row(), at.column(), coupling.at(at, sample.eps()));
      sample.setPolar(at.row(), at.column(), polar.at(at, sample.eps()));
    }
  }

  /** Each power of each entry that can need a function, the worst first. */
  private static List<List<Linear>> lowPowers(Shared coupling, Grading grading) {
    SortedMap<Tuple, List<Linear>> sorted = new TreeMap<>();
    coupling.entries.forEach(
        (at, byPower) ->
            byPower
                .headMap(grading.costly(at.row(), at.column()) + 1)
                .forEach(
                    (k, forms) -> {
                      int i = at.row();
                      int j = at.column();
                      int depth = Math.min(1, grading.depths().get(i) + grading.depths().get(j));
                      sorted.put(Tuple.of(depth, k - grading.lowest(i, j), k, -j, i), forms);
                    }));
    return List.copyOf(sorted.values());
  }

  /**
   * The wishes that the map of the first blocks is the unit matrix at the base, the diagonal first.
   */
  private List<List<Linear>> closeToOne(ModelMap sample, int blocks) {
    List<List<Integer>> lower = grading.blocks().subList(0, blocks);
    int end = lower.stream().mapToInt(List::size).sum();
    BitSet free = new BitSet();
    for (int i = 0; i < end; i++) {
      for (int j = 0; j < end; j++) {
        sample.map(i, j).forEach(form -> form.markUnknowns(free));
      }
    }
    SortedSet<Cell> open = new TreeSet<>();
    free.stream().forEach(unknown -> open.add(Objects.requireNonNull(origins.get(unknown))));
    List<List<Linear>> wishes = new ArrayList<>();
    IntStream.range(0, end).forEach(i -> wishes.add(equal(sample.constant(i, i), 1)));
    open.forEach(at -> wishes.add(List.of(sample.atBase(at.row(), at.column(), end).get(0))));
    // What is still free must not be left at zero.
    for (int value : List.of(1, 2, 3)) {
      sample.diagonal(lower).stream()
          .flatMap(List::stream)
          .filter(form -> !form.isZero())
          .forEach(form -> wishes.add(equal(form, value)));
    }
    return wishes;
  }

  private List<Linear> equal(Linear form, int value) {
    return List.of(
        new Linear.Sum(trace)
            .add(Trace.ONE, form)
            .add(trace.constant(-value), Linear.unknown(0))
            .value());
  }

  /** Finds all maps of some samples, once the model has the rows of this block. */
  private void extend(List<ModelMap> some, List<Integer> block) {
    List<Conditions> all = new ArrayList<>();
    try {
      for (ModelMap sample : some) {
        all.add(new Conditions(trace, job));
        require(sample, block, all.get(all.size() - 1));
      }
      job.forEach(all.size(), s -> all.get(s).solve());
      IntStream.range(0, all.size()).forEach(s -> some.get(s).substitute(all.get(s).general()));
    } finally {
      all.forEach(Conditions::close);
    }
  }

  /** Gives a sample's map unknown rows for a block, and asks that it stays a map. */
  private void require(ModelMap sample, List<Integer> block, Conditions conditions) {
    List<Cell> own = block.stream().flatMap(i -> block.stream().map(j -> new Cell(i, j))).toList();
    for (Cell at : Indices.concat(own, cells(block))) {
      int i = at.row();
      int j = at.column();
      boolean mixes = points.areAlike(i, j) && grading.distance(i, j) == 0;
      List<Linear> entry = fresh(j < block.get(0) ? sample.regular(i, j) : mixes ? 1 : 0);
      entry.forEach(form -> origins.put(form.unknownAt(0), at));
      sample.setMap(i, j, entry);
    }
    sample.requireWithin(block, conditions);
    sample.requireBeside(block, conditions);
  }

  private List<Tuple> simplestMap() {
    int size = grading.size();
    List<Linear> entries =
        Indices.cells(size, size).stream()
            .map(at -> symbolic().atBase(at.row(), at.column(), size).get(0))
            .toList();
    try (Conditions conditions = new Conditions(trace, job)) {
      conditions.grant(
          closeToOne(symbolic(), grading.blocks().size()), symbolic().diagonal(grading.blocks()));
      Tuple nodes = Tuple.of(conditions.particular(entries));
      return Indices.map(size, i -> nodes.slice(i * size, (i + 1) * size));
    }
  }
}
