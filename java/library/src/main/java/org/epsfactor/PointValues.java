package org.epsfactor;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.epsfactor.io.Inputs;
import org.epsfactor.io.result.IntegralFiles;
import org.epsfactor.pipeline.PointsPipeline;

/**
 * The immutable values of a family's result at some points, which count from zero. A series in eps
 * is a map from its powers.
 */
public final class PointValues {
  private final PointsPipeline.Task task;
  private final PointsPipeline.Evaluated evaluated;
  private final Inputs inputs;

  PointValues(PointsPipeline.Task task, PointsPipeline.Evaluated evaluated, Inputs inputs) {
    this.task = task;
    this.evaluated = evaluated;
    this.inputs = inputs;
  }

  /** The name of the family. */
  public String family() {
    return evaluated.family();
  }

  /** The number of points. */
  public int size() {
    return evaluated.values().size();
  }

  /** The Laporta masters at a point, by their indices. */
  public Map<List<Integer>, SortedMap<Integer, Values.Value>> integrals(int point) {
    return Values.byIndices(evaluated.values().get(point).integrals());
  }

  /**
   * The masters J at a point, as far as they are determined. Empty where they or their rotation are
   * singular, and for a compact result.
   */
  public List<SortedMap<Integer, Values.Value>> masters(int point) {
    return evaluated.values().get(point).masters().stream().map(Values::series).toList();
  }

  /** The basis K, in the same way. Like the functions, it depends on the point alone. */
  public List<SortedMap<Integer, Values.Value>> factorised(int point) {
    return evaluated.values().get(point).k().stream().map(Values::series).toList();
  }

  /** The roots and transcendental functions with which J = R K holds at a point, by name. */
  public Map<String, Values.Value> functions(int point) {
    return Values.convert(evaluated.values().get(point).functions(), new LinkedHashMap<>());
  }

  /**
   * The point of maximal unipotent monodromy whose holomorphic solution the periods are. Empty if
   * none was given or found.
   */
  public Map<String, String> periodsAt() {
    return Collections.unmodifiableMap(evaluated.convention().periodsAt());
  }

  /** The number of points whose boundary values were integrated, and not found in the store. */
  public int integrated() {
    return evaluated.integrated();
  }

  /** What a user should know of the points and of the store. */
  public List<String> notes() {
    return evaluated.notes();
  }

  /**
   * Writes values.json into a folder. For a list it also writes values.csv, and values.svg if the
   * points lie on a line.
   */
  public void write(Path folder) {
    IntegralFiles.atPoints(
            evaluated.family(),
            evaluated.values(),
            evaluated.convention(),
            task.isList(),
            task.digits(),
            task.order())
        .write(folder, inputs);
  }
}
