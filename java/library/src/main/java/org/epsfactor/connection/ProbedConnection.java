package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * A block-triangular system whose couplings need not be reconstructed. In many variables they are
 * far longer than its diagonal blocks, which are exact. Two lines show their denominators and
 * degrees, and with those a few probes give them on any line.
 *
 * @param blocks the system without its couplings
 * @param couplings those that are not zero, by the nodes of the trace
 */
public record ProbedConnection(
    LinearConnection blocks, Trace trace, SortedMap<Cell, Coupling> couplings)
    implements Equations {
  /**
   * An entry with a node for each variable. Over the common denominator of those, the numerators
   * have at most this degree in the kinematics.
   */
  public record Coupling(Tuple nodes, Map<Polynomial, Integer> poles, int degree) {}

  /** The nodes are by variable, row and column. The ring has the kinematics and eps. */
  public static ProbedConnection of(
      Ring ring, Trace trace, int[] nodes, List<List<Integer>> blocks, Job job) {
    int size = blocks.stream().mapToInt(List::size).sum();
    int variables = ring.size() - 1;
    int[] blockOf = new int[size];
    Indices.range(blocks.size()).forEach(b -> blocks.get(b).forEach(i -> blockOf[i] = b));
    int[] within = new int[nodes.length];
    SortedMap<Cell, Tuple> between = new TreeMap<>();
    for (Cell at : Indices.cells(size, size)) {
      IntUnaryOperator place = x -> (x * size + at.row()) * size + at.column();
      Tuple own = Tuple.generate(variables, x -> nodes[place.applyAsInt(x)]);
      if (blockOf[at.row()] == blockOf[at.column()]) {
        IntStream.range(0, variables).forEach(x -> within[place.applyAsInt(x)] = own.get(x));
      } else if (!own.equals(Tuple.zero(variables))) {
        between.put(at, own);
      }
    }
    LinearConnection exact =
        new LinearConnection(
            ring, size, Matrix.split(Reconstruction.of(trace, within, ring, job), variables, size));
    return new ProbedConnection(exact, trace, outlined(exact, trace, between, job));
  }

  private static SortedMap<Cell, Coupling> outlined(
      LinearConnection blocks, Trace trace, SortedMap<Cell, Tuple> nodes, Job job) {
    SortedMap<Cell, Coupling> couplings = new TreeMap<>();
    if (nodes.isEmpty()) {
      return couplings;
    }
    // A generic sum of the components has their common denominator, and their highest degree.
    SplittableRandom random = new SplittableRandom(0xc0de);
    Program sums =
        contracted(trace, nodes.values(), (own, x) -> own.constant(random.nextLong(1, 1L << 40)));
    Iterator<Map<Polynomial, Integer>> poles =
        Reconstruction.denominators(sums, blocks.ring(), blocks.letters(), job).iterator();
    Iterator<Fraction> onLine = Reconstruction.inKinematics(sums, job).iterator();
    nodes.forEach(
        (at, own) ->
            couplings.put(at, new Coupling(own, poles.next(), onLine.next().numerator().degree())));
    return couplings;
  }

  /** Some forms along a direction. The trace is left as it is, since others may be reading it. */
  private static Program contracted(
      Trace trace, Collection<Tuple> forms, ToIntBiFunction<Trace, Integer> component) {
    int variables = trace.inputs() - 1;
    Trace own = trace.blank();
    Tuple direction = Tuple.generate(variables, x -> component.applyAsInt(own, x));
    int[] nodes = own.copy(trace, flat(forms), own::input);
    int[] sums = new int[forms.size()];
    for (int k = 0; k < sums.length; k++) {
      IntList pairs = new IntList();
      for (int x = 0; x < variables; x++) {
        pairs.add(direction.get(x), nodes[k * variables + x]);
      }
      sums[k] = own.dot(Trace.ZERO, pairs);
    }
    return own.compile(sums);
  }

  private static int[] flat(Collection<Tuple> forms) {
    return forms.stream().flatMapToInt(form -> Arrays.stream(form.toArray())).toArray();
  }

  private List<Tuple> forms() {
    return couplings.values().stream().map(Coupling::nodes).toList();
  }

  /** The couplings in their order, each as the sum of its components times x - base. */
  public Program radial(Tuple base) {
    return contracted(
        trace, forms(), (own, x) -> own.add(own.input(x), own.constant(-base.get(x))));
  }

  /** The monomials in the kinematics that the degrees of all couplings allow. */
  public double terms() {
    return couplings.values().stream()
        .mapToDouble(own -> variables() * ExactValues.binomial(own.degree, variables()))
        .sum();
  }

  @Override
  public Ring ring() {
    return blocks.ring();
  }

  @Override
  public int size() {
    return blocks.size();
  }

  @Override
  public int variables() {
    return blocks.variables();
  }

  @Override
  public List<Polynomial> letters() {
    return Stream.concat(
            blocks.letters().stream(),
            couplings.values().stream().flatMap(own -> own.poles.keySet().stream()))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public boolean couples(List<Integer> rows, List<Integer> columns) {
    return blocks.couples(rows, columns)
        || rows.stream()
            .anyMatch(i -> columns.stream().anyMatch(j -> couplings.containsKey(new Cell(i, j))));
  }

  @Override
  public ProbedConnection select(List<Integer> masters) {
    SortedMap<Cell, Coupling> kept = new TreeMap<>();
    for (Cell at : Indices.cells(masters.size(), masters.size())) {
      Coupling own = couplings.get(new Cell(masters.get(at.row()), masters.get(at.column())));
      if (own != null) {
        kept.put(at, own);
      }
    }
    return new ProbedConnection(blocks.select(masters), trace, kept);
  }

  @Override
  public LinearConnection diagonal(List<Integer> block) {
    return blocks.select(block);
  }

  @Override
  public int[] nodes(Trace on) {
    int[] all = blocks.nodes(on);
    int[] copies = on.copy(trace, flat(forms()), on::input);
    int[] places = places();
    IntStream.range(0, places.length).forEach(k -> all[places[k]] = copies[k]);
    return all;
  }

  /** The whole system, with its couplings reconstructed after all. */
  public LinearConnection exact(Job job) {
    List<RationalFunction> all = new ArrayList<>(blocks.entries().toList());
    List<RationalFunction> found = Reconstruction.of(trace, flat(forms()), ring(), letters(), job);
    int[] places = places();
    IntStream.range(0, places.length).forEach(k -> all.set(places[k], found.get(k)));
    return new LinearConnection(ring(), size(), Matrix.split(all, variables(), size()));
  }

  /** Where the components of the couplings stand among all entries. */
  private int[] places() {
    return couplings.keySet().stream()
        .flatMapToInt(
            at ->
                IntStream.range(0, variables())
                    .map(x -> (x * size() + at.row()) * size() + at.column()))
        .toArray();
  }
}
