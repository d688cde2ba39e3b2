package dev.sigmax.io.catalog;

import java.io.File;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The Spark SQL of a command. */
public final class Sessions {
  private static final String CATALOG = "spark.sql.catalogImplementation";

  private Sessions() {}

  /**
   * It has Hive's catalog if Spark has that and a metastore is in sight; else Hive would make one
   * here.
   */
  public static SparkSession of(JavaSparkContext spark) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    boolean hive =
        !spark.getConf().contains(CATALOG)
            && loader.getResource("org/apache/spark/sql/hive/HiveSessionStateBuilder.class") != null
            && (loader.getResource("hive-site.xml") != null
                || spark.hadoopConfiguration().get("hive.metastore.uris") != null
                || new File("metastore_db").isDirectory());
    return (hive ? SparkSession.builder().enableHiveSupport() : SparkSession.builder())
        .getOrCreate();
  }
}
