package org.epsfactor.connection.place;

import java.math.BigInteger;
import java.util.List;
import org.epsfactor.algebra.Field;
import org.epsfactor.algebra.Rational;

/** The values at a {@link Place} as a field, over which its series lie. */
record PlaceField(Place place) implements Field<PlaceValue> {
  @Override
  public PlaceValue of(BigInteger integer) {
    return of(Rational.of(integer));
  }

  @Override
  public PlaceValue of(Rational number) {
    return place.of(place.trace().constant(number));
  }

  @Override
  public PlaceValue zero() {
    return place.zero();
  }

  @Override
  public PlaceValue add(PlaceValue a, PlaceValue b) {
    return a.add(b);
  }

  @Override
  public PlaceValue negate(PlaceValue a) {
    return a.negate();
  }

  @Override
  public PlaceValue multiply(PlaceValue a, PlaceValue b) {
    return a.multiply(b);
  }

  @Override
  public PlaceValue inverse(PlaceValue a) {
    return a.inverse();
  }

  @Override
  public boolean isZero(PlaceValue a) {
    return a.isZero();
  }

  @Override
  public PlaceValue dot(List<PlaceValue> a, List<PlaceValue> b) {
    PlaceValue.Sum sum = new PlaceValue.Sum(place);
    for (int k = 0; k < a.size(); k++) {
      sum.add(a.get(k), b.get(k));
    }
    return sum.value();
  }
}
