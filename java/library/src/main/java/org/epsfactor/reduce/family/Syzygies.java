package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.SparseSpan;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.backend.Echelon;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.SparseMatrix;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Finds the {@link DotFreeIdentity identities without dots} of a sector, as in arXiv:1009.0472.
 * They are sums of the plain identities at seeds with numerators, in which all dots cancel. That is
 * a null space, for each degree of those numerators. The terms of a chosen sum are recorded anew
 * from the plain identities, so an error here cannot give a wrong equation. One thread uses it.
 */
final class Syzygies {
  private final Trace trace;
  private final List<int[]> operators;
  private final int size;
  private final int sector;
  private final Tuple corner;
  private final IntPredicate keeps;
  private final Job job;
  private final List<DotFreeIdentity> found = new ArrayList<>();

  /**
   * The linear forms in the unknown weights. A key is a shift and then a numerator, as in a {@link
   * DotFreeIdentity.Term}.
   */
  private record Ansatz(int unknowns, List<Tuple> keys, Rows forms) {
    Rows where(Predicate<Tuple> key) {
      return forms.select(
          IntStream.range(0, keys.size()).filter(k -> key.test(keys.get(k))).toArray());
    }
  }

  /** Integrals outside the sectors that {@code keeps} admits are zero. */
  Syzygies(SeedEquations equations, int sector, IntPredicate keeps, Job job) {
    this.trace = equations.trace();
    this.operators = equations.operatorNodes();
    this.size = equations.size();
    this.sector = sector;
    this.corner = Tuple.generate(size, line -> sector >> line & 1);
    this.keeps = keeps;
    this.job = job;
  }

  /** The identities of a degree that, on the cut, are no multiples of those found before. */
  List<DotFreeIdentity> ofDegree(int degree) {
    Ansatz ansatz = ansatz(degree);
    Rows dots = ansatz.where(this::hasDot);
    long[] values = new long[ansatz.unknowns];
    List<Integer> chosen;
    try (Echelon echelon = job.kernel().echelon(trace.field())) {
      echelon.add(dots.select(dots.laportaOrder()), trace::value, job);
      chosen = shortest(ansatz, echelon.reduce(ansatz.forms.at(trace::value)), degree);
      SplittableRandom random = new SplittableRandom(sector);
      chosen.forEach(unknown -> values[unknown] = trace.field().draw(random));
      echelon.solve(values);
    }
    BitSet present = new BitSet();
    Indices.where(values.length, unknown -> values[unknown] != 0).forEach(present::set);
    Rows weights = Elimination.solve(trace, dots.within(present), ansatz.unknowns, job);
    Rows forms = ansatz.forms.within(present);
    List<DotFreeIdentity> more =
        chosen.stream().map(free -> recorded(ansatz.keys, forms, weights, free)).toList();
    found.addAll(more);
    return more;
  }

  private boolean hasDot(Tuple key) {
    return IntStream.range(0, size).anyMatch(line -> corner.get(line) * key.get(line) > 0);
  }

  private int sectorOf(Tuple shift) {
    int left = sector;
    for (int line = 0; line < size; line++) {
      left &= shift.get(line) < 0 ? ~(1 << line) : -1;
    }
    return left;
  }

  /** The seeds of low degree come last, so that the free weights of others do not bring them in. */
  private Ansatz ansatz(int degree) {
    Map<Tuple, IntList> forms = new HashMap<>();
    int unknown = 0;
    for (int own = degree; own >= 0; own--) {
      for (Tuple powers : Tuple.compositions(own, size)) {
        job.checkCancelled();
        Tuple seed = powers.times(-1);
        for (int g = 0; g < operators.size() && keeps.test(sectorOf(seed)); g++) {
          write(seed, operators.get(g), unknown++, forms);
        }
      }
    }
    List<Tuple> keys = forms.keySet().stream().sorted().toList();
    Rows rows = new Rows();
    for (Tuple key : keys) {
      IntList terms = Objects.requireNonNull(forms.get(key));
      for (int k = 0; k < terms.size(); k += 2) {
        rows.term(terms.get(k), terms.get(k + 1));
      }
      rows.end();
    }
    return new Ansatz(unknown, keys, rows);
  }

