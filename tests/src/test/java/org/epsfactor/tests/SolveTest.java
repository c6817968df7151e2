package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.epsfactor.Epsfactor;
import org.epsfactor.Integrals;
import org.epsfactor.Reduction;
import org.epsfactor.error.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' own systems, small enough to solve by hand. */
class SolveTest {
  @TempDir Path folder;

  private Support.Run solve(String system, String targets) {
    return Support.cli(
        "solve",
        Support.write(folder.resolve("s.kira"), system),
        "--targets",
        Support.write(folder.resolve("targets"), targets),
        "--out",
        folder.resolve("out"));
  }

  private Map<String, Map<String, String>> rules(String system, String targets) {
    solve(system, targets).ok();
    return Reduction.read(folder.resolve("out/reduction.m")).rules();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void blankLinesEndEquations(String end) {
    assertThat(
            rules(
                "f[3]*(1)\nf[2]*(-x)\n\nf[2]*(d-4)\nf[1]*(-1)\n".replace("\n", end), "f[3]" + end))
        .isEqualTo(Map.of("f[3]", Map.of("f[1]", "x/(d-4)")));
  }

  @Test
  void vanishingAndRepeatedTermsAreSummed() {
    assertThat(
            rules(
                "f[3]*(d-d)\nf[2]*(1)\nf[1]*(d)\nf[2]*(2)\n\nf[5]*1\nf[5]*-1\n\nf[4]*(d)\n",
                "f[2]\nf[3]\nf[4]\nf[5]"))
        .isEqualTo(Map.of("f[2]", Map.of("f[1]", "-d/3"), "f[4]", Map.of()));
    assertThat(Support.read(folder.resolve("out/masters"))).isEqualTo("f[1]\nf[3]\nf[5]\n");
  }

  @Test
  void weightsRunFromZeroToTheLargest() {
    assertThat(
            rules(
                "9223372036854775808*(2)\n"
                    + "0*(-a)\n\n"
                    + "9223372036854775808*(1)\n"
                    + "18446744073709551614*(-1)\n",
                "18446744073709551614"))
        .isEqualTo(Map.of("Tuserweight[18446744073709551614]", Map.of("Tuserweight[0]", "a/2")));
    solve("18446744073709551615*(1)\n", "0").refused("s.kira:1", "2^64 - 2");
  }

  @Test
  void theOrderIsLinesThenSizeThenTheList() {
    assertThat(
            rules(
                "f[1,1]*(1)\n"
                    + "f[5,0]*(1)\n\n"
                    + "f[5,0]*(1)\n"
                    + "f[0,5]*(2)\n\n"
                    + "f[0,5]*(1)\n"
                    + "f[-3,1]*(3)\n\n"
                    + "f[-3,1]*(1)\n"
                    + "master@1*(5)",
                "f[1,1]"))
        .isEqualTo(Map.of("f[1,1]", Map.of("master@1", "30")));
  }

  @Test
  void zippedFilesInAFolderMakeOneSystem() throws IOException {
    Support.write(folder.resolve("system/a.kira"), "f[3]*(1)\nf[2]*(-2)");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("system/b.kira.gz")))) {
      out.write("f[2]*(1)\nf[1]*(-3)".getBytes(StandardCharsets.UTF_8));
    }
    try (Epsfactor engine = Epsfactor.create()) {
      assertThat(engine.solve(folder.resolve("system"), Integrals.of("f[3]")).rules())
          .isEqualTo(Map.of("f[3]", Map.of("f[1]", "6")));
      byte[] whole = Files.readAllBytes(folder.resolve("system/b.kira.gz"));
      Path cut =
          Files.write(folder.resolve("cut.kira.gz"), Arrays.copyOf(whole, whole.length - 12));
      assertThatThrownBy(() -> engine.solve(cut, Integrals.of("f[2]")))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aListMayComeThroughAPipe() throws Exception {
    Path system = Support.write(folder.resolve("s.kira"), "f[2]*(1)\nf[1]*(-3)");
    ProcessBuilder run =
        Support.command(List.of(), "solve", system, "--targets", "/dev/stdin", "--out", folder);
    List<String> piped = new ArrayList<>(List.of("sh", "-c", "echo 'f[2]' | \"$@\"", "sh"));
    piped.addAll(run.command());
    Support.process(run.command(piped)).ok();
    assertThat(Support.read(folder.resolve("reduction.m"))).contains("f[2] ->", "f[1]*(3)");
  }

  @Test
  void faultsNameTheirLine() {
    solve("f[2]*(1)\nf[1]*(1/(d-d))\n", "f[2]").refused("s.kira:2", "division by zero");
    solve("f[2]*(1)\n\nf[1]*(d+\n", "f[2]").refused("s.kira:3", "ends too early");
    solve("f[2]*(1)\n", "g[2]").refused("targets:1", "no unknown like g[2]");
    solve("f[2]*(1)\n", "f[2,1]").refused("targets:1", "2 indices");
  }
}
