package dev.sigmax.question;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.solve.SearchStart;
import dev.sigmax.solve.Share;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.TopSizes;
import dev.sigmax.solve.TopSolver;
import dev.sigmax.solve.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** The top k singular values with their right vectors, or all of them. */
public record TopQuestion(Options options) implements Question {
  private static final int USUAL_COUNT = 10;
  private static final int USUAL_WIDTH = 4;

  /** A run that chooses its count is planned for this many. */
  private static final int FIRST_COUNT = 32;

  @Override
  public String key() {
    return " top "
        + options.find(NormOptions.VARIANCE).map(Double::toHexString).orElse("" + count());
  }

  @Override
  public int count() {
    return needsGram()
        ? Integer.MAX_VALUE
        : options.find(NormOptions.COUNT).orElse(choosesCount() ? FIRST_COUNT : USUAL_COUNT);
  }

  @Override
  public boolean choosesCount() {
    return options.find(NormOptions.VARIANCE).isPresent();
  }

  private int count(Description matrix, double rows) {
    return (int) Math.max(1, Math.min(count(), Math.min(rows, matrix.cols())));
  }

  @Override
  public boolean needsGram() {
    return options.get(NormOptions.EVERY_VALUE);
  }

  /** A complex matrix's vectors come in pairs, which only its columns keep side by side. */
  @Override
  public boolean allowsTranspose(Description matrix) {
    return !matrix.complex();
  }

  @Override
  public int block(Description matrix) {
    return TopSizes.block(count(matrix, matrix.shape().rows()) * matrix.copies());
  }

  @Override
  public double driverBytes(Description matrix, int dimension, int width) {
    Shape shape = matrix.shape();
    int count = count(matrix, shape.rows());
    double images = dimension < shape.cols() ? 3.0 * count * Vectors.bytes(shape.cols()) : 0;
    return TopSizes.leastBytes(count, matrix.copies(), dimension, Math.max(USUAL_WIDTH, width))
        + images;
  }

  @Override
  public Optional<Text> smaller() {
    if (options.find(NormOptions.SPAN).isPresent()) {
      return Optional.of(Text.of("lower {span}"));
    }
    return Optional.of(
        Text.of(
            choosesCount() ? "ask for a few values with {k}" : "ask for fewer values with {k}"));
  }

  @Override
  public void check(Description matrix, int dimension) {
    double bytes = driverBytes(matrix, dimension, 0);
    if (bytes > Sizes.USABLE_HEAP * Sizes.heap()) {
      throw new Refusal(
          matrix.name(),
          "so many vectors need about %s, and the driver's heap is %s."
              .formatted(Sizes.of(bytes), Sizes.of(Sizes.heap())),
          "Raise {driver-memory}, or %s.",
          smaller().orElseThrow());
    }
  }

  @Override
  public int passes(Description matrix, int dimension, int width) {
    return TopSizes.passes(count(matrix, matrix.shape().rows()), matrix.copies(), dimension, width);
  }

  @Override
  public List<double[]> firstVectors(Description matrix, int width, boolean oneSign) {
    int n = matrix.shape().cols();
    return oneSign
        ? List.of()
        : List.of(
            new SearchStart(options, n, matrix.copies()).from(List.of(), width).residualBlock());
  }

  @Override
  public Spectrum answer(Matrix matrix, Workspace workspace, Consumer<Step> observer) {
    Description description = matrix.description();
    int count =
        choosesCount() && matrix.operator().ceiling() == 0
            ? 1
            : count(description, (double) matrix.rows());
    Options allowed = matrix.allow(options);
    Spectrum own =
        SinglePrecision.prove(description.name(), matrix.operator(), count, allowed)
            .map(SinglePrecision::spectrum)
            .orElseGet(
                () -> {
                  GramOperator operator = matrix.exactOperator();
                  return SmallValues.resolve(
                      matrix,
                      operator,
                      TopSolver.solve(
                          operator,
                          count,
                          share(matrix),
                          description.copies(),
                          allowed,
                          workspace,
                          step -> observer.accept(step.with(matrix.restore(step.bracket())))),
                      allowed);
                });
    return Signs.fixed(
        matrix.restore(own, choosesCount() ? own.values().size() : count), description.copies());
  }

  private Optional<Share> share(Matrix matrix) {
    String name = matrix.description().name();
    GramOperator operator = matrix.operator();
    if (choosesCount() && Double.isNaN(operator.trace().sum())) {
      throw Refusal.that(
          name, "has no known sum of squares, so its values have no shares.", "Use {k}.");
    }
    IntConsumer room =
        vectors -> {
          // A formed M was given its room by the plan.
          if (operator.gram().isEmpty()
              && TopSizes.basisBytes(vectors, operator.dimension())
                  > Sizes.USABLE_HEAP * Sizes.heap()) {
            throw new Refusal(
                name,
                "that share takes a basis of over %s vectors, and the driver's heap of %s has no room for more."
                    .formatted(vectors, Sizes.of(Sizes.heap())),
                "Raise {driver-memory}, or lower {variance}.");
          }
        };
    return options
        .find(NormOptions.VARIANCE)
        .map(part -> new Share(part * operator.trace().sum(), room));
  }
}
