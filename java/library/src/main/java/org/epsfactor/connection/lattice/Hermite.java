package org.epsfactor.connection.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.line.RayConnection;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.connection.place.PoleSum;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Hermite's reduction of the couplings between blocks with finite masters, on one ray. It finds the
 * shift X, with ones on the diagonal, after which the whole connection B has simple poles only:
 *
 * <pre>dX = A X - X B.</pre>
 *
 * <p>The poles of X follow order by order at each place. Orders count with the weights of the
 * masters, so an entry of X or B is kept as a sum of poles times its {@link LetterFactors}. That
 * sum vanishes at the base, but the product may have a pole there: no function need have just the
 * poles that are asked for.
 */
public final class Hermite {
  private final RayConnection given;
  private final Equations system;
  private final Ray ray;
  private final List<List<Integer>> blocks;
  private final List<BlockFrame> frames;
  private final LetterFactors factors;
  private final boolean finite;
  private final Job job;
  private final PoleSum[][] shift;
  private final PoleSum[][] reduced;

  /** One for each place of the ray, one at the base if that may be a pole, and last the target. */
  private final List<Site> sites = new ArrayList<>();

  private final List<Tuple> weights;

  /** The expansions at one place, by row and column. Those that are not set yet are zero. */
  private final class Site {
    final Place place;
    final Series<PlaceValue>[][] a;
    final Series<PlaceValue>[][] x;
    final Series<PlaceValue>[][] b;

    Site(Place place) {
      this.place = place;
      this.a = zeros();
      this.x = zeros();
      this.b = zeros();
    }

    private Series<PlaceValue>[][] zeros() {
      @SuppressWarnings({"unchecked", "rawtypes"})
      Series<PlaceValue>[][] matrix = new Series[system.size()][system.size()];
      Series<PlaceValue> zero = Series.zero(place.field());
      Arrays.stream(matrix).forEach(row -> Arrays.fill(row, zero));
      return matrix;
    }

    /** A series times a power of the product of letters that belongs to entry (i, j). */
    Series<PlaceValue> twisted(Series<PlaceValue> series, int i, int j, int power) {
      return factors.times(series, weights.get(i), weights.get(j), power, place);
    }

    /** The terms of entry (i, j) of a product that go through some masters. */
    Series<PlaceValue> product(
        Series<PlaceValue>[][] left,
        Series<PlaceValue>[][] right,
        int i,
        int j,
        List<Integer> through) {
      List<Series<PlaceValue>> column = through.stream().map(k -> right[k][j]).toList();
      return Series.dot(place.field(), Indices.pick(Arrays.asList(left[i]), through), column);
    }

    /** The blocks' frames times X, for some masters. */
    Matrix<Series<PlaceValue>> basis(List<Integer> masters) {
      Series<PlaceValue>[][] diagonal = zeros();
      for (int k = 0; k < blocks.size(); k++) {
        List<Integer> block = blocks.get(k);
        Matrix<Series<PlaceValue>> frame = frames.get(k).forward(place);
        set(diagonal, block, block, (i, j) -> frame.get(i - block.get(0), j - block.get(0)));
      }
      return Series.product(select(diagonal, masters, masters), select(x, masters, masters));
    }
  }

  /**
   * A reduction to which the blocks are added in rising order. Each is a run of consecutive
   * masters, with a frame. If the shift must be {@code finite} at the base, a pole there is an
   * {@link Obstruction}.
   */
  public Hermite(
      RayConnection given,
      List<List<Integer>> blocks,
      List<BlockFrame> frames,
      boolean finite,
      Place target,
      Job job) {
    this.given = given;
    this.system = given.system();
    this.ray = given.ray();
    this.blocks = blocks;
    this.frames = frames;
    this.factors = new LetterFactors(ray.places());
    this.finite = finite;
    this.job = job;
    this.shift = new PoleSum[system.size()][system.size()];
    this.reduced = new PoleSum[system.size()][system.size()];
    this.weights = frames.stream().flatMap(frame -> frame.weights().stream()).toList();
    for (int i : system.all()) {
      Arrays.fill(shift[i], PoleSum.NONE);
      Arrays.fill(reduced[i], PoleSum.NONE);
    }
    Indices.concat(
            ray.places(), finite ? List.of(target) : List.of(Place.infinity(ray.trace()), target))
        .forEach(place -> sites.add(new Site(place)));
  }

