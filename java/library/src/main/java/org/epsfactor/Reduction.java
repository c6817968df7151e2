package org.epsfactor;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.Output;
import org.epsfactor.io.kira.TableFiles;
import org.epsfactor.io.kira.TableReader;
import org.epsfactor.written.WrittenTable;

/**
 * An immutable table that gives integrals as sums of masters. Integrals are spelled as in
 * fam[1,1,0].
 */
public final class Reduction {
  /** The files that a table can be written as. */
  public enum Format {
    /** reduction.m, in the layout of Kira's kira2math. */
    MATHEMATICA,
    /** reduction.inc, in the layout of kira2form. */
    FORM,
    /** reduction.kira, in the layout of kira2file. */
    KIRA,
    /** reduction.tables, in the layout of FIRE. */
    FIRE
  }

  private final WrittenTable table;

  Reduction(WrittenTable table) {
    this.table = table;
  }

  /**
   * Reads a table in the layout of kira2math or kira2file. Nothing in it is checked but its form.
   */
  public static Reduction read(Path file) {
    return new Reduction(TableReader.read(file));
  }

  /** The masters that the targets need, or are. Preferred combination n is BASISLC[n]. */
  public List<String> masters() {
    return table.masters().stream().map(Unknown::toString).toList();
  }

  /**
   * For each target that is no master, the coefficient of each master. A target that vanishes has
   * none.
   */
  public Map<String, Map<String, String>> rules() {
    Map<String, Map<String, String>> rules = new LinkedHashMap<>();
    table
        .rules()
        .forEach(
            (target, terms) -> {
              Map<String, String> sum = new LinkedHashMap<>();
              terms.forEach(
                  (master, coefficient) -> sum.put(master.toString(), coefficient.text()));
              rules.put(target.toString(), Collections.unmodifiableMap(sum));
            });
    return Collections.unmodifiableMap(rules);
  }

  /** What a user should know of how the input was read, such as the lines added to a family. */
  public List<String> notes() {
    return table.notes();
  }

  /** Writes the file masters, and the table in each given format. */
  public void write(Path folder, Format... formats) {
    Output output = new Output().add("masters", TableFiles.masters(table.masters()));
    for (Format format : formats) {
      switch (format) {
        case MATHEMATICA -> output.add("reduction.m", TableFiles.mathematica(table));
        case FORM -> output.add("reduction.inc", TableFiles.form(table));
        case KIRA -> output.add("reduction.kira", TableFiles.kira(table));
        case FIRE -> output.add("reduction.tables", TableFiles.fire(table));
      }
    }
    output.write(folder);
  }
}
