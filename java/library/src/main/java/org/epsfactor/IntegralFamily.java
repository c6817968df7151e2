package org.epsfactor;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.FamilyText;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.io.kira.KiraConfig;
import org.epsfactor.pipeline.FamilyPipeline;
import org.epsfactor.pipeline.FamilyRequest;
import org.epsfactor.pipeline.LearnedBasis;
import org.epsfactor.runtime.Job;

/**
 * An immutable family of Feynman integrals, from the configuration of Kira or Reduze, with the
 * sectors to work on.
 */
public final class IntegralFamily {
  private final FamilyText text;
  private final List<Integer> sectors;
  private final boolean cut;

  private final String dimension;
  private final String representation;

  private IntegralFamily(
      FamilyText text,
      List<Integer> sectors,
      boolean cut,
      String dimension,
      String representation) {
    this.dimension = dimension;
    this.representation = representation;
    this.text = text;
    this.sectors = sectors;
    this.cut = cut;
  }

  /**
   * Reads all families of a folder that holds integralfamilies.yaml and kinematics.yaml, directly
   * or under config/. The engine checks their expressions when it first uses them.
   */
  public static List<IntegralFamily> readAll(Path config) {
    return KiraConfig.read(config).stream()
        .map(
            text ->
                new IntegralFamily(
                    text,
                    text.topSectors().isEmpty()
                        ? List.of((1 << text.lines().size()) - 1)
                        : text.topSectors(),
                    false,
                    "4-2*eps",
                    ""))
        .toList();
  }

  /** Reads the first family of a folder. */
  public static IntegralFamily read(Path config) {
    return readAll(config).get(0);
  }

  /** Reads the family of this name. */
  public static IntegralFamily read(Path config, String name) {
    List<IntegralFamily> all = readAll(config);
    return all.stream()
        .filter(family -> family.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    config
                        + ": there is no family '"
                        + name
                        + "'; the families are "
                        + all.stream()
                            .map(IntegralFamily::name)
                            .collect(Collectors.joining(", "))));
  }

  /** Its name in integrals. */
  public String name() {
    return text.name();
  }

  /**
   * The sectors to work on: at first the top sectors, or all lines where the configuration names
   * none.
   */
  public List<Integer> sectors() {
    return sectors;
  }

  /** The family with one sector to work on: a number, or Kira's spelling such as b1110. */
  public IntegralFamily sector(String sector) {
    return new IntegralFamily(
        text,
        List.of(KiraConfig.sector(sector, text.lines().size())),
        cut,
        dimension,
        representation);
  }

  /** The family on the maximal cut of its first sector. */
  public IntegralFamily onCut() {
    return new IntegralFamily(text, sectors.subList(0, 1), true, dimension, representation);
  }

  /**
   * The family with another dimension than 4-2*eps for factorising: a + b*eps with integers a and
   * b.
   */
  public IntegralFamily dimension(String dimension) {
    return new IntegralFamily(
        text, sectors, cut, Objects.requireNonNull(dimension), representation);
  }

  /**
   * The family with a chosen Baikov representation of its first sector: "democratic", or lines such
   * as "4,1", counted from one, whose momenta are the loops, with the innermost first.
   */
  public IntegralFamily representation(String representation) {
    return new IntegralFamily(text, sectors, cut, dimension, representation.replace(" ", ""));
  }

  LearnedBasis basis(Job job) {
    return FamilyPipeline.masters(
        new FamilyRequest(text, sectors, cut, dimension, representation), job);
  }

  RegulatedFamily inDimension(Job job) {
    return RegulatedFamily.inDimension(text, cut ? sectors.get(0) : 0, job);
  }
}
