package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.twist.OrderNumbers;

/**
 * Integrals that can stand in for the masters of a sector, since they tie with them in the
 * geometric order.
 *
 * @param offers those that have a {@link Grade}
 */
record Ties(List<SectorMaster> masters, List<Offer> offers, PrimeField field) {
  /**
   * An integral by its place among those given, with its factor in eps, its level and weight, and
   * its coordinates at a point.
   */
  record Offer(
      int index, IntegralSum sum, RationalFunction factor, Tuple grade, long[] coordinates) {}

  /** Masters, and the highest cost among them. */
  record Choice(List<SectorMaster> masters, int cost) {}

  /**
   * The nodes are the coordinates of one integral after the other, as functions of eps and at the
   * trace's point.
   */
  static Ties of(
      List<SectorMaster> masters,
      List<IntegralSum> sums,
      List<Fraction> inEps,
      long[] values,
      PrimeField field,
      Ring ring) {
    int size = masters.size();
    List<Integer> levels = SectorMaster.levels(masters);
    List<Integer> weights = masters.stream().map(master -> grade(master).get(1)).toList();
    List<Offer> offers = new ArrayList<>();
    for (int k : Indices.range(sums.size())) {
      Grade.of(inEps.subList(k * size, (k + 1) * size), levels, weights)
          .ifPresent(
              grade ->
                  offers.add(
                      new Offer(
                          k,
                          sums.get(k),
                          grade.factor(ring).inverse(),
                          Tuple.of(grade.level(), grade.residues()),
                          Arrays.copyOfRange(values, k * size, (k + 1) * size))));
    }
    return new Ties(masters, offers, field);
  }

  private static Tuple grade(SectorMaster master) {
    return Tuple.of(master.level(), master.ordering().map(OrderNumbers::w).orElse(0));
  }

  /**
   * Among each set of masters that tie, and the integrals that tie with them, the cheapest that are
   * independent. The costs go by place, and a master stays at equal cost.
   */
  Choice cheapest(IntUnaryOperator ofMaster, IntUnaryOperator ofIntegral) {
    List<SectorMaster> chosen = new ArrayList<>(masters);
    int highest = 0;
    for (Tuple grade : masters.stream().map(Ties::grade).distinct().toList()) {
      List<Integer> tied = Indices.where(masters.size(), i -> grade(masters.get(i)).equals(grade));
      List<Offer> fitting = offers.stream().filter(offer -> offer.grade.equals(grade)).toList();
      int count = tied.size();
      IntFunction<Integer> cost =
          k ->
              k < count
                  ? ofMaster.applyAsInt(tied.get(k))
                  : ofIntegral.applyAsInt(fitting.get(k - count).index);
      Span taken = new Span(field, count);
      List<Integer> free = new ArrayList<>(tied);
      List<Offer> entering = new ArrayList<>();
      for (int k : Indices.sorted(count + fitting.size(), cost)) {
        long[] row = new long[count];
        Arrays.setAll(
            row,
            m -> k >= count ? fitting.get(k - count).coordinates[tied.get(m)] : m == k ? 1 : 0);
        if (taken.add(row)) {
          highest = Math.max(highest, cost.apply(k));
          if (k < count) {
            free.remove(tied.get(k));
          } else {
            entering.add(fitting.get(k - count));
          }
        }
      }
      for (int k = 0; k < free.size(); k++) {
        SectorMaster old = masters.get(free.get(k));
        chosen.set(
            free.get(k),
            new SectorMaster(
                entering.get(k).sum.times(entering.get(k).factor),
                old.level(),
                old.ordering().map(OrderNumbers::withoutPreference)));
      }
    }
    return new Choice(chosen, highest);
  }
}
