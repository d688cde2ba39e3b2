package dev.sigmax.cli;

import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.io.Formats;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code norm} that shape the computation. The API holds their defaults. */
final class NormOptions {
  /** The values of {@code --header}. */
  enum Answer {
    YES,
    NO
  }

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
      names = "--partitions",
      paramLabel = "N",
      description = "The tasks in a pass. Default: from the input's size and the cores.")
  @Nullable Integer partitions;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, mtx or npy. Default: told from the content and the name.")
  @Nullable String format;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a table's first row holds names. Default: detected.")
  @Nullable Answer header;

  /** What is wrong with the values, found before Spark takes its seconds to start. */
  Optional<String> mistake() {
    if (tolerance != null && !(tolerance > 0 && Double.isFinite(tolerance))) {
      return Optional.of("--tol must be above 0, such as 1e-8.");
    }
    if (failureProbability != null && !(failureProbability > 0 && failureProbability < 1)) {
      return Optional.of("--failure-probability must lie between 0 and 1, such as 1e-9.");
    }
    if (maxIterations != null && maxIterations < 0) {
      return Optional.of("--max-iterations can't be negative.");
    }
    if (partitions != null && partitions < 1) {
      return Optional.of("--partitions must be at least 1.");
    }
    if (format != null && !Formats.names().contains(format)) {
      return Optional.of("--format must be one of " + String.join(", ", Formats.names()) + ".");
    }
    return Optional.empty();
  }

  void applyTo(SpectralNorm norm) {
    ifGiven(tolerance, norm::tolerance);
    ifGiven(failureProbability, norm::failureProbability);
    ifGiven(maxIterations, norm::maxIterations);
    ifGiven(route, norm::route);
    ifGiven(seed, norm::seed);
    ifGiven(partitions, norm::partitions);
    ifGiven(format, norm::format);
    ifGiven(header, answer -> norm.header(answer == Answer.YES));
  }

  private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
