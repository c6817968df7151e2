package org.epsfactor.evaluate;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.evaluate.flow.Kinematics;

/**
 * The values at one point: the Laporta masters by their indices, J, K and the functions. All but
 * the first are empty where the rotation is singular. The origin is the point at which the boundary
 * values were integrated.
 */
public record PointValue(
    Kinematics point,
    Kinematics origin,
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals,
    List<SortedMap<Integer, Estimate>> masters,
    List<SortedMap<Integer, Estimate>> k,
    Map<String, Estimate> functions) {
  /**
   * What fixes the transcendental functions at all points: the point whose holomorphic periods they
   * are, and the base from which they are carried. Each is empty where there is none.
   */
  public record Convention(Map<String, String> periodsAt, Map<String, String> base) {}
}
