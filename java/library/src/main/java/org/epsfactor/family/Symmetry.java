package org.epsfactor.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;

/**
 * The lines {@code from} give the same integrals as the lines {@code to}. Where a change of the
 * momenta brings that about, it also takes each numerator to its image. Both are linear forms in
 * the family's lines.
 *
 * <p>The external momenta of the two sides need only have the same products, which covers
 * permutations of the legs.
 */
record Symmetry(
    Tuple from,
    Tuple to,
    List<List<RationalFunction>> numerators,
    List<List<RationalFunction>> images) {
  /**
   * The lines' momenta as combinations of some of them, which serve as loop momenta, and external
   * rests.
   */
  private record Routing(
      List<List<RationalFunction>> loops,
      Matrix<RationalFunction> weights,
      List<List<RationalFunction>> rests) {}

  static Symmetry of(Family family, Tuple from, Tuple to) {
    Symmetry bare = new Symmetry(from, to, List.of(), List.of());
    List<List<RationalFunction>> here =
        from.toList().stream().flatMap(i -> family.flow(i).stream()).toList();
    List<List<RationalFunction>> there =
        to.toList().stream().flatMap(i -> family.flow(i).stream()).toList();
    Subspace<RationalFunction> loops = new Subspace<>();
    List<Integer> basis =
        IntStream.range(0, here.size())
            .filter(i -> loops.add(here.get(i).subList(0, family.loops())))
            .boxed()
            .toList();
    if (here.size() < from.size() || there.size() < to.size() || basis.size() < family.loops()) {
      return bare;
    }
    Routing source = routing(family, here, basis);
    Routing target = routing(family, there, basis);
    List<Integer> order =
        Stream.concat(basis.stream(), IntStream.range(0, here.size()).boxed()).distinct().toList();
    int[] signs = new int[here.size()];
    if (!findSigns(family, source, target, order, 0, signs)) {
      return bare;
    }
    Subspace<RationalFunction> known =
        Subspace.of(
            from.toList().stream()
                .map(Matrix.identity(family.size(), family.ring().one())::row)
                .toList());
    Symmetry full = new Symmetry(from, to, new ArrayList<>(), new ArrayList<>());
    for (int a = 0; a < basis.size(); a++) {
      for (int b = 0; b < order.size(); b++) {
        int line = order.get(b);
        List<RationalFunction> product =
            family.product(
                source.loops.get(a),
                b < basis.size() ? source.loops.get(b) : source.rests.get(line));
        if (known.add(product.subList(0, family.size()))) {
          full.numerators.add(product);
          full.images.add(
              Vectors.scale(
                  family.product(
                      target.loops.get(a),
                      b < basis.size() ? target.loops.get(b) : target.rests.get(line)),
                  family.ring().constant((long) signs[basis.get(a)] * signs[line])));
        }
      }
    }
    return full;
  }

  private static Routing routing(
      Family family, List<List<RationalFunction>> flows, List<Integer> basis) {
    Matrix<RationalFunction> all = Matrix.of(flows);
    List<Integer> inner = IntStream.range(0, family.loops()).boxed().toList();
    Matrix<RationalFunction> loops = Matrix.of(basis.stream().map(flows::get).toList());
    Matrix<RationalFunction> weights =
        all.select(IntStream.range(0, flows.size()).boxed().toList(), inner)
            .multiply(loops.select(inner, inner).inverse(family.ring().one()));
    return new Routing(loops.toLists(), weights, all.subtract(weights.multiply(loops)).toLists());
  }

  /**
   * Directs the target's lines, the loop momenta first, so that weights and products of the rests
   * agree.
   */
  private static boolean findSigns(
      Family family, Routing source, Routing target, List<Integer> order, int at, int[] signs) {
    if (at == order.size()) {
      return true;
    }
    int line = order.get(at);
    for (int sign = 1; sign >= -1; sign -= 2) {
      signs[line] = sign;
      boolean fits = true;
      for (int k = 0; k <= at && fits && at >= family.loops(); k++) {
        int other = order.get(k);
        Rational both = Rational.of((long) sign * signs[other]);
        fits =
            k < family.loops()
                ? source.weights.get(line, k).equals(target.weights.get(line, k).multiply(both))
                : family
                    .product(source.rests.get(line), source.rests.get(other))
                    .get(family.size())
                    .equals(
                        family
                            .product(target.rests.get(line), target.rests.get(other))
                            .get(family.size())
                            .multiply(both));
      }
      if (fits && findSigns(family, source, target, order, at + 1, signs)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The relation for these indices of the lines {@code from}, times these powers of the numerators.
   */
  IntegralSum relation(Family family, Tuple indices, Tuple powers) {
    Tuple left = Tuple.zero(family.size());
    Tuple right = left;
    Rational factor = Rational.of(-1);
    for (int k = 0; k < from.size(); k++) {
      left = left.with(from.get(k), indices.get(k));
      right = right.with(to.get(k), indices.get(k));
      factor =
          factor.multiply(
              family.scale(to.get(k)).divide(family.scale(from.get(k))).pow(indices.get(k)));
    }
    IntegralSum one = IntegralSum.of(left, family.ring().one());
    IntegralSum other = IntegralSum.of(right, family.ring().constant(factor));
    for (int j = 0; j < powers.size(); j++) {
      for (int k = 0; k < powers.get(j); k++) {
        one = one.times(numerators.get(j));
        other = other.times(images.get(j));
      }
    }
    return one.plus(other);
  }
}
