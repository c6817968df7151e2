package org.epsfactor.connection.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.connection.place.PoleSum;
import org.epsfactor.engine.runtime.Job;

/**
 * The finite masters of any block on a ray. Each master loses multiples of those before it until
 * its order is as high as it can be at every place, which is Gram and Schmidt's process in the
 * local lattices. That order is its weight. Masters that are sorted by level so keep their levels.
 */
public final class TriangularFrame implements BlockFrame {
  private final LetterFactors factors;
  private final List<Tuple> weights = new ArrayList<>();

  /** The entries below the diagonal, over their factors. */
  private final List<List<PoleSum>> shifts = new ArrayList<>();

  private final Map<Place, Matrix<Series<PlaceValue>>> expanded = new HashMap<>();

  /** Where a row first differs from zero, in steps, and its coefficients there. */
  private record Lead(int order, List<PlaceValue> vector) {}

  /** The masters at one place, as rows in a local basis whose members have these orders. */
  private record Local(
      int index, Place place, List<List<Series<PlaceValue>>> rows, List<Integer> orders) {
    Lead lead(List<Series<PlaceValue>> row) {
      int limit = row.stream().mapToInt(Series::lowest).min().orElseThrow();
      while (DeligneLattice.order(row, limit + 1) > limit) {
        limit++;
      }
      int power = limit;
      int least =
          Collections.min(
              Indices.pick(
                  orders, Indices.where(row.size(), c -> !row.get(c).get(power).isZero())));
      return new Lead(
          power * LetterFactors.STEPS + least,
          Indices.map(
              row.size(), c -> orders.get(c) == least ? row.get(c).get(power) : place.zero()));
    }

    /** Gives the highest order of master i, and adds the multiples that it loses for that. */
    int raise(int i, List<Series<PlaceValue>> multiples) {
      int size = orders.size();
      List<Lead> leads = Indices.map(i, m -> lead(rows.get(m)));
      Subspace<PlaceValue> span = new Subspace<>();
      Matrix<PlaceValue> labels = Matrix.identity(size, place.one()).negate();
      IntStream.range(0, i)
          .forEach(m -> span.add(Indices.concat(leads.get(m).vector, labels.row(m))));
      for (List<Series<PlaceValue>> row = rows.get(i); ; ) {
        Lead lead = lead(row);
        List<PlaceValue> rest =
            span.reduce(Indices.concat(lead.vector, Collections.nCopies(size, place.zero())));
        if (!Vectors.isZero(rest.subList(0, size))) {
          return lead.order;
        }
        for (int m : Indices.where(i, k -> !rest.get(size + k).isZero())) {
          Series<PlaceValue> term =
              place
                  .constant(rest.get(size + m))
                  .shift((lead.order - leads.get(m).order) / LetterFactors.STEPS);
          multiples.set(m, multiples.get(m).add(term));
          row = Vectors.addMultiple(row, term.negate(), rows.get(m));
        }
      }
    }
  }

  private TriangularFrame(Ray ray) {
    this.factors = new LetterFactors(ray.places());
  }

  /**
   * The second ray is the same at another eps. It throws an {@link Obstruction} if there are none.
   */
  public static TriangularFrame of(LinearConnection block, Ray ray, Ray other, Job job) {
    List<Polynomial> letters = block.letters();
    List<Local> locals = new ArrayList<>();
    for (int p :
        Indices.where(ray.places().size(), k -> k == 0 || letters.contains(ray.letter(k)))) {
      job.checkCancelled();
      locals.add(local(block, p, ray, other));
    }
    TriangularFrame frame = new TriangularFrame(ray);
    block.all().forEach(i -> frame.add(i, locals, ray.places().size()));
    return frame;
  }

  private static Local local(LinearConnection block, int p, Ray ray, Ray other) {
    DeligneLattice given = DeligneLattice.of(block, ray, p);
    DeligneLattice.Witness witness = DeligneLattice.of(block, other, p).witness();
    Place place = given.place();
    DeligneLattice.Graded graded =
        given
            .graded(witness)
            .orElseThrow(
                () ->
                    new Obstruction(
                        "its exponents at %s are not all k/%s + b*eps with integers k"
                            .formatted(
                                Obstruction.name(ray, p, block.ring()), LetterFactors.STEPS)));
    List<List<PlaceValue>> vectors = new ArrayList<>();
    List<Integer> orders = new ArrayList<>();
    graded
        .spaces()
        .forEach(
            (k, space) -> {
              vectors.addAll(space);
              orders.addAll(Collections.nCopies(space.size(), k));
            });
    Matrix<Series<PlaceValue>> basis = Matrix.of(vectors).transpose().map(place::constant);
    return new Local(p, place, Series.product(graded.lattice().forward(), basis).toLists(), orders);
  }

  private void add(int i, List<Local> locals, int places) {
    int[] own = new int[places];
    List<List<Series<PlaceValue>>> multiples = new ArrayList<>();
    for (Local local : locals) {
      multiples.add(new ArrayList<>(Collections.nCopies(i, Series.zero(local.place.field()))));
      own[local.index] = -local.raise(i, multiples.get(multiples.size() - 1));
    }
    weights.add(Tuple.of(own));
    List<PoleSum> row = new ArrayList<>();
    for (int m = 0; m < i; m++) {
      PoleSum sum = PoleSum.NONE;
      for (int k = 0; k < locals.size(); k++) {
        Place place = locals.get(k).place;
        sum =
            sum.plus(
                place,
                factors.times(multiples.get(k).get(m), weights.get(i), weights.get(m), -1, place));
      }
      row.add(sum);
    }
    shifts.add(row);
    for (Local local : locals) {
      for (int m = 0; m < i; m++) {
        local.rows.set(
            i,
            Vectors.addMultiple(
                local.rows.get(i), entry(i, m, local.place).negate(), local.rows.get(m)));
      }
    }
  }

  private Series<PlaceValue> entry(int i, int j, Place place) {
    return i <= j
        ? place.constant(i == j ? place.one() : place.zero())
        : factors.times(shifts.get(i).get(j).at(place), weights.get(i), weights.get(j), 1, place);
  }

  @Override
  public Matrix<Series<PlaceValue>> forward(Place place) {
    return expanded.computeIfAbsent(
        place, key -> Matrix.of(weights.size(), weights.size(), (i, j) -> entry(i, j, place)));
  }

  @Override
  public Matrix<Series<PlaceValue>> backward(Place place) {
    Matrix<Series<PlaceValue>> forward = forward(place);
    List<List<Series<PlaceValue>>> rows = new ArrayList<>();
    for (int i = 0; i < forward.rows(); i++) {
      List<Series<PlaceValue>> row =
          new ArrayList<>(Collections.nCopies(forward.rows(), Series.zero(place.field())));
      row.set(i, forward.get(i, i));
      for (int m = 0; m < i; m++) {
        row = Vectors.addMultiple(row, forward.get(i, m).negate(), rows.get(m));
      }
      rows.add(row);
    }
    return Matrix.of(rows);
  }

  @Override
  public List<Tuple> weights() {
    return List.copyOf(weights);
  }
}
