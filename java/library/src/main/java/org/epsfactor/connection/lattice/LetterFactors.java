package org.epsfactor.connection.lattice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;

/**
 * The products of letters that make the entries between finite masters finite. A master has a
 * weight at each place: it is finite there once it is multiplied by the local coordinate to that
 * many {@link #STEPS}. An entry is then finite everywhere if it is its factor times a polynomial.
 */
public final class LetterFactors {
  /**
   * The steps of a whole power. The exponents of curves and of Calabi-Yau threefolds are multiples
   * of one.
   */
  public static final int STEPS = 120;

  private final List<Place> places;
  private final Map<Place, Map<Tuple, Series<PlaceValue>>> known = new HashMap<>();

  public LetterFactors(List<Place> places) {
    this.places = places;
  }

  /** The least order of a finite entry at each place, from the weights of its row and column. */
  private static Tuple least(Tuple row, Tuple column) {
    return Tuple.generate(row.size(), p -> -Math.floorDiv(row.get(p) - column.get(p), STEPS));
  }

  /** The degree of an entry's factor. If it is positive, no finite entry is regular at the base. */
  public int degree(Tuple row, Tuple column) {
    return least(row, column).dot(Tuple.generate(places.size(), p -> places.get(p).degree()));
  }

  /** A power of an entry's factor, expanded at any place. */
  public Series<PlaceValue> expand(Tuple row, Tuple column, int power, Place place) {
    return known
        .computeIfAbsent(place, key -> new HashMap<>())
        .computeIfAbsent(least(row, column).times(power), key -> place.expand(places, key::get));
  }

  /** A series times that power. */
  Series<PlaceValue> times(
      Series<PlaceValue> series, Tuple row, Tuple column, int power, Place place) {
    return series.isZero() || row.equals(column)
        ? series
        : series.multiply(expand(row, column, power, place));
  }
}
