package org.epsfactor.connection;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.connection.place.PlaceValue;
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
 * @param known the system without its couplings
 * @param exact the blocks that it holds. The entries of any other block count as couplings.
 * @param couplings those that are not zero
 */
public record ProbedConnection(
    LinearConnection known,
    List<List<Integer>> exact,
    RecordedSystem recorded,
    SortedMap<Cell, Coupling> couplings)
    implements Equations {
  /**
   * Over the common denominator of an entry's components, their numerators have at most this degree
   * in the kinematics.
   */
  public record Coupling(Map<Polynomial, Integer> poles, int degree) {}

  /** The ring has the kinematics and eps. */
  public static ProbedConnection of(
      Ring ring, int size, RecordedSystem recorded, List<List<Integer>> blocks, Job job) {
    Set<Cell> own = cells(blocks);
    Trace trace = new Trace(ring.size(), new SplittableRandom(0xc0de));
    int[] within = nodes(recorded.components(trace, ring.size() - 1), Indices.cells(size, size));
    Arrays.setAll(
        within, k -> own.contains(new Cell(k / size % size, k % size)) ? within[k] : Trace.ZERO);
    LinearConnection known =
        new LinearConnection(
            ring,
            size,
            Matrix.split(Reconstruction.of(trace, within, ring, job), ring.size() - 1, size));
    return outlined(known, blocks, recorded, known.letters(), job);
  }

  private static Set<Cell> cells(List<List<Integer>> blocks) {
    Set<Cell> cells = new HashSet<>();
    blocks.forEach(block -> block.forEach(i -> block.forEach(j -> cells.add(new Cell(i, j)))));
    return cells;
  }

  private static ProbedConnection outlined(
      LinearConnection known,
      List<List<Integer>> exact,
      RecordedSystem recorded,
      List<Polynomial> likely,
      Job job) {
    // A generic sum of the components has their common denominator, and their highest degree.
    SplittableRandom random = new SplittableRandom(0xc0de);
    Trace trace = new Trace(known.ring().size(), random);
    Tuple direction =
        Tuple.generate(known.variables(), x -> trace.constant(random.nextLong(1, 1L << 40)));
    Matrix<PlaceValue> sum = recorded.along(trace, List.of(direction)).get(0);
    Set<Cell> own = cells(exact);
    List<Cell> between =
        Indices.cells(known.size(), known.size()).stream()
            .filter(at -> !own.contains(at) && !sum.get(at.row(), at.column()).isZero())
            .toList();
    SortedMap<Cell, Coupling> couplings = new TreeMap<>();
    if (!between.isEmpty()) {
      Program sums = trace.compile(nodes(List.of(sum), between));
      Iterator<Map<Polynomial, Integer>> poles =
          Reconstruction.denominators(sums, known.ring(), likely, job).iterator();
      Iterator<Fraction> onLine = Reconstruction.inKinematics(sums, job).iterator();
      between.forEach(
          at -> couplings.put(at, new Coupling(poles.next(), onLine.next().numerator().degree())));
    }
    return new ProbedConnection(known, exact, recorded, couplings);
  }

  private static int[] nodes(List<Matrix<PlaceValue>> matrices, Collection<Cell> cells) {
    return matrices.stream()
        .flatMapToInt(a -> cells.stream().mapToInt(at -> a.get(at.row(), at.column()).get(0)))
        .toArray();
  }

  private Trace trace() {
    return new Trace(ring().size(), new SplittableRandom(0xc0de));
  }

  /** The couplings in their order, each as the sum of its components times x - base. */
  public Program radial(Tuple base) {
    Trace trace = trace();
    Tuple direction =
        Tuple.generate(variables(), x -> trace.add(trace.input(x), trace.constant(-base.get(x))));
    return trace.compile(nodes(recorded.along(trace, List.of(direction)), couplings.keySet()));
  }

  /** The monomials in the kinematics that the degrees of all couplings allow. */
  public double terms() {
    return couplings.values().stream()
        .mapToDouble(own -> variables() * ExactValues.binomial(own.degree, variables()))
        .sum();
  }

  @Override
  public Ring ring() {
    return known.ring();
  }

  @Override
  public int size() {
    return known.size();
  }

  @Override
  public int variables() {
    return known.variables();
  }

  @Override
  public List<Polynomial> letters() {
    return Stream.concat(
            known.letters().stream(),
            couplings.values().stream().flatMap(own -> own.poles.keySet().stream()))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public boolean couples(List<Integer> rows, List<Integer> columns) {
    return known.couples(rows, columns)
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
    List<List<Integer>> blocks =
        exact.stream()
            .map(block -> Indices.where(masters.size(), k -> block.contains(masters.get(k))))
            .toList();
    return new ProbedConnection(known.select(masters), blocks, recorded.select(masters), kept);
  }

  /** For masters of one of the exact blocks. */
  @Override
  public LinearConnection diagonal(List<Integer> block) {
    return known.select(block);
  }

  /** For a gauge that mixes masters only within the exact blocks. */
  @Override
  public ProbedConnection transformed(Gauge gauge, Job job) {
    return outlined(
        known.transformed(gauge, job),
        exact,
        recorded.transformed(gauge.forward()),
        letters(),
        job);
  }

  /** The system in which some blocks have new masters, and so are no longer exact. */
  public ProbedConnection rotated(
      List<Integer> masters, Matrix<RationalFunction> rotation, Job job) {
    Matrix<RationalFunction> none = rotation.map(entry -> ring().zero());
    return outlined(
        known.map(a -> a.with(masters, masters, none)),
        exact.stream().filter(block -> Collections.disjoint(block, masters)).toList(),
        recorded.transformed(
            Matrix.identity(size(), ring().one()).with(masters, masters, rotation)),
        letters(),
        job);
  }

  @Override
  public LinearConnection reconstructed(Job job) {
    Trace trace = trace();
    int[] nodes = nodes(recorded.components(trace, variables()), couplings.keySet());
    Iterator<RationalFunction> found =
        Reconstruction.of(trace, nodes, ring(), letters(), job).iterator();
    return known.map(
        a -> {
          List<List<RationalFunction>> rows = a.toLists();
          couplings.keySet().forEach(at -> rows.get(at.row()).set(at.column(), found.next()));
          return Matrix.of(rows);
        });
  }
}
