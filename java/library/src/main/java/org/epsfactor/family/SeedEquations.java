package org.epsfactor.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.program.Rows;
import org.epsfactor.program.Trace;
import org.epsfactor.runtime.Job;

/**
 * Writes a family's identities and symmetry relations as rows, and numbers the integrals in them.
 */
final class SeedEquations {
  /** Symmetries are written for up to this many dots. The identities reduce what has more. */
  private static final int MOST_SYMMETRY_DOTS = 3;

  /** A symmetry by its lines, applied to these indices and these powers of its numerators. */
  private record Instance(Tuple from, Tuple to, Tuple indices, Tuple powers) {}

  private final Family family;
  private final Trace trace;
  private final Sectors sectors;
  private final RationalFunction dimension;
  private final int dimensionNode;

  /** For each identity and line, the nodes of its variation. */
  private final List<int[][]> identities = new ArrayList<>();

  private final List<Integer> measures = new ArrayList<>();
  private final Map<Integer, Integer> integers = new HashMap<>();

  /** For each node of an index, its products with the variations; ZERO where not yet needed. */
  private final Map<Integer, int[][][]> products = new HashMap<>();

  private final Map<RationalFunction, Integer> nodes = new HashMap<>();
  private final List<Operators.Operator> operators;
  private final Map<Instance, IntegralSum> relations;

  SeedEquations(Family family, Trace trace, Sectors sectors, RationalFunction dimension) {
    this(family, trace, sectors, dimension, Operators.identities(family), new HashMap<>());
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
    this.dimensionNode = trace.of(dimension);
    this.operators = operators;
    this.relations = relations;
    for (Operators.Operator operator : operators) {
      identities.add(
          operator.variations().stream()
              .map(linear -> linear.stream().mapToInt(this::node).toArray())
              .toArray(int[][]::new));
      measures.add(operator.dimensions());
    }
  }

  /** The same equations on another trace. They share their exact algebra. */
  SeedEquations on(Trace other) {
    return new SeedEquations(family, other, sectors, dimension, operators, relations);
  }

  Trace trace() {
    return trace;
  }

  /** The number of identities at each seed. */
  int perSeed() {
    return operators.size();
  }

  private int node(RationalFunction function) {
    return nodes.computeIfAbsent(function, trace::of);
  }

  /**
   * Equations and targets with their columns in the Laporta order, and the integral of each column.
   */
  record Numbered(Rows equations, Rows targets, List<Tuple> integrals) {}

  /** The system of some seeds. Integrals outside the sectors that {@code keeps} admits are zero. */
  Numbered system(
      Seeds seeds,
      Map<Integer, Integer> symmetryRanks,
      List<IntegralSum> targets,
      IntPredicate keeps,
      Job job) {
    Builder builder = new Builder(keeps);
    Rows equations = new Rows();
    for (int sector : seeds.sectors()) {
      for (Tuple seed : seeds.of(sector)) {
        job.checkCancelled();
        builder.identities(seed, equations);
      }
      int rank = Math.min(seeds.rank(sector, 0), symmetryRanks.getOrDefault(sector, 1));
      for (Symmetry symmetry : sectors.symmetries(sector)) {
        for (IntegralSum relation : relations(symmetry, seeds.mostDots(sector), rank)) {
          builder.relation(relation, equations);
        }
      }
    }
    Rows forms = new Rows();
    for (IntegralSum target : targets) {
      builder.terms(target, forms);
      forms.end();
    }
    return builder.sorted(equations, forms);
  }

  /** A symmetry applied to integrals with only dots, and then to those with only numerators. */
  private List<IntegralSum> relations(Symmetry symmetry, int mostDots, int highestRank) {
    int lines = symmetry.from().size();
    Tuple ones = Tuple.generate(lines, i -> 1);
    List<IntegralSum> all = new ArrayList<>();
    for (int dots = 0; dots <= Math.min(mostDots, MOST_SYMMETRY_DOTS); dots++) {
      for (Tuple up : Tuple.compositions(dots, lines)) {
        all.add(relation(symmetry, ones.plus(up), Tuple.zero(0)));
      }
    }
    for (int rank = 1; rank <= highestRank; rank++) {
      for (Tuple powers : Tuple.compositions(rank, symmetry.numerators().size())) {
        all.add(relation(symmetry, ones, powers));
      }
    }
    return all;
  }

