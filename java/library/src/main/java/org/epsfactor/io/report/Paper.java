package org.epsfactor.io.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/** Writes result.tex: the masters, the functions and the equation, for LaTeX with amsmath alone. */
public record Paper(Writer out) {
  /**
   * The characters of one formula, and the equations of one section. They come to some pages each.
   */
  private static final int LONGEST = 6000;

  private static final int MOST = 1000;

  private static final List<String> HEAD =
      List.of(
          "\\documentclass[a4paper]{article}",
          "\\usepackage{amsmath}",
          "\\setlength{\\textwidth}{17cm}\\setlength{\\oddsidemargin}{-0.5cm}",
          "\\setlength{\\textheight}{24.5cm}\\setlength{\\topmargin}{-1.5cm}",
          "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{6pt}",
          "% One equation, which may run over several lines.",
          "\\newcommand{\\formula}[1]{{\\raggedright\\lineskip=5pt\\lineskiplimit=5pt",
          "  \\leftskip=3em\\hspace*{-2em}#1\\par}}",
          "\\begin{document}");

  public static void write(WrittenEquation equation, WrittenRotation result, Writer out)
      throws IOException {
    TypesetResult statements = new TypesetResult(equation, result, Notation.LATEX, LONGEST, MOST);
    Paper paper = new Paper(out);
    out.write(
        String.join("\n", HEAD) + "\n\\section*{" + Notation.LATEX.text(equation.name()) + "}\n");
    out.write(
        (equation.compact()
                ? "The masters $K$ obey"
                : "With $J = R K$, the equation $dJ = A J$ becomes")
            + " $dK = \\varepsilon \\tilde{A} K$."
            + equation
                .family()
                .map(family -> " The dimension is " + statements.formula(family.dimension()) + ".")
                .orElse("")
            + " The result is certified.\n");
    for (Shortfall shortfall : result.periods().shortfalls()) {
      out.write("It is " + Notation.LATEX.text(shortfall.describe()) + ".\n");
    }
    paper.section(
        "Propagators",
        "The indices of $I$ are the powers of $1/D_1, 1/D_2, \\dots$",
        statements.propagators());
    paper.section(
        "The masters $J$",
        equation.twist().isPresent()
            ? "Here $Q\\,\\Psi_\\mu$ stands for the form $\\Psi_\\mu[Q]$."
            : "",
        statements.masters());
    paper.section("The masters $K$", "", statements.basis());
    for (WrittenPeriods.Geometry geometry : result.periods().geometries()) {
      paper.section(
          "Periods: " + Notation.LATEX.text(geometry.describe()),
          geometry.operators().isEmpty()
              ? ""
              : "The Picard--Fuchs operator $L$ annihilates the holomorphic period.",
          statements.geometry(geometry));
    }
    paper.section("Functions", statements.roles(), statements.functions());
    paper.section("One-forms", "", statements.forms());
    paper.section("The equation", "", statements.factorised());
    paper.section("Intersection matrices in the basis $K$", "", statements.intersections());
    out.write("\\end{document}\n");
  }

  private void section(String title, String introduction, TypesetResult.Lines lines)
      throws IOException {
    if (lines.shown().isEmpty()) {
      return;
    }
    out.write(
        "\n\\subsection*{" + title + "}\n" + (introduction.isEmpty() ? "" : introduction + "\n\n"));
    for (String line : lines.shown()) {
      out.write("\\formula{" + line + "}\n");
    }
    out.write(lines.more() > 0 ? lines.more() + " more are in result.json.\n" : "");
  }
}
