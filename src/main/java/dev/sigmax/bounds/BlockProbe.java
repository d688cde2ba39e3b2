package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * An upper bound from block Lanczos, with the rounding inside the theorem; see {@link Exclusion}.
 *
 * <p>If A's entries have one sign, M has a top vector u ≥ 0 (Perron and Frobenius). So for a start
 * of all ones ‖Gᵀu‖ = Σuᵢ ≥ 1, and the bound is proved. For a Gaussian start ‖Gᵀu‖² is χ², and δ²
 * is its quantile at the failure probability.
 */
public final class BlockProbe {
  private final BlockLanczos lanczos;
  private final DoubleUnaryOperator productError;
  private final double delta;
  private final double ceiling;
  private final boolean proof;
  private double[] weights = {};
  private double ritzValue;
  private double residual = Double.POSITIVE_INFINITY;
  private double bound;
  private boolean spent;
  private int steps;
  private int evaluatedAt;

  /** It may keep that many vectors for a Ritz vector. */
  BlockProbe(Problem problem, RandomVectors random, double failureProbability, int room) {
    ProbeChoice choice = problem.probe();
    this.proof = choice.oneSign();
    this.ceiling = problem.ceiling();
    this.bound = ceiling;
    this.delta = proof ? 1 : delta(choice.width(), failureProbability);
    this.productError = proof ? lambda -> choice.relativeError() * lambda : problem.rounding()::at;
    this.lanczos = new BlockLanczos(start(choice, random, problem.operator().dimension()), room);
  }

  static double[][] start(ProbeChoice choice, RandomVectors random, int n) {
    return Stream.generate(() -> choice.oneSign() ? Vectors.ones(n) : random.gaussian())
        .limit(choice.width())
        .toArray(double[][]::new);
  }

  /** The δ with P(χ² < δ²) = P for that many degrees of freedom, rounded down. */
  static double delta(int degrees, double probability) {
    double low = 1e-100;
    double high = 100;
    if (RegularizedGamma.P.value(degrees / 2.0, low * low / 2) > probability) {
      return 0;
    }
    for (int round = 0; round < 48; round++) {
      double middle = Math.sqrt(low * high);
      if (RegularizedGamma.P.value(degrees / 2.0, middle * middle / 2) <= probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  double[][] vectors() {
    return lanczos.block();
  }

  void advance(double[][] products, double tolerance) {
    lanczos.advance(products);
    // A bound costs O(k), so a long run takes one after every 3% of growth.
    if (++steps > evaluatedAt + evaluatedAt / 32) {
      evaluatedAt = steps;
      evaluate(tolerance);
    }
  }

  private void evaluate(double tolerance) {
    ritzValue = lanczos.band.largestEigenvalue(0, 2 * ceiling);
    weights = lanczos.topWeights(ritzValue);
    residual = lanczos.band.coupled(weights);
    if (!(ritzValue < bound)) {
      spent = true;
      return;
    }
    Exclusion exclusion = new Exclusion(lanczos, productError, delta);
    bound = exclusion.lower(bound, ritzValue);
    Exclusion.Parts parts = exclusion.at(bound);
    // Rounding keeps the bound about ‖Gᵀu‖·noise/δ above the Ritz value, and ‖Gᵀu‖² is about b.
    double floor = Math.sqrt(lanczos.width) * exclusion.noise(ritzValue) / delta;
    spent =
        parts.truncation() < parts.rounding() / 10
            || (!proof && steps > 2 && floor > tolerance * ritzValue);
  }

  /** Whether more steps could hardly lower its bound, or never far enough. */
  boolean isSpent() {
    return spent;
  }

  /** On λ_max. */
  double bound() {
    return bound;
  }

  boolean isProof() {
    return proof;
  }

  /** Its own estimate of λ_max, from below. */
  public double ritzValue() {
    return ritzValue;
  }

  /** ‖Mx − θx‖ for the Ritz vector x of the Ritz value θ. */
  public double residual() {
    return residual;
  }

  boolean hasRitzVector() {
    return lanczos.keepsBasis() && weights.length > 0;
  }

  /** Whether there would still be one after another step. */
  public boolean canImproveRitzVector() {
    return lanczos.hasRoomForStep() && !spent;
  }

  /** The steps so far. */
  public int steps() {
    return steps;
  }

  /** For x = Vy in the basis V, the coordinates of Mx. y must reach beyond the vectors so far. */
  public double[] timesInBasis(double[] y) {
    return lanczos.band.times(y);
  }

  /** Vy, while the basis V is kept. */
  public double[] fromBasis(double[] y) {
    double[] x = lanczos.combine(y);
    // Copies of one vector in the basis may cancel.
    return Vectors.maxAbs(x) > 0 ? x : Vectors.ones(x.length);
  }

  /** The recurrence can go on afterwards, but the basis is given up. */
  public double[] takeRitzVector() {
    double[] x = fromBasis(weights);
    lanczos.dropBasis();
    return x;
  }

  boolean keepsBasis() {
    return lanczos.keepsBasis();
  }

  void transfer(Transfer stored) throws IOException {
    lanczos.transfer(stored);
    ritzValue = stored.of(ritzValue);
    residual = stored.of(residual);
    bound = stored.of(bound);
    spent = stored.of(spent);
    steps = stored.of(steps);
    evaluatedAt = stored.of(evaluatedAt);
  }
}
