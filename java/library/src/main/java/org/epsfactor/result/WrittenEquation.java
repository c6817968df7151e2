package org.epsfactor.result;

import java.util.List;
import java.util.Optional;
import org.epsfactor.masters.SectorOrigin;

/**
 * The equation dJ/dx = A J as it is written, with a matrix A for each kinematic variable. It has a
 * twist or a family, or neither where the user gave the matrices. Only those can hold functions:
 * parameters and square roots, which the functions of a rotation repeat. The notes say how the
 * input was read.
 *
 * <p>That of a compact result has its family alone: no masters J, no matrices and no R1.
 */
public record WrittenEquation(
    String name,
    List<String> kinematics,
    Optional<WrittenTwist> twist,
    Optional<WrittenFamily> family,
    List<WrittenMaster> masters,
    boolean completed,
    List<WrittenMatrix> connection,
    List<Definition> functions,
    List<String> notes,
    boolean compact) {
  /** How each sector's masters were found. Only a family has sectors. */
  public List<SectorOrigin> sectors() {
    return family.map(WrittenFamily::sectors).orElse(List.of());
  }
}
