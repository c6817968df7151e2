package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.line.Place;
import org.epsfactor.connection.line.PlaceValue;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * The connection of canonical masters, as constant matrices times independent one-forms. It is
 * probed from the rotation. Most forms are logarithmic derivatives of known letters, so only the
 * few others are reconstructed, each from the entry that has the fewest poles.
 */
public final class FactorisedForms {
  private final Equations system;
  private final Ring ring;
  private final Trace trace;
  private final Job job;

  /**
   * A form by the nodes of its components, and the entry that it stands in or the letter that it is
   * of.
   */
  private record Candidate(
      SortedSet<Polynomial> root, Tuple nodes, Optional<Cell> entry, Optional<Polynomial> letter) {}

  /** The coefficient of a form of the basis in an entry; both are places among the candidates. */
  private record Share(int entry, int form) {}

  private final List<Candidate> candidates = new ArrayList<>();

  private FactorisedForms(Equations system, SplittableRandom random, Job job) {
    this.system = system;
    this.ring = system.ring();
    this.trace = new Trace(ring.size(), random);

    this.job = job;
  }

  /**
   * For a system in the order of its frame. The terms are in the system's ring, and are free of
   * eps.
   */
  public static List<FormTerm> of(Equations system, DlogBasis frame, Job job) {
    job.stage("finding the one-forms");
    return Attempts.of(
        (unused, random, within) -> new FactorisedForms(system, random, within).find(frame), job);
  }

  private List<FormTerm> find(DlogBasis frame) {
    for (Polynomial letter : system.letters()) {
      if (letter.degree(system.eps()) == 0 && Ray.degree(letter, system.variables()) > 0) {
        List<RationalFunction> form = FormTerm.dlog(letter, ring, system.variables());
        Tuple nodes = Tuple.generate(form.size(), x -> trace.of(form.get(x)));
        candidates.add(
            new Candidate(new TreeSet<>(), nodes, Optional.empty(), Optional.of(letter)));
      }
    }
    int letters = candidates.size();
    addEntries(frame);
    if (candidates.size() == letters) {
      return List.of();
    }
    List<Fraction> onLine = Reconstruction.onLine(trace.compile(contracted(letters)), job);
    Map<Candidate, Integer> poles = new HashMap<>();
    IntStream.range(0, onLine.size())
        .forEach(k -> poles.put(candidates.get(letters + k), onLine.get(k).denominator().degree()));
    candidates.sort(Comparator.comparingInt(candidate -> poles.getOrDefault(candidate, -1)));
    BlackBox values = BlackBox.of(trace.compile(contracted(0)), job);

    for (int count = letters + 4; ; count *= 2) {
      List<long[]> samples = samples(values, trace.field(), trace.point(), count);
      Map<SortedSet<Polynomial>, Span> spans = new HashMap<>();
      int width = count;
      List<Integer> basis = new ArrayList<>();
      for (int k = 0; k < candidates.size(); k++) {
        Span span =
            spans.computeIfAbsent(candidates.get(k).root, root -> new Span(trace.field(), width));
        if (span.add(samples.get(k))) {
          basis.add(k);
        }
      }
      if (spans.values().stream().allMatch(span -> span.dimension() < width - 1)) {
        return terms(basis, values, count);
      }
    }
  }

  /** The entries of R^-1 (A R - dR) / eps, with the roots put back. */
  private void addEntries(DlogBasis frame) {
    Place numbers = Place.point(trace, Trace.ZERO);
    Function<RationalFunction, PlaceValue> value =
        f -> numbers.of(f.isZero() ? Trace.ZERO : trace.of(f));
    Matrix<PlaceValue> rotation = frame.rotation().map(value);
    Matrix<PlaceValue> inverse = rotation.inverse(numbers.one());
    List<Matrix<PlaceValue>> given =
        Matrix.split(
            Arrays.stream(system.nodes(trace)).mapToObj(numbers::of).toList(),
            system.variables(),
            system.size());
    List<Matrix<PlaceValue>> connection = new ArrayList<>();
    for (int x : Indices.range(system.variables())) {
      job.checkCancelled();
      Matrix<PlaceValue> image = PlaceValue.product(given.get(x), rotation);
      Matrix<PlaceValue> slope =
          frame.rotation().map(f -> numbers.of(f.isZero() ? Trace.ZERO : trace.derivativeOf(f, x)));
      connection.add(PlaceValue.product(inverse, image.subtract(slope)));
    }
    int overEps = trace.power(trace.input(system.eps()), -1);
    for (Cell cell : Indices.cells(system.size(), system.size())) {
      SortedSet<Polynomial> above = frame.roots().get(cell.row());
      SortedSet<Polynomial> below = frame.roots().get(cell.column());
      int factor =
          below.stream()
              .filter(letter -> !above.contains(letter))
              .mapToInt(letter -> trace.power(trace.of(ring.of(letter)), -1))
              .reduce(overEps, trace::multiply);
      int[] components = new int[system.variables()];
      for (int x = 0; x < components.length; x++) {
        int entry = connection.get(x).get(cell.row(), cell.column()).get(0);
        int ofRoot = cell.row() == cell.column() ? rootSlope(above, x) : Trace.ZERO;
        components[x] = trace.multiply(factor, trace.add(entry, ofRoot));
      }
      Tuple nodes = Tuple.of(components);
      if (nodes.sum() != 0) {
        candidates.add(
            new Candidate(
                FormTerm.between(above, below), nodes, Optional.of(cell), Optional.empty()));
      }
    }
  }

