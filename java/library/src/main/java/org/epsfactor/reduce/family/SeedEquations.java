package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.Trace;

/** Writes a family's identities and symmetry relations as rows. */
final class SeedEquations {
  /** Symmetries are written for up to this many dots. The identities reduce what has more. */
  private static final int MOST_SYMMETRY_DOTS = 3;

  /** A symmetry by its lines, applied to these indices and these powers of its numerators. */
  record Instance(Tuple from, Tuple to, Tuple indices, Tuple powers) {}

  private final Family family;
  private final Trace trace;
  private final Sectors sectors;
  private final RationalFunction dimension;
  private final ShiftIdentities identities;
  private final Map<Integer, ShiftIdentities> bySector = new HashMap<>();
  private final Map<Integer, Integer> integers = new HashMap<>();

  private final Map<RationalFunction, Integer> nodes = new HashMap<>();
  private final List<Operators.Operator> operators;
  private final Map<Instance, IntegralSum> relations;

  SeedEquations(Family family, Trace trace, Sectors sectors, RationalFunction dimension) {
    this(
        family, trace, sectors, dimension, Operators.identities(family), new ConcurrentHashMap<>());
  }

  private SeedEquations(
      Family family,
      Trace trace,
      Sectors sectors,
      RationalFunction dimension,
      List<Operators.Operator> operators,
      Map<Instance, IntegralSum> relations) {
    this.family = family;
    this.trace = trace;
    this.sectors = sectors;
    this.dimension = dimension;

    this.operators = operators;
    this.relations = relations;
    List<int[]> rows = operators.stream().map(this::nodes).toList();
    Set<Integer> numbers = new HashSet<>();
    nodes.keySet().stream()
        .filter(RationalFunction::isConstant)
        .map(nodes::get)
        .forEach(numbers::add);
    this.identities = new ShiftIdentities(trace, family.size(), rows, numbers);
  }

  private int[] nodes(Operators.Operator operator) {
    return IntStream.concat(
            operator.variations().stream().flatMap(List::stream).mapToInt(this::node),
            IntStream.of(operator.dimensions() == 0 ? Trace.ZERO : node(dimension)))
        .toArray();
  }

  /** The same equations on another trace. They share their exact algebra. */
  SeedEquations on(Trace other) {
    return new SeedEquations(family, other, sectors, dimension, operators, relations);
  }

  Trace trace() {
    return trace;
  }

  /** The plain identities, in the layout of {@link ShiftIdentities}. */
  List<int[]> operatorNodes() {
    return operators.stream().map(this::nodes).toList();
  }

  /** The number of identities at each seed. */
  int perSeed() {
    return operators.size();
  }

  Sectors sectors() {
    return sectors;
  }

  int size() {
    return family.size();
  }

  int node(RationalFunction function) {
    return nodes.computeIfAbsent(function, trace::of);
  }

  /** A symmetry applied to integrals with only dots, and then to those with only numerators. */
  static List<Instance> instances(Symmetry symmetry, int mostDots, int highestRank) {
    int lines = symmetry.from().size();
    Tuple ones = Tuple.generate(lines, i -> 1);
    List<Instance> all = new ArrayList<>();
    for (int dots = 0; dots <= Math.min(mostDots, MOST_SYMMETRY_DOTS); dots++) {
      for (Tuple up : Tuple.compositions(dots, lines)) {
        all.add(new Instance(symmetry.from(), symmetry.to(), ones.plus(up), Tuple.zero(0)));
      }
    }
    for (int rank = 1; rank <= highestRank; rank++) {
      for (Tuple powers : Tuple.compositions(rank, symmetry.numerators().size())) {
        all.add(new Instance(symmetry.from(), symmetry.to(), ones, powers));
      }
    }
    return all;
  }

  IntegralSum relation(Symmetry symmetry, Instance instance) {
    return relations.computeIfAbsent(instance, key -> symmetry.relation(key.indices, key.powers));
  }

  /**
   * Writes the identities at a seed. An integral vanishes without one of the lines that are {@code
   * essential}.
   */
  void identities(Tuple seed, int essential, IntegralNumbers numbers, Rows rows) {
    int[] factors = new int[family.size()];
    Arrays.setAll(factors, line -> integers.computeIfAbsent(-seed.get(line), trace::constant));
    bySector
        .computeIfAbsent(Family.sector(seed), identities::inSector)
        .write(seed, factors, essential, numbers, rows);
  }

  /** Writes an identity without dots at its seeds. */
  void identities(Descent.Seeded given, IntegralNumbers numbers, Rows rows) {
    List<DotFreeIdentity.Term> terms = given.identity().terms().toList();
    IntUnaryOperator integer = value -> integers.computeIfAbsent(value, trace::constant);
    IntList pairs = new IntList();
    for (Tuple seed : given.seeds()) {
      for (DotFreeIdentity.Term term : terms) {
        pairs.clear();
        term.factors(seed, integer, pairs);
        int node = trace.dot(Trace.ZERO, pairs);
        if (node != Trace.ZERO) {
          rows.term(numbers.of(seed.plus(term.shift())), node);
        }
      }
      rows.endUnlessEmpty();
    }
  }
}
