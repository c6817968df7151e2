package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.epsfactor.CheckpointUse;
import org.epsfactor.Epsfactor;
import org.epsfactor.IntegralFamily;
import org.epsfactor.Integrals;
import org.epsfactor.Twist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long runs: kills, damage, full disks and full heaps. */
class ResumeTest {
  private static final Path FAMILY = Support.family("sector79");

  @TempDir Path folder;

  private String unbroken() {
    Support.cli("factorise", FAMILY, "--no-checkpoints", "--out", folder.resolve("unbroken")).ok();
    return Support.read(folder.resolve("unbroken/result.json"));
  }

  /**
   * Leaves the checkpoint of a whole run, as if it had been killed just before it wrote its
   * results.
   */
  private Path checkpoint(Path family) {
    return checkpoint(family, 2);
  }

  private Path checkpoint(Path family, int threads) {
    try (Epsfactor engine =
        Epsfactor.builder().threads(threads).checkpoints(folder.resolve("checkpoint")).build()) {
      engine.factorise(IntegralFamily.read(family));
    }
    return folder.resolve("checkpoint/journal");
  }

  @Test
  void aRunKilledTenTimesEndsWithTheSameBytes() throws Exception {
    Path journal = checkpoint(FAMILY);
    byte[] whole = Files.readAllBytes(journal);
    Files.delete(journal);
    for (long point : new Random(8).longs(10, 1, whole.length).sorted().toArray()) {
      Process run =
          Support.command(List.of("-XX:TieredStopAtLevel=1"), "factorise", FAMILY, "--out", folder)
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("log").toFile())
              .start();
      while (run.isAlive() && journal.toFile().length() < point) {
        Thread.sleep(1);
      }
      assertThat(run.destroyForcibly().waitFor()).as("killed, not finished").isNotZero();
    }
    // Had anything on file been computed again, it would stand there twice. The threads decide the
    // order.
    assertThat(checkpoint(FAMILY)).hasSize(whole.length);
    Support.cli("factorise", FAMILY, "--backend", "scalar", "--out", folder).ok();
    assertThat(Support.read(folder.resolve("result.json"))).isEqualTo(unbroken());
    assertThat(folder.resolve("checkpoint")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDamagedCheckpointIsNamedAndComputedAgain(boolean truncated) throws IOException {
    Path journal = checkpoint(FAMILY);
    byte[] bytes = Files.readAllBytes(journal);
    bytes[bytes.length / 2] ^= truncated ? 0 : 4;
    Files.write(journal, Arrays.copyOf(bytes, truncated ? bytes.length / 2 | 1 : bytes.length));
    assertThat(Support.cli("factorise", FAMILY, "--out", folder).ok().err())
        .contains(journal + " is damaged");
    assertThat(Support.read(folder.resolve("result.json"))).isEqualTo(unbroken());
  }

  @Test
  void aCheckpointOfOtherInputIsNotUsedAndBadInputLeavesItAlone() {
    Path journal =
        checkpoint(
            Support.edited(
                "sector79",
                folder.resolve("other"),
                text -> text.replace("\"m2\"]", "\"2*m2\"]").replace("2*m2-s-t", "4*m2-s-t")));
    Support.cli("factorise", FAMILY, "--sector", "4096", "--out", folder).refused("no sector");
    assertThat(journal).isNotEmptyFile();
    Support.cli("factorise", FAMILY, "--out", folder).ok();
    assertThat(Support.read(folder.resolve("result.json"))).isEqualTo(unbroken());
  }

  @Test
  void aCheckpointServesAnyNumberOfThreads() throws IOException {
    byte[] whole = Files.readAllBytes(checkpoint(FAMILY, 5));
    assertThat(checkpoint(FAMILY, 1)).hasBinaryContent(whole);
    assertThat(checkpoint(FAMILY, 2)).hasBinaryContent(whole);
  }

  /** Each file was written by the first release of its format. Never write them again. */
  @ParameterizedTest
  @CsvSource({"1, reduce", "1, factorise", "2, reduce", "2, factorise"})
  void aStoredCheckpointOpensWholeAndServesItsAnswers(int format, String command)
      throws IOException {
    byte[] stored;
    try (InputStream file =
        getClass().getResourceAsStream("/format-" + format + "." + command + ".journal")) {
      stored = file.readAllBytes();
    }
    Files.write(folder.resolve("journal"), stored);
    CheckpointUse first = resume(command);
    assertThat(first.stored()).isEqualTo(records(stored));
    // The reduction has other equations than when these were written, so only the twist's questions
    // are sure to recur.
    assertThat(first.used()).isGreaterThanOrEqualTo(command.equals("factorise") ? 1 : 0);
    byte[] continued = Files.readAllBytes(folder.resolve("journal"));
    assertThat(continued).startsWith(stored);
    // No answer is added twice, so each question of a fresh run is either used or added.
    int added = records(continued) - first.stored();
    assertThat(resume(command))
        .isEqualTo(new CheckpointUse(first.stored() + added, first.used() + added));
    Files.delete(folder.resolve("journal"));
    assertThat(resume(command)).isEqualTo(new CheckpointUse(0, 0));
    assertThat(records(Files.readAllBytes(folder.resolve("journal"))))
        .isEqualTo(first.used() + added);
  }

  /** Counts them by the layout in docs/long-runs.md. */
  private static int records(byte[] journal) {
    int count = 0;
    for (int at = 12; at < journal.length; count++) {
      at += 28 + 8 * ByteBuffer.wrap(journal).getInt(at);
    }
    return count;
  }

  private CheckpointUse resume(String command) {
    try (Epsfactor engine = Epsfactor.builder().checkpoints(folder).build()) {
      if (command.equals("reduce")) {
        engine.reduce(
            IntegralFamily.read(Support.family("double-box")),
            Integrals.of("doublebox[1,1,1,1,1,1,1,-2,0]"),
            Integrals.of());
      } else {
        engine.factorise(IntegralFamily.read(Support.family("sunrise")));
      }
      return engine.checkpointUse();
    }
  }

  @Test
  void aResumedRunSaysHowManyRecordsItUsed() throws IOException {
    int records = records(Files.readAllBytes(checkpoint(FAMILY)));
    assertThat(Support.cli("factorise", FAMILY, "--out", folder).ok().err())
        .contains("used " + records + " of the " + records + " records");
    assertThat(Support.cli("factorise", Support.example("sunrise"), "--out", folder).ok().err())
        .doesNotContain("records");
  }

  @Test
  void twoRunsCannotShareAFolder() throws Exception {
    try (Epsfactor first = Epsfactor.builder().checkpoints(folder.resolve("checkpoint")).build()) {
      Support.cli("factorise", FAMILY, "--out", folder).refused("in use by another run");
      assertThat(
              Support.process(Support.command(List.of(), "factorise", FAMILY, "--out", folder))
                  .err())
          .contains("in use by another run");
      assertThat(first.factorise(Twist.read(Support.example("sunrise"))).masters()).hasSize(3);
    }
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(strings = {"checkpoint/journal", ".result.m.partial"})
  void aFullDiskIsStatusThreeAndLeavesTheEarlierResultWhole(String file) throws IOException {
    Support.cli("factorise", Support.example("sunrise"), "--out", folder).ok();
    String earlier = Support.read(folder.resolve("result.json"));
    Files.createDirectories(folder.resolve(file).getParent());
    Files.createSymbolicLink(folder.resolve(file), Path.of("/dev/full"));
    Support.Run run = Support.cli("factorise", Support.example("sector79"), "--out", folder);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("free some space");
    assertThat(Support.read(folder.resolve("result.json"))).isEqualTo(earlier);
  }

  @Test
  void aFullHeapIsStatusThreeWithAdvice() throws Exception {
    Support.Run run =
        Support.process(
            Support.command(
                List.of("-Xmx32m", "-XX:+UseSerialGC"),
                "factorise",
                Support.example("banana-five-loops"),
                "--out",
                folder));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("out of memory", "-Xmx");
  }
}
