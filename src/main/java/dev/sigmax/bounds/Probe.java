package dev.sigmax.bounds;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vectors that ride in the optimiser's passes, and give an upper bound.
 *
 * <p>A {@link BlockProbe} goes first, if the problem has one. Where its allowance for rounding is
 * too wide for the tolerance, a {@link VectorProbe} takes over. If both are random, each gets half
 * the failure probability.
 */
public final class Probe {
  private final Problem problem;
  private final RandomVectors random;
  private final double failureProbability;
  private final double tolerance;
  private final boolean leads;
  private final Optional<BlockProbe> block;
  private @Nullable VectorProbe single;
  private int passes;

  /** The δ of a single vector that has the whole failure probability. */
  private final double loneDelta;

  /**
   * @param leads whether the method takes the probe's vectors for its own
   * @param room how many vectors a block may keep for its Ritz vector
   */
  public Probe(
      Problem problem,
      RandomVectors random,
      double failureProbability,
      double tolerance,
      boolean leads,
      int room) {
    boolean hasBlock = problem.probe().width() > 0;
    this.problem = problem;
    this.random = random;
    this.failureProbability = failureProbability / (hasBlock && !problem.probe().oneSign() ? 2 : 1);
    this.tolerance = tolerance;
    this.leads = leads;
    this.loneDelta = VectorProbe.delta(problem.operator().dimension(), failureProbability);
    this.block =
        hasBlock
            ? Optional.of(new BlockProbe(problem, random, this.failureProbability, room))
            : Optional.empty();
    this.single = hasBlock ? null : new VectorProbe(problem, random, failureProbability, leads);
  }

  /** Those of the first step of a probe that has these random vectors. */
  public static double[][] firstVectors(ProbeChoice choice, RandomVectors random, int n) {
    return choice.width() == 0
        ? new double[][] {random.next()}
        : new BlockLanczos(BlockProbe.start(choice, random, n), 0).block();
  }

  /** Takes a step in the same pass as Mx, which it returns. */
  public double[] advanceBeside(double[] x) {
    double[][] products =
        problem
            .operator()
            .times(Stream.concat(Stream.of(x), Stream.of(vectors())).toArray(double[][]::new));
    advance(Arrays.copyOfRange(products, 1, products.length));
    return products[0];
  }

  /** Takes a step in a pass of its own, and returns the first product that it used. */
  public double[] advanceAlone() {
    double[][] products = problem.operator().times(vectors());
    double[] first = products[0].clone();
    advance(products);
    return first;
  }

  private double[][] vectors() {
    if (single == null && block.orElseThrow().isSpent()) {
      single = new VectorProbe(problem, random, failureProbability, false);
    }
    return single == null
        ? block.orElseThrow().vectors()
        : new double[][] {single.lanczos.vector()};
  }

  private void advance(double[][] products) {
    passes++;
    if (single == null) {
      block.orElseThrow().advance(products, tolerance);
    } else {
      single.advance(products[0]);
    }
  }

  /** The block, while it can give the optimiser a Ritz vector. */
  public Optional<BlockProbe> guide() {
    return block.filter(BlockProbe::hasRitzVector);
  }

  /** The same, for a method that follows it from the start. */
  public Optional<BlockProbe> leadingBlock() {
    return guide().filter(some -> leads);
  }

  /** Before its first step: its only vector, if the method is to start from that too. */
  public Optional<double[]> sharedStart() {
    return leads && (block.isEmpty() || (problem.remote() && problem.probe().oneSign()))
        ? Optional.of(vectors()[0])
        : Optional.empty();
  }

  /** The single vector's recurrence, while it is the method's too. */
  public Optional<Lanczos> leadingRecurrence() {
    return Optional.ofNullable(single).map(some -> some.lanczos).filter(Lanczos::keepsBasis);
  }

  /** Another recurrence on the same M, which keeps its basis. */
  public Lanczos lanczosFrom(double[] x) {
    return new Lanczos(x, /* keepsBasis= */ true, random, problem.ceiling());
  }

  /** The probe's own estimate of λ_max, from below. */
  public double ritzValue() {
    return Math.max(
        block.map(BlockProbe::ritzValue).orElse(0.0), single == null ? 0 : single.ritzValue());
  }

  /** Of the single vector. */
  int steps() {
    return single == null ? 0 : single.lanczos.steps();
  }

  /** Whether more steps could no longer lower its bound. */
  public boolean isSpent() {
    return single != null && single.isSpent();
  }

  /**
   * Whether a single vector would have got below the ceiling c by now, given this bound U on λ_max.
   * Until then a run keeps the ceiling's proof, so that a block never costs it one.
   *
   * <p>Σπⱼ(c)² over j ≤ k is at least the square of Chebyshev's Tₖ(2c/U − 1), and a πⱼ(c) above 1/δ
   * puts the bound below c.
   */
  boolean isClearOfCeiling(double bound) {
    double growth = Math.cosh(passes * acosh(2 * problem.ceiling() / bound - 1));
    return block.isEmpty() || growth * loneDelta > Math.sqrt(passes + 1.0);
  }

  private static double acosh(double x) {
    return Math.log(x + Math.sqrt(x * x - 1));
  }

  /** On λ_max. */
  double provedBound() {
    return block.filter(BlockProbe::isProof).map(BlockProbe::bound).orElse(problem.ceiling());
  }

  /** On λ_max, which is known to be at least the given value. It may be infinite. */
  public double probableBound(double known) {
    return Math.min(
        block
            .filter(some -> !some.isProof() && some.bound() >= known)
            .map(BlockProbe::bound)
            .orElse(Double.POSITIVE_INFINITY),
        single == null ? Double.POSITIVE_INFINITY : single.bound());
  }

  /** Whether it holds only a few vectors, however long it has run. */
  public boolean isCompact() {
    return block.filter(BlockProbe::keepsBasis).isEmpty() && leadingRecurrence().isEmpty();
  }

  /** While it is compact. */
  public void transfer(Transfer stored) throws IOException {
    passes = stored.of(passes);
    if (block.isPresent()) {
      block.get().transfer(stored);
    }
    if (stored.of(single != null)) {
      single =
          single == null ? new VectorProbe(problem, random, failureProbability, false) : single;
      single.transfer(stored);
    }
    random.transfer(stored);
  }
}
