package dev.sigmax.engine;

import dev.sigmax.message.Refusal;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.store.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;

/** Models in files, with Spark's jars or without them. */
public final class AnyFiles {
  private AnyFiles() {}

  private static boolean hasSpark() {
    return AnyFiles.class.getResource("/org/apache/spark/sql/SparkSession.class") != null;
  }

  public static Model load(String path) {
    try {
      return hasSpark()
          ? ModelFiles.load(path, OnSpark.hadoop())
          : ModelFormat.read(
              path, () -> Files.newInputStream(Path.of(path)), Files.size(Path.of(path)));
    } catch (IOException e) {
      throw ModelFormat.unreadable(path, e);
    }
  }

  public static void save(Model model, String path) {
    if (hasSpark()) {
      ModelFiles.save(model, path, OnSpark.hadoop());
      return;
    }
    Path draft = Path.of(path).resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      try {
        Files.move(
            Files.write(draft, ModelFormat.bytes(model)),
            Path.of(path),
            StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Refusal.that(path, "can't be written (" + e + ").", "Choose another path.");
    }
  }

  /** A class of its own, which is loaded only if it is used. */
  private static final class OnSpark {
    static Configuration hadoop() {
      scala.Option<SparkSession> session =
          SparkSession.getActiveSession().isDefined()
              ? SparkSession.getActiveSession()
              : SparkSession.getDefaultSession();
      if (session.isDefined() && !session.get().sparkContext().isStopped()) {
        return session.get().sessionState().newHadoopConf();
      }
      return SparkHadoopUtil.get()
          .newConfiguration(SparkEnv.get() == null ? new SparkConf() : SparkEnv.get().conf());
    }
  }
}
