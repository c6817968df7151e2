package org.epsfactor.family;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A family as its configuration spells it. Each part has a place, by which messages name it. */
public record FamilyText(
    String name,
    String place,
    List<String> loops,
    List<Product> lines,
    List<Integer> topSectors,
    int cut,
    Set<Integer> zeroSectors,
    boolean magicRelations,
    Kinematics kinematics) {
  /**
   * The expression left * right - value; without a right factor, left is a momentum to square or
   * already quadratic.
   */
  public record Product(String left, Optional<String> right, String value, String place) {}

  /** A name that stands for an expression. */
  public record Replacement(String name, String value, String place) {}

  /**
   * The external momenta, their products, and the invariants; {@code unit} is the one that is set
   * to one.
   */
  public record Kinematics(
      String place,
      List<String> momenta,
      Optional<Replacement> conservation,
      List<String> invariants,
      List<Product> rules,
      Optional<String> unit,
      String dimension) {}
}
