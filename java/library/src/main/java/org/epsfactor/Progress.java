package org.epsfactor;

/** Hears how a computation goes, on the thread that started it. */
@FunctionalInterface
public interface Progress {
  /**
   * Reports a stage and its work; the total is 0 where it is not known. The names of stages may
   * change.
   */
  void update(String stage, long done, long total);

  /**
   * Reports that the search for the masters of a family's sector begins, after that of {@code done}
   * others.
   */
  default void sector(int sector, int done, int total) {}

  /**
   * Reports what a table is likely to cost, once its degrees are known. The figures are for one
   * prime. Most tables need two to five, of which the later are cheaper.
   */
  default void estimate(long probes, double seconds, long bytes) {}

  /**
   * Reports something that a user should know, such as a damaged checkpoint. It may come from any
   * thread.
   */
  default void warning(String message) {}
}
