package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Trace;

/**
 * A model connection M at one eps, and a map G from it to a {@link FiniteSystem} N:
 *
 * <pre>dG = N G - G M.</pre>
 *
 * <p>Both are built block by block from the bottom. G is finite at all places, so each entry is a
 * factor of letters times a polynomial in t, and it is constant on the blocks. The model's masters
 * may have poles at the base: they are Q times regular ones, for a polynomial Q with ones on the
 * diagonal. So P G Q is regular, and its value there is the map to the given masters.
 *
 * <p>All coefficients are {@link Linear} forms. Of G and the model, one is known in each product.
 */
final class ModelMap {
  private final FiniteSystem system;
  private final RayPoints points;
  private final Trace trace;
  private final int size;

  /** By cell: G by power of t, M by point, and Q by power of t. Entries that are zero are empty. */
  private final List<List<Linear>> map;

  private final List<List<Linear>> model;
  private final List<List<Linear>> polar;

  /** By cell, minus G at each point. An entry is worked out when a product first needs it. */
  private final Map<Cell, List<Linear>> negated = new HashMap<>();

  /** The same for N. */
  private final Map<Cell, Tuple> negatedSystem = new HashMap<>();

  ModelMap(FiniteSystem system, RayPoints points, int size) {
    this.system = system;
    this.points = points;
    this.trace = points.trace();
    this.size = size;
    this.map = new ArrayList<>(Collections.nCopies(size * size, List.of()));
    this.model = new ArrayList<>(map);
    this.polar = new ArrayList<>(map);

    IntStream.range(0, size).forEach(i -> setPolar(i, i, List.of(Linear.unknown(0))));
  }

  int eps() {
    return system.eps();
  }

  private void set(List<List<Linear>> matrix, int i, int j, List<Linear> entry) {
    int length = entry.size();
    while (length > 0 && entry.get(length - 1).isZero()) {
      length--;
    }
    matrix.set(i * size + j, length == 0 || matrix != model ? entry.subList(0, length) : entry);
  }

  void setMap(int i, int j, List<Linear> byPower) {
    set(map, i, j, byPower);
    negated.remove(new Cell(i, j));
  }

  void setModel(int i, int j, List<Linear> byPoint) {
    set(model, i, j, byPoint);
  }

  void setPolar(int i, int j, List<Linear> byPower) {
    set(polar, i, j, byPower);
  }

  List<Linear> map(int i, int j) {
    return map.get(i * size + j);
  }

  List<Linear> model(int i, int j) {
    return model.get(i * size + j);
  }

  List<Linear> polar(int i, int j) {
    return polar.get(i * size + j);
  }

  /** The constant entry of G within a block. */
  Linear constant(int i, int j) {
    return map(i, j).isEmpty() ? Linear.ZERO : map(i, j).get(0);
  }

  /** Gives the model the system's own block, and Q the inverse of P there. */
  void open(List<Integer> block) {
    for (int i : block) {
      for (int j : block) {
        Tuple entry = system.connection().getOrDefault(new Cell(i, j), Tuple.zero(0));
        setModel(i, j, entry.toList().stream().map(Linear::constant).toList());
      }
      for (int j : block.subList(0, block.indexOf(i))) {
        List<Linear.Sum> sums = new ArrayList<>();
        FiniteSystem.row(system.polar(), i)
            .forEach(
                (at, p) -> {
                  List<Linear> q =
                      at.column() < i && at.column() >= j ? polar(at.column(), j) : List.of();
                  Indices.cells(p.size(), q.size())
                      .forEach(
                          powers ->
                              sum(sums, powers.row() + powers.column())
                                  .add(trace.negate(p.get(powers.row())), q.get(powers.column())));
                });
        setPolar(i, j, sums.stream().map(Linear.Sum::value).toList());
      }
    }
  }

  private Linear.Sum sum(List<Linear.Sum> sums, int k) {
    while (sums.size() <= k) {
      sums.add(new Linear.Sum(trace));
    }
    return sums.get(k);
  }

  /** The number of coefficients that an entry of G has without a pole at the base. */
  int regular(int i, int j) {
    return Math.max(0, 1 - points.degree(i, j));
  }

  /** The number of powers of t that an entry of Q needs, since G cannot make up for them. */
  int gaps(int i, int j) {
    return Math.max(1, points.degree(i, j));
  }

  /**
   * Whether an entry of G Q may be more than its value at the base fixes. A constant in Q can take
   * the place of one in G, which changes nothing only if the entry's factor is one.
   */
  boolean isChosen(int i, int j) {
    boolean trades = regular(i, j) > 0 && !points.areAlike(i, j);
    return polar(i, j).size() > (trades ? 0 : 1) || (regular(i, j) > 1 && !map(i, j).isEmpty());
  }

  /**
   * Gives the entries of G beside a block the further powers of t that cancel the poles of P G Q.
   * It asks that they are flat and that no pole is left, and gives their values at the base.
   */
  List<Linear> requireBeside(List<Integer> block, Conditions conditions) {
    int end = block.get(0) + block.size();
    List<Cell> cells = Model.cells(block);
    List<Linear> values = new ArrayList<>();
    for (Cell at : cells) {
      List<Linear> near = cancelPoles(at.row(), at.column(), end);
      near.subList(1, near.size()).forEach(conditions::require);
      values.add(near.get(0));
    }
    cells.forEach(at -> flatness(at.row(), at.column(), end).forEach(conditions::require));
    return values;
  }

