package org.epsfactor.result;

import java.util.List;
import java.util.Map;

/** The equation dJ/dx = A J. The source holds the keys of result.json that describe the input. */
public record Equation(
    String name,
    List<String> kinematics,
    Map<String, Object> source,
    List<MasterData> masters,
    boolean completed,
    List<TextMatrix> connection) {
  public Equation with(List<TextMatrix> matrices) {
    return new Equation(name, kinematics, source, masters, completed, matrices);
  }
}
