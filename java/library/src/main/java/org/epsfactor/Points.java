package org.epsfactor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.io.Inputs;
import org.epsfactor.io.PointLists;
import org.epsfactor.pipeline.PointsPipeline;

/**
 * The points at which to evaluate a family's result, and how precisely. It is immutable. A point
 * gives each kinematic variable a number such as 1/3, 0.25 or 1-I/50, which is taken as exact.
 */
public final class Points {
  final PointsPipeline.Task task;
  final Inputs inputs;

  private Points(PointsPipeline.Task task, Inputs inputs) {
    this.task = task;
    this.inputs = inputs;
  }

  private static Points of(List<PointLists.Point> points, boolean isList, Inputs inputs) {
    return new Points(
        new PointsPipeline.Task(
            points,
            isList,
            Optional.empty(),
            Evaluation.DEFAULT_DIGITS,
            Evaluation.DEFAULT_ORDER,
            Optional.empty(),
            Map.of()),
        inputs);
  }

  /** The same points with other settings. */
  private Points with(
      Optional<Map<String, String>> from,
      int digits,
      int order,
      Optional<Path> store,
      Map<String, String> periodsAt) {
    return new Points(
        new PointsPipeline.Task(
            task.points(), task.isList(), from, digits, order, store, periodsAt),
        inputs);
  }

  /** The values by name in a text such as s=30,t=-10/3. */
  public static Map<String, String> parse(String point) {
    return PointLists.point(point);
  }

  /** One point. */
  public static Points at(Map<String, String> point) {
    return of(List.of(new PointLists.Point(new TreeMap<>(point), "")), false, Inputs.NONE);
  }

  /** A list of points. */
  public static Points of(List<Map<String, String>> points) {
    return of(
        Indices.map(
            points.size(),
            k -> new PointLists.Point(new TreeMap<>(points.get(k)), "point " + (k + 1) + ": ")),
        true,
        Inputs.NONE);
  }

  /** Reads a file with a point on each line: as s=1,t=-3, or as a table under a line of names. */
  public static Points read(Path file) {
    return Inputs.NONE.reading(
        () -> PointLists.read(file), (points, read) -> of(points, true, read));
  }

  /**
   * Takes the boundary values at this point, in place of the nearest stored one or of the first
   * point itself.
   */
  public Points from(Map<String, String> point) {
    return with(
        Optional.of(new TreeMap<>(point)),
        task.digits(),
        task.order(),
        task.store(),
        task.periodsAt());
  }

  /**
   * Takes the periods that are holomorphic at this point of maximal unipotent monodromy, in place
   * of those at the first such point that is found. In one variable its value may be "infinity".
   */
  public Points periodsAt(Map<String, String> point) {
    return with(task.from(), task.digits(), task.order(), task.store(), new TreeMap<>(point));
  }

  /** Sets the significant digits of each coefficient. */
  public Points digits(int digits) {
    return with(task.from(), digits, task.order(), task.store(), task.periodsAt());
  }

  /** Sets the highest power of eps in the Laporta masters. */
  public Points order(int order) {
    return with(task.from(), task.digits(), order, task.store(), task.periodsAt());
  }

  /** Keeps the boundary values in a folder, and uses those that are there. */
  public Points storingIn(Path folder) {
    return with(task.from(), task.digits(), task.order(), Optional.of(folder), task.periodsAt());
  }
}