  private int rootSlope(SortedSet<Polynomial> root, int x) {
    int sum = Trace.ZERO;
    for (Polynomial letter : root) {
      RationalFunction slope = FormTerm.dlog(letter, ring, system.variables()).get(x);
      sum = trace.add(sum, trace.of(slope.multiply(Rational.of(1, 2))));
    }
    return sum;
  }

  /** The candidates from one on, along a direction that turns from point to point. */
  private int[] contracted(int from) {
    SplittableRandom fixed = new SplittableRandom(system.variables());
    int[] direction = new int[system.variables()];
    direction[0] = Trace.ONE;
    for (int x = 1; x < direction.length; x++) {
      int slope = trace.constant(fixed.nextLong(1L << 40));
      direction[x] = trace.fma(slope, trace.input(x), trace.constant(fixed.nextLong(1L << 40)));
    }
    int[] sums = new int[candidates.size() - from];
    for (int k = 0; k < sums.length; k++) {
      IntList pairs = new IntList();
      for (int x = 0; x < direction.length; x++) {
        pairs.add(direction[x], candidates.get(from + k).nodes.get(x));
      }
      sums[k] = trace.dot(Trace.ZERO, pairs);
    }
    return sums;
  }

  /** Each candidate at some points, at all of which the parameters are the last of these values. */
  private List<long[]> samples(BlackBox values, PrimeField field, long[] constants, int count) {
    SplittableRandom own = new SplittableRandom(field.prime());
    int others = ring.size() - system.variables();
    List<long[]> points = Stream.generate(() -> field.draw(own, ring.size())).limit(count).toList();
    for (long[] point : points) {
      System.arraycopy(constants, constants.length - others, point, system.variables(), others - 1);
    }
    try (Probes probes = values.probes().apply(field)) {
      long[] table = values.at(probes, points);
      int stride = candidates.size();
      return Indices.map(
          stride, k -> IntStream.range(0, count).mapToLong(p -> table[p * stride + k]).toArray());
    }
  }

  /** For each candidate, its coefficients of the basis. */
  private List<long[]> coefficients(List<Integer> basis, List<long[]> samples, PrimeField field) {
    int count = samples.get(0).length;
    Map<SortedSet<Polynomial>, Span> spans = new HashMap<>();
    // Each form of the basis carries its own label, which a reduction turns into coefficients.
    for (int f = 0; f < basis.size(); f++) {
      long[] labelled = Arrays.copyOf(samples.get(basis.get(f)), count + basis.size());
      labelled[count + f] = field.neg(1);
      spans
          .computeIfAbsent(
              candidates.get(basis.get(f)).root, root -> new Span(field, labelled.length))
          .add(labelled);
    }
    return IntStream.range(0, samples.size())
        .mapToObj(
            k -> Objects.requireNonNull(spans.get(candidates.get(k).root)).reduce(samples.get(k)))
        .map(rest -> Arrays.copyOfRange(rest, count, rest.length))
        .toList();
  }

  private List<FormTerm> terms(List<Integer> basis, BlackBox values, int count) {
    List<long[]> learned =
        coefficients(basis, samples(values, trace.field(), trace.point(), count), trace.field());
    List<Share> shares = new ArrayList<>();
    for (int k = 0; k < candidates.size(); k++) {
      for (int f = 0; f < basis.size() && candidates.get(k).entry.isPresent(); f++) {
        if (learned.get(k)[f] != 0) {
          shares.add(new Share(k, f));
        }
      }
    }
    BlackBox ofShares =
        BlackBox.of(
            shares.size(),
            (field, point) -> {
              List<long[]> all = coefficients(basis, samples(values, field, point, count), field);
              return shares.stream().mapToLong(share -> all.get(share.entry)[share.form]).toArray();
            },
            job);
    Ring constants = ring.with(ring.names().subList(system.variables(), ring.size()));
    List<RationalFunction> numbers = Reconstruction.of(ofShares, constants, job);
    List<Map<Cell, RationalFunction>> matrices =
        basis.stream().<Map<Cell, RationalFunction>>map(f -> new HashMap<>()).toList();
    for (int s = 0; s < shares.size(); s++) {
      matrices
          .get(shares.get(s).form)
          .put(candidates.get(shares.get(s).entry).entry.orElseThrow(), numbers.get(s).in(ring));
    }
    List<List<RationalFunction>> forms = forms(Indices.pick(candidates, basis));
    List<FormTerm> terms = new ArrayList<>();
    for (int f : Indices.where(basis.size(), k -> !matrices.get(k).isEmpty())) {
      Matrix.Entry<RationalFunction> entry =
          (i, j) -> matrices.get(f).getOrDefault(new Cell(i, j), ring.zero());
      SortedSet<Polynomial> root = candidates.get(basis.get(f)).root;
      terms.add(new FormTerm(root, forms.get(f), Matrix.of(system.size(), system.size(), entry)));
    }
    return terms;
  }

  private List<List<RationalFunction>> forms(List<Candidate> basis) {
    int variables = system.variables();
    int[] nodes = new int[basis.size() * variables];
    for (int f : Indices.where(basis.size(), k -> basis.get(k).letter.isEmpty())) {
      System.arraycopy(basis.get(f).nodes.toArray(), 0, nodes, f * variables, variables);
    }
    List<Polynomial> letters = candidates.stream().flatMap(form -> form.letter.stream()).toList();
    List<RationalFunction> found = Reconstruction.of(trace, nodes, ring, letters, job);
    List<List<RationalFunction>> forms = new ArrayList<>();
    for (int f = 0; f < basis.size(); f++) {
      List<RationalFunction> own = found.subList(f * variables, (f + 1) * variables);
      forms.add(basis.get(f).letter.map(l -> FormTerm.dlog(l, ring, variables)).orElse(own));
    }
    return forms;
  }
}
