package dev.sigmax.rdd;

import org.apache.spark.SparkEnv;

/** Where a task runs, for messages. */
public final class Hosts {
  private Hosts() {}

  /** By the name under which Spark lists the executor. */
  public static String own() {
    return SparkEnv.get().blockManager().blockManagerId().host();
  }
}
