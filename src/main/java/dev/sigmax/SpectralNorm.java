package dev.sigmax;

import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.MissingCells;
import dev.sigmax.norm.Recipe;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.ejml.data.DMatrix;

/**
 * Computes ‖A‖₂ between a lower and an upper bound.
 *
 * <pre>{@code
 * NormResult result = SpectralNorm.of(dataFrame, "features").tolerance(1e-8).estimate();
 * double safeStep = 1 / (result.upper() * result.upper());
 * }</pre>
 *
 * <p>The {@code of} methods only name the matrix; {@link #estimate} reads it. It never caches or
 * changes what it is given, and leaves the Spark session's settings and cache as it found them.
 * {@link #ofArray}, {@link #ofEjml} and {@link #ofOperator} need no Spark, not even its jars.
 *
 * <p>Each option changes this object and returns it. A value out of range is an {@link
 * IllegalArgumentException}.
 */
public final class SpectralNorm {
  final Input input;
  final ReadOptions reading;
  private final boolean onSpark;
  final Choices choices = new Choices();

  SpectralNorm(Input input, ReadOptions reading, boolean onSpark) {
    this.input = input;
    this.reading = reading;
    this.onSpark = onSpark;
  }

  /** The matrix of these files, folders or globs, stacked by rows, on any Hadoop file system. */
  public static SpectralNorm ofFiles(JavaSparkContext spark, String... inputs) {
    return ofFiles(spark, new FileOptions(), inputs);
  }

  /** The same, with a say in how they are read. */
  public static SpectralNorm ofFiles(
      JavaSparkContext spark, FileOptions options, String... inputs) {
    require(inputs.length > 0, "There must be at least one input.");
    return new SpectralNorm(FileInput.of(spark, List.of(inputs)), options.copy(), true);
  }

  /**
   * These columns side by side: numbers, arrays of numbers, and ML or MLlib vectors. If none is
   * named, all such columns are taken, and the others are {@link NormResult#leftOutColumns}.
   */
  public static SpectralNorm of(Dataset<Row> frame, String... columns) {
    return new SpectralNorm(
        HeldInput.frame(frame), new FileOptions().columns(columns).copy(), true);
  }

  /** A row for each ML vector. */
  public static SpectralNorm of(JavaRDD<? extends org.apache.spark.ml.linalg.Vector> rows) {
    return new SpectralNorm(HeldInput.vectors(rows), new ReadOptions(), true);
  }

  /** The matrix of its rows. */
  public static SpectralNorm of(RowMatrix matrix) {
    return new SpectralNorm(HeldInput.rows(matrix), new ReadOptions(), true);
  }

  /** Entries in the same place are summed. */
  public static SpectralNorm of(CoordinateMatrix matrix) {
    return new SpectralNorm(HeldInput.entries(matrix), new ReadOptions(), true);
  }

  /** A row for each MLlib vector. */
  public static SpectralNorm ofMllib(JavaRDD<? extends org.apache.spark.mllib.linalg.Vector> rows) {
    return new SpectralNorm(HeldInput.vectors(rows), new ReadOptions(), true);
  }

  /** A row for each inner array. The run holds a copy. */
  public static SpectralNorm ofArray(double[][] rows) {
    return new SpectralNorm(LocalInputs.array(rows), new ReadOptions(), false);
  }

  /** Any EJML matrix of doubles, dense or sparse. The run holds a copy. */
  public static SpectralNorm ofEjml(DMatrix matrix) {
    return new SpectralNorm(LocalInputs.ejml(matrix), new ReadOptions(), false);
  }

  /**
   * A matrix that is known only by its products. The upper bound is always probabilistic, and both
   * bounds take the products to be as exact as sums of doubles are. It can't be centred.
   */
  public static SpectralNorm ofOperator(LinearOperator operator) {
    return new SpectralNorm(LocalInputs.operator(operator), new ReadOptions(), false);
  }

  /** Subtracts each column's mean. Sparse data stays sparse, and it takes one more pass. */
  public SpectralNorm center(boolean value) {
    choices.center = value;
    return this;
  }

  /**
   * Centres, and divides each column by its sample standard deviation; a constant one becomes 0.
   */
  public SpectralNorm standardize(boolean value) {
    choices.standardize = value;
    return this;
  }

  /** What becomes of missing cells; by default {@link Missing#ERROR}. */
  public SpectralNorm missing(Missing rule) {
    reading.missing = MissingCells.valueOf(rule.name());
    return this;
  }

