package org.epsfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** The log's lines, on a clock that the test moves. */
class LogProgressTest {
  private final StringWriter text = new StringWriter();
  private long seconds;
  private final LogProgress log =
      new LogProgress(new PrintWriter(text), () -> seconds * 1_000_000_000);

  private void waitUntil(long end) {
    while (seconds < end) {
      seconds++;
      log.tick();
    }
  }

  @Test
  void aShortRunIsQuiet() {
    log.sector(7, 0, 1);
    log.update("probing", 1, 2);
    waitUntil(9);
    log.close();
    waitUntil(100);
    assertThat(text.toString()).isEmpty();
  }

  @Test
  void aLongRunNamesEverySector() {
    log.sector(3, 0, 2);
    log.update("ordering", 0, 0);
    waitUntil(12);
    log.sector(7, 1, 2);
    assertThat(text.toString().lines())
        .containsExactly(
            "epsfactor: 0 s: masters of sector 3, 1 of 2",
            "epsfactor: 10 s: ordering",
            "epsfactor: 12 s: masters of sector 7, 2 of 2");
  }

  @Test
  void aSilentStepStillGivesALineEachMinute() {
    log.update("factoring", 0, 0);
    for (int minute = 1; minute <= 5; minute++) {
      text.getBuffer().setLength(0);
      waitUntil(60L * minute);
      assertThat(text.toString()).contains("factoring");
    }
  }

  /** A quarter took ten seconds, so the rest takes thirty. */
  @Test
  void aStageWithATotalHasAnEstimate() {
    log.update("probing", 0, 400);
    waitUntil(9);
    log.update("probing", 100, 400);
    waitUntil(10);
    assertThat(text.toString().strip())
        .isEqualTo("epsfactor: 10 s: probing, 25% done, about 30 s left in this stage");
  }
}
