package org.epsfactor;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.epsfactor.pipeline.RunPipeline;

/** What a job file of Kira has led to. It is immutable. */
public final class KiraRun {
  private final RunPipeline.Outcome outcome;

  KiraRun(RunPipeline.Outcome outcome) {
    this.outcome = outcome;
  }

  /** The files that were written. */
  public List<Path> files() {
    return outcome.files();
  }

  /** For each family that was reduced, the number of masters that its targets need. */
  public Map<String, Integer> masters() {
    return Collections.unmodifiableMap(outcome.masters());
  }

  /** What a user should know of how the job was read, such as the keys that were not needed. */
  public List<String> notes() {
    return outcome.notes();
  }
}
