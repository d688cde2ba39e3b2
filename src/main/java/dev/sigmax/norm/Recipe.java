package dev.sigmax.norm;

import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.InitialHessian;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A method by the names of the command line, with its constants. Each setter returns it. */
public final class Recipe {
  public static final String LANCZOS = "lanczos";
  public static final String TRUST_REGION = "trust-region";
  private static final String NEWTON = "newton";

  private static final Map<String, Function<Recipe, Direction>> DIRECTIONS =
      Map.of(
          "cbfgs",
          r -> Direction.cautiousBfgs(r.pairs, r.initial, r.epsilon, r.alpha),
          "bfgs",
          r -> Direction.bfgs(r.initial),
          "lbfgs",
          r -> Direction.lbfgs(r.pairs, r.initial),
          "dfp",
          r -> Direction.dfp(r.initial),
          "sr1",
          r -> Direction.sr1(r.initial),
          "sd",
          r -> Direction.steepestDescent(),
          NEWTON,
          r -> Direction.newton());

  private static final Map<String, Function<Recipe, LineSearch>> SEARCHES =
      Map.of(
          "exact", r -> LineSearch.exact(),
          "wolfe", r -> LineSearch.wolfe(r.c1, r.c2),
          "strong-wolfe", r -> LineSearch.strongWolfe(r.c1, r.c2),
          "armijo", r -> LineSearch.armijo(r.c1),
          "modified-armijo", r -> LineSearch.modifiedArmijo(r.c1, r.sigma));

  /** The methods that hold an n×n matrix. */
  private static final List<String> DENSE = List.of("bfgs", "dfp", "sr1", NEWTON);

  public static final List<String> LINE_SEARCHES = sorted(SEARCHES.keySet().stream());

  public static final List<String> GENERAL_METHODS =
      sorted(Stream.concat(DIRECTIONS.keySet().stream(), Stream.of(TRUST_REGION)));

  /** Newton's method would need more than one product an iteration. */
  public static final List<String> NORM_METHODS =
      sorted(DIRECTIONS.keySet().stream().map(name -> name.equals(NEWTON) ? LANCZOS : name));

  private final String method;
  private final String lineSearch;
  private InitialHessian initial;
  private int pairs;
  private double c1 = 1e-4;
  private double c2;
  private double sigma = 1e-4;
  private double epsilon = 1e-6;
  private double alpha = 1;

  /** With the usual constants for a general objective. */
  public Recipe(String method, String lineSearch) {
    this.method = method;
    this.lineSearch = lineSearch;
    this.initial = isDense() ? InitialHessian.identity() : InitialHessian.scaled();
    this.pairs = method.equals("lbfgs") ? 10 : 100;
    // DFP is slow to repair a poor H unless its searches are fairly exact.
    this.c2 = method.equals("dfp") ? 0.4 : 0.9;
  }

  /** For the norm, whose trial steps are free and whose curvature may be as small as its gap. */
  public static Recipe forNorm(String method, String lineSearch) {
    Recipe recipe = new Recipe(method, lineSearch).initial(InitialHessian.scaled()).sigma(1e-10);
    // A lax Armijo test accepts a step of twice the best length, which only mirrors x about the
    // top.
    return lineSearch.equals("strong-wolfe") ? recipe.c2(0.1) : recipe.c1(0.25).c2(0.3);
  }

  private static List<String> sorted(Stream<String> names) {
    return names.sorted().toList();
  }

  public Recipe initial(InitialHessian value) {
    initial = value;
    return this;
  }

  public Recipe pairs(int value) {
    pairs = value;
    return this;
  }

  public Recipe c1(double value) {
    c1 = value;
    return this;
  }

  public Recipe c2(double value) {
    c2 = value;
    return this;
  }

  public Recipe sigma(double value) {
    sigma = value;
    return this;
  }

  public Recipe epsilon(double value) {
    epsilon = value;
    return this;
  }

  public Recipe alpha(double value) {
    alpha = value;
    return this;
  }

  public String method() {
    return method;
  }

  /** "none" for a method that searches no line. */
  public String lineSearch() {
    return DIRECTIONS.containsKey(method) ? lineSearch : "none";
  }

  /** What the user can choose of it for a norm. */
  public String describe() {
    return String.join(
        " ", method, lineSearch(), Double.toHexString(epsilon), Double.toHexString(alpha));
  }

  public boolean isDense() {
    return DENSE.contains(method);
  }

  /** Throws an IllegalArgumentException for a constant that is out of range. */
  public Minimizer minimizer() {
    return method.equals(TRUST_REGION)
        ? Minimizer.trustRegion()
        : Minimizer.of(make(DIRECTIONS, method), make(SEARCHES, lineSearch));
  }

  /** The method on a norm problem, keeping as many vectors as pay and fit in the given bytes. */
  public Ascent ascent(Problem problem, double bytes) {
    int n = problem.operator().dimension();
    int fit = (int) Math.max(1, Math.min(500, bytes / (2.0 * Double.BYTES * n)));
    if (method.equals(LANCZOS)) {
      return Ascent.lanczos(2 * fit);
    }
    // More pairs save few iterations; and on stream hardly a pass, since the probe ends last.
    double seconds = problem.productSeconds() / (problem.remote() ? 40 : 4);
    double secondsPerPair = 1.5e-9 * n;
    double pay = Math.max(10, Math.max(seconds, 1e-3) / secondsPerPair);
    pairs = (int) Math.min(fit, method.equals("lbfgs") ? 10 : pay);
    return Ascent.descent(make(DIRECTIONS, method), make(SEARCHES, lineSearch));
  }

  private <T> T make(Map<String, Function<Recipe, T>> makers, String name) {
    Function<Recipe, T> maker = makers.get(name);
    if (maker == null) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is none of " + sorted(makers.keySet().stream()));
    }
    return maker.apply(this);
  }
}
