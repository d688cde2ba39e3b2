package dev.sigmax;

import dev.sigmax.io.Formats;
import dev.sigmax.io.ReadOptions;
import dev.sigmax.io.Reading;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Estimate;
import dev.sigmax.matrix.Pipeline;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.Recipe;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Computes ‖A‖₂ between a lower and an upper bound.
 *
 * <pre>{@code
 * NormResult result = SpectralNorm.ofFiles(spark, "features.npy").tolerance(1e-8).estimate();
 * double safeStep = 1 / (result.upper() * result.upper());
 * }</pre>
 *
 * <p>Each option changes this object and returns it. A value out of range is an {@link
 * IllegalArgumentException}.
 */
public final class SpectralNorm {
  private final JavaSparkContext spark;
  private final List<String> inputs;
  private double tolerance = 1e-6;
  private double failureProbability = 1e-9;
  private OptionalInt maxIterations = OptionalInt.empty();
  private long seed = 1;
  private Route route = Route.AUTO;
  private String method = "cbfgs";
  private String lineSearch = "exact";
  private double cautiousEpsilon = 1e-6;
  private double cautiousAlpha = 1;
  private OptionalInt partitions = OptionalInt.empty();
  private Optional<String> format = Optional.empty();
  private Optional<Boolean> header = Optional.empty();
  private double @Nullable [] start;
  private Consumer<Iteration> listener = iteration -> {};

  private SpectralNorm(JavaSparkContext spark, List<String> inputs) {
    this.spark = spark;
    this.inputs = inputs;
  }

  /** The matrix of these files, folders or globs, stacked by rows, on any Hadoop file system. */
  public static SpectralNorm ofFiles(JavaSparkContext spark, String... inputs) {
    require(inputs.length > 0, "There must be at least one input.");
    return new SpectralNorm(spark, List.of(inputs));
  }

  /** Stops when (upper − lower)/lower is at most this; by default 1e-6. */
  public SpectralNorm tolerance(double value) {
    require(value > 0 && Double.isFinite(value), "The tolerance must be above 0.");
    tolerance = value;
    return this;
  }

  /** The chance that a probabilistic upper bound is too low; by default 1e-9. */
  public SpectralNorm failureProbability(double value) {
    require(value > 0 && value < 1, "The failure probability must lie between 0 and 1.");
    failureProbability = value;
    return this;
  }

  /** By default 1,000 where an iteration costs a Spark job, and 100,000 where it doesn't. */
  public SpectralNorm maxIterations(int value) {
    require(value >= 0, "The iteration limit can't be negative.");
    maxIterations = OptionalInt.of(value);
    return this;
  }

  /** The seed of the random start and of the probe; by default 1. */
  public SpectralNorm seed(long value) {
    seed = value;
    return this;
  }

  /** Forces a route; by default {@link Route#AUTO}. */
  public SpectralNorm route(Route value) {
    route = value;
    return this;
  }

  /** "cbfgs" (the default), "bfgs", "lbfgs", "dfp", "sr1", "sd" or "lanczos". */
  public SpectralNorm method(String name) {
    require(
        Recipe.NORM_METHODS.contains(name),
        "The method must be one of " + Recipe.NORM_METHODS + ".");
    method = name;
    return this;
  }

  /** "exact" (the default), "wolfe", "strong-wolfe", "armijo" or "modified-armijo". */
  public SpectralNorm lineSearch(String name) {
    require(
        Recipe.LINE_SEARCHES.contains(name),
        "The line search must be one of " + Recipe.LINE_SEARCHES + ".");
    lineSearch = name;
    return this;
  }

  /** The ε in cautious BFGS's test yᵀs/‖s‖² > ε‖g‖^α, on A scaled to unit size; by default 1e-6. */
  public SpectralNorm cautiousEpsilon(double value) {
    require(value >= 0, "Epsilon can't be negative.");
    cautiousEpsilon = value;
    return this;
  }

  /** The α in that test; by default 1. */
  public SpectralNorm cautiousAlpha(double value) {
    require(value >= 0, "Alpha can't be negative.");
    cautiousAlpha = value;
    return this;
  }

  /** The tasks in a pass; by default chosen from the input's size and the cores. */
  public SpectralNorm partitions(int value) {
    require(value > 0, "There must be at least one partition.");
    partitions = OptionalInt.of(value);
    return this;
  }

  /** "table", "mtx", "npy" or "idx"; by default told from each file's content and name. */
  public SpectralNorm format(String name) {
    require(Formats.names().contains(name), "The format must be one of " + Formats.names() + ".");
    format = Optional.of(name);
    return this;
  }

  /** Whether a table's first row holds names; by default detected. */
  public SpectralNorm header(boolean present) {
    header = Optional.of(present);
    return this;
  }

  /** Where the optimiser starts. The bounds hold for any start, however poor. */
  public SpectralNorm start(double[] vector) {
    double largest = Vectors.maxAbs(vector);
    require(largest > 0 && Double.isFinite(largest), "The start must be finite and not zero.");
    start = vector.clone();
    return this;
  }

  /** Calls the listener after each iteration, on the calling thread. */
  public SpectralNorm onIteration(Consumer<Iteration> value) {
    listener = value;
    return this;
  }

  /**
   * Runs the computation. It leaves nothing cached.
   *
   * @throws InputRefusedException if the input is faulty, or the route can't fit
   */
  public NormResult estimate() {
    long began = System.nanoTime();
    Goal goal = new Goal(tolerance, failureProbability, maxIterations, seed);
    Optional<String> forced =
        route == Route.AUTO ? Optional.empty() : Optional.of(route.name().toLowerCase(Locale.ROOT));
    Recipe recipe =
        Recipe.forNorm(method, lineSearch).epsilon(cautiousEpsilon).alpha(cautiousAlpha);
    Pipeline pipeline =
        new Pipeline(goal, recipe, forced, start, step -> listener.accept(new Iteration(step)));
    try (Reading reading =
        new Reading(spark, inputs, new ReadOptions(format, header, partitions))) {
      Estimate estimate = pipeline.run(spark, reading.open());
      return new NormResult(
          estimate, goal, recipe, reading.notices(), (System.nanoTime() - began) / 1e9);
    } catch (Refusal refusal) {
      throw new InputRefusedException(String.valueOf(refusal.getMessage()), refusal);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
