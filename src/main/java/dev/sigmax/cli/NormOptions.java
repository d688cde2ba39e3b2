package dev.sigmax.cli;

import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.norm.Recipe;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code norm} that shape the computation. The API holds their defaults. */
final class NormOptions {
  @Option(
      names = "--tol",
      paramLabel = "X",
      description = "Stop when (upper - lower)/lower <= X. Default: 1e-6.")
  @Nullable Double tolerance;

  @Option(
      names = "--failure-probability",
      paramLabel = "P",
      description = "The chance that a probabilistic upper bound is too low. Default: 1e-9.")
  @Nullable Double failureProbability;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Default: 1000 on the stream route, else 100000.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--route",
      paramLabel = "ROUTE",
      description =
          "auto (default); gram: form A'A in one pass; stream: a pass for each iteration; driver:"
              + " collect a small matrix.")
  @Nullable Route route;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the random vectors. Default: 1, so that runs repeat.")
  @Nullable Long seed;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "cbfgs (default), bfgs, lbfgs, dfp, sr1, sd or lanczos.")
  @Nullable String method;

  @Option(
      names = "--line-search",
      paramLabel = "NAME",
      description = "exact (default), wolfe, strong-wolfe, armijo or modified-armijo.")
  @Nullable String lineSearch;

  @Option(names = "--center", description = "Subtract each column's mean.")
  boolean center;

  @Option(
      names = "--standardize",
      description = "Centre, and divide each column by its sample standard deviation.")
  boolean standardize;

  @Mixin CautionOptions caution = new CautionOptions();

  @Mixin InputOptions input = new InputOptions();

  /** Finds what is wrong with the values, before Spark takes its seconds to start. */
  void check() {
    WrongUsage.unless(
        tolerance == null || (tolerance > 0 && Double.isFinite(tolerance)),
        "--tol must be above 0, such as 1e-8.");
    WrongUsage.unless(
        failureProbability == null || (failureProbability > 0 && failureProbability < 1),
        "--failure-probability must lie between 0 and 1, such as 1e-9.");
    WrongUsage.unless(
        maxIterations == null || maxIterations >= 0, "--max-iterations can't be negative.");
    WrongUsage.unlessOneOf("--method", method, Recipe.NORM_METHODS);
    WrongUsage.unlessOneOf("--line-search", lineSearch, Recipe.LINE_SEARCHES);
    caution.check();
    input.check();
  }

  SpectralNorm normOf(JavaSparkContext spark, List<String> inputs) {
    return applyTo(SpectralNorm.ofFiles(spark, input.forFiles(), inputs.toArray(String[]::new)));
  }

  SpectralNorm applyTo(SpectralNorm norm) {
    ifGiven(tolerance, norm::tolerance);
    ifGiven(failureProbability, norm::failureProbability);
    ifGiven(maxIterations, norm::maxIterations);
    ifGiven(route, norm::route);
    ifGiven(seed, norm::seed);
    ifGiven(method, norm::method);
    ifGiven(lineSearch, norm::lineSearch);
    norm.cautiousEpsilon(caution.epsilon).cautiousAlpha(caution.alpha);
    ifGiven(input.partitions, norm::partitions);
    return norm.center(center).standardize(standardize).missing(input.missing());
  }

  private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
