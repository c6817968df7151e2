package org.epsfactor.family;

import java.util.List;
import java.util.Map;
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
      Map<String, Integer> massDimensions,
      List<Product> rules,
      Optional<String> unit,
      String dimension) {}

  /** The top sectors; all the given lines where none is declared. */
  public List<Integer> tops() {
    return topSectors.isEmpty() ? List.of((1 << lines.size()) - 1) : topSectors;
  }

  /** The number of lines once a short list is completed. */
  public int size() {
    int legs = kinematics.momenta.size() - (kinematics.conservation.isPresent() ? 1 : 0);
    return Math.max(lines.size(), loops.size() * (loops.size() + 1) / 2 + loops.size() * legs);
  }

  /** The same family with no invariant set to one. */
  public FamilyText restored() {
    Kinematics all =
        new Kinematics(
            kinematics.place,
            kinematics.momenta,
            kinematics.conservation,
            kinematics.invariants,
            kinematics.massDimensions,
            kinematics.rules,
            Optional.empty(),
            kinematics.dimension);
    return new FamilyText(
        name, place, loops, lines, topSectors, cut, zeroSectors, magicRelations, all);
  }

  /**
   * The same family with these zero sectors, and with or without a search for relations in all
   * higher sectors.
   */
  public FamilyText assuming(Set<Integer> zeros, boolean magic) {
    return new FamilyText(name, place, loops, lines, topSectors, cut, zeros, magic, kinematics);
  }

  /** The same family with the lines of a sector cut too. */
  public FamilyText cutting(int sector) {
    return new FamilyText(
        name,
        place,
        loops,
        lines,
        topSectors,
        cut | sector,
        zeroSectors,
        magicRelations,
        kinematics);
  }
}
