package org.epsfactor.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Properties;

/**
 * The versions of Java, Scala and Spark that a run has. Those that the class path does not show are
 * empty.
 */
record Versions(int java, String scala, String spark) {
  static Versions found() {
    return new Versions(
        Runtime.version().feature(),
        property("/library.properties", "version.number"),
        property("/spark-version-info.properties", "version"));
  }

  private static String property(String resource, String key) {
    Properties properties = new Properties();
    try (InputStream in = Versions.class.getResourceAsStream(resource)) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException unreadable) {
      return "";
    }
    return properties.getProperty(key, "");
  }

  /** Why they cannot work together. */
  Optional<String> refusal(boolean allowsSecurityManager) {
    if (spark.matches("[0-2]\\..*")) {
      return Optional.of("Spark " + spark + " is too old; the module is built for Spark 3.5");
    }
    if (scala.matches("2\\.(\\d|10|11)\\..*")) {
      return Optional.of("Scala " + scala + " is too old; the module is built for Scala 2.13");
    }
    // Its Hadoop asks the security manager for the user, which Java 23 refuses unless told, and
    // later ones always.
    return spark.startsWith("3.") && java >= (allowsSecurityManager ? 24 : 23)
        ? Optional.of(
            "Spark "
                + spark
                + " does not run on Java "
                + java
                + "; set JAVA_HOME to Java 17, or run without --spark")
        : Optional.empty();
  }

  /**
   * What differs from the versions that the module is built for, as a likely cause of a failure.
   */
  Optional<String> mismatch() {
    return spark.isEmpty() || (spark.startsWith("3.5.") && scala.startsWith("2.13."))
        ? Optional.empty()
        : Optional.of(
            "this is Spark "
                + spark
                + " with Scala "
                + scala
                + ", but the module is built for Spark 3.5 with Scala 2.13");
  }
}
