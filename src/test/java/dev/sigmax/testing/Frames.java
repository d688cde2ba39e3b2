package dev.sigmax.testing;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Datasets, and the files that Spark SQL writes of them: an independent writer for our readers. */
public final class Frames {
  /** How a row of a matrix is held. */
  public enum Style {
    COLUMNS,
    ARRAY,
    VECTOR
  }

  private Frames() {}

  public static SparkSession session() {
    LocalSpark.get();
    return SparkSession.builder()
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .config("spark.sql.shuffle.partitions", 2)
        .getOrCreate();
  }

  /** Vectors are dense or sparse, whichever is smaller. */
  public static Dataset<Row> of(double[][] a, Style style) {
    StructType schema = new StructType();
    for (int col = 0; col < a[0].length && style == Style.COLUMNS; col++) {
      schema = schema.add("c" + col, DataTypes.DoubleType);
    }
    if (style != Style.COLUMNS) {
      schema =
          schema.add(
              "features",
              style == Style.ARRAY
                  ? DataTypes.createArrayType(DataTypes.DoubleType)
                  : SQLDataTypes.VectorType());
    }
    List<Row> rows =
        Arrays.stream(a)
            .map(
                row ->
                    switch (style) {
                      case COLUMNS -> RowFactory.create(Arrays.stream(row).boxed().toArray());
                      case ARRAY -> RowFactory.create((Object) row);
                      case VECTOR -> RowFactory.create(vector(row));
                    })
            .toList();
    return session().createDataFrame(rows, schema);
  }

  public static Vector vector(double[] row) {
    return Vectors.dense(row).compressed();
  }

  /** One file, with groups of a few rows where there are over a hundred. */
  public static String write(Dataset<Row> frame, String format) {
    java.nio.file.Path folder = MatrixFiles.folder().resolve("out");
    frame
        .coalesce(1)
        .write()
        .format(format)
        .option("parquet.block.size", 1024)
        .option("orc.stripe.size", 1024)
        .option("orc.rows.between.memory.checks", 100)
        .save(folder.toString());
    return Arrays.stream(folder.toFile().listFiles())
        .map(File::getPath)
        .filter(name -> name.endsWith(format))
        .findFirst()
        .orElseThrow();
  }
}
