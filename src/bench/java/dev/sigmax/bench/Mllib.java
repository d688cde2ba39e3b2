package dev.sigmax.bench;

import breeze.linalg.DenseVector;
import dev.sigmax.testing.Matrices;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.mllib.linalg.Matrix;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.Vectors$;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Spark's own ways, at their best: a partition for each core, sizes and schemas given, and no rows
 * converted to objects on the way.
 */
final class Mllib {
  private Mllib() {}

  private static RowMatrix records(
      JavaSparkContext spark,
      String file,
      int rows,
      int cols,
      int bytes,
      int parts,
      Function<ByteBuffer, Vector> decoder) {
    JavaRDD<Vector> vectors =
        spark
            .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
            .flatMap(
                part ->
                    BenchData.records(
                        file,
                        rows,
                        bytes,
                        rows / parts * part,
                        part == parts - 1 ? rows : rows / parts * (part + 1)))
            .map(decoder);
    return new RowMatrix(vectors.rdd(), rows, cols);
  }

  static RowMatrix ofNpy(JavaSparkContext spark, String file, int rows, int cols) {
    return records(
        spark,
        file,
        rows,
        cols,
        Double.BYTES * cols,
        spark.defaultParallelism(),
        bytes -> Vectors.dense(BenchData.doubles(bytes)));
  }

  /** Without their signs, the entries make one singular value stand out. */
  static RowMatrix ofEntries(JavaSparkContext spark, String file, boolean signed, int parts) {
    int count = BenchData.SPARSE_ROW_ENTRIES;
    return records(
        spark,
        file,
        BenchData.SPARSE_ROWS,
        BenchData.SPARSE_COLS,
        12 * count,
        parts,
        bytes -> {
          int[] columns = new int[count];
          double[] values = new double[count];
          for (int k = 0; k < count; k++) {
            columns[k] = bytes.getInt();
            values[k] = signed ? bytes.getDouble() : Math.abs(bytes.getDouble());
          }
          return Vectors.sparse(BenchData.SPARSE_COLS, columns, values);
        });
  }

  static RowMatrix ofParquet(String file, int rows, int cols) {
    JavaRDD<Vector> vectors =
        internalRows(
                SparkSession.builder()
                    .getOrCreate()
                    .read()
                    .schema("embedding array<float>")
                    .parquet(file))
            .map(
                row -> {
                  float[] floats = row.getArray(0).toFloatArray();
                  double[] values = new double[floats.length];
                  Arrays.setAll(values, j -> floats[j]);
                  return Vectors.dense(values);
                });
    return new RowMatrix(vectors.rdd(), rows, cols);
  }

  private static JavaRDD<InternalRow> internalRows(Dataset<Row> frame) {
    return frame.queryExecution().toRdd().toJavaRDD();
  }

  static double sumOfSquaresOfCsv(String file, int cols) {
    StructType schema = new StructType();
    for (int col = 0; col < cols; col++) {
      schema = schema.add("c" + col, DataTypes.DoubleType);
    }
    return internalRows(SparkSession.builder().getOrCreate().read().schema(schema).csv(file))
        .map(
            row -> {
              double sum = 0;
              for (int col = 0; col < cols; col++) {
                sum += row.getDouble(col) * row.getDouble(col);
              }
              return sum;
            })
        .reduce(Double::sum);
  }

  /** The time is that of the Gramian alone. LAPACK then finds the norm, as a check. */
  static Lap gramian(Supplier<RowMatrix> matrix) {
    long began = System.nanoTime();
    Matrix gramian = matrix.get().computeGramianMatrix();
    double seconds = Lap.secondsSince(began);
    int n = gramian.numCols();
    double[] entries = gramian.toArray();
    double[][] m = new double[n][];
    Arrays.setAll(m, i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n));
    return Lap.near(seconds, Math.sqrt(Matrices.lapackNorm(m)), Lap.DIRECT);
  }

  /** The answer is the last component's share of the variance. */
  static Lap components(Supplier<RowMatrix> matrix, int k) {
    long began = System.nanoTime();
    double share = matrix.get().computePrincipalComponentsAndExplainedVariance(k)._2().apply(k - 1);
    return Lap.near(Lap.secondsSince(began), share, 0);
  }

  /** The same through the Pipeline stage, from a Parquet file of arrays. */
  static Lap pipelineComponents(String file, int k) {
    long began = System.nanoTime();
    Dataset<Row> frame = SparkSession.builder().getOrCreate().read().parquet(file);
    Dataset<Row> vectors =
        frame.select(
            org.apache.spark.ml.functions.array_to_vector(frame.col("embedding")).as("features"));
    double share =
        new PCA().setInputCol("features").setK(k).fit(vectors).explainedVariance().apply(k - 1);
    return Lap.near(Lap.secondsSince(began), share, 0);
  }

  static Lap svd(RowMatrix matrix, int k) {
    long began = System.nanoTime();
    double norm = matrix.computeSVD(k, false, 1e-9).s().apply(0);
    return Lap.near(Lap.secondsSince(began), norm, Lap.ITERATIVE);
  }

  /**
   * The mean of some products as computeSVD makes them. Their Rayleigh quotient is a lower bound.
   */
  static Lap pass(RowMatrix matrix, int passes) {
    double[] x = new SplittableRandom(1).doubles(matrix.numCols(), -1, 1).toArray();
    double[] product = x;
    long began = System.nanoTime();
    for (int pass = 0; pass < passes; pass++) {
      x = product;
      @SuppressWarnings("unchecked") // Scala's DenseVector[Double] holds Objects to Java.
      DenseVector<Object> vector = (DenseVector<Object>) Vectors.dense(x).asBreeze();
      product = Vectors$.MODULE$.fromBreeze(matrix.multiplyGramianMatrixBy(vector)).toArray();
    }
    double seconds = Lap.secondsSince(began) / passes;
    return new Lap(
        seconds,
        Math.sqrt(Matrices.dot(x, product) / Matrices.dot(x, x)),
        Double.POSITIVE_INFINITY,
        "");
  }

  /** The sum is a loop over each array, so that the time is the reader's. */
  static double sumOfSquaresOfJson(String file) {
    return SparkSession.builder()
        .getOrCreate()
        .read()
        .schema("v array<double>")
        .json(file)
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapToDouble(row -> Arrays.stream(row.getArray(0).toDoubleArray()).map(x -> x * x).sum())
        .sum();
  }
}
