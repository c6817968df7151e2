package org.epsfactor.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.linear.Rows;
import org.epsfactor.result.LinearSystem;
import org.epsfactor.result.Unknown;

/** Streams a system in Kira's format: one term a line, and a blank line after each equation. */
public final class KiraSystem {
  private final Rows rows = new Rows();
  private final Map<String, Integer> spellings = new HashMap<>();
  private final Map<Unknown, Integer> unknowns = new LinkedHashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<LinearSystem.Coefficient> coefficients = new ArrayList<>();

  private KiraSystem() {}

  /** From a file, which may be gzipped, or from all such files in a folder. */
  public static LinearSystem read(Path path) {
    KiraSystem system = new KiraSystem();
    for (Path file : files(path)) {
      TextFiles.forEachLine(file, (line, number) -> system.line(line, file, number));
      system.rows.endUnlessEmpty();
    }
    return new LinearSystem(
        system.rows, List.copyOf(system.unknowns.keySet()), system.coefficients);
  }

  private static List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.list(path)) {
      List<Path> files =
          all.filter(
                  file -> file.toString().endsWith(".kira") || file.toString().endsWith(".kira.gz"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InvalidInputException(path + ": the folder holds no .kira or .kira.gz file");
      }
      return files;
    } catch (IOException e) {
      throw new InvalidInputException(path + ": " + TextFiles.describe(e));
    }
  }

  private void line(String line, Path file, int number) {
    int comment = line.indexOf('#');
    String text = (comment < 0 ? line : line.substring(0, comment)).replace('\u00a0', ' ').strip();
    if (text.isEmpty()) {
      // As in Kira, a line with only a comment ends an equation too.
      rows.endUnlessEmpty();
      return;
    }
    int star = text.indexOf('*');
    int bracket = text.indexOf(']');
    int end =
        bracket >= 0 && (star < 0 || bracket < star)
            ? bracket + 1
            : star < 0 ? text.length() : star;
    String rest = text.substring(end).stripLeading();
    String coefficient = rest.isEmpty() ? "1" : rest.charAt(0) == '*' ? rest.substring(1) : rest;
    String spelling = text.substring(0, end);
    Integer column = spellings.get(spelling);
    if (column == null) {
      column = unknowns.computeIfAbsent(Unknowns.parse(spelling), key -> unknowns.size());
      spellings.put(spelling, column);
    }
    Integer node = numbers.get(coefficient);
    if (node == null) {
      coefficients.add(new LinearSystem.Coefficient(coefficient, file, number));
      node = coefficients.size();
      numbers.put(coefficient, node);
    }
    rows.term(column, node);
  }
}
