package dev.sigmax;

import dev.sigmax.engine.NoSummary;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.Summarized;
import dev.sigmax.engine.Summarizer;
import dev.sigmax.engine.SummaryInput;
import dev.sigmax.options.Options;
import dev.sigmax.store.SummaryFiles;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The norm of a matrix that grows, without reading its old rows again.
 *
 * <p>A summary is a file with the Gram matrix, the counts and the means of some rows: about 4n²
 * bytes for n columns. Summaries give the norm of all their rows stacked, with a proved bound.
 *
 * <pre>{@code
 * Summaries.save(SpectralNorm.ofFiles(spark, "tuesday.csv").center(true), "tuesday.sum");
 * Summaries.stacked(spark, "monday.sum", "tuesday.sum").center(true).estimate();
 * }</pre>
 */
public final class Summaries {
  private Summaries() {}

  /**
   * Reads a matrix on Spark and writes its summary, in one step, to any Hadoop file system.
   *
   * @return nothing if that was done, and else why this matrix can have no summary
   * @throws InputRefusedException if the input is faulty
   * @throws java.io.UncheckedIOException if the file can't be written
   */
  public static Optional<String> save(SpectralNorm rows, String file) {
    if (!(rows.input instanceof SparkInput input)) {
      return Optional.of("only a matrix on Spark can have a summary.");
    }
    try {
      Summarized made =
          JavaWording.refusing(
              input.paths(),
              () -> Summarizer.toStack(input, rows.options, JavaWording.of(input.paths())));
      SummaryFiles.save(made.summary(), file, made.passes().orElseThrow().reading.hadoop());
      return Optional.empty();
    } catch (NoSummary none) {
      return Optional.of(JavaWording.safely(none.why, input.paths()));
    }
  }

  /** The rows of these summaries. Centring must be chosen as it was when they were saved. */
  public static SpectralNorm stacked(JavaSparkContext spark, String... files) {
    JavaWording.require(files.length > 0, "There must be at least one summary.");
    return new SpectralNorm(
        new SummaryInput(spark.hadoopConfiguration(), List.of(files)), Options.DEFAULTS);
  }

  /** Why the matrix from {@link #stacked} would be refused: a damaged file, or other columns. */
  public static Optional<String> whyNotStackable(SpectralNorm stacked) {
    if (!(stacked.input instanceof SummaryInput input)) {
      throw new IllegalStateException("This matrix is not made of summaries.");
    }
    return input
        .whyNotStackable(stacked.options)
        .map(text -> JavaWording.safely(text, input.paths()));
  }
}
