package org.epsfactor.io.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.family.Complexity;
import org.epsfactor.family.Family;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.twist.OrderNumbers;
import org.epsfactor.written.Definition;
import org.epsfactor.written.SectorOrigin;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenMaster;
import org.epsfactor.written.WrittenRotation;

/**
 * One self-contained page about a result. It has no script, loads nothing, and escapes all that
 * came from a user.
 */
public final class Report {
  private static final int LONGEST = 600;
  private static final int MOST_ROWS = 200;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body{font:15px/1.5 system-ui,sans-serif;max-width:62rem;margin:2rem auto;padding:0 1rem;color:#1d2330;background:#fff}
      h1,code{overflow-wrap:anywhere} h2{margin-top:2rem;border-bottom:1px solid #d5d9e0} code{font-size:13px}
      table{border-collapse:collapse;width:100%} td,th{padding:.25rem .6rem;border-bottom:1px solid #eceef2;text-align:left;vertical-align:top}
      th,td:not(:last-child){white-space:nowrap} td:not(:last-child){width:1%} .row{display:flex;flex-wrap:wrap;gap:1rem 2rem;align-items:flex-end} figure{margin:0;max-width:100%;overflow:auto}
      svg text{text-anchor:middle;font-size:13px} .powers text{font-size:11px} .frame{fill:#f3f4f7}
      line.w{stroke:#b8bfcc} line.f{stroke:#d9a066} text.f{fill:#a35a00} .some circle{fill:#1f5fa8} .some text{fill:#fff} .none circle{fill:#fff;stroke:#b8bfcc} .none text{fill:#79818f}
      .one{fill:#8ec1ea;background:#8ec1ea} .zero{fill:#f5d76e;background:#f5d76e} .pole{fill:#ef9552;background:#ef9552} .other{fill:#c5a3dc;background:#c5a3dc}
      .powers g text{fill:#1d2330} .key span{padding:.1rem .5rem;margin-right:.4rem;white-space:nowrap}
      </style>
      """;

  private final WrittenEquation equation;
  private final WrittenRotation result;
  private final Writer out;

  private Report(WrittenEquation equation, WrittenRotation result, Writer out) {
    this.equation = equation;
    this.result = result;
    this.out = out;
  }

  public static void write(WrittenEquation equation, WrittenRotation result, Writer out)
      throws IOException {
    new Report(equation, result, out).page();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String code(String text) {
    return "<code>"
        + escape(text.substring(0, Math.min(LONGEST, text.length())))
        + "</code>"
        + (text.length() > LONGEST
            ? " … <i>(" + text.length() + " characters in result.json)</i>"
            : "");
  }

  private void page() throws IOException {
    int size = result.rotation().size();
    out.write(
        HEAD
            + "<title>"
            + escape(equation.name())
            + "</title></head><body>\n<h1>"
            + escape(equation.name())
            + "</h1>\n<p>"
            + size
            + " masters in "
            + code(String.join(", ", equation.kinematics()))
            + ". With J = R K, the equation dJ = A J becomes dK = ε Ã K."
            + (equation.completed() ? " Completion changed the basis." : "")
            + "</p>\n");
    masters();
    sectors();
    out.write(
        "<h2>Powers of ε</h2>\n<div class=\"row\"><figure>"
            + Diagrams.powers(
                size,
                (i, j) ->
                    equation.connection().stream()
                        .map(matrix -> EpsPowers.of(matrix.get(i, j)))
                        .reduce(EpsPowers.NONE, EpsPowers::union))
            + "<figcaption>A, before R₂</figcaption></figure>\n<figure>"
            + Diagrams.powers(
                size,
                (i, j) ->
                    result.factorised().stream().allMatch(matrix -> matrix.get(i, j).equals("0"))
                        ? EpsPowers.NONE
                        : new EpsPowers(1, 1, false))
            + "<figcaption>ε Ã, after R₂</figcaption></figure></div>\n"
            + "<p class=\"key\"><span class=\"one\">only ε</span> <span class=\"zero\">from"
            + " ε⁰</span> <span class=\"pole\">a pole at ε = 0</span> <span class=\"other\">other"
            + " poles, or powers above ε</span></p>\n");
    table(
        result.dlog().isPresent() ? "Letters of the dlog form" : "Letters",
        "",
        result.dlog().map(WrittenRotation.DlogForm::alphabet).orElse(result.letters()).stream()
            .map(letter -> List.of(code(letter)))
            .toList());
    table(
        "Functions",
        "",
        result.functions().stream()
            .sorted(Comparator.comparing(f -> f.kind() == FunctionKind.VALUE))
            .flatMap(this::equations)
            .toList());
    if (!result.obstacles().isEmpty()) {
      table(
          "Why there is no dlog form",
          "",
          result.obstacles().stream().map(one -> List.of(escape(one.describe()))).toList());
    }
    if (!result.limits().isEmpty()) {
      table(
          "Searches that stopped at a limit",
          "",
          result.limits().stream().map(limit -> List.of(escape(limit.describe()))).toList());
    }
    out.write(
        "<h2>Certificate</h2>\n"
            + "<p>These held for the expressions as written, at a fresh random point modulo a fresh"
            + " prime near 2⁵⁰.</p>\n"
            + "<ul>"
            + (equation.masters().isEmpty()
                ? ""
                : "<li>The masters are independent, and A satisfies the relations among them.</li>")
            + "<li>A is flat.</li><li>The equations of the functions are integrable, and free of"
            + " ε.</li><li>A R − dR = ε R Ã, where R is invertible and Ã is free of ε.</li>"
            + (result.dlog().isPresent()
                ? "<li>Ã is a sum of constant matrices times dlog of the letters.</li>"
                : "")
            + "</ul>\n</body></html>\n");
  }

  private void masters() throws IOException {
    if (equation.masters().isEmpty()) {
      return;
    }
    Map<String, List<OrderNumbers>> sectors = new LinkedHashMap<>();
    for (WrittenMaster master : equation.masters()) {
      if (master.ordering().isPresent()) {
        sectors
            .computeIfAbsent(sector(master), key -> new ArrayList<>())
            .add(master.ordering().get());
      }
    }
    out.write(
        sectors.isEmpty()
            ? ""
            : "<h2>Filtrations</h2>\n"
                + "<p>The number of masters at each weight w, by rows, and each step w − o of the"
                + " filtration by pole order, by diagonals.</p>\n"
                + "<div class=\"row\">");
    for (Map.Entry<String, List<OrderNumbers>> sector : sectors.entrySet()) {
      out.write(
          "<figure>"
              + Diagrams.filtrations(sector.getValue())
              + "<figcaption>"
              + (sector.getKey().isEmpty() ? "" : "sector " + sector.getKey())
              + "</figcaption></figure>\n");
    }
    out.write(sectors.isEmpty() ? "" : "</div>\n");
    table(
        "Masters",
        "<tr><th></th><th>sector</th><th>level</th><th>a, w, o</th><th></th></tr>",
        IntStream.range(0, equation.masters().size())
            .mapToObj(
                i -> {
                  WrittenMaster master = equation.masters().get(i);
                  return List.of(
                      "J" + (i + 1),
                      sector(master),
                      "" + master.level(),
                      master.ordering().map(Report::numbers).orElse(""),
                      code(master.toString()));
                })
            .toList());
  }

  private static String numbers(OrderNumbers numbers) {
    return (numbers.a().isPresent() ? "" + numbers.a().getAsInt() : "-")
        + ", "
        + numbers.w()
        + ", "
        + numbers.o();
  }

  private void sectors() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (SectorOrigin origin : equation.sectors()) {
      String fallbacks =
          origin.fallbacks().stream()
              .map(step -> "<li>" + escape(step) + "</li>")
              .collect(Collectors.joining());
      rows.add(
          List.of(
              "" + origin.sector(),
              "" + origin.masters(),
              origin.how()
                  + (fallbacks.isEmpty() ? "" : ", after this:<ul>" + fallbacks + "</ul>")));
    }
    if (!rows.isEmpty()) {
      table("Sectors", "<tr><th>sector</th><th>masters</th><th>found by</th></tr>", rows);
    }
  }

  private static String sector(WrittenMaster master) {
    return master.integrals().stream()
        .map(term -> Family.sector(Tuple.of(term.indices())))
        .max(Complexity.SECTORS)
        .map(String::valueOf)
        .orElse("");
  }

  private Stream<List<String>> equations(Definition function) {
    return IntStream.range(0, function.expressions().size())
        .mapToObj(
            x ->
                List.of(
                    escape(
                        switch (function.kind()) {
                          case SQUARE -> function.name() + "² =";
                          case VALUE -> function.name() + " =";
                          case DERIVATIVES ->
                              "∂" + function.name() + "/∂" + equation.kinematics().get(x) + " =";
                        }),
                    code(function.expressions().get(x))));
  }

  private void table(String title, String header, List<List<String>> rows) throws IOException {
    out.write("<h2>" + title + "</h2>\n" + (rows.isEmpty() ? "<p>None.</p>" : "<table>" + header));
    for (List<String> row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
      out.write("\n<tr><td>" + String.join("</td><td>", row) + "</td></tr>");
    }
    out.write(
        (rows.isEmpty() ? "" : "</table>")
            + (rows.size() > MOST_ROWS
                ? "<p>" + (rows.size() - MOST_ROWS) + " more are in result.json.</p>\n"
                : "\n"));
  }
}
