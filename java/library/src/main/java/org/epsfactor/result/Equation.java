package org.epsfactor.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The equation dJ/dx = A J. The source holds the keys of result.json that describe the input, and
 * the files are further texts to write beside it, by name. Only a family has sectors.
 */
public record Equation(
    String name,
    List<String> kinematics,
    Map<String, Object> source,
    List<MasterData> masters,
    List<SectorOrigin> sectors,
    boolean completed,
    List<TextMatrix> connection,
    Map<String, String> files) {
  public Equation with(List<TextMatrix> matrices) {
    return new Equation(name, kinematics, source, masters, sectors, completed, matrices, files);
  }

  /** The same with more keys in its source. */
  public Equation with(Map<String, Object> keys) {
    Map<String, Object> all = new LinkedHashMap<>(source);
    all.putAll(keys);
    return new Equation(name, kinematics, all, masters, sectors, completed, connection, files);
  }
}
