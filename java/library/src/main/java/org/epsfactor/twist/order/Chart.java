package org.epsfactor.twist.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Local coordinates u at a site: a maximal transverse set of the smooth divisors through it,
 * completed by linear forms, and then changed where a branch needs coordinates of its own.
 */
final class Chart {

  private final Arrangement arrangement;
  private final Site site;
  private final List<ChartSeries> coordinates;
  private final List<DegenerateEdges.Branch> changes;
  private final int order;
  private final Map<Integer, List<Tuple>> supports = new TreeMap<>();
  private final List<List<Tuple>> variableSupports;
  private final Map<Set<Integer>, NewtonFan> fans = new HashMap<>();
  private final Map<Integer, ChartSubstitution> truncated = new HashMap<>();
  private List<ChartSeries> moves = List.of();
  private @Nullable ChartSubstitution z;

  private Chart(
      Arrangement arrangement,
      Site site,
      Set<Integer> through,
      List<ChartSeries> coordinates,
      List<DegenerateEdges.Branch> changes,
      int order) {
    this.arrangement = arrangement;
    this.site = site;
    this.coordinates = coordinates;
    this.changes = changes;
    this.order = order;
    through.forEach(i -> supports.put(i, divisor(i, order).corners()));
    variableSupports = Indices.map(arrangement.n() + 1, j -> expansion(order).value(j).corners());
  }

  /** All charts at a site. */
  static List<Chart> at(Arrangement arrangement, Site site) {
    int m = site.codimension();
    Algebraic one = site.one();
    ChartSubstitution origin = arrangement.around(site.point(), List.of(arrangement.zero(m, 0)));
    ChartSeries exact = arrangement.zero(m, Integer.MAX_VALUE / 2);
    List<ChartSeries> linear = Indices.map(m, v -> exact.variable(v, one));
    ChartSubstitution z = arrangement.around(site.point(), linear);
    Map<Integer, ChartSeries> through = new TreeMap<>();
    for (int i = 0; i < arrangement.size(); i++) {
      if (origin.applyModular(arrangement.divisors().get(i)).vanishesAtOrigin()) {
        through.put(i, z.applyModular(arrangement.divisors().get(i)));
      }
    }
    List<ChartSeries> local = List.copyOf(through.values());
    // By Bezout's theorem no two branches agree to a higher order.
    int highest = through.keySet().stream().mapToInt(arrangement::degree).max().orElse(1);
    List<Chart> charts = new ArrayList<>();
    for (int size = Math.min(m, local.size()); charts.isEmpty(); size--) {
      for (Tuple chosen : Tuple.subsets(local.size(), size)) {
        // The linear forms are generic, so any of them complete a transverse set.
        List<ChartSeries> coordinates =
            Indices.map(m, v -> v < chosen.size() ? local.get(chosen.get(v)) : linear.get(v));
        if (!jacobian(coordinates, one).determinant(one).isZero()) {
          int order = m == 1 ? 1 : size == local.size() ? highest : highest * highest + 1;
          new Chart(arrangement, site, through.keySet(), coordinates, List.of(), order)
              .adapt(charts);
        }
      }
    }
    return charts;
  }

  private static Matrix<Algebraic> jacobian(List<ChartSeries> functions, Algebraic one) {
    return Matrix.of(
        functions.size(), functions.size(), (i, j) -> functions.get(i).slope(j, one.constant(0)));
  }

  /** Adds this chart, or those that undo a degenerate initial form of it. */
  private void adapt(List<Chart> charts) {
    Map<Integer, ChartSeries> curved = new TreeMap<>();
    for (Map.Entry<Integer, List<Tuple>> own : supports.entrySet()) {
      if (own.getValue().size() > 1) {
        // A square (v + u^k)^2 shows in the support by v u^k, and is recognised by u^2k.
        int degree = own.getValue().stream().mapToInt(Tuple::sum).max().orElseThrow();
        curved.put(own.getKey(), divisor(own.getKey(), Math.max(order, 2 * degree - 2)));
      }
    }
    List<DegenerateEdges.Branch> branches =
        DegenerateEdges.find(curved, fan(supports.keySet())).stream()
            .filter(branch -> mayFollow(branch.exponents()))
            .sorted(Comparator.comparingInt(branch -> branch.exponents().sum()))
            .toList();
    if (branches.isEmpty()
        || supports.containsValue(
            List.of(Tuple.zero(dimension()).with(branches.get(0).variable(), 1)))) {
      charts.add(this);
    }
    // The other terms of the same branch show again after the first.
    branches.stream()
        .filter(branch -> branch.exponents().equals(branches.get(0).exponents()))
        .forEach(branch -> along(branch).adapt(charts));
  }

  /** Changes go by rising degree and never repeat, so that the search ends. */
  private boolean mayFollow(Tuple exponents) {
    return changes.stream()
        .map(DegenerateEdges.Branch::exponents)
        .allMatch(before -> before.sum() <= exponents.sum() && !before.equals(exponents));
  }

