package dev.sigmax.square;

import dev.sigmax.Route;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.matrix.LocalMatrix;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Shape;
import dev.sigmax.solve.Offset;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.TopSolver;
import dev.sigmax.solve.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The eigenvalues at one end of a symmetric S, as the top values of cI ± S. With c ≥ ‖S‖₂, that has
 * no negative one.
 */
public final class SymmetricSolver {
  private final Square square;
  private final Options options;
  private final Survey survey;

  /** −1 for the smallest values. */
  private final int sign;

  /** Whether S is D^−½AD^−½. The rows stay as they are, and the driver weighs the vectors. */
  private final boolean normalized;

  private final double[] weights;
  private final double origin;
  private final List<Text> notices = new ArrayList<>();

  /** It makes the pass that checks the matrix. */
  public SymmetricSolver(Square square, Options options) {
    this.square = square;
    this.options = options;
    boolean smallest = options.get(NormOptions.WHICH) == NormOptions.End.SMALLEST;
    this.sign = smallest ? -1 : 1;
    this.normalized = options.get(ReadOptions.NORMALIZE) == Normalization.DEGREE;
    int graphNodes = normalized ? square.size : 0;
    this.survey =
        square.tally(
            "check the symmetry",
            square.size,
            nodes -> new Survey(nodes, new Components(graphNodes, smallest)),
            3);
    if (!survey.isSymmetric()) {
      notices.add(Asymmetry.check(square, options));
    }
    if (normalized) {
      survey.requireNoNegative(
          square, ", so its row's sum is no degree.", "Leave out {normalize}.");
      if (survey.hasTinyEntries(square)) {
        throw Refusal.that(
            square.name(),
            "has entries that are too far apart in size to be normalised.",
            "Leave out the tiniest.");
      }
    }
    this.weights =
        Vectors.of(
            graphNodes,
            node -> survey.magnitudes[node] == 0 ? 0 : 1 / Math.sqrt(survey.magnitudes[node] / 2));
    this.origin = normalized && square.ceiling() > 0 ? 1 : square.ceiling();
  }

  public Eigenvalues solve(int count, Workspace workspace, Consumer<Step> observer) {
    // A nearly symmetric graph may have an edge in only one direction.
    boolean countsComponents = normalized && survey.isSymmetric();
    int[] leaders = countsComponents ? survey.components.leaders(survey.magnitudes) : new int[0];
    Offset offset =
        new Offset(
            origin,
            most ->
                IntStream.of(leaders)
                    .limit(most)
                    .mapToObj(leader -> survey.components.vector(leader, survey.magnitudes))
                    .toList());
    GramOperator operator = operator();
    Spectrum roots =
        TopSolver.solve(
            operator,
            count,
            offset,
            options,
            workspace,
            step -> observer.accept(step.with(restore(step.bracket(), operator))));
    List<Spectrum.Value> values =
        IntStream.range(0, count)
            .mapToObj(
                j -> {
                  Spectrum.Value root = roots.values().get(j);
                  return root.with(
                      j < leaders.length
                          ? new Bracket(sign, sign, sign, root.bracket().proved())
                          : restore(root.bracket(), operator));
                })
            .toList();
    values.forEach(
        value ->
            Matrix.requireFinite(
                square.name(), Math.max(-value.bracket().lower(), value.bracket().upper())));
    if (leaders.length > (sign > 0 ? 1 : 0)) {
      notices.add(ofComponents(leaders.length));
    }
    return new Eigenvalues(
        values,
        roots.effort(),
        countsComponents ? OptionalInt.of(leaders.length) : OptionalInt.empty(),
        List.copyOf(notices));
  }

  private Text ofComponents(int count) {
    return Text.plain(
        sign > 0
            ? "The graph has %s connected components, and the value 1 comes once for each. Their vectors only tell the components apart, and the spectral gap is 0. To embed the nodes, take one component at a time."
                .formatted(count)
            : "The value -1 comes once for each bipartite component of the graph, and it has %s."
                .formatted(count));
  }

  private Bracket restore(Bracket root, GramOperator operator) {
    if (origin == 0) {
      return root;
    }
    Bracket own = root.squaredLess(origin);
    double lower = Math.max(-origin, own.lower());
    double upper = normalized ? Math.min(operator.ceiling() - origin, own.upper()) : own.upper();
    double value = Math.max(lower, Math.min(upper, own.norm()));
    return (sign > 0
            ? new Bracket(lower, value, upper, own.proved())
            : new Bracket(-upper, 0 - value, -lower, own.proved()))
        .scaled(normalized ? 0 : square.matrix.scale());
  }

  /** Where the driver holds the rows and has room, it is also formed, which gives a proof. */
  private GramOperator operator() {
    int n = square.size;
    GramOperator rows = square.matrix.operator();
    // The terms of a product, those of a degree, and what filling in means may have changed.
    long terms = survey.isSymmetric() ? square.matrix.stats().rowChain() : 2L * n + 64;
    double error = 2 * origin * Rounding.gamma((normalized ? 3 : 1) * terms + 32);
    double ceiling =
        normalized || origin == 0
            ? 2 * origin
            : Math.nextUp(
                origin
                    + Math.min(origin, gershgorin(terms))
                    + (ReadOptions.changesCells(options) ? error : 0));
    GramOperator streamed =
        rows.derived(this::times, new Rounding(error, 0), ceiling, Trace.UNKNOWN);
    if (rows.isRemote()
        || !(options.get(NormOptions.ROUTE) == Route.GRAM
            || LocalMatrix.canProve(new Shape(n, n, 0), Sizes.heap()))) {
      return streamed;
    }
    FormedGram formed = new FormedGram(formed(), error);
    return Costs.gramProduct(n) < rows.productSeconds()
        ? GramOperator.of(formed, ceiling, ceiling, Trace.UNKNOWN)
        : streamed.with(Optional.of(formed), Optional.empty());
  }

  /**
   * A bound on the top value of ±S, and of the same with its off-diagonal entries made positive. At
   * a Laplacian's lower end it is 0.
   */
  private double gershgorin(long terms) {
    return IntStream.range(0, square.size)
            .mapToDouble(
                node ->
                    survey.magnitudes[node] / 2 * (1 + Rounding.gamma(2 * terms + 8))
                        - Math.abs(survey.diagonal[node])
                        + sign * survey.diagonal[node])
            .max()
            .orElseThrow()
        + Rounding.gamma(8) * origin;
  }

  private Triangle formed() {
    Triangle formed = new Triangle(square.size);
    Square.visit(
        square.collect().iterator(),
        0,
        (row, col, value) ->
            formed.add(
                row,
                col,
                (row == col ? sign : sign / 2.0)
                    * (normalized ? value * weights[row] * weights[col] : value)));
    formed.addDiagonal(origin, Vectors.ones(square.size));
    return formed;
  }

  private double[][] times(double[]... vectors) {
    double[][] weighed =
        !normalized
            ? vectors
            : Stream.of(vectors)
                .parallel()
                .map(x -> Vectors.of(x.length, node -> weights[node] * x[node]))
                .toArray(double[][]::new);
    double[][] products =
        survey.isSymmetric() ? square.times(weighed) : Asymmetry.symmetricTimes(square, weighed);
    IntStream.range(0, vectors.length).parallel().forEach(k -> addOrigin(vectors[k], products[k]));
    return products;
  }

  private void addOrigin(double[] x, double[] product) {
    for (int node = 0; node < x.length; node++) {
      product[node] =
          origin * x[node] + sign * (normalized ? weights[node] * product[node] : product[node]);
    }
  }
}
