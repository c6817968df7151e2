package org.epsfactor.connection.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.place.LinePolynomial;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.connection.place.PoleSum;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Samples;
import org.epsfactor.engine.runtime.Job;

/**
 * The couplings of a {@link ProbedConnection} on a ray, from their values at some of its points.
 * Each is a polynomial in t over known powers of the places' polynomials. With n points t_k, and W
 * the product of the t - t_k, Lagrange's formula gives it as
 *
 * <pre>W(t) / denominator(t) times the sum of z_k / (t - t_k),</pre>
 *
 * where z_k is the value at t_k times a weight. The values are fed to the ray's trace.
 */
final class SampledCouplings {
  /**
   * The points are this t and the next integers. No letter of a Feynman integral vanishes there.
   */
  private static final int FIRST_POINT = 1009;

  /** The number of points that an entry needs, and the order of its pole at each place. */
  private record Shape(int points, Tuple orders) {}

  private record Sampled(Shape shape, PoleSum sum) {}

  private final Ray ray;
  private final Trace trace;
  private final List<Place> points = new ArrayList<>();

  /** W by its number of points. */
  private final List<LinePolynomial> products = new ArrayList<>();

  private final Map<Shape, Tuple> weights = new HashMap<>();
  private final Map<Place, Map<Shape, Series<PlaceValue>>> factors = new HashMap<>();
  private final Map<Place, Map<Integer, Series<PlaceValue>>> expandedProducts = new HashMap<>();
  private final Map<Cell, Sampled> entries = new HashMap<>();

  private SampledCouplings(ProbedConnection system, FedTrace fed, Ray ray) {
    this.ray = ray;
    this.trace = ray.trace();
    products.add(LinePolynomial.of(trace, new int[] {Trace.ONE}));
    int next = 0;
    for (Map.Entry<Cell, ProbedConnection.Coupling> coupling : system.couplings().entrySet()) {
      Shape shape = shape(coupling.getValue());
      Tuple weight = weights.computeIfAbsent(shape, this::weights);
      int first = next;
      PoleSum sum =
          new PoleSum(
              Indices.map(shape.points, k -> new Place.Pole(points.get(k), 0, 1)),
              Indices.map(shape.points, k -> trace.multiply(weight.get(k), fed.fed(first + k))));
      entries.put(coupling.getKey(), new Sampled(shape, sum));
      next += shape.points;
    }
  }

  /** The system on the rays of a pencil. Those get a trace of their own. */
  static RayConnection.OnPencil of(ProbedConnection system, Pencil plain, Job job) {
    List<Cell> wanted = new ArrayList<>();
    int output = 0;
    for (ProbedConnection.Coupling coupling : system.couplings().values()) {
      for (int k = 0; k <= coupling.degree(); k++) {
        wanted.add(new Cell(k, output));
      }
      output++;
    }
    Tuple base = plain.base();
    Samples samples =
        new Samples(
            BlackBox.of(system.radial(base), job),
            wanted,
            (field, target, k) -> point(base, field, target, FIRST_POINT + k),
            job);
    Pencil pencil = plain.fedBy(samples.box());
    Ray ray = pencil.ray();
    SampledCouplings couplings = new SampledCouplings(system, pencil.fed(), ray);
    RayConnection.Entry entry =
        (i, j, place) ->
            couplings
                .expand(new Cell(i, j), place)
                .orElseGet(() -> ray.expand(system.known().form(i, j), place));
    return new RayConnection.OnPencil(pencil, new RayConnection(system, ray, entry));
  }

  /** The point at t of the ray through a target, as {@link Pencil#ray} has it. */
  private static long[] point(Tuple base, PrimeField field, long[] target, int t) {
    long[] point = target.clone();
    long scale = field.inv(field.mul(t, field.sub(target[0], field.reduce(base.get(0)))));
    for (int v = 0; v < base.size(); v++) {
      long start = field.reduce(base.get(v));
      point[v] = field.fma(field.sub(target[v], start), scale, start);
    }
    return point;
  }

  /** Place 0 is infinity, where dx has a double pole. */
  private Shape shape(ProbedConnection.Coupling coupling) {
    List<Place> places = ray.places();
    Tuple orders =
        Tuple.generate(
            places.size(), p -> p == 0 ? 0 : coupling.poles().getOrDefault(ray.letter(p), 0));
    int below = orders.dot(Tuple.generate(places.size(), p -> places.get(p).degree()));
    return new Shape(coupling.degree() + 1, orders.with(0, coupling.degree() + 2 - below));
  }

  /** A sample is the radial component, which is -t times the entry. */
  private Tuple weights(Shape shape) {
    while (points.size() < shape.points) {
      Place point = Place.point(trace, trace.constant(FIRST_POINT + points.size()));
      products.add(products.get(points.size()).multiply(point.modulus()));
      points.add(point);
    }

    return Tuple.generate(
        shape.points,
        k -> {
          Place point = points.get(k);
          int slope = product(shape.points, point).get(1).get(0);
          int weight =
              trace.negatedReciprocal(trace.multiply(trace.constant(FIRST_POINT + k), slope));
          for (int p = 0; p < shape.orders.size(); p++) {
            if (shape.orders.get(p) != 0) {
              Series<PlaceValue> power = point.expand(ray.places().get(p), shape.orders.get(p));
              weight = trace.multiply(weight, power.get(0).get(0));
            }
          }
          return weight;
        });
  }

  private Optional<Series<PlaceValue>> expand(Cell at, Place place) {
    return Optional.ofNullable(entries.get(at))
        .map(entry -> factor(entry.shape, place).multiply(entry.sum.at(place)));
  }

  /** W over the denominator. */
  private Series<PlaceValue> factor(Shape shape, Place place) {
    return factors
        .computeIfAbsent(place, key -> new HashMap<>())
        .computeIfAbsent(
            shape,
            key ->
                product(shape.points, place)
                    .multiply(place.expand(ray.places(), p -> -shape.orders.get(p))));
  }

  private Series<PlaceValue> product(int count, Place place) {
    return expandedProducts
        .computeIfAbsent(place, key -> new HashMap<>())
        .computeIfAbsent(count, key -> place.expand(products.get(count)));
  }
}
