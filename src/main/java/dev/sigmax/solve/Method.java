package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.InitialHessian;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Costs;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    Options options) {
  public static final String LANCZOS = "lanczos";
  private static final int MOST_PAIRS = 500;
  public static final String TRUST_REGION = "trust-region";

  private static final Map<String, Function<Method, Direction>> DIRECTIONS =
      Map.of(
          "cbfgs",
          m ->
              Direction.cautiousBfgs(
                  m.pairs,
                  m.initial,
                  m.options.get(NormOptions.CAUTIOUS_EPSILON),
                  m.options.get(NormOptions.CAUTIOUS_ALPHA)),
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

  static Method lanczos() {
    return of(LANCZOS, "none");
  }

  /**
   * For the norm, whose trial steps are free and whose curvature may be as small as its gap. Unless
   * the options name a method, or steer a descent, it is Lanczos just where that pays.
   */
  public static Method forNorm(Options options, boolean lanczosPays) {
    boolean steered =
        Stream.of(NormOptions.LINE_SEARCH, NormOptions.CAUTIOUS_EPSILON, NormOptions.CAUTIOUS_ALPHA)
            .anyMatch(option -> !options.get(option).equals(Options.DEFAULTS.get(option)));
    String asked = options.get(NormOptions.METHOD);
    Method usual =
        of(
            !asked.equals("auto") ? asked : lanczosPays && !steered ? LANCZOS : "cbfgs",
            options.get(NormOptions.LINE_SEARCH));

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
    return new Method(name, search, other, pairs, c1, c2, sigma, options);
  }

  public Method withConditions(double newC1, double newC2) {
    return new Method(name, search, initial, pairs, newC1, newC2, sigma, options);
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

  /** The method on a norm problem, keeping as many vectors as pay and fit. */
  RayleighMethod on(
      GramOperator operator, Probe probe, RayleighQuotient quotient, Workspace workspace) {
    int n = operator.dimension();
    if (name.equals(LANCZOS)) {
      return new LanczosMethod(operator, probe, NormStart.random(options, n).fork(0), workspace);
    }
    // A checkpoint needs as many iterates as pairs, and must not change the bits.
    int fit =
        Math.max(1, Math.min(MOST_PAIRS, workspace.vectors(n) / (operator.isRemote() ? 4 : 2)));
    // More pairs save few iterations; and on stream hardly a pass, since the probe ends last.
    double seconds = operator.productSeconds() / (operator.isRemote() ? 40 : 4);
    double pay = Math.max(10, Math.max(seconds, 1e-3) / Costs.secantPair(n));
    int kept = (int) Math.min(fit, name.equals("lbfgs") ? pairs : pay);
    Method sized = new Method(name, search, initial, kept, c1, c2, sigma, options);
    return new DescentMethod(
        sized.make(DIRECTIONS, name),
        sized.make(SEARCHES, search),
        isDense() ? Integer.MAX_VALUE : kept,
        workspace.store().isSaving(),
        quotient);
  }

  private <T> T make(Map<String, Function<Method, T>> makers, String key) {
    return Objects.requireNonNull(makers.get(key), key).apply(this);
  }
}
