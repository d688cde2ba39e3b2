package dev.sigmax.square;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.operator.Rounding;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The spectral radius of a matrix without negative entries between proved bounds, with its Perron
 * vector.
 */
public final class RadiusSolver {
  static final Method POWER = Method.of("power", "none");

  /**
   * A matrix that takes this many iterations is split into its strong components, if the driver has
   * room.
   */
  private static final int SLOW = 64;

  /**
   * Once the bounds have closed, the vector may take this many more to get within ten tolerances.
   */
  private static final int MOST_POLISHING = 64;

  private final Square square;
  private final Options options;
  private final Workspace workspace;
  private final Consumer<Step> observer;
  private @Nullable Survey survey;
  private final double tolerance;

  /**
   * Of a product's entry, relative. No sum cancels, and ρ grows with each entry, so it also covers
   * any normalising.
   */
  private final double rounding;

  public RadiusSolver(
      Square square, Options options, Workspace workspace, Consumer<Step> observer) {
    this.square = square;
    this.options = options;
    this.workspace = workspace;
    this.observer = observer;
    this.tolerance = options.get(NormOptions.TOLERANCE);
    this.rounding = Rounding.gamma(square.matrix.stats().rowChain() + 24);
  }

  /** Its pass is made only if the first one has left a doubt. */
  private Survey survey() {
    if (survey == null) {
      survey =
          square.tally("check the entries", 0, none -> new Survey(0, new Components(0, false)), 0);
      survey.requireNoNegative(
          square,
          ", and the radius can be proved only without negative entries.",
          "Use norm, whose upper bound is also one on the radius; or eig, if the matrix is"
              + " symmetric.");
    }
    return survey;
  }

  /** The first pass has shown that the entries have one sign, and a product shows which. */
  private double[][] times(double[]... vectors) {
    double[][] products = square.times(vectors);
    if (DoubleStream.of(products[0]).filter(entry -> entry != 0).findFirst().orElse(0) < 0) {
      survey();
    }
    return products;
  }

  public Solution solve() {
    // The norm's proof has a floor of about √n roundings of a product.
    boolean doubtful =
        square.matrix.operator().oneSignRounding().isEmpty()
            || square.matrix.stats().mayBeSymmetric();
    boolean asNorm =
        doubtful && survey().isSymmetric() && tolerance >= 100 * Math.sqrt(square.size) * rounding;
    Solution own =
        square.ceiling() == 0
            ? new Solution(
                new Bracket(0, 0, 0, true),
                Vectors.ones(square.size),
                0,
                new Effort(POWER, 0, 0, false, false))
            : asNorm ? byNorm() : byPower();
    Solution solution =
        new Solution(
            restore(own.bracket()), Vectors.unit(own.vector()), own.residual(), own.effort());
    Matrix.requireFinite(square.name(), solution.bracket().upper());
    observer.accept(solution.finalStep());
    return solution;
  }

  private Bracket restore(Bracket own) {
    return own.scaled(square.matrix.scale());
  }

  /** ‖Ax − ρx‖/ρ, for a unit x. */
  static double residual(double[] x, double[] image, double radius) {
    return radius == 0
        ? Vectors.norm(image)
        : Vectors.norm(Vectors.combine(1, image, -radius, x)) / radius;
  }

  /**
   * A symmetric matrix's radius is its norm. That vector may have a part for −ρ, which A + ρI takes
   * away.
   */
  private Solution byNorm() {
    Solution norm =
        NormSolver.solve(
            square.matrix.operator(),
            options.with(NormOptions.TOLERANCE, 0.98 * tolerance),
            workspace,
            Optional.empty(),
            step -> observer.accept(step.with(restore(proved(step.bracket())))));
    double radius = norm.bracket().norm();
    double[] sizes = Vectors.of(square.size, node -> Math.abs(norm.vector()[node]));
    double[] x = Vectors.unit(Vectors.combine(1, square.times(sizes)[0], radius, sizes));
    return new Solution(
        proved(norm.bracket()), x, residual(x, square.times(x)[0], radius), norm.effort());
  }

  private Bracket proved(Bracket norm) {
    return new Bracket(
        norm.lower() * (1 - rounding),
        norm.norm(),
        (norm.proved() ? norm.upper() : square.ceiling()) * (1 + rounding),
        true);
  }

  private Solution byPower() {
    int limit =
        options
            .find(NormOptions.MAX_ITERATIONS)
            .orElse(NormOptions.iterationLimit(square.matrix.operator().isRemote()));
    Supplier<PowerIteration> blank =
        () ->
            new PowerIteration(
                square.size,
                this::times,
                rounding,
                () -> !survey().hasTinyEntries(square),
                square.ceiling() * (1 + rounding));
    PowerIteration power = workspace.store().restore(limit, blank).orElseGet(blank);
    for (int polishing = 0; power.iterations < limit; ) {
      if (power.hasClosed(tolerance)
          && (power.residual <= 10 * Math.max(tolerance, rounding)
              || polishing++ == MOST_POLISHING)) {
        break;
      }
      Optional<Solution> split = power.iterations == SLOW ? split(power, limit) : Optional.empty();
      if (split.isPresent()) {
        return split.get();
      }
      power.step();
      // A run that resumes polishes from the start.
      if (polishing == 0) {
        workspace.store().save(power.iterations, power);
      }
      observer.accept(
          new Step(power.iterations, Step.Kind.DESCENT, restore(power.bracket()), power.residual));
    }
    return new Solution(
        power.bracket(),
        power.vector,
        power.residual,
        new Effort(POWER, power.iterations, 0, power.iterations >= limit, false));
  }

  /** Nothing if the matrix is too large, or is irreducible. */
  private Optional<Solution> split(PowerIteration power, int limit) {
    if (!square.fitsOnDriver() || survey().hasTinyEntries(square)) {
      return Optional.empty();
    }
    Digraph graph = Digraph.of(square);
    List<int[]> components = graph.strongComponents();
    if (components.size() == 1) {
      return Optional.empty();
    }
    int left =
        options.find(NormOptions.MAX_ITERATIONS).isPresent()
            ? limit - SLOW
            : NormOptions.iterationLimit(false);
    return Optional.of(
        new SplitRadius(graph, rounding, tolerance, left, power.bracket().lower())
            .solve(components, SLOW));
  }
}