  private IntegralSum relation(Symmetry symmetry, Tuple indices, Tuple powers) {
    return relations.computeIfAbsent(
        new Instance(symmetry.from(), symmetry.to(), indices, powers),
        key -> symmetry.relation(indices, powers));
  }

  private final class Builder {
    private final IntPredicate keeps;
    private final Map<Tuple, Integer> numbers = new HashMap<>();
    private final int size = family.size();

    /**
     * For one seed, the columns with one line raised and one lowered; the last index lowers none.
     */
    private final int[][] neighbours = new int[size][size + 1];

    private final IntList diagonal = new IntList();

    Builder(IntPredicate keeps) {
      this.keeps = keeps;
    }

    private int number(Tuple integral) {
      return numbers.computeIfAbsent(integral, key -> numbers.size());
    }

    void terms(IntegralSum sum, Rows rows) {
      sum.terms()
          .forEach(
              (integral, c) -> {
                if (keeps.test(Family.sector(integral))) {
                  rows.term(number(integral), node(c));
                }
              });
    }

    void relation(IntegralSum sum, Rows rows) {
      terms(sum, rows);
      rows.endUnlessEmpty();
    }

    void identities(Tuple seed, Rows rows) {
      int sector = Family.sector(seed);
      int lost = 0;
      int[] factors = new int[size];
      int[][][] known = new int[size][][];
      for (int j = 0; j < size; j++) {
        lost |= seed.get(j) == 1 && !keeps.test(sector ^ 1 << j) ? 1 << j : 0;
        factors[j] = integers.computeIfAbsent(-seed.get(j), trace::constant);
        known[j] =
            products
                .computeIfAbsent(factors[j], key -> new int[size][identities.size()][size + 1])[j];
        Arrays.fill(neighbours[j], -1);
      }
      for (int g = 0; g < identities.size(); g++) {
        diagonal.clear();
        for (int i = 0; i < size; i++) {
          int[] variation = identities.get(g)[i];
          diagonal.add(factors[i], variation[i]);
          for (int j = 0; j <= size && factors[i] != Trace.ZERO; j++) {
            if (j != i && variation[j] != Trace.ZERO && (lost >> j & 1) == 0) {
              if (neighbours[i][j] < 0) {
                neighbours[i][j] =
                    number(j == size ? seed.bump(i, 1) : seed.bump(i, 1).bump(j, -1));
              }
              if (known[i][g][j] == Trace.ZERO) {
                known[i][g][j] = trace.multiply(factors[i], variation[j]);
              }
              rows.term(neighbours[i][j], known[i][g][j]);
            }
          }
        }
        rows.term(
            number(seed), trace.dot(measures.get(g) == 0 ? Trace.ZERO : dimensionNode, diagonal));
        rows.endUnlessEmpty();
      }
    }

    Numbered sorted(Rows equations, Rows targets) {
      record Keyed(long key, Tuple integral, int number) {}
      List<Keyed> all = new ArrayList<>();
      numbers.forEach(
          (integral, number) ->
              all.add(
                  new Keyed(
                      Complexity.key(integral, sectors.place(Family.sector(integral))),
                      integral,
                      number)));
      all.sort(
          (a, b) -> a.key != b.key ? Long.compare(a.key, b.key) : a.integral.compareTo(b.integral));
      int[] columns = new int[all.size()];
      for (int column = 0; column < columns.length; column++) {
        columns[all.get(column).number] = column;
      }
      Rows renumbered = equations.renumber(number -> columns[number]);
      return new Numbered(
          renumbered.select(renumbered.laportaOrder()),
          targets.renumber(number -> columns[number]),
          all.stream().map(Keyed::integral).toList());
    }
  }
}
