package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Rational;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.evaluate.Boundaries;
import org.epsfactor.evaluate.PointEvaluator;
import org.epsfactor.evaluate.PointValue;
import org.epsfactor.evaluate.ResultFamily;
import org.epsfactor.evaluate.flow.Integrator;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.io.PointLists;
import org.epsfactor.io.result.BoundaryStore;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenRotation;

/**
 * The command evaluate at points: from a family's result to its masters, with boundary values of
 * its own.
 */
public final class PointsPipeline {
  /**
   * The points, which were given as a list or not; the point of the boundary values, if one is
   * chosen; the folder that stores those; and the point of the periods, which may be empty.
   */
  public record Task(
      List<PointLists.Point> points,
      boolean isList,
      Optional<Map<String, String>> from,
      int digits,
      int order,
      Optional<Path> store,
      Map<String, String> periodsAt) {}

  /** The values, with the number of points that had to be integrated. */
  public record Evaluated(
      String family,
      List<PointValue> values,
      PointValue.Convention convention,
      int integrated,
      List<String> notes) {}

  private PointsPipeline() {}

  public static Evaluated evaluate(
      WrittenEquation equation, WrittenRotation result, Task task, Job job) {
    Integrator.requireWithinLimits(task.digits, task.order);
    if (task.points.isEmpty()) {
      throw new InvalidInputException("there is no point");
    }
    ResultFamily family = ResultFamily.of(equation, job);
    List<PointEvaluator.Given> points = new ArrayList<>();
    for (PointLists.Point point : task.points) {
      try {
        points.add(new PointEvaluator.Given(read(point.values(), equation, job), point.place()));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(point.place() + e.getMessage());
      }
    }
    Optional<Kinematics> from =
        task.from.map(point -> Places.at("the first point", () -> read(point, equation, job)));
    List<String> notes = new ArrayList<>();
    Boundaries boundaries =
        new Boundaries(family, new BoundaryStore(task.store, family, notes::add), job);
    PointEvaluator.Evaluated found =
        new PointEvaluator(
                equation,
                result,
                family,
                boundaries,
                task.digits,
                task.order,
                withoutUnit(task.periodsAt, equation, job),
                job)
            .at(points, from);
    notes.addAll(found.notes());
    return new Evaluated(
        family.family().name(),
        found.values(),
        found.convention(),
        boundaries.integrated(),
        List.copyOf(notes));
  }

  private static Kinematics read(Map<String, String> point, WrittenEquation equation, Job job) {
    return Kinematics.read(withoutUnit(point, equation, job), equation.kinematics(), Map.of(), job);
  }

  /** The invariant that the result sets to one may be given as that. */
  private static Map<String, String> withoutUnit(
      Map<String, String> point, WrittenEquation equation, Job job) {
    Map<String, String> own = new LinkedHashMap<>(point);
    Optional<String> set =
        equation.family().flatMap(WrittenFamily::lines).flatMap(WrittenLines::unit);
    if (set.isPresent() && own.containsKey(set.get())) {
      String unit = set.get();
      Map<String, String> given = Map.of(unit, Objects.requireNonNull(own.remove(unit)));
      Kinematics value = Kinematics.read(given, List.of(unit), Map.of(), job);
      if (!value.isReal() || !value.re().get(0).equals(Rational.ONE)) {
        throw new InvalidInputException(
            "the result sets "
                + unit
                + " to one; give the other invariants in units of it, or use integrate");
      }
    }
    return own;
  }
}
