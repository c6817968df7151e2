package org.epsfactor.reduce.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;

/**
 * The lines {@code from} give the same integrals as the lines {@code to}. Where a change of the
 * momenta brings that about, it also takes each numerator to its image. The two sides may be in
 * different families, and each is a linear form in the lines of its own.
 *
 * <p>The external momenta of the two sides need only have the same products, which covers
 * permutations of the legs.
 */
record Symmetry(
    Family family,
    Tuple from,
    Family other,
    Tuple to,
    List<List<RationalFunction>> numerators,
    List<List<RationalFunction>> images) {
  /**
   * The lines' momenta as combinations of some of them, which serve as loop momenta, and external
   * rests.
   */
  private record Routing(
      Family family,
      List<List<RationalFunction>> loops,
      Matrix<RationalFunction> weights,
      List<List<RationalFunction>> rests) {
    /**
     * Loop momentum a times loop momentum b, or past the last of those times the rest of a line.
     */
    List<RationalFunction> product(int a, int b, int line) {
      return family.product(loops.get(a), b < loops.size() ? loops.get(b) : rests.get(line));
    }

    RationalFunction productOfRests(int a, int b) {
      return family.product(rests.get(a), rests.get(b)).get(family.size());
    }
  }

  /** Two sums that are equal: one of the first family, and one of the other. */
  record Sides(IntegralSum left, IntegralSum right) {}

  static Symmetry of(Family family, Tuple from, Family other, Tuple to) {
    Symmetry bare = new Symmetry(family, from, other, to, List.of(), List.of());
    List<List<RationalFunction>> here =
        from.toList().stream().flatMap(i -> family.flow(i).stream()).toList();
    List<List<RationalFunction>> there =
        to.toList().stream().flatMap(i -> other.flow(i).stream()).toList();
    Subspace<RationalFunction> loops = new Subspace<>();
    List<Integer> basis =
        Indices.where(here.size(), i -> loops.add(here.get(i).subList(0, family.loops())));
    if (here.size() < from.size() || there.size() < to.size() || basis.size() < family.loops()) {
      return bare;
    }
    Routing source = routing(family, here, basis);
    Routing target = routing(other, there, basis);
    List<Integer> order =
        Stream.concat(basis.stream(), IntStream.range(0, here.size()).boxed()).distinct().toList();
    int[] signs = new int[here.size()];
    if (!findSigns(source, target, order, 0, signs)) {
      return bare;
    }
    Matrix<RationalFunction> unit = Matrix.identity(family.size(), family.ring().one());
    Subspace<RationalFunction> known = Subspace.of(Indices.pick(unit.toLists(), from.toList()));
    Symmetry full = new Symmetry(family, from, other, to, new ArrayList<>(), new ArrayList<>());
    for (int a = 0; a < basis.size(); a++) {
      for (int b = 0; b < order.size(); b++) {
        int line = order.get(b);
        List<RationalFunction> product = source.product(a, b, line);
        if (known.add(product.subList(0, family.size()))) {
          full.numerators.add(product);
          RationalFunction sign = family.ring().constant((long) signs[basis.get(a)] * signs[line]);
          full.images.add(Vectors.scale(target.product(a, b, line), sign));
        }
      }
    }
    return full;
  }

  private static Routing routing(
      Family family, List<List<RationalFunction>> flows, List<Integer> basis) {
    Matrix<RationalFunction> all = Matrix.of(flows);
    List<Integer> inner = Indices.range(family.loops());
    Matrix<RationalFunction> loops = Matrix.of(Indices.pick(flows, basis));
    Matrix<RationalFunction> weights =
        all.select(Indices.range(flows.size()), inner)
            .multiply(loops.select(inner, inner).inverse(family.ring().one()));
    return new Routing(
        family, loops.toLists(), weights, all.subtract(weights.multiply(loops)).toLists());
  }

  /**
   * Directs the target's lines, the loop momenta first, so that weights and products of the rests
   * agree.
   */
  private static boolean findSigns(
      Routing source, Routing target, List<Integer> order, int at, int[] signs) {
    if (at == order.size()) {
      return true;
    }
    int line = order.get(at);
    for (int sign = 1; sign >= -1; sign -= 2) {
      signs[line] = sign;
      boolean fits = true;
      int loops = source.loops.size();
      for (int k = 0; k <= at && fits && at >= loops; k++) {
        int second = order.get(k);
        Rational both = Rational.of((long) sign * signs[second]);
        fits =
            k < loops
                ? source.weights.get(line, k).equals(target.weights.get(line, k).multiply(both))
                : source
                    .productOfRests(line, second)
                    .equals(target.productOfRests(line, second).multiply(both));
      }
      if (fits && findSigns(source, target, order, at + 1, signs)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The two sides for these indices of the lines {@code from}, times these powers of the
   * numerators.
   */
  Sides sides(Tuple indices, Tuple powers) {
    Rational factor = Rational.ONE;
    for (int k = 0; k < from.size(); k++) {
      factor =
          factor.multiply(
              other.scale(to.get(k)).divide(family.scale(from.get(k))).pow(indices.get(k)));
    }
    IntegralSum there = IntegralSum.of(placed(indices, to, other), family.ring().constant(factor));
    return new Sides(left(indices, powers), times(there, images, powers));
  }

  /** The first of those sides. */
  IntegralSum left(Tuple indices, Tuple powers) {
    IntegralSum here = IntegralSum.of(placed(indices, from, family), family.ring().one());
    return times(here, numerators, powers);
  }

  private static Tuple placed(Tuple indices, Tuple lines, Family family) {
    Tuple all = Tuple.zero(family.size());
    for (int k = 0; k < lines.size(); k++) {
      all = all.with(lines.get(k), indices.get(k));
    }
    return all;
  }

  private static IntegralSum times(
      IntegralSum sum, List<List<RationalFunction>> factors, Tuple powers) {
    IntegralSum product = sum;
    for (int j = 0; j < powers.size(); j++) {
      for (int k = 0; k < powers.get(j); k++) {
        product = product.times(factors.get(j));
      }
    }
    return product;
  }

  /** The same as one sum that vanishes, for a symmetry within a family. */
  IntegralSum relation(Tuple indices, Tuple powers) {
    Sides sides = sides(indices, powers);
    return sides.left.plus(sides.right.times(family.ring().constant(-1)));
  }
}
