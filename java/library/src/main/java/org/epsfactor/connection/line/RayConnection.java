package org.epsfactor.connection.line;

import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Series;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.runtime.Job;

/** A system on a ray, where each entry is a multiple of dt that can be expanded at any place. */
public record RayConnection(Equations system, Ray ray, Entry entry) {
  /** One entry at a place. */
  public interface Entry {
    Series<PlaceValue> at(int row, int column, Place place);
  }

  /** A system on the ray of a pencil of its own. */
  public record OnPencil(Pencil pencil, RayConnection connection) {}

  public static RayConnection of(LinearConnection system, Ray ray) {
    return new RayConnection(system, ray, (i, j, place) -> ray.expand(system.form(i, j), place));
  }

  public static OnPencil of(Equations system, SplittableRandom random, Job job) {
    Pencil pencil = Pencil.of(system, random);
    return system instanceof ProbedConnection probed && !probed.couplings().isEmpty()
        ? SampledCouplings.of(probed, pencil, job)
        : new OnPencil(pencil, of(system.diagonal(system.all()), pencil.ray()));
  }

  /** Some rows and columns. */
  public Matrix<Series<PlaceValue>> expand(List<Integer> rows, List<Integer> columns, Place place) {
    return Matrix.of(
        rows.size(), columns.size(), (i, j) -> entry.at(rows.get(i), columns.get(j), place));
  }
}
