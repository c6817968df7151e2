package org.epsfactor.cli;

import java.nio.file.Path;
import org.epsfactor.IntegralFamily;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a family and a sector of a configuration. */
final class FamilyOptions {
  static final String CONFIG =
      "A folder with Kira's integralfamilies.yaml and kinematics.yaml, or a Mathematica file that"
          + " defines a family.";

  static final String RESTORE = "Keep the invariant of symbol_to_replace_by_one as a variable.";

  @Option(names = "--family", paramLabel = "F", description = "Default: the first.")
  @Nullable String name;

  @Option(
      names = "--sector",
      paramLabel = "N",
      description = "A number, or a spelling such as b1110. Default: the top sector.")
  @Nullable String sector;

  @Option(names = "--cut", description = "Work on the sector's maximal cut.")
  boolean cut;

  boolean isGiven() {
    return name != null || sector != null || cut;
  }

  IntegralFamily read(Path config) {
    IntegralFamily family =
        name == null ? IntegralFamily.read(config) : IntegralFamily.read(config, name);
    family = sector == null ? family : family.sector(sector);
    return cut ? family.onCut() : family;
  }
}