  /** Asks that the block's own entries are flat, and regular at the base. */
  void requireWithin(List<Integer> block, Conditions conditions) {
    int end = block.get(0) + block.size();
    for (int i : block) {
      for (int j : block) {
        flatness(i, j, end).forEach(conditions::require);
        atBase(i, j, end).stream().skip(1).forEach(conditions::require);
      }
    }
  }

  /** A long division, from the highest pole down. It gives what is left of {@link #atBase}. */
  private List<Linear> cancelPoles(int i, int j, int end) {
    List<Linear> near = new ArrayList<>(atBase(i, j, end));
    int degree = points.degree(i, j);
    List<Linear> entry = new ArrayList<>(map(i, j));
    entry.addAll(
        Collections.nCopies(Math.max(0, near.size() - degree - entry.size()), Linear.ZERO));
    int scale = trace.negatedReciprocal(points.atBase(i, j, degree));
    for (int pole = near.size() - 1; pole >= Math.max(1, degree); pole--) {
      int power = pole - degree;
      entry.set(power, new Linear.Sum(trace).add(scale, near.remove(pole)).value());
      for (int k = 0; k < pole; k++) {
        near.set(
            k,
            new Linear.Sum(trace)
                .add(Trace.ONE, near.get(k))
                .add(points.atBase(i, j, k - power), entry.get(power))
                .value());
      }
    }
    setMap(i, j, entry);
    return near;
  }

  private List<Linear> negated(int i, int j) {
    return negated.computeIfAbsent(new Cell(i, j), at -> atPoints(i, j, RayPoints.Term::values));
  }

  /** Minus an entry of G, or minus its derivative. */
  private List<Linear> atPoints(int i, int j, Function<RayPoints.Term, Tuple> part) {
    List<Linear.Sum> sums = Indices.map(points.count(), q -> new Linear.Sum(trace));
    for (int power = 0; power < map(i, j).size(); power++) {
      Tuple values = part.apply(points.term(i, j, power));
      for (int q = 0; q < sums.size(); q++) {
        sums.get(q).add(values.get(q), map(i, j).get(power));
      }
    }
    return sums.stream().map(Linear.Sum::value).toList();
  }

  /** The entry of N G - G M - dG at each point. */
  private List<Linear.Sum> flatness(int i, int j, int end) {
    List<Linear.Sum> sums = Indices.map(points.count(), q -> new Linear.Sum(trace));
    FiniteSystem.row(system.connection(), i)
        .forEach(
            (at, entry) -> {
              if (!map(at.column(), j).isEmpty()) {
                List<Linear> own = negated(at.column(), j);
                Tuple minus =
                    negatedSystem.computeIfAbsent(
                        at, key -> Tuple.generate(entry.size(), q -> trace.negate(entry.get(q))));
                IntStream.range(0, sums.size())
                    .forEach(q -> sums.get(q).add(minus.get(q), own.get(q)));
              }
            });
    for (int m = 0; m < end; m++) {
      List<Linear> column = model(m, j);
      if (!map(i, m).isEmpty() && !column.isEmpty()) {
        List<Linear> own = negated(i, m);
        IntStream.range(0, sums.size()).forEach(q -> sums.get(q).add(own.get(q), column.get(q)));
      }
    }
    List<Linear> slopes = map(i, j).isEmpty() ? List.of() : atPoints(i, j, RayPoints.Term::slopes);
    IntStream.range(0, slopes.size()).forEach(q -> sums.get(q).add(Trace.ONE, slopes.get(q)));
    return sums;
  }

  /** The entry of P G Q near the base, by the powers of t from zero on. */
  List<Linear> atBase(int i, int j, int end) {
    List<Linear.Sum> sums = new ArrayList<>(List.of(new Linear.Sum(trace)));
    FiniteSystem.row(system.polar(), i)
        .forEach(
            (at, p) -> {
              for (int m = j; m < end; m++) {
                List<Linear> own = map(at.column(), m);
                List<Linear> q = polar(m, j);
                for (int a = 0; a < p.size() * own.size() * q.size(); a++) {
                  int left = a % p.size();
                  int middle = a / p.size() % own.size();
                  int right = a / p.size() / own.size();
                  int shift = left + middle + right;
                  for (int power = 0; power <= shift + points.degree(at.column(), m); power++) {
                    int factor =
                        trace.multiply(p.get(left), points.atBase(at.column(), m, power - shift));
                    sum(sums, power).add(factor, own.get(middle), q.get(right));
                  }
                }
              }
            });
    return sums.stream().map(Linear.Sum::value).toList();
  }

  /** The entries of G on each of some blocks, by row. G is invertible if they are. */
  List<List<Linear>> diagonal(List<List<Integer>> blocks) {
    return blocks.stream()
        .map(block -> block.stream().flatMap(i -> block.stream().map(j -> constant(i, j))).toList())
        .toList();
  }

  /** Puts forms in place of some unknowns of G. */
  void substitute(Map<Integer, Linear> values) {
    for (int at = 0; at < map.size(); at++) {
      if (map.get(at).isEmpty()) {
        continue;
      }
      List<Linear> entry = map.get(at).stream().map(form -> form.with(values, trace)).toList();
      if (!entry.equals(map.get(at))) {
        setMap(at / size, at % size, entry);
      }
    }
  }
}
