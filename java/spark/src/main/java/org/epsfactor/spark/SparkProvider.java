package org.epsfactor.spark;

import org.epsfactor.error.InvalidInputException;
import org.epsfactor.runtime.Cluster;

/** Connects to Spark. It names no type of Spark's, so it can say that Spark is missing. */
public final class SparkProvider implements Cluster.Provider {
  /** For the service loader. */
  public SparkProvider() {}

  @Override
  public Cluster connect(String master) {
    try {
      return SparkCluster.connect(master);
    } catch (NoClassDefFoundError e) {
      throw new InvalidInputException(
          "Spark is not on the class path; run make spark, or start this jar with spark-submit");
    }
  }
}