  /** For each master, its weight at each place. */
  public List<Tuple> weights() {
    return weights;
  }

  /** Reduces the rows of a block, or throws an {@link Obstruction}. */
  public void add(int block) {
    List<Integer> rows = blocks.get(block);
    List<Integer> feeding = Indices.where(block, lower -> system.couples(rows, blocks.get(lower)));
    sites.forEach(site -> expandRows(site, block, feeding));
    keep(reduced, rows, rows, sites.size() - 1, p -> select(sites.get(p).a, rows, rows));
    for (Site site : sites) {
      rows.forEach(i -> site.x[i][i] = site.place.constant(site.place.one()));
      set(site.b, rows, rows, (i, j) -> site.twisted(reduced[i][j].at(site.place), i, j, 1));
    }
    for (int lower = block - 1; lower >= 0; lower--) {
      job.checkCancelled();
      reduce(rows, blocks.get(lower));
    }
  }

  /** The connection between the frames of the blocks. */
  private void expandRows(Site site, int block, List<Integer> feeding) {
    List<Integer> rows = blocks.get(block);
    Matrix<Series<PlaceValue>> back = frames.get(block).backward(site.place);
    for (int lower : Indices.concat(feeding, List.of(block))) {
      List<Integer> columns = blocks.get(lower);
      Matrix<Series<PlaceValue>> frame = frames.get(lower).forward(site.place);
      Matrix<Series<PlaceValue>> image =
          Series.product(given.expand(rows, columns, site.place), frame);
      Matrix<Series<PlaceValue>> own =
          Series.product(
              back, lower == block ? image.subtract(frame.map(site.place::derivative)) : image);
      set(site.a, rows, columns, (i, j) -> own.get(i - rows.get(0), j - columns.get(0)));
    }
  }

  private static void set(
      Series<PlaceValue>[][] matrix,
      List<Integer> rows,
      List<Integer> columns,
      Matrix.Entry<Series<PlaceValue>> entry) {
    rows.forEach(i -> columns.forEach(j -> matrix[i][j] = entry.at(i, j)));
  }

  private static Matrix<Series<PlaceValue>> select(
      Series<PlaceValue>[][] matrix, List<Integer> rows, List<Integer> columns) {
    return Matrix.of(rows.size(), columns.size(), (i, j) -> matrix[rows.get(i)][columns.get(j)]);
  }

  /** Sums the poles that some entries have at the first sites. */
  private void keep(
      PoleSum[][] sums,
      List<Integer> rows,
      List<Integer> columns,
      int count,
      IntFunction<Matrix<Series<PlaceValue>>> local) {
    for (int p = 0; p < count; p++) {
      Site site = sites.get(p);
      Matrix<Series<PlaceValue>> own = local.apply(p);
      for (int i : rows) {
        for (int j : columns) {
          Series<PlaceValue> entry = own.get(i - rows.get(0), j - columns.get(0));
          sums[i][j] = sums[i][j].plus(site.place, site.twisted(entry, i, j, -1));
        }
      }
    }
  }

  /** What the blocks between two contribute to A X - X B. */
  private Matrix<Series<PlaceValue>> source(Site site, List<Integer> rows, List<Integer> columns) {
    List<Integer> between = IntStream.range(columns.get(0), rows.get(0)).boxed().toList();
    Matrix.Entry<Series<PlaceValue>> entry =
        (i, j) ->
            site.product(site.a, site.x, i, j, between)
                .subtract(site.product(site.x, site.b, i, j, between));
    return Matrix.of(rows.size(), columns.size(), (i, j) -> entry.at(rows.get(i), columns.get(j)));
  }

  private LocalShift local(int p, List<Integer> rows, List<Integer> columns) {
    Site site = sites.get(p);
    Matrix.Entry<Integer> weight =
        (a, c) -> weights.get(rows.get(a)).get(p) - weights.get(columns.get(c)).get(p);
    return new LocalShift(
        site.place, select(site.b, rows, rows), select(site.b, columns, columns), weight);
  }

