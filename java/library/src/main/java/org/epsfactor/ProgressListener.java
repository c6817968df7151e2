package org.epsfactor;

import org.epsfactor.engine.runtime.Job;

/** Passes a job's reports on to the user. */
record ProgressListener(Progress progress) implements Job.Listener {
  @Override
  public void update(String stage, long done, long total) {
    progress.update(stage, done, total);
  }

  @Override
  public void sector(int sector, int done, int total) {
    progress.sector(sector, done, total);
  }

  @Override
  public void estimate(long probes, double seconds, long bytes) {
    progress.estimate(probes, seconds, bytes);
  }

  @Override
  public void warning(String message) {
    progress.warning(message);
  }
}
