package dev.sigmax.solve;

import dev.sigmax.bounds.Problem;
import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.InitialHessian;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** An optimiser by its names on the command line, with its constants. */
public record Method(
    String name,
    String search,
    InitialHessian initial,
    int pairs,
    double c1,
    double c2,
    double sigma,
    Options caution) {
  public static final String LANCZOS = "lanczos";
  public static final String TRUST_REGION = "trust-region";

  private static final Map<String, Function<Method, Direction>> DIRECTIONS =
      Map.of(
          "cbfgs",
          m ->
              Direction.cautiousBfgs(
                  m.pairs,
                  m.initial,
                  m.caution.get(NormOptions.CAUTIOUS_EPSILON),
                  m.caution.get(NormOptions.CAUTIOUS_ALPHA)),
          "bfgs",
          m -> Direction.bfgs(m.initial),
          "lbfgs",
          m -> Direction.lbfgs(m.pairs, m.initial),
          "dfp",
          m -> Direction.dfp(m.initial),
          "sr1",
          m -> Direction.sr1(m.initial),
          "sd",
          m -> Direction.steepestDescent(),
          "newton",
          m -> Direction.newton());

  private static final Map<String, Function<Method, LineSearch>> SEARCHES =
      Map.of(
          "exact",
          m -> LineSearch.exact(),
          "wolfe",
          m -> LineSearch.wolfe(m.c1, m.c2),
          "strong-wolfe",
          m -> LineSearch.strongWolfe(m.c1, m.c2),
          "armijo",
          m -> LineSearch.armijo(m.c1),
          "modified-armijo",
          m -> LineSearch.modifiedArmijo(m.c1, m.sigma));

  /** The methods that hold an n×n matrix. */
  private static final List<String> DENSE = List.of("bfgs", "dfp", "sr1", "newton");

  /** Those that lose little to {@link Legs}, if their search is exact. */
  private static final List<String> IN_LEGS = List.of("cbfgs", "lbfgs", "sd");

  /** Those for any objective. */
  public static final List<String> GENERAL =
      Stream.concat(DIRECTIONS.keySet().stream(), Stream.of(TRUST_REGION)).sorted().toList();

  /** With the usual constants for a general objective. */
  public static Method of(String name, String search) {
    InitialHessian initial =
        DENSE.contains(name) ? InitialHessian.identity() : InitialHessian.scaled();
    int pairs = name.equals("lbfgs") ? 10 : 100;
    // DFP is slow to repair a poor H unless its searches are fairly exact.
    double c2 = name.equals("dfp") ? 0.4 : 0.9;
    return new Method(name, search, initial, pairs, 1e-4, c2, 1e-4, Options.DEFAULTS);
  }

  /** For the norm, whose trial steps are free and whose curvature may be as small as its gap. */
  public static Method forNorm(Options options) {
    Method usual = of(options.get(NormOptions.METHOD), options.get(NormOptions.LINE_SEARCH));
    // A lax Armijo test accepts twice the best step, which only mirrors x about the top.
    boolean strong = usual.search.equals("strong-wolfe");
    return new Method(
        usual.name,
        usual.search,
        InitialHessian.scaled(),
        usual.pairs,
        strong ? usual.c1 : 0.25,
        strong ? 0.1 : 0.3,
        1e-10,
        options);
  }

  public Method from(InitialHessian other) {
    return new Method(name, search, other, pairs, c1, c2, sigma, caution);
  }

  public Method withConditions(double newC1, double newC2) {
    return new Method(name, search, initial, pairs, newC1, newC2, sigma, caution);
  }

  /** "none" for a method that searches no line. */
  public String lineSearch() {
    return DIRECTIONS.containsKey(name) ? search : "none";
  }

  public boolean isDense() {
    return DENSE.contains(name);
  }

  /** Throws an IllegalArgumentException for a constant that is out of range. */
  public Minimizer minimizer() {
    return name.equals(TRUST_REGION)
        ? Minimizer.trustRegion()
        : Minimizer.of(make(DIRECTIONS, name), make(SEARCHES, search));
  }

  /** The method on a norm problem, keeping as many vectors as pay and fit in the given bytes. */
  Ascent ascent(Problem problem, double bytes) {
    int n = problem.operator().dimension();
    int fit = (int) Math.max(1, Math.min(500, bytes / (2.0 * Double.BYTES * n)));
    if (name.equals(LANCZOS)) {
      return Ascent.lanczos(2 * fit);
    }
    // More pairs save few iterations; and on stream hardly a pass, since the probe ends last.
    double seconds = problem.productSeconds() / (problem.remote() ? 40 : 4);
    double secondsPerPair = 1.5e-9 * n;
    double pay = Math.max(10, Math.max(seconds, 1e-3) / secondsPerPair);
    int kept = (int) Math.min(fit, name.equals("lbfgs") ? pairs : pay);
    Method sized = new Method(name, search, initial, kept, c1, c2, sigma, caution);
    if (problem.waypoints().isEmpty() || !IN_LEGS.contains(name) || !search.equals("exact")) {
      return new Descent(sized.minimizer(), !isDense(), Optional.empty());
    }
    Legs legs = new Legs(sized.make(DIRECTIONS, name));
    return new Descent(Minimizer.of(legs, LineSearch.exact()), true, Optional.of(legs));
  }

  private <T> T make(Map<String, Function<Method, T>> makers, String key) {
    return Objects.requireNonNull(makers.get(key), key).apply(this);
  }
}
