package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report, as a real browser builds it. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void itNeedsNoNetworkAndNamesStayText() throws Exception {
    String name = "</title><script>document.write(6*7)</script><img src=x>";
    Support.cli(
            "factorise",
            Support.write(
                folder.resolve("t.yaml"),
                Support.read(Support.example("sector79"))
                    .replace("name: sector79", "name: \"" + name + "\"")),
            "--out",
            folder)
        .ok();
    assertThat(Support.read(folder.resolve("report.html")))
        .doesNotContain("http:", "https:", "<script", "<img", "<link", "url(");

    assertThat(Support.read(folder.resolve("result.tex"))).doesNotContain("<script>");

    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(bin -> Path.of(bin, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(
        browser.isPresent() || System.getenv("CI") != null, "chromium is not installed");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("report.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    String page = Support.process(new ProcessBuilder(command)).ok().out();
    assertThat(page)
        .contains("<h1>" + name.replace("<", "&lt;").replace(">", "&gt;") + "</h1>")
        .doesNotContain("<script", "<img");
    assertThat(page)
        .containsSubsequence(
            "Filtrations",
            "w = 2, o = 1: 1",
            "w = 1, o = 0: 1",
            "w = 1, o = 1: 1",
            "Masters",
            "<msub><mi>z</mi><mtext>1</mtext></msub>",
            "<msub><mi>Ψ</mi><mtext>1,0,0,0</mtext></msub>",
            "(3,1): -1…0",
            "before R₂",
            "(3,1): 1",
            "after R₂",
            "elliptic curve",
            "Integrals over periods",
            "<msub><mi>∂</mi><mtext>x2</mtext></msub>",
            "<mfrac>",
            "One-forms",
            "<mtable>",
            "Letters",
            "Certificate");
  }

  @Test
  void theTexFileHasTheMastersTheFunctionsAndTheEquation() {
    Path config =
        Support.edited(
            "sunrise", folder.resolve("config"), text -> text.replace("sunrise", "my_family"));
    Support.cli("factorise", config, "--dimension", "2-2*eps", "--out", folder).ok();
    String tex = Support.read(folder.resolve("result.tex"));
    assertThat(tex)
        .containsSubsequence(
            "\\begin{document}",
            "my\\texttt{\\char95}family",
            "J_{2}=\\varepsilon ^{2} I_{1,1,1,0,0}",
            "elliptic curve",
            "j=",
            "\\partial _{s} f_{1}=",
            "\\tilde{A}=\\begin{pmatrix}",
            "\\end{document}");
    assertThat(tex.chars().filter(c -> c == '{').count())
        .isEqualTo(tex.chars().filter(c -> c == '}').count());
    assertThat(Support.read(folder.resolve("report.html")).split("Feynman graph")).hasSize(3);
  }
}
