package dev.sigmax.bench;

import dev.sigmax.kernel.Block;
import dev.sigmax.matrix.Pipeline;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import dev.sigmax.norm.Bracket;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.Recipe;
import dev.sigmax.testing.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

  private record CachedRows(JavaRDD<Vector> rows) implements RowSource {
    @Override
    public String name() {
      return "the benchmark's matrix";
    }

    @Override
    public Shape shape() {
      return new Shape(ROWS, COLS, (double) ROWS * COLS);
    }

    @Override
    public int partitions() {
      return rows.getNumPartitions();
    }

    @Override
    public JavaRDD<Block> blocks() {
      return rows.map(Vector::toArray).mapPartitions(part -> Data.blocks(part, COLS));
    }

    @Override
    public long confirm() {
      return ROWS;
    }
  }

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
    Pipeline pipeline =
        new Pipeline(
            new Goal(1e-6, 1e-9, OptionalInt.empty(), 1),
            Recipe.forNorm("cbfgs", "exact"),
            Optional.empty(),
            null,
            step -> {});
    List<Bracket> brackets = new ArrayList<>();
    List<Matrix> gramians = new ArrayList<>();

    boolean met =
        Race.run(
            "Proved norm, 100,000 x 1,000, cached, against computeGramianMatrix alone",
            6,
            () -> brackets.add(pipeline.run(spark, new CachedRows(rows)).solution().bracket()),
            () -> gramians.add(new RowMatrix(rows.rdd(), ROWS, COLS).computeGramianMatrix()));

    double[] entries = gramians.get(0).toArray();
    double[][] m = new double[COLS][];
    Arrays.setAll(m, i -> Arrays.copyOfRange(entries, i * COLS, (i + 1) * COLS));
    double truth = Math.sqrt(Matrices.lapackNorm(m));
    for (Bracket bracket : brackets) {
      Race.check(bracket.proved() && bracket.within(1e-6), "the bracket is proved and narrow");
      Race.check(bracket.lower() <= truth && truth <= bracket.upper(), "it has LAPACK's value");
    }
    return met;
  }
}
