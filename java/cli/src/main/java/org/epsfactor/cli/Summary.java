package org.epsfactor.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.AuxiliaryFunction;
import org.epsfactor.FactorisedSystem;
import org.epsfactor.Master;

/** The short account of a result. The files have the rest. */
final class Summary {
  private static final int WIDTH = 100;
  private static final int MOST_MASTERS = 20;

  private Summary() {}

  static String line(String label, Object text) {
    return String.format(Locale.ROOT, "%-11s %s", label, text);
  }

  static List<String> withNotes(List<String> notes, String... lines) {
    return Stream.concat(notes.stream().map(note -> line("note", note)), Stream.of(lines)).toList();
  }

  static List<String> of(FactorisedSystem system) {
    List<String> lines = new ArrayList<>(withNotes(system.notes()));
    List<Master> masters = system.masters();
    lines.add(
        system.name().replaceAll("\\p{Cntrl}", "?")
            + ": eps-factorised and certified"
            + (system.isCompact() ? ", in a compact result" : ""));
    lines.add(
        line(
            "masters",
            system.size()
                + (system.isCompleted()
                        && !system.isCompact()
                        && (!masters.isEmpty() || !system.dlogObstacles().isEmpty())
                    ? ", changed by completion"
                    : "")));
    for (int i = 0; i < masters.size() && masters.size() <= MOST_MASTERS; i++) {
      lines.add(
          line(
              "  J" + (i + 1),
              "level "
                  + masters.get(i).level()
                  + "  "
                  + shorten(masters.get(i).toString(), WIDTH - 20)));
    }
    Map<String, Long> table =
        masters.stream()
            .filter(master -> master.weight().isPresent())
            .collect(
                Collectors.groupingBy(
                    master ->
                        "("
                            + master.weight().orElseThrow()
                            + ","
                            + master.poleOrder().orElseThrow()
                            + ")",
                    TreeMap::new,
                    Collectors.counting()));
    if (!table.isEmpty()) {
      lines.add(
          line(
              "(w,o)",
              table.entrySet().stream()
                  .map(cell -> cell.getKey() + ":" + cell.getValue())
                  .collect(Collectors.joining(" "))));
    }
    List<String> letters = system.letters();
    lines.add(
        line(
            "letters",
            letters.size()
                + (letters.isEmpty()
                    ? ""
                    : ": " + shorten(String.join(", ", letters), 3 * WIDTH))));
    if (!system.dlogForm().isEmpty()) {
      lines.add(line("dlog form", system.dlogForm().size() + " letters"));
    }
    if (!system.formLetters().isEmpty()) {
      lines.add(line("one-forms", shorten(forms(system.formLetters().values()), 3 * WIDTH)));
    }
    system
        .dlogObstacles()
        .forEach(reason -> lines.add(line("no dlog", shorten(reason, 3 * WIDTH))));
    lines.add(
        line(
            "functions",
            String.join(
                ", ",
                count(system, "transcendental", f -> !f.derivatives().isEmpty()),
                count(system, "square roots", f -> f.square().isPresent()),
                count(system, "abbreviations", f -> f.value().isPresent()))));
    system
        .geometries()
        .forEach(geometry -> lines.add(line("periods", shorten(geometry.toString(), 3 * WIDTH))));
    system.shortfalls().forEach(one -> lines.add(line("shortfall", shorten(one, 3 * WIDTH))));
    system
        .fallbacks()
        .forEach(fallback -> lines.add(line("fallback", shorten(fallback, 3 * WIDTH))));
    return lines;
  }

  private static String forms(Collection<Optional<String>> forms) {
    List<String> letters = forms.stream().flatMap(Optional::stream).toList();
    return forms.size()
        + (letters.isEmpty()
            ? ""
            : ", with "
                + letters.size()
                + (letters.size() == 1 ? " dlog" : " dlogs")
                + ", of "
                + String.join(", ", letters));
  }

  private static String count(
      FactorisedSystem system, String kind, Predicate<AuxiliaryFunction> test) {
    List<String> names =
        system.functions().stream().filter(test).map(AuxiliaryFunction::name).toList();
    return names.size()
        + " "
        + kind
        + (names.isEmpty()
            ? ""
            : " ("
                + (names.size() > 3
                    ? names.get(0) + " to " + names.get(names.size() - 1)
                    : String.join(", ", names))
                + ")");
  }

  private static String shorten(String text, int width) {
    return text.length() <= width ? text : text.substring(0, width - 3) + "...";
  }
}
