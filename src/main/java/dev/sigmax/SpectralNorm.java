package dev.sigmax;

import static dev.sigmax.JavaWording.refusing;
import static dev.sigmax.JavaWording.require;

import dev.sigmax.engine.Engine;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.LocalInputs;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.SummaryInput;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.question.TopQuestion;
import java.time.Duration;
import java.util.List;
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
  static final String DATASET = "the Dataset";

  final Input input;
  Options options;
  private Consumer<Iteration> listener = iteration -> {};

  SpectralNorm(Input input, Options options) {
    this.input = input;
    this.options = options;
  }

  /** The matrix of these files, folders or globs, stacked by rows, on any Hadoop file system. */
  public static SpectralNorm ofFiles(JavaSparkContext spark, String... inputs) {
    return ofFiles(spark, new FileOptions(), inputs);
  }

  /** The same, with a say in how they are read. */
  public static SpectralNorm ofFiles(
      JavaSparkContext spark, FileOptions options, String... inputs) {
    require(inputs.length > 0, "There must be at least one input.");
    return new SpectralNorm(SparkInput.files(spark, List.of(inputs)), options.options);
  }

  /**
   * These columns side by side: numbers, arrays of numbers, and ML or MLlib vectors. If none is
   * named, all such columns are taken, and the others are {@link NormResult#leftOutColumns}.
   */
  public static SpectralNorm of(Dataset<Row> frame, String... columns) {
    return of(frame, new FileOptions().columns(columns));
  }

  /** With a say in how it is read, such as {@code format("triplets")} for a list of edges. */
  public static SpectralNorm of(Dataset<Row> frame, FileOptions options) {
    return new SpectralNorm(SparkInput.frame(DATASET, frame), options.options);
  }

  /** A row for each ML vector. */
  public static SpectralNorm of(JavaRDD<? extends org.apache.spark.ml.linalg.Vector> rows) {
    return new SpectralNorm(SparkInput.vectors(rows), Options.DEFAULTS);
  }

  /** The matrix of its rows. */
  public static SpectralNorm of(RowMatrix matrix) {
    return new SpectralNorm(SparkInput.vectors(matrix.rows().toJavaRDD()), Options.DEFAULTS);
  }

  /** Entries in the same place are summed. */
  public static SpectralNorm of(CoordinateMatrix matrix) {
    return new SpectralNorm(SparkInput.entries(matrix), Options.DEFAULTS);
  }

  /** A row for each MLlib vector. */
  public static SpectralNorm ofMllib(JavaRDD<? extends org.apache.spark.mllib.linalg.Vector> rows) {
    return new SpectralNorm(SparkInput.vectors(rows), Options.DEFAULTS);
  }

  /** A row for each inner array. The run holds a copy. */
  public static SpectralNorm ofArray(double[][] rows) {
    return new SpectralNorm(LocalInputs.array(rows), Options.DEFAULTS);
  }

  /** Any EJML matrix of doubles, dense or sparse. The run holds a copy. */
  public static SpectralNorm ofEjml(DMatrix matrix) {
    return new SpectralNorm(LocalInputs.ejml(matrix), Options.DEFAULTS);
  }

  /**
   * A matrix that is known only by its products. The upper bound is always probabilistic, and both
   * bounds take the products to be as exact as sums of doubles are. It can't be centred.
   */
  public static SpectralNorm ofOperator(LinearOperator operator) {
    return new SpectralNorm(
        LocalInputs.operator(
            operator::rows, operator::cols, operator::times, operator::transposeTimes),
        Options.DEFAULTS);
  }

  /** Subtracts each column's mean. Sparse data stays sparse, and it takes one more pass. */
  public SpectralNorm center(boolean value) {
    return set(NormOptions.CENTER, value);
  }

  /**
   * Centres, and divides each column by its sample standard deviation; a constant one becomes 0.
   */
  public SpectralNorm standardize(boolean value) {
    return set(NormOptions.STANDARDIZE, value);
  }

  /** "none" (the default), "rows", "columns" or "degree". It comes before any centring. */
  public SpectralNorm normalize(String how) {
    options = JavaWording.parsed(options, ReadOptions.NORMALIZE, how);
    return this;
  }

  /** What becomes of missing cells; by default {@link Missing#ERROR}. */
  public SpectralNorm missing(Missing rule) {
    return set(ReadOptions.MISSING, rule);
  }

  /** Stops when (upper − lower)/lower is at most this; by default 1e-6. */
  public SpectralNorm tolerance(double value) {
    return set(NormOptions.TOLERANCE, value);
  }

  /** The chance that a probabilistic upper bound is too low; by default 1e-9. */
  public SpectralNorm failureProbability(double value) {
    return set(NormOptions.FAILURE_PROBABILITY, value);
  }

  /** By default 1,000 where an iteration costs a Spark job, and 100,000 where it doesn't. */
  public SpectralNorm maxIterations(int value) {
    return set(NormOptions.MAX_ITERATIONS, value);
  }

  /** The seed of the random start and of the probe; by default 1. */
  public SpectralNorm seed(long value) {
    return set(NormOptions.SEED, value);
  }

  /** Forces a route; by default {@link Route#AUTO}. */
  public SpectralNorm route(Route value) {
    boolean onSpark = input instanceof SparkInput || input instanceof SummaryInput;
    require(onSpark || value == Route.AUTO || value == Route.DRIVER, "That route needs Spark.");
    return set(NormOptions.ROUTE, value);
  }

  /** "auto" (the default), "cbfgs", "bfgs", "lbfgs", "dfp", "sr1", "sd" or "lanczos". */
  public SpectralNorm method(String name) {
    return set(NormOptions.METHOD, name);
  }

  /** "exact" (the default), "wolfe", "strong-wolfe", "armijo" or "modified-armijo". */
  public SpectralNorm lineSearch(String name) {
    return set(NormOptions.LINE_SEARCH, name);
  }

  /** The ε in cautious BFGS's test yᵀs/‖s‖² > ε‖g‖^α, on A scaled to unit size; by default 1e-6. */
  public SpectralNorm cautiousEpsilon(double value) {
    return set(NormOptions.CAUTIOUS_EPSILON, value);
  }

  /** The α in that test; by default 1. */
  public SpectralNorm cautiousAlpha(double value) {
    return set(NormOptions.CAUTIOUS_ALPHA, value);
  }

  /** The most tasks in a pass; by default from the files' size and the cores, or an RDD's own. */
  public SpectralNorm partitions(int value) {
    return set(ReadOptions.PARTITIONS, value);
  }

  /** Where the optimiser starts. The bounds hold for any start, however poor. */
  public SpectralNorm start(double[] vector) {
    return set(NormOptions.START, vector.clone());
  }

  /** A start from a similar matrix. It is passed over if the columns are not as many. */
  public SpectralNorm warmStart(double[] vector) {
    return set(NormOptions.WARM_START, vector.clone());
  }

  /** Calls the listener after each iteration, on the calling thread. */
  public SpectralNorm onIteration(Consumer<Iteration> value) {
    listener = value;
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
    if (!(input instanceof SparkInput) || input.paths().isEmpty()) {
      throw new IllegalStateException("Only a run on files can have a checkpoint.");
    }
    return set(NormOptions.CHECKPOINT, folder)
        .set(NormOptions.CHECKPOINT_INTERVAL, Math.min(1e9, interval.toMillis() / 1e3));
  }

  /**
   * Runs the computation. It leaves nothing cached.
   *
   * @throws InputRefusedException if the input is faulty, or the route can't fit
   */
  public NormResult estimate() {
    return new NormResult(run(new NormQuestion(options)), JavaWording.of(input.paths()));
  }

  /**
   * Finds the k largest singular values and their right vectors, or all if there are fewer. With
   * centring those are the principal components. The optimiser's method and start play no part.
   *
   * @throws InputRefusedException if the input is faulty, or the vectors can't fit
   */
  public SvdResult top(int k) {
    return svd(JavaWording.with(options, NormOptions.COUNT, k));
  }

  /**
   * Finds the fewest values whose {@link SvdResult#shares} sum to that much or more, as {@link
   * #top} would.
   */
  public SvdResult topByVariance(double share) {
    return svd(JavaWording.with(options, NormOptions.VARIANCE, share));
  }

  /**
   * Finds every singular value, and so the condition number. On Spark it needs AᵀA to be formed.
   *
   * @throws InputRefusedException if the input is faulty, or AᵀA can't fit
   */
  public SvdResult spectrum() {
    return svd(options.with(NormOptions.EVERY_VALUE, true));
  }

  private SvdResult svd(Options asked) {
    return new SvdResult(run(new TopQuestion(asked)), JavaWording.of(input.paths()));
  }

  Result run(Question asked) {
    return refusing(
        input.paths(),
        () -> Engine.run(input, asked, step -> listener.accept(new Iteration(step))));
  }

  /**
   * Plans the computation without doing it. Where no header gives the size, that takes a pass.
   *
   * @throws InputRefusedException if a header is faulty, or the route can't fit
   * @throws IllegalStateException unless the matrix is on Spark
   */
  public NormPlan explain() {
    if (!(input instanceof SparkInput onSpark)) {
      throw new IllegalStateException("A matrix that is held here needs no plan.");
    }
    SparkInput.Explained explained =
        refusing(input.paths(), () -> onSpark.explain(new NormQuestion(options)));
    return new NormPlan(explained, explained.notes().notices(JavaWording.of(input.paths())));
  }

  private <T> SpectralNorm set(Option<T> option, T value) {
    options = JavaWording.with(options, option, value);
    return this;
  }
}
