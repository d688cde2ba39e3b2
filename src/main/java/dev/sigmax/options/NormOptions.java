package dev.sigmax.options;

import dev.sigmax.Route;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.WrongUsage;
import java.util.List;

/** The options about solving. */
public final class NormOptions {
  /** Of a spectrum. */
  public enum End {
    LARGEST,
    SMALLEST
  }

  private static final String CAUTION =
      "{cautious-epsilon} and {cautious-alpha} can't be negative.";

  public static final Option<Double> TOLERANCE =
      Option.of("tol", Double.class, "X", "Stop when (upper - lower)/lower <= X. Default: %s.")
          .byDefault("1e-6")
          .must(x -> x > 0 && Double.isFinite(x), "{tol} must be above 0, such as 1e-8.");
  public static final Option<Double> FAILURE_PROBABILITY =
      Option.of(
              "failure-probability",
              Double.class,
              "P",
              "The chance that a probabilistic upper bound is too low. Default: %s.")
          .byDefault("1e-9")
          .must(
              p -> p > 0 && p < 1, "{failure-probability} must lie between 0 and 1, such as 1e-9.");
  public static final Option<Integer> MAX_ITERATIONS =
      Option.of(
              "max-iterations",
              Integer.class,
              "N",
              "Default: %s on the stream route, else %s."
                  .formatted(iterationLimit(true), iterationLimit(false)))
          .must(n -> n >= 0, "{max-iterations} can't be negative.");
  public static final Option<Route> ROUTE =
      Option.of(
              "route",
              Route.class,
              "ROUTE",
              "%s (default); gram: form A'A in one pass; stream: a pass for each iteration; driver:"
                  + " collect a small matrix.")
          .byDefault("auto");
  public static final Option<Long> SEED =
      Option.of("seed", Long.class, "N", "Of the random vectors. Default: %s, so that runs repeat.")
          .byDefault("1");
  public static final Option<String> METHOD =
      Option.of(
              "method",
              String.class,
              "NAME",
              "%s (default), cbfgs, bfgs, lbfgs, dfp, sr1, sd or lanczos.")
          .oneOf(List.of("auto", "bfgs", "cbfgs", "dfp", "lanczos", "lbfgs", "sd", "sr1"))
          .byDefault("auto");
  public static final Option<String> LINE_SEARCH =
      Option.of(
              "line-search",
              String.class,
              "NAME",
              "%s (default), wolfe, strong-wolfe, armijo or modified-armijo.")
          .oneOf(List.of("armijo", "exact", "modified-armijo", "strong-wolfe", "wolfe"))
          .byDefault("exact");
  public static final Option<Boolean> CENTER =
      Option.toggle("center", "Subtract each column's mean.");
  public static final Option<Boolean> STANDARDIZE =
      Option.toggle(
          "standardize", "Centre, and divide each column by its sample standard deviation.");
  public static final Option<Double> CAUTIOUS_EPSILON =
      Option.of(
              "cautious-epsilon",
              Double.class,
              "E",
              "cbfgs updates only if y's/s's > E |g|^A. Default: %s.")
          .byDefault("1e-6")
          .must(e -> e >= 0, CAUTION);
  public static final Option<Double> CAUTIOUS_ALPHA =
      Option.of("cautious-alpha", Double.class, "A", "Default: %s.")
          .byDefault("1")
          .must(a -> a >= 0, CAUTION);

  /** Those that are written as text. */
  public static final List<Option<?>> ALL =
      List.of(
          TOLERANCE,
          FAILURE_PROBABILITY,
          MAX_ITERATIONS,
          ROUTE,
          SEED,
          METHOD,
          LINE_SEARCH,
          CENTER,
          STANDARDIZE,
          ReadOptions.NORMALIZE,
          CAUTIOUS_EPSILON,
          CAUTIOUS_ALPHA);

  /** Those of them that don't steer the optimiser. */
  public static final List<Option<?>> OF_ANY_METHOD =
      List.of(
          CENTER,
          STANDARDIZE,
          ReadOptions.NORMALIZE,
          TOLERANCE,
          FAILURE_PROBABILITY,
          MAX_ITERATIONS,
          ROUTE,
          SEED);

