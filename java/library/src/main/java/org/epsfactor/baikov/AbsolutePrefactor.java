package org.epsfactor.baikov;

import java.util.List;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.family.Family;
import org.epsfactor.twist.Exponent;

/** C_abs, the function of eps that makes a cut's prefactor pure of weight zero. */
public final class AbsolutePrefactor {
  private AbsolutePrefactor() {}

  /**
   * One loop's share of 1 / C_abs. It shifts the argument of the Gamma function to 1 or 1/2, plus a
   * multiple of eps, and has one eps for each unit of weight in the pi of the measure, of the cuts
   * and of Gamma(1/2).
   */
  static RationalFunction inverseOfLoop(int legs, Exponent dimension, Ring ring) {
    int twice = dimension.a() - legs;
    int base = twice % 2 == 0 ? 2 : 1;
    RationalFunction share = ring.variable("eps").pow(-((legs + 2 - base % 2) / 2));
    for (int at = Math.min(twice, base); at < Math.max(twice, base); at += 2) {
      share =
          share.multiply(
              ring.of(new Exponent(at, dimension.b()).in(ring).numerator())
                  .pow(twice > base ? -1 : 1));
    }
    return share;
  }

  /**
   * For a sector with no representation, as when its only external momentum is light-like: null
   * directions do not count as legs.
   */
  public static RationalFunction withoutNullLegs(
      Family family, Routing routing, Exponent dimension, Ring ring) {
    RationalFunction inverse = ring.one();
    for (List<List<RationalFunction>> stage : routing.stages()) {
      List<List<RationalFunction>> external =
          stage.stream().filter(q -> Vectors.isZero(q.subList(0, family.loops()))).toList();
      int rank =
          Subspace.of(
                  external.stream()
                      .map(
                          u ->
                              external.stream()
                                  .map(v -> family.product(u, v).get(family.size()))
                                  .toList())
                      .toList())
              .dimension();
      inverse =
          inverse.multiply(
              inverseOfLoop(stage.size() - 1 - external.size() + rank, dimension, ring));
    }
    return inverse.inverse();
  }
}