  private void reduce(List<Integer> rows, List<Integer> columns) {
    List<Matrix<Series<PlaceValue>>> sources =
        sites.stream().map(site -> source(site, rows, columns)).toList();
    if (sources.stream().allMatch(Matrix::isZero)) {
      return;
    }
    keep(
        shift,
        rows,
        columns,
        ray.places().size(),
        p -> local(p, rows, columns).solve(sources.get(p)));
    // On a curve of positive genus, the poles that are asked for may belong to no function.
    if (finite
        && !rows.stream().allMatch(i -> columns.stream().allMatch(j -> isFiniteAtBase(i, j)))) {
      throw new Obstruction("a coupling has a double pole that no algebraic shift removes");
    }
    List<Matrix<Series<PlaceValue>>> rests = new ArrayList<>();
    for (Site site : sites) {
      set(site.x, rows, columns, (i, j) -> site.twisted(shift[i][j].at(site.place), i, j, 1));
      rests.add(
          LocalShift.change(
                  site.place,
                  select(site.b, rows, rows),
                  select(site.x, rows, columns),
                  select(site.b, columns, columns))
              .add(sources.get(rests.size())));
    }
    keep(reduced, rows, columns, sites.size() - 1, rests::get);
    for (Site site : sites) {
      set(site.b, rows, columns, (i, j) -> site.twisted(reduced[i][j].at(site.place), i, j, 1));
    }
    for (int p = 1; p < ray.places().size(); p++) {
      if (ray.letter(p).degree(system.eps()) > 0
          && !select(sites.get(p).b, rows, columns).map(entry -> entry.get(-1)).isZero()) {
        throw new Obstruction(
            "its solutions have a logarithm at " + Obstruction.name(ray, p, system.ring()));
      }
    }
  }

  private boolean isFiniteAtBase(int i, int j) {
    return shift[i][j].decays(factors.degree(weights.get(i), weights.get(j)));
  }

  /** Whether entry (i, j) of X is not zero, off the diagonal. */
  public boolean shifts(int i, int j) {
    return !shift[i][j].isZero();
  }

  /** The blocks' frames times X at the target, for some masters. */
  public Matrix<PlaceValue> basis(List<Integer> masters) {
    return sites.get(sites.size() - 1).basis(masters).map(entry -> entry.get(0));
  }

  /** The same near the base, for all masters of a reduction that need not be finite there. */
  public Matrix<Series<PlaceValue>> basisAtBase() {
    return sites.get(ray.places().size()).basis(system.all());
  }

  /** The node of entry (i, j) of B at a regular point. */
  public int connection(int i, int j, Place point) {
    return factors
        .times(reduced[i][j].at(point), weights.get(i), weights.get(j), 1, point)
        .get(0)
        .get(0);
  }

  /** B over eps, with the roots' own poles taken off: a matrix of nodes for each simple pole. */
  public List<int[][]> residues() {
    Trace trace = ray.trace();
    int scale = trace.power(ray.eps(), -1);
    Map<Place.Pole, int[][]> matrices = new LinkedHashMap<>();
    for (int p = 0; p < ray.places().size(); p++) {
      Place place = ray.places().get(p);
      for (int power = 0; power < place.degree(); power++) {
        int[][] matrix = new int[system.size()][system.size()];
        for (int i = 0; i < matrix.length && power == 0; i++) {
          matrix[i][i] =
              trace.multiply(
                  scale, trace.constant(Rational.of(weights.get(i).get(p), LetterFactors.STEPS)));
        }
        matrices.put(new Place.Pole(place, power, 1), matrix);
      }
    }
    for (Cell cell : Indices.cells(system.size(), system.size())) {
      int i = cell.row();
      int j = cell.column();
      PoleSum entry = reduced[i][j];
      for (int k = 0; k < entry.poles().size(); k++) {
        int[][] matrix = Objects.requireNonNull(matrices.get(entry.poles().get(k)));
        matrix[i][j] = trace.fma(scale, entry.nodes().get(k), matrix[i][j]);
      }
    }
    return List.copyOf(matrices.values());
  }
}