  /** A linear change keeps a linear coordinate linear, which often ends the search at once. */
  private Chart along(DegenerateEdges.Branch branch) {
    List<ChartSeries> changed = new ArrayList<>(coordinates);
    if (branch.exponents().sum() == 1) {
      ChartSeries other = coordinates.get(branch.exponents().toList().indexOf(1));
      ChartSeries step =
          arrangement.zero(dimension(), 1).add(other).scale(branch.coefficient().negate());
      changed.set(branch.variable(), changed.get(branch.variable()).add(step));
    }
    List<DegenerateEdges.Branch> all = Indices.concat(changes, List.of(branch));
    return new Chart(arrangement, site, supports.keySet(), changed, all, order);
  }

  Algebraic one() {
    return site.one();
  }

  int dimension() {
    return site.codimension();
  }

  /** For each divisor through the site, the corners of its expansion. */
  Map<Integer, List<Tuple>> supports() {
    return supports;
  }

  /** The corners of the expansion of z_j. */
  List<Tuple> variableSupport(int j) {
    return variableSupports.get(j);
  }

  /** The Newton fan of the product of some divisors through the site. */
  NewtonFan fan(Set<Integer> divisors) {
    return fans.computeIfAbsent(
        Set.copyOf(divisors),
        chosen -> {
          Map<Integer, List<Tuple>> some = new TreeMap<>(supports);
          some.keySet().retainAll(chosen);
          return new NewtonFan(dimension(), some);
        });
  }

  ChartSeries divisor(int i, int atLeast) {
    return expansion(atLeast).applyModular(arrangement.divisors().get(i));
  }

  /**
   * A polynomial in u. Where the changes never end, as along a curve, it is cut where they were.
   */
  ChartSeries numerator(Map<Tuple, Long> polynomial, int atLeast) {
    ChartSeries series = expansion(atLeast).applyModular(polynomial);
    return changes.stream().anyMatch(change -> change.exponents().sum() >= Math.max(2, order - 1))
        ? arrangement.zero(dimension(), order).add(series)
        : series;
  }

  /** The z_j as series in u. */
  ChartSubstitution expansion(int atLeast) {
    if (z == null || z.value(0).limit() < atLeast) {
      moves = invert(Math.max(order, atLeast));
      z = arrangement.around(site.point(), moves);
    }
    return z;
  }

  /** The same without the terms above a degree, which make products far dearer. */
  ChartSubstitution upTo(int degree) {
    ChartSubstitution whole = expansion(degree);
    ChartSeries zero = arrangement.zero(dimension(), degree);
    return truncated.computeIfAbsent(
        degree,
        key ->
            new ChartSubstitution(
                Indices.map(arrangement.n() + 1, j -> zero.add(whole.value(j))), one()));
  }

  /** The unit by which eta differs from du. */
  ChartSeries measure(int atLeast) {
    expansion(atLeast + 1);
    return minor(Indices.range(dimension()));
  }

  private ChartSeries minor(List<Integer> columns) {
    ChartSeries row = moves.get(dimension() - columns.size());
    ChartSeries sum = arrangement.zero(dimension(), row.limit());
    for (int k = 0; k < columns.size(); k++) {
      List<Integer> rest = new ArrayList<>(columns);
      ChartSeries entry = row.derivative(rest.remove(k));
      ChartSeries term = rest.isEmpty() ? entry : entry.multiply(minor(rest));
      sum = sum.add(term.scale(k % 2 == 0 ? one() : one().negate()));
    }
    return sum;
  }

  /** Solves coordinates(y) = u for y, gaining one order in each round. */
  private List<ChartSeries> invert(int precision) {
    int m = dimension();
    ChartSeries zero = arrangement.zero(m, precision);
    List<ChartSeries> u = Indices.map(m, v -> zero.variable(v, one()));
    for (DegenerateEdges.Branch change :
        changes.stream().filter(branch -> branch.exponents().sum() > 1).toList()) {
      List<ChartSeries> changed = new ArrayList<>(Indices.map(m, v -> zero.variable(v, one())));
      changed.set(
          change.variable(),
          changed.get(change.variable()).add(zero.term(change.exponents(), change.coefficient())));
      ChartSubstitution substitution = new ChartSubstitution(changed, one());
      u = u.stream().map(old -> substitution.apply(old.terms())).toList();
    }
    Matrix<Algebraic> inverse = jacobian(coordinates, one()).inverse(one());
    List<ChartSeries> y = Collections.nCopies(m, zero);
    for (int round = 1; round <= precision; round++) {
      ChartSeries cut = arrangement.zero(m, round);
      ChartSubstitution at = new ChartSubstitution(y.stream().map(cut::add).toList(), one());
      List<ChartSeries> next = new ArrayList<>(y);
      for (int i = 0; i < m; i++) {
        ChartSeries error =
            at.apply(coordinates.get(i).terms()).scale(one().negate()).add(u.get(i));
        for (int v = 0; v < m; v++) {
          next.set(v, next.get(v).add(error.scale(inverse.get(v, i))));
        }
      }
      y = next;
    }
    return y;
  }
}
