package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.epsfactor.Reduction;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names that Mathematica or FORM would misread, and numbers and files as people paste them. */
class NamesTest {
  @TempDir Path folder;

  private Path awkward() {
    ClosedForms.family(
        folder,
        "k",
        3,
        "[k, m_t], [k+p, m_t]",
        "incoming_momenta: [p], kinematic_invariants: [[I, 2], [m_t, 2]], scalarproduct_rules:"
            + " [[[p, p], I]]");
    Path families = folder.resolve("integralfamilies.yaml");
    Support.write(families, Support.read(families).replace("name: F", "name: kite_a"));
    Support.cli(
            "reduce",
            folder,
            "--integrals",
            Support.write(folder.resolve("list"), "kite$a[2,0]\nkite_a[2,1]"),
            "--format",
            "form,fire,kira",
            "--out",
            folder)
        .ok();
    return folder;
  }

  @Test
  void everyExportIsEscapedAndReadsBack() {
    Path config = awkward();
    assertThat(Support.read(folder.resolve("reduction.m")))
        .startsWith("(* Names are escaped: I$ is I, m$t is m_t, kite$a is kite_a *)\n{")
        .containsOnlyOnce("m_t")
        .contains("kite$a[2,1] ->");
    assertThat(Support.read(folder.resolve("reduction.tables")))
        .containsOnlyOnce("m_t")
        .contains("m$t)");
    assertThat(Reduction.read(folder.resolve("reduction.m")).rules())
        .isEqualTo(Reduction.read(folder.resolve("reduction.kira")).rules())
        .containsKey("kite_a[2,1]");
    Support.cli("verify", folder, "--config", config).ok();
    Support.cli("derive", config, "--out", folder).ok();
    assertThat(Support.read(folder.resolve("equation_m_t.m")))
        .containsOnlyOnce("m_t")
        .contains("I$-4*m$t");
    Support.cli(
            "rotate",
            folder.resolve("equation_I.m"),
            folder.resolve("equation_m_t.m"),
            "--kinematics",
            "I,m_t",
            "--out",
            folder)
        .ok();
    assertThat(Support.json(folder.resolve("result.json")).get("letters").toString())
        .contains("I-4*m_t");
  }

  /** The dotted tadpole is (d - 2) / (2 m^2) times the plain one. In CI a missing FORM fails. */
  @Test
  void formReadsOurTable() throws Exception {
    Assumptions.assumeTrue(
        System.getenv("CI") != null
            || Support.process(new ProcessBuilder("sh", "-c", "command -v form")).status() == 0);
    awkward();
    Support.write(
        folder.resolve("use.frm"),
        """
        Symbols d, x, [m$t], [I$];
        CFunctions [kite$a], num, den, rat;
        Local F = [kite$a](2,0);
        #include reduction.inc
        id num(x?) = rat(x,1);
        id den(x?) = rat(1,x);
        .sort
        PolyRatFun rat;
        Print;
        .end
        """);
    assertThat(
            Support.process(new ProcessBuilder("form", "-q", "use.frm").directory(folder.toFile()))
                .ok()
                .out()
                .replaceAll("\\s", ""))
        .contains("F=[kite$a](1,0)*rat(d-2,2*[m$t]);");
  }

  @Test
  void decimalsAreExactAndAFenceIsPassedOver() {
    Support.cli("factorise", Support.example("sector79"), "--out", folder.resolve("plain")).ok();
    String pasted =
        "Try this:\n\n```yaml\n"
            + Support.read(Support.example("sector79"))
                .replaceFirst("\"-1/2\"", "-0.5")
                .replace("-1/2-eps", "-.5-1.0*eps")
                .replace("z1+4-x2", "z1+0.4e1-x2")
            + "```\n";
    assertThat(pasted).contains("-0.5}", "-.5-", "0.4e1");
    Support.cli(
            "factorise", Support.write(folder.resolve("sector79.yaml"), pasted), "--out", folder)
        .ok();
    assertThat(Support.read(folder.resolve("result.json")))
        .isEqualTo(Support.read(folder.resolve("plain/result.json")));
  }
}