  /** Stops when (upper − lower)/lower is at most this; by default 1e-6. */
  public SpectralNorm tolerance(double value) {
    require(value > 0 && Double.isFinite(value), "The tolerance must be above 0.");
    choices.tolerance = value;
    return this;
  }

  /** The chance that a probabilistic upper bound is too low; by default 1e-9. */
  public SpectralNorm failureProbability(double value) {
    require(value > 0 && value < 1, "The failure probability must lie between 0 and 1.");
    choices.failureProbability = value;
    return this;
  }

  /** By default 1,000 where an iteration costs a Spark job, and 100,000 where it doesn't. */
  public SpectralNorm maxIterations(int value) {
    require(value >= 0, "The iteration limit can't be negative.");
    choices.maxIterations = OptionalInt.of(value);
    return this;
  }

  /** The seed of the random start and of the probe; by default 1. */
  public SpectralNorm seed(long value) {
    choices.seed = value;
    return this;
  }

  /** Forces a route; by default {@link Route#AUTO}. */
  public SpectralNorm route(Route value) {
    require(onSpark || value == Route.AUTO || value == Route.DRIVER, "That route needs Spark.");
    choices.route = value;
    return this;
  }

  /** "cbfgs" (the default), "bfgs", "lbfgs", "dfp", "sr1", "sd" or "lanczos". */
  public SpectralNorm method(String name) {
    require(
        Recipe.NORM_METHODS.contains(name),
        "The method must be one of " + Recipe.NORM_METHODS + ".");
    choices.method = name;
    return this;
  }

  /** "exact" (the default), "wolfe", "strong-wolfe", "armijo" or "modified-armijo". */
  public SpectralNorm lineSearch(String name) {
    require(
        Recipe.LINE_SEARCHES.contains(name),
        "The line search must be one of " + Recipe.LINE_SEARCHES + ".");
    choices.lineSearch = name;
    return this;
  }

  /** The ε in cautious BFGS's test yᵀs/‖s‖² > ε‖g‖^α, on A scaled to unit size; by default 1e-6. */
  public SpectralNorm cautiousEpsilon(double value) {
    require(value >= 0, "Epsilon can't be negative.");
    choices.cautiousEpsilon = value;
    return this;
  }

  /** The α in that test; by default 1. */
  public SpectralNorm cautiousAlpha(double value) {
    require(value >= 0, "Alpha can't be negative.");
    choices.cautiousAlpha = value;
    return this;
  }

  /** The most tasks in a pass; by default from the files' size and the cores, or an RDD's own. */
  public SpectralNorm partitions(int value) {
    require(value > 0, "There must be at least one partition.");
    reading.partitions = OptionalInt.of(value);
    return this;
  }

  /** Where the optimiser starts. The bounds hold for any start, however poor. */
  public SpectralNorm start(double[] vector) {
    choices.start = usable(vector);
    return this;
  }

  /** A start from a similar matrix. It is passed over if the columns are not as many. */
  public SpectralNorm warmStart(double[] vector) {
    choices.warmStart = usable(vector);
    return this;
  }

  private static double[] usable(double[] start) {
    double largest = Vectors.maxAbs(start);
    require(largest > 0 && Double.isFinite(largest), "The start must be finite and not zero.");
    return start.clone();
  }

  /** Calls the listener after each iteration, on the calling thread. */
  public SpectralNorm onIteration(Consumer<Iteration> value) {
    choices.listener = value;
    return this;
  }

  /**
   * Saves progress in a folder on any Hadoop file system, so that the same run on the same files
   * goes on from there and ends with the same bits. The folder is left for the caller to remove.
   *
   * @param interval the most work to lose, if no single Spark job takes longer
   * @throws IllegalStateException unless the matrix is in files
   */
  public SpectralNorm checkpoint(String folder, Duration interval) {
    require(!interval.isNegative(), "The interval can't be negative.");
    input.checkpoint(folder, interval.toMillis() / 1e3);
    return this;
  }

  /**
   * Runs the computation. It leaves nothing cached.
   *
   * @throws InputRefusedException if the input is faulty, or the route can't fit
   */
  public NormResult estimate() {
    long began = System.nanoTime();
    return choices.with(
        request ->
            new NormResult(
                input.estimate(request, reading), request, (System.nanoTime() - began) / 1e9));
  }

  /**
   * Plans the computation without doing it. Where no header gives the size, that takes a pass.
   *
   * @throws InputRefusedException if a header is faulty, or the route can't fit
   * @throws IllegalStateException unless the matrix is on Spark
   */
  public NormPlan explain() {
    return choices.with(request -> input.explain(request, reading));
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
