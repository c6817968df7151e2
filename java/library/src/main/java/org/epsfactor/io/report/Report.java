package org.epsfactor.io.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.epsform.Obstacle;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.reduce.family.Complexity;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.twist.OrderNumbers;

/**
 * One self-contained page about a result. It has no script, loads nothing, and escapes all that
 * came from a user.
 */
public record Report(
    WrittenEquation equation, WrittenRotation result, TypesetResult statements, Writer out) {
  private static final int LONGEST = 1200;
  private static final int MOST_ROWS = 200;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body{font:15px/1.5 system-ui,sans-serif;max-width:62rem;margin:2rem auto;padding:0 1rem;color:#1d2330;background:#fff}
      h1{overflow-wrap:anywhere} h2{margin-top:2rem;border-bottom:1px solid #d5d9e0}
      table{border-collapse:collapse;width:100%} td,th{padding:.25rem .6rem;border-bottom:1px solid #eceef2;text-align:left;vertical-align:top}
      th,td:not(:last-child){white-space:nowrap} td:not(:last-child){width:1%} .row{display:flex;flex-wrap:wrap;gap:1rem 2rem;align-items:flex-end} figure{margin:0;max-width:100%;overflow:auto}
      svg text{text-anchor:middle;font-size:13px} .powers text{font-size:11px} .frame{fill:#f3f4f7}
      line.w{stroke:#b8bfcc} line.f{stroke:#d9a066} text.f{fill:#a35a00} .some circle{fill:#1f5fa8} .some text{fill:#fff} .none circle{fill:#fff;stroke:#b8bfcc} .none text{fill:#79818f}
      .one{fill:#8ec1ea;background:#8ec1ea} .zero{fill:#f5d76e;background:#f5d76e} .pole{fill:#ef9552;background:#ef9552} .other{fill:#c5a3dc;background:#c5a3dc}
      .powers g text{fill:#1d2330} .key span{padding:.1rem .5rem;margin-right:.4rem;white-space:nowrap}
      math{font-size:17px;margin:.2em 0} .formula{margin:.4rem 0;padding-left:2.5rem;text-indent:-2rem} .formula math{text-indent:0} mtd{padding:.2em .5em}
      .graph path{fill:none;stroke:#1d2330;stroke-width:1.2} .graph path.massive{stroke:#1f5fa8;stroke-width:3.5} .graph path.leg{stroke:#99a1b0}
      .graph text{font-size:11px;paint-order:stroke;stroke:#fff;stroke-width:5px;stroke-linejoin:round} text.leg{fill:#5d6573} figcaption{text-align:center}
      </style>
      """;

  public static void write(WrittenEquation equation, WrittenRotation result, Writer out)
      throws IOException {
    TypesetResult statements =
        new TypesetResult(equation, result, Notation.MATHML, LONGEST, MOST_ROWS);
    new Report(equation, result, statements, out).page();
  }

  private static String escape(String text) {
    return Notation.MATHML.text(text);
  }

  private static String figure(String svg, String caption) {
    return "<figure>" + svg + "<figcaption>" + caption + "</figcaption></figure>\n";
  }

  private void page() throws IOException {
    int size = result.size();
    String name = escape(equation.name());
    List<String> variables = equation.kinematics().stream().map(statements::formula).toList();
    out.write(HEAD + "<title>" + name + "</title></head><body>\n<h1>" + name + "</h1>\n");
    out.write("<p>" + size + " masters in " + String.join(", ", variables));
    out.write(
        equation.compact()
            ? ", with dK = ε Ã K. The result is compact."
            : ". With J = R K, the equation dJ = A J becomes dK = ε Ã K.");
    out.write((equation.completed() ? " Completion changed the basis." : "") + "</p>\n");
    section("Propagators", "", statements.propagators());
    graphs();
    masters();
    sectors();
    powers();
    periods();
    section("Functions", statements.roles(), statements.functions());
    section("The masters K", "", statements.basis());
    section("One-forms", "", statements.forms());
    section("The equation", "", statements.factorised());
    section("Intersection matrices in the basis K", "", statements.intersections());
    if (result.dlog().isEmpty()) {
      List<List<String>> rows =
          result.letters().stream().map(letter -> List.of(statements.formula(letter))).toList();
      table("Letters", "", rows);
    }
    closing();
  }

  private void powers() throws IOException {
    int size = result.size();
    Matrix.Entry<EpsPowers> before =
        (i, j) ->
            equation.connection().stream()
                .map(matrix -> EpsPowers.of(matrix.get(i, j)))
                .reduce(EpsPowers.NONE, EpsPowers::union);
    out.write(
        "<h2>Powers of ε</h2>\n<div class=\"row\">"
            + (equation.compact() ? "" : figure(Diagrams.powers(size, before), "A, before R₂"))
            + "<figure>"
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
  }

  private void closing() throws IOException {
    sentences("Why there is no dlog form", result.obstacles().stream().map(Obstacle::describe));
    sentences("Shortfalls", result.periods().shortfalls().stream().map(Shortfall::describe));
    sentences(
        "Searches that stopped at a limit", result.limits().stream().map(SearchLimit::describe));
    out.write(
        "<h2>Certificate</h2>\n"
            + "<p>These held for the expressions as written, at a fresh random point modulo a fresh"
            + " prime near 2⁵⁰.</p>\n"
            + "<ul>"
            + (equation.masters().isEmpty()
                ? ""
                : "<li>The masters are independent, and A satisfies the relations among them.</li>")
            + (equation.compact() ? "" : "<li>A is flat.</li>")
            + "<li>The equations of the functions are integrable, and free of ε.</li>"
            + (equation.compact()
                ? "<li>The masters K are independent, and the relations among their integrals give"
                    + " dK = ε Ã K, where Ã is free of ε.</li>"
                : "<li>A R − dR = ε R Ã, where R is invertible and Ã is free of ε.</li>")
            + (result.dlog().isPresent()
                ? "<li>Ã is a sum of constant matrices times dlog of the letters.</li>"
                : "")
            + (result.periods().forms().isEmpty()
                ? ""
                : "<li>Ã is the sum of the one-forms times their constant matrices, and those with"
                    + " a letter are its dlog.</li>")
            + (result.periods().intersections().isEmpty()
                ? ""
                : "<li>Each intersection matrix is rational for J, and R makes it constant.</li>")
            + "</ul>\n</body></html>\n");
  }

  private void sentences(String title, Stream<String> sentences) throws IOException {
    List<List<String>> rows = sentences.map(one -> List.of(escape(one))).toList();
    if (!rows.isEmpty()) {
      table(title, "", rows);
    }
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
      String caption = sector.getKey().isEmpty() ? "" : "sector " + sector.getKey();
      out.write(figure(Diagrams.filtrations(sector.getValue()), caption));
    }
    out.write(sectors.isEmpty() ? "" : "</div>\n");
    List<List<String>> rows = new ArrayList<>();
    for (WrittenMaster master : equation.masters()) {
      String numbers = master.ordering().map(Report::numbers).orElse("");
      rows.add(
          List.of(sector(master), "" + master.level(), numbers, statements.master(rows.size())));
    }
    table("Masters", "<tr><th>sector</th><th>level</th><th>a, w, o</th><th></th></tr>", rows);
  }

  private static String numbers(OrderNumbers numbers) {
    String a = numbers.a().isPresent() ? "" + numbers.a().getAsInt() : "-";
    return a + ", " + numbers.w() + ", " + numbers.o();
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

  private void section(String title, String introduction, TypesetResult.Lines lines)
      throws IOException {
    if (!lines.shown().isEmpty()) {
      out.write("<h2>" + title + "</h2>\n");
      formulae(introduction, lines);
    }
  }

  private void formulae(String introduction, TypesetResult.Lines lines) throws IOException {
    out.write(introduction.isEmpty() ? "" : "<p>" + introduction + "</p>\n");
    for (String line : lines.shown()) {
      out.write("<p class=\"formula\">" + line + "</p>\n");
    }
    out.write(lines.more() > 0 ? "<p>" + lines.more() + " more are in result.json.</p>\n" : "");
  }

  private void periods() throws IOException {
    out.write(result.periods().geometries().isEmpty() ? "" : "<h2>Periods</h2>\n");
    for (WrittenPeriods.Geometry geometry : result.periods().geometries()) {
      String note = " The Picard–Fuchs operator L annihilates the holomorphic period.";
      String kind = "<b>" + escape(geometry.describe()) + ".</b>";
      formulae(geometry.operators().isEmpty() ? kind : kind + note, statements.geometry(geometry));
    }
  }

  /** Those of the sectors whose lines make a graph. */
  private void graphs() throws IOException {
    Optional<WrittenLines> given = equation.family().flatMap(WrittenFamily::lines);
    if (given.isEmpty()) {
      return;
    }
    Map<Integer, Graph.Line> lines = Graph.lines(given.get(), equation.kinematics());
    StringBuilder figures = new StringBuilder();
    for (SectorOrigin origin : equation.sectors().stream().limit(MOST_ROWS).toList()) {
      List<Integer> own = Family.linesOf(origin.sector());
      Optional<Graph> graph =
          lines.keySet().containsAll(own)
              ? Graph.of(own.stream().map(lines::get).toList(), given.get())
              : Optional.empty();
      String masters = origin.masters() + (origin.masters() == 1 ? " master" : " masters");
      String caption = "sector " + origin.sector() + ", " + masters;
      graph.ifPresent(found -> figures.append(figure(GraphDrawing.of(found), caption)));
    }
    out.write(
        figures.isEmpty()
            ? ""
            : "<h2>Graphs</h2>\n"
                + "<p>A line has the number of its propagator, and a thick one has a mass. The"
                + " momenta of the legs come in.</p>\n"
                + "<div class=\"row\">"
                + figures
                + "</div>\n");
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
