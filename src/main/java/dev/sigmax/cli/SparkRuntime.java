package dev.sigmax.cli;

import dev.sigmax.store.Locations;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.apache.spark.deploy.SparkHadoopUtil;

/** The Spark that a command runs on. Closing it stops Spark, unless that was already running. */
final class SparkRuntime implements AutoCloseable {
  /** Set by submit.sh in cluster deploy mode: where it ran. */
  static final String DIRECTORY = "spark.sigmax.directory";

  private final JavaSparkContext spark;
  private final boolean startedHere;

  SparkRuntime(boolean verbose) {
    SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
    conf.setIfMissing("spark.app.name", "Sigmax");
    // Else a task that reads spilled blocks holds on to the last hundred of them.
    conf.setIfMissing("spark.serializer.objectStreamReset", "1");
    if (conf.get("spark.master").matches("local(\\[.*])?")) {
      // Nothing outside this JVM takes part, so open no port to the network.
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      // Else a result over 1 MB is stored, and then fetched through a socket.
      conf.setIfMissing(
          "spark.task.maxDirectResultSize", conf.get("spark.rpc.message.maxSize", "128") + "m");
      // Else a task that runs out of memory ends the JVM before anything is said.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    startedHere = SparkEnv.get() == null;
    if (startedHere) {
      setLogLevel(conf, verbose);
    }
    workInSubmittersFolder();
    try {
      spark = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
    } finally {
      WarmUp.stop();
    }
  }

  /** Hadoop's settings as Spark makes them, for use before it starts or after it has failed to. */
  static Configuration hadoop() {
    SparkConf conf = new SparkConf();
    if (SparkEnv.get() == null) {
      setLogLevel(conf, false);
    }
    workInSubmittersFolder();
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  /**
   * In cluster deploy mode the driver starts in a scratch folder, where no relative path is meant.
   */
  private static void workInSubmittersFolder() {
    String folder = System.getProperty(DIRECTORY);
    try {
      if (folder != null) {
        FileSystem.getLocal(new Configuration()).setWorkingDirectory(Locations.path(folder));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void setLogLevel(SparkConf conf, boolean verbose) {
    // Spark may install its own talkative profile when it first logs. Let it do so now, silently.
    conf.initializeLogIfNecessary(false, true);
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    } else if (System.getProperty("log4j2.configurationFile") == null) {
      // Not through submit.sh, whose conf/log4j2.properties is silent unless its user edited it.
      Configurator.setAllLevels("", Level.OFF);
    }
  }

  JavaSparkContext spark() {
    return spark;
  }

  /** How far the running stage is, for the progress line. */
  String activity() {
    JavaSparkStatusTracker tracker = spark.statusTracker();
    for (int id : tracker.getActiveStageIds()) {
      SparkStageInfo stage = tracker.getStageInfo(id);
      if (stage != null) {
        return stage.numActiveTasks() + stage.numCompletedTasks() == 0
            ? "waiting for executors"
            : stage.numCompletedTasks() + " of " + stage.numTasks() + " tasks done";
      }
    }
    return "preparing";
  }

  @Override
  public void close() {
    if (startedHere) {
      spark.stop();
    }
  }
}
