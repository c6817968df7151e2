package org.epsfactor;

import java.util.stream.Collectors;
import org.epsfactor.family.FamilyText;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.io.KiraConfig;
import java.util.List;
import java.nio.file.Path;

/** An immutable family of Feynman integrals, from the configuration of Kira or Reduze, with the sectors to work on. */
public final class IntegralFamily {
  private final FamilyText text;
  private final List<Integer> sectors;
  private final boolean cut;

  private IntegralFamily(FamilyText text, List<Integer> sectors, boolean cut) {
    this.text = text;
    this.sectors = sectors;
    this.cut = cut;
  }

  /**
   * Reads all families of a folder that holds integralfamilies.yaml and kinematics.yaml, directly or under
   * config/. The engine checks their expressions when it first uses them.
   */
  public static List<IntegralFamily> readAll(Path config) {
    return KiraConfig.read(config).stream().map(text -> new IntegralFamily(text, text.topSectors().isEmpty() ? List.of((1 << text.lines().size()) - 1) : text.topSectors(), false)).toList();
  }

  /** Reads the first family of a folder. */
  public static IntegralFamily read(Path config) { return readAll(config).get(0); }

  /** Reads the family of this name. */
  public static IntegralFamily read(Path config, String name) {
    List<IntegralFamily> all = readAll(config);
    return all.stream().filter(family -> family.name().equals(name)).findFirst()
        .orElseThrow(() -> new InvalidInputException(config + ": there is no family '" + name + "'; the families are " + all.stream().map(IntegralFamily::name).collect(Collectors.joining(", "))));
  }

  /** Its name in integrals. */
  public String name() { return text.name(); }

  /** The sectors to work on: at first the top sectors, or all lines where the configuration names none. */
  public List<Integer> sectors() { return sectors; }

  /** The family with one sector to work on: a number, or Kira's spelling such as b1110. */
  public IntegralFamily sector(String sector) { return new IntegralFamily(text, List.of(KiraConfig.sector(sector, text.lines().size())), cut); }

  /** The family on the maximal cut of its first sector. */
  public IntegralFamily onCut() { return new IntegralFamily(text, sectors.subList(0, 1), true); }

  FamilyText text() { return text; }

  int cutLines() { return cut ? sectors.get(0) : 0; }
}