  /** Adds a plain identity at a shifted seed. Its layout is that of {@link ShiftIdentities}. */
  private void write(Tuple seed, int[] operator, int unknown, Map<Tuple, IntList> forms) {
    ObjIntConsumer<Tuple> add =
        (key, node) -> {
          if (node != Trace.ZERO && keeps.test(sectorOf(key))) {
            forms.computeIfAbsent(key, any -> new IntList()).add(unknown, node);
          }
        };
    Tuple plain = seed.append(size);
    add.accept(plain, operator[operator.length - 1]);
    for (int i = 0; i < size; i++) {
      int index = trace.constant(-corner.get(i) - seed.get(i));
      for (int j = 0; j <= size; j++) {
        int node = operator[i * (size + 1) + j];
        if (node != Trace.ZERO) {
          Tuple key = j < size ? plain.bump(i, 1).bump(j, -1) : plain.bump(i, 1);
          add.accept(key, trace.multiply(index, node));
          add.accept(key.with(size, i), corner.get(i) == 0 ? node : Trace.ZERO);
        }
      }
    }
  }

  /** Free weights whose identities are new on the cut, those with the fewest terms first. */
  private List<Integer> shortest(Ansatz ansatz, SparseMatrix reduced, int degree) {
    int[] lengths = new int[ansatz.unknowns];
    Arrays.stream(reduced.columns()).forEach(unknown -> lengths[unknown]++);
    SortedMap<Integer, Map<Tuple, Long>> onCut = new TreeMap<>();
    for (int k : Indices.where(ansatz.keys.size(), at -> sectorOf(ansatz.keys.get(at)) == sector)) {
      reduced
          .row(k)
          .forEach(
              (unknown, value) ->
                  onCut
                      .computeIfAbsent(unknown, any -> new HashMap<>())
                      .put(ansatz.keys.get(k), value));
    }
    SparseSpan<Tuple> span = new SparseSpan<>(trace.field(), Comparator.<Tuple>reverseOrder());
    for (DotFreeIdentity identity : found) {
      for (int rank = 0; rank + identity.degree() <= degree; rank++) {
        Seeds.exactly(size, sector, 0, rank).forEach(seed -> span.add(multiple(identity, seed)));
      }
    }
    List<Integer> chosen = new ArrayList<>();
    for (int unknown :
        onCut.keySet().stream().sorted(Comparator.comparingInt(k -> lengths[k])).toList()) {
      job.checkCancelled();
      span.add(Objects.requireNonNull(onCut.get(unknown))).ifPresent(pivot -> chosen.add(unknown));
    }
    return chosen;
  }

  /** The terms on the cut of an identity whose seeds all have the numerators of this one too. */
  private Map<Tuple, Long> multiple(DotFreeIdentity identity, Tuple seed) {
    Map<Tuple, Long> terms = new HashMap<>();
    for (DotFreeIdentity.Term term : identity.onCut()) {
      Tuple shift = term.shift().plus(seed).minus(corner);
      for (int k = 0; k < term.nodes().size(); k++) {
        terms.put(shift.append(term.numerators().get(k)), trace.value(term.nodes().get(k)));
      }
      terms.put(shift.append(size), term.value(seed, trace));
    }
    return terms;
  }

  private DotFreeIdentity recorded(List<Tuple> keys, Rows forms, Rows weights, int free) {
    int[] nodes = new int[weights.size()];
    for (int unknown = 0; unknown < nodes.length; unknown++) {
      for (int term = weights.start(unknown); term < weights.start(unknown + 1); term++) {
        nodes[unknown] = weights.column(term) == free ? weights.node(term) : nodes[unknown];
      }
    }
    SortedMap<Tuple, SortedMap<Integer, Integer>> byShift = new TreeMap<>();
    IntList pairs = new IntList();
    for (int k = 0; k < keys.size(); k++) {
      pairs.clear();
      for (int term = forms.start(k); term < forms.start(k + 1); term++) {
        pairs.add(nodes[forms.column(term)], forms.node(term));
      }
      int node = trace.dot(Trace.ZERO, pairs);
      if (node != Trace.ZERO) {
        if (hasDot(keys.get(k))) {
          throw new UnluckyException("a dot does not cancel");
        }
        byShift
            .computeIfAbsent(keys.get(k).slice(0, size), any -> new TreeMap<>())
            .put(keys.get(k).get(size), node);
      }
    }
    DotFreeIdentity identity = new DotFreeIdentity(new ArrayList<>(), new ArrayList<>());
    byShift.forEach(
        (shift, own) ->
            (sectorOf(shift) == sector ? identity.onCut() : identity.tail())
                .add(
                    new DotFreeIdentity.Term(
                        shift,
                        Tuple.of(List.copyOf(own.keySet())),
                        Tuple.of(List.copyOf(own.values())))));
    return identity;
  }
}
