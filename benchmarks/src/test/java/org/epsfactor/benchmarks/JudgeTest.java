package org.epsfactor.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epsfactor.benchmarks.Judge.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results with planted faults. */
class JudgeTest {
  private static final String FUNCTIONS =
      "'functions':[{'name':'f1','derivatives':{'x':'f2'}},"
          + " {'name':'f2','derivatives':{'x':'f1/x'}}]";

  @TempDir Path folder;

  private Verdict judge(String keys, boolean isPolylogarithmic) throws IOException {
    String text = "{'kinematics':['x','y'],'masters':[{}]," + keys + "}";
    Path file = Files.writeString(folder.resolve("result.json"), text.replace('\'', '"'));
    return Judge.of(file, isPolylogarithmic);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "[];GOOD",
        "[{'kind':'higher_poles'}];HIGHER_POLES",
        "[{'kind':'logarithms'},{'kind':'higher_poles'}];NEEDLESS_FUNCTIONS"
      })
  void theWorstShortfallDecides(String shortfalls, Verdict verdict) throws IOException {
    assertThat(judge(FUNCTIONS + ",'shortfalls':" + shortfalls, false)).isEqualTo(verdict);
  }

  @Test
  void aPolylogarithmicResultIsInDlogForm() throws IOException {
    assertThat(judge(FUNCTIONS, true)).isEqualTo(Verdict.NEEDLESS_FUNCTIONS);
    assertThat(judge("'functions':[]", false)).isEqualTo(Verdict.NO_DLOG);
    assertThat(judge("'functions':[],'dlog':[]", true)).isEqualTo(Verdict.GOOD);
  }
}
