package dev.sigmax.io;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** Reads a file of a single column, or a single row, in any format. */
public final class VectorReader {
  private VectorReader() {}

  public static double[] read(JavaSparkContext spark, String path) {
    Options options = Options.DEFAULTS.with(ReadOptions.EVERY_ROW, true);
    try (Reading reading = FileMatrix.open(spark, List.of(path), options)) {
      double[] vector =
          reading.untilUnderstood(
              source -> JobNames.during(spark, "Sigmax: read a vector", () -> collect(source)));
      reading.origin().requireUnchanged();
      return vector;
    }
  }

  private static Attempt<double[]> collect(RowSource source) {
    Shape shape = source.shape();
    require(
        !source.description().complex()
            && (shape.cols() > 1 ? shape.rows() < 2 : shape.rows() <= 1 << 30),
        source);
    List<Block> blocks = source.blocks().collect();
    return source
        .confirm()
        .map(
            rows -> {
              require(shape.cols() == 1 || rows <= 1, source);
              double[] vector = new double[Math.toIntExact(rows * shape.cols())];
              int offset = 0;
              for (Block block : blocks) {
                int first = offset;
                block.forEachNonzero((row, col, value) -> vector[first + row + col] = value);
                offset += block.rows();
              }
              return vector;
            });
  }

  private static void require(boolean isVector, RowSource source) {
    if (!isVector) {
      throw new Refusal(
          source.name(), "this is no real vector.", "Give a .npy vector, or a number a line.");
    }
  }
}
