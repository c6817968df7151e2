package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.List;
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
  /** Those whose lines have at most this many powers in all, the simplest first. */
  List<IntegralSum> upTo(int powers) {
    Family family = cut.lines();
    int spare = powers - Integer.bitCount(cut.sector());
    List<IntegralSum> squares = transverse();
    List<IntegralSum> all = new ArrayList<>();
    for (int dots = 0; dots <= Math.min(spare, family.loops()); dots++) {
      for (int rank = 0; rank <= Math.max(0, 2 - dots); rank++) {
        all.addAll(IntegralSum.each(family.integrals(cut.sector(), dots, rank), cut.ring()));
      }
      for (Tuple dotted : dots <= 1 ? family.integrals(cut.sector(), dots, 0) : List.<Tuple>of()) {
        squares.forEach(square -> all.add(square.lowered(dotted.times(-1))));
      }
    }
    return all.stream().map(cut.laporta()::withoutZeros).toList();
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
