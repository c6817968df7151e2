package org.epsfactor.connection.lattice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;

/**
 * A basis of one block on a ray, whose masters are finite at all places with their weights. So its
 * connection has simple poles there, and exponents b eps.
 */
public interface BlockFrame {
  /** The block's own masters are this matrix times those of the frame. */
  Matrix<Series<PlaceValue>> forward(Place place);

  Matrix<Series<PlaceValue>> backward(Place place);

  /** For each master, its weight at each place: see {@link LetterFactors}. */
  List<Tuple> weights();

  /**
   * The frame of a gauge that makes a block canonical, once its masters are multiplied by these
   * roots.
   */
  static BlockFrame exact(Gauge gauge, List<SortedSet<Polynomial>> roots, Ray ray) {
    Map<Place, Matrix<Series<PlaceValue>>> known = new HashMap<>();
    return new BlockFrame() {
      @Override
      public Matrix<Series<PlaceValue>> forward(Place place) {
        return known.computeIfAbsent(
            place, key -> gauge.forward().map(entry -> ray.expand(entry, place)));
      }

      @Override
      public Matrix<Series<PlaceValue>> backward(Place place) {
        return gauge.backward().map(entry -> ray.expand(entry, place));
      }

      @Override
      public List<Tuple> weights() {
        return roots.stream()
            .map(
                root ->
                    Tuple.generate(
                        ray.places().size(), p -> ray.order(root, p) * LetterFactors.STEPS / 2))
            .toList();
      }
    };
  }
}
