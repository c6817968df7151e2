package org.epsfactor.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.field.PrimeField;
import org.epsfactor.program.Probes;
import org.epsfactor.program.Program;
import org.epsfactor.runtime.Cluster;
import org.epsfactor.runtime.Job;

/** A Spark context: one of its own, or the one that the caller's program has running. */
final class SparkCluster implements Cluster {
  private final JavaSparkContext context;
  private final boolean owned;

  private SparkCluster(JavaSparkContext context, boolean owned) {
    this.context = context;
    this.owned = owned;
  }

  static Cluster connect(String master) {
    if (SparkEnv.get() != null && !SparkEnv.get().isStopped()) {
      return new SparkCluster(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()), false);
    }
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "epsfactor")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.driver.maxResultSize", "0")
            .setIfMissing("spark.task.maxDirectResultSize", "64m");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.driver.host", "127.0.0.1");
    }
    if (!master.equals("local") && !master.startsWith("local[")) {
      conf.setIfMissing(
              "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)))
          .setIfMissing("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector");
    }
    try {
      return new SparkCluster(new JavaSparkContext(conf), true);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      String cause =
          "cannot start Spark at "
              + master
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw cause.contains("URL")
          ? new InvalidInputException(cause)
          : new ComputationException(cause + "; check the master, or run without --spark", e);
    }
  }

  @Override
  public Probes probes(Program program, PrimeField field, Probes local, Job job) {
    return new SparkProbes(context, program, field, local, job);
  }

  @Override
  public void close() {
    if (owned) {
      context.close();
    }
  }
}