  /** Those that also apply to the eigenvalues of a square matrix. */
  public static final List<Option<?>> OF_SQUARE =
      List.of(ReadOptions.NORMALIZE, TOLERANCE, FAILURE_PROBABILITY, MAX_ITERATIONS, ROUTE, SEED);

  public static final Option<String> CHECKPOINT =
      Option.of(
          "checkpoint",
          String.class,
          "DIR",
          "Save progress there. The same command resumes from it.");
  public static final Option<Double> CHECKPOINT_INTERVAL =
      Option.of(
              "checkpoint-interval",
              Double.class,
              "SECONDS",
              "The most work to lose; 0 saves after every job. Default: %s.")
          .byDefault("10")
          .must(s -> s >= 0 && s <= 1e9, "{checkpoint-interval} must be from 0 to 1e9.");

  public static final Option<Integer> COUNT =
      Option.of("k", Integer.class, "K", "How many values. Default: 10, or all if there are fewer.")
          .must(k -> k > 0, "{k} must be at least 1.");

  public static final Option<End> WHICH =
      Option.of("which", End.class, "END", "%s (default) or smallest, by signed value.")
          .byDefault("largest");

  public static final Option<Double> VARIANCE =
      Option.of(
              "variance",
              Double.class,
              "X",
              "In place of -k: the fewest values whose shares sum to X or more.")
          .must(x -> x > 0 && x <= 1, "{variance} must be above 0 and at most 1, such as 0.95.");
  public static final Option<Boolean> WHITEN =
      Option.toggle("whiten", "Divide each score by its standard deviation in the fit.");
  public static final Option<Boolean> EVERY_VALUE =
      Option.toggle(
          "all", "Give every value, and the condition number. It needs A'A to be formed.");

  public static final Option<Integer> SPAN =
      Option.of(
              "span",
              Integer.class,
              "K",
              "Compare in the span of the reference's top K vectors. Default: all the columns, or"
                  + " 32 vectors if those are too many.")
          .must(k -> k > 0 && k <= 1000, "{span} must be from 1 to 1000.");

  public static final Option<double[]> START = vector("start-vector");

  /** A start that is used only if there is no other, and its length fits. */
  public static final Option<double[]> WARM_START = vector("warm-start");

  private NormOptions() {}

  /** Checks what no single option shows. */
  public static void check(Options options) {
    WrongUsage.unless(
        !options.get(EVERY_VALUE) || options.find(COUNT).isEmpty(), "Give either {k} or {all}.");
    WrongUsage.unless(
        options.find(VARIANCE).isEmpty() || options.find(COUNT).isEmpty(),
        "Give either {k} or {variance}.");
    WrongUsage.unless(
        options.find(VARIANCE).isEmpty() || !options.get(EVERY_VALUE),
        "Give either {all} or {variance}.");
  }

  /** The default, which depends on whether an iteration costs a Spark job. */
  public static int iterationLimit(boolean remote) {
    return remote ? 1_000 : 100_000;
  }

  private static Option<double[]> vector(String name) {
    return Option.of(name, double[].class, "", "")
        .must(
            x -> Vectors.maxAbs(x) > 0 && Double.isFinite(Vectors.maxAbs(x)),
            "The start must be finite and not zero.");
  }

  /**
   * All that steers the solver but the iteration limit, which a resumed run may raise. It names
   * checkpoints, so it must never change.
   */
  public static String describe(Options options) {
    return String.join(
        " ",
        Double.toHexString(options.get(TOLERANCE)),
        Double.toHexString(options.get(FAILURE_PROBABILITY)),
        options.get(SEED).toString(),
        options.get(METHOD),
        options.get(METHOD).equals("lanczos") ? "none" : options.get(LINE_SEARCH),
        Double.toHexString(options.get(CAUTIOUS_EPSILON)),
        Double.toHexString(options.get(CAUTIOUS_ALPHA)),
        options.centering().name(),
        Long.toString(
            options
                .find(START)
                .or(() -> options.find(WARM_START))
                .map(x -> Vectors.hash(0, x))
                .orElse(0L)));
  }
}
