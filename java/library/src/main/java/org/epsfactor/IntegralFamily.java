package org.epsfactor;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.epsfactor.algebra.Places;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.io.Inputs;
import org.epsfactor.io.kira.KiraConfig;
import org.epsfactor.io.mathematica.FamilyScripts;
import org.epsfactor.pipeline.FamilyPipeline;
import org.epsfactor.pipeline.FamilyRequest;
import org.epsfactor.reduce.family.FamilyChoice;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.IndexRange;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Unknown;

/**
 * An immutable family of Feynman integrals, with the sectors to work on. It knows the other
 * families of its configuration, which a list of integrals may name too.
 */
public final class IntegralFamily {
  private final FamilyChoice families;
  private final List<Integer> sectors;
  private final boolean cut;
  final String dimension;
  private final String representation;
  final Inputs inputs;

  private IntegralFamily(
      FamilyChoice families,
      List<Integer> sectors,
      boolean cut,
      String dimension,
      String representation,
      Inputs inputs) {
    this.families = families;
    this.sectors = sectors;
    this.cut = cut;
    this.dimension = dimension;
    this.representation = representation;
    this.inputs = inputs;
  }

  private static IntegralFamily of(List<FamilyText> all, FamilyText text, Inputs inputs) {
    return new IntegralFamily(
        new FamilyChoice(all, text, Set.of()),
        text.tops(),
        false,
        text.kinematics().conventions().dimension(),
        "",
        inputs);
  }

  /**
   * Reads all families of a folder that holds integralfamilies.yaml and kinematics.yaml, directly
   * or under config/. A file that ends in .m, .wl, .wls or .txt is read as the input of FIRE,
   * LiteRed, NeatIBP, AMFlow or Blade. The engine checks their expressions when it first uses them.
   */
  public static List<IntegralFamily> readAll(Path config) {
    return Inputs.NONE.reading(
        () -> FamilyScripts.isScript(config) ? FamilyScripts.read(config) : KiraConfig.read(config),
        (all, inputs) -> all.stream().map(text -> of(all, text, inputs)).toList());
  }

  /** Reads the first family of a configuration. */
  public static IntegralFamily read(Path config) {
    return readAll(config).get(0);
  }

  /**
   * Reads the family of this name, which may be one of Reduze's crossed families, such as PLx12.
   */
  public static IntegralFamily read(Path config, String name) {
    IntegralFamily first = read(config);
    return of(
        first.families.all(), Places.at(config, () -> first.families.get(name)), first.inputs);
  }

  /** Its name in integrals. */
  public String name() {
    return families.main().name();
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
        families,
        List.of(KiraConfig.sector(sector, families.main().lines().size())),
        cut,
        dimension,
        representation,
        inputs);
  }

  /** The family on the maximal cut of its first sector. */
  public IntegralFamily onCut() {
    return new IntegralFamily(
        families, sectors.subList(0, 1), true, dimension, representation, inputs);
  }

  /**
   * The family with another dimension for factorising and integrating than that of its script, or
   * than 4-2*eps: a + b*eps with integers a and b.
   */
  public IntegralFamily dimension(String dimension) {
    return new IntegralFamily(
        families, sectors, cut, Objects.requireNonNull(dimension), representation, inputs);
  }

  /**
   * The family with a chosen Baikov representation of its first sector: "democratic", or lines such
   * as "4,1", counted from one, whose momenta are the loops, with the innermost first.
   */
  public IntegralFamily representation(String representation) {
    return new IntegralFamily(
        families, sectors, cut, dimension, representation.replace(" ", ""), inputs);
  }

  /**
   * The family in which the invariant of symbol_to_replace_by_one is a variable like the others.
   */
  public IntegralFamily restoreMass() {
    return new IntegralFamily(families.restored(), sectors, cut, dimension, representation, inputs);
  }

  /**
   * The integrals in and below its sectors, as Kira selects them: the positive indices add up to at
   * most r, the negative ones to at least -s, and there are at most so many dots.
   */
  public Integrals select(int r, int s, int dots) {
    return new Integrals(
        new IndexRange(sectors, r, s, dots)
            .integrals(families.main().size()).stream()
                .map(indices -> Listed.of(new Unknown(name(), indices), "the selection"))
                .toList(),
        inputs);
  }

  FamilyPipeline basis(Job job) {
    return FamilyPipeline.masters(
        new FamilyRequest(families.main(), sectors, cut, dimension, representation), job);
  }

  /** The families for a reduction, in which these take part whatever the lists name. */
  FamilyChoice choice(Set<String> included) {
    return new FamilyChoice(
        families.all(), families.main().cutting(cut ? sectors.get(0) : 0), included);
  }
}
