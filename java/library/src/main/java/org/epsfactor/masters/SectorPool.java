package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.IntegralSum;

/**
 * The integrals of a sector of which published canonical bases are made: few dots, times a line or
 * a product mu of loop momenta at right angles to the sector's legs. Such a numerator is complete:
 * it keeps the terms that vanish on the cut, which take away poles that the others leave.
 */
record SectorPool(SectorCut cut) {
  /**
   * The simplest come first. More powers than the top sectors have would need a larger reduction.
   */
  List<IntegralSum> all() {
    Family family = cut.lines();
    int powers = family.topSectors().stream().mapToInt(Integer::bitCount).max().orElseThrow();
    int spare = powers - Integer.bitCount(cut.sector());
    List<IntegralSum> products = transverse();
    List<IntegralSum> all = new ArrayList<>(numerators(products));
    for (int dots = 1; dots <= Math.min(spare, family.loops()); dots++) {
      for (int rank = 0; rank <= Math.max(0, 2 - dots); rank++) {
        all.addAll(IntegralSum.each(family.integrals(cut.sector(), dots, rank), cut.ring()));
      }
      for (Tuple dotted : dots == 1 ? family.integrals(cut.sector(), 1, 0) : List.<Tuple>of()) {
        products.forEach(product -> all.add(product.lowered(dotted.times(-1))));
      }
    }
    return all;
  }

  /** The number of the first of {@link #all} whose numerators are linear. */
  int linear() {
    return 1 + cut.lines().size();
  }

  /** The number of the first of {@link #all} that have no dot. */
  int withoutDots() {
    return numerators(transverse()).size();
  }

  /**
   * The monomials up to rank two in all lines, of which some are of lower sectors, and the products
   * mu.
   */
  private List<IntegralSum> numerators(List<IntegralSum> products) {
    Tuple corner = cut.lines().corner(cut.sector());
    IntFunction<Stream<IntegralSum>> monomials =
        rank ->
            Tuple.compositions(rank, corner.size()).stream()
                .sorted(Comparator.comparingInt(corner::dot))
                .map(powers -> IntegralSum.of(powers.times(-1), cut.ring().one()));
    return Stream.of(monomials.apply(0), monomials.apply(1), monomials.apply(2), products.stream())
        .flatMap(Function.identity())
        .map(sum -> sum.lowered(corner.times(-1)))
        .toList();
  }

  /** The products mu times the legs' Gram determinant, as sums of numerators with no line. */
  private List<IntegralSum> transverse() {
    Family family = cut.lines();
    List<List<RationalFunction>> flows =
        Family.linesOf(cut.sector()).stream().flatMap(line -> family.flow(line).stream()).toList();
    Subspace<RationalFunction> span =
        Subspace.of(
            Subspace.of(flows).basis().stream()
                .filter(q -> Vectors.isZero(q.subList(0, family.loops())))
                .toList());
    List<List<RationalFunction>> legs = span.basis();
    if (legs.isEmpty() || family.gramRank(legs) < legs.size()) {
      return List.of();
    }
    Matrix<RationalFunction> gram =
        Matrix.of(
            legs.size(),
            legs.size(),
            (a, b) -> family.product(legs.get(a), legs.get(b)).get(family.size()));
    RationalFunction one = family.ring().one();
    Matrix<RationalFunction> dual = gram.inverse(one).multiply(Matrix.of(legs));
    IntegralSum unit =
        IntegralSum.of(Tuple.zero(family.size()), gram.determinant(one).in(cut.ring()));
    List<List<RationalFunction>> chains =
        flows.stream()
            .map(q -> Subspace.of(List.of(span.reduce(q))).basis().get(0))
            .distinct()
            .toList();
    List<IntegralSum> products = new ArrayList<>();
    for (Tuple pair : Family.pairs(chains.size(), chains.size())) {
      List<RationalFunction> u = chains.get(pair.get(0));
      List<RationalFunction> v = chains.get(pair.get(1));
      IntegralSum sum = unit.times(family.product(u, v));
      for (int k = 0; k < legs.size(); k++) {
        IntegralSum along =
            unit.times(family.product(u, legs.get(k))).times(family.product(v, dual.row(k)));
        sum = sum.plus(along.times(cut.ring().constant(-1)));
      }
      products.add(sum.times(Vectors.overContent(List.copyOf(sum.terms().values()))));
    }
    return products;
  }
}
