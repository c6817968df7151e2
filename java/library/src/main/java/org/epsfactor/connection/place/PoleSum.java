package org.epsfactor.connection.place;

import java.util.ArrayList;
import java.util.List;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Series;
import org.epsfactor.engine.program.Trace;

/** A rational function on a line as partial fractions: a sum of nodes times poles. */
public record PoleSum(List<Place.Pole> poles, List<Integer> nodes) {
  public static final PoleSum NONE = new PoleSum(List.of(), List.of());

  /**
   * This function, and the negative powers of a series at a place; at infinity, its constant too.
   */
  public PoleSum plus(Place place, Series<PlaceValue> series) {
    int end = place.isInfinite() ? 1 : 0;
    int lowest = series.order(end);
    if (lowest == end) {
      return this;
    }
    List<Place.Pole> morePoles = new ArrayList<>(poles);
    List<Integer> moreNodes = new ArrayList<>(nodes);
    for (int k = lowest; k < end; k++) {
      for (int power = 0; power < place.degree(); power++) {
        if (series.get(k).get(power) != Trace.ZERO) {
          morePoles.add(new Place.Pole(place, power, -k));
          moreNodes.add(series.get(k).get(power));
        }
      }
    }
    return new PoleSum(morePoles, moreNodes);
  }

  public boolean isZero() {
    return poles.isEmpty();
  }

  /** Whether it falls at least like 1 / t^order as t grows. */
  public boolean decays(int order) {
    for (int n = 1; n < order && !isZero(); n++) {
      Trace trace = poles.get(0).place().trace();
      IntList pairs = new IntList();
      for (int i = 0; i < poles.size(); i++) {
        Place.Pole pole = poles.get(i);
        if (n >= pole.order()) {
          // Beside 1 / t^n stands the sum over the roots b of (n - 1 choose k - 1) b^(power + n -
          // k).
          PlaceValue term =
              pole.place()
                  .taylor(pole.order() - 1, n - 1)
                  .multiply(pole.place().power(pole.power()));
          pairs.add(nodes.get(i), term.mean().scale(trace.constant(pole.place().degree())).get(0));
        }
      }
      if (trace.dot(Trace.ZERO, pairs) != Trace.ZERO) {
        return false;
      }
    }
    return true;
  }

  public Series<PlaceValue> at(Place place) {
    if (isZero()) {
      return Series.zero(place.field());
    }
    int low = 0;
    for (Place.Pole pole : poles) {
      low = pole.place().equals(place) ? Math.min(low, -pole.order()) : low;
    }
    return Series.of(
        place.field(),
        low,
        Series.EXACT,
        k -> {
          PlaceValue.Sum sum = new PlaceValue.Sum(place);
          for (int i = 0; i < poles.size(); i++) {
            if (k >= 0 || poles.get(i).place().equals(place)) {
              sum.add(nodes.get(i), place.expand(poles.get(i)).get(k));
            }
          }
          return sum.value();
        });
  }
}
