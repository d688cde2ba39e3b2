package dev.sigmax.bench;

import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.Matrix;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;

/**
 * Our proved norm against MLlib's Gramian alone. Both start from the same cached RDD of vectors, so
 * our time includes making the blocks.
 */
final class CachedNormRace {
  private static final int ROWS = 100_000;
  private static final int COLS = 1_000;

  private CachedNormRace() {}

  static boolean run(JavaSparkContext spark) {
    int parts = spark.defaultParallelism();
    JavaRDD<Vector> rows =
        spark
            .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
            .flatMap(part -> Data.rows(part, (ROWS + part) / parts, COLS))
            .map(Vectors::dense)
            .cache();
    Race.check(rows.count() == ROWS, "all rows are cached");
    List<NormResult> results = new ArrayList<>();
    List<Matrix> gramians = new ArrayList<>();

    boolean met =
        Race.run(
            "Proved norm, 100,000 x 1,000, cached, against computeGramianMatrix alone",
            6,
            () -> results.add(SpectralNorm.ofMllib(rows).estimate()),
            () -> gramians.add(new RowMatrix(rows.rdd(), ROWS, COLS).computeGramianMatrix()));

    double[] entries = gramians.get(0).toArray();
    double[][] m = new double[COLS][];
    Arrays.setAll(m, i -> Arrays.copyOfRange(entries, i * COLS, (i + 1) * COLS));
    double truth = Math.sqrt(Matrices.lapackNorm(m));
    for (NormResult result : results) {
      Race.check(result.proved() && result.converged(), "the bracket is proved and narrow");
      Race.check(result.lower() <= truth && truth <= result.upper(), "it has LAPACK's value");
    }
    return met;
  }
}
