package dev.sigmax.bounds;

import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.krylov.RitzPair;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A factorisation whose growth under M gives an upper bound on λ_max. It may ride in an optimiser's
 * passes.
 *
 * <p>A block goes first, if the start has one. Where its allowance for rounding is too wide for the
 * tolerance, a single vector takes over. If both are random, each gets half the failure
 * probability.
 */
public final class Probe {
  /** What is known of the top vector u's part in the start G. */
  enum Kind {
    /** A's entries have one sign, so u ≥ 0 (Perron and Frobenius), and Gᵀu = Σuᵢ ≥ 1. */
    ALL_ONES,
    /** G is Gaussian, so ‖Gᵀu‖² is χ². */
    BLOCK,
    /**
     * vₖ₊₁ = πₖ(M)v₁ has unit length, so πₖ(λ_max) ≤ 1/|v₁ᵀu| for all k at once (Hochstenbach,
     * 2013).
     */
    SINGLE
  }

  private final GramOperator operator;
  private final RandomVectors random;
  private final double failureProbability;
  private final double tolerance;

  /** The kind that it began with, and the present one. */
  private Kind first;

  private Kind kind;
  private Factorization factorization;

  /** The start's first columns, of which nothing is known. */
  private int given;

  private double delta;
  private Rounding rounding;
  private boolean keepsBasis;
  private int passes;
  private int evaluatedAt;
  private double ritzValue;
  private double residual;
  private boolean spent;
  private double blockBound;
  private double singleBound = Double.POSITIVE_INFINITY;

  /** It keeps its basis if it is also to give a Ritz vector. */
  public Probe(
      GramOperator operator,
      ProbeStart start,
      double failureProbability,
      double tolerance,
      boolean keepsBasis) {
    this.operator = operator;
    this.random = start.random();
    this.failureProbability = failureProbability;
    this.tolerance = tolerance;
    this.first = start.kind();
    this.kind = first;
    this.factorization = start.factorization();
    this.given = start.given().isPresent() ? 1 : 0;
    this.delta =
        switch (kind) {
          case ALL_ONES -> 1;
          case BLOCK -> Overlap.ofBlock(start.drawn(), failureProbability / 2);
          case SINGLE -> Overlap.ofUnitVector(operator.dimension(), failureProbability);
        };
    this.rounding = ownRounding();
    this.keepsBasis = keepsBasis;
    this.blockBound = operator.ceiling();
  }

  private Rounding ownRounding() {
    return kind == Kind.ALL_ONES ? operator.oneSignRounding().orElseThrow() : operator.rounding();
  }

  /** Those whose products its next step takes. */
  public double[][] vectors() {
    if (spent && kind != Kind.SINGLE) {
      delta =
          Overlap.ofUnitVector(
              operator.dimension(),
              kind == Kind.BLOCK ? failureProbability / 2 : failureProbability);
      kind = Kind.SINGLE;
      factorization =
          new Factorization(
              Factorization.Reorthogonalization.LOCAL,
              new double[][] {random.fork(-1).next()},
              random);
      rounding = ownRounding();
      evaluatedAt = 0;
      spent = false;
    }
    return factorization.residualBlock();
  }

  /** Takes a step in the same pass as Mx, which it returns. */
  public double[] advanceBeside(double[] x) {
    double[][] products =
        operator.times(Stream.concat(Stream.of(x), Stream.of(vectors())).toArray(double[][]::new));
    advance(Arrays.copyOfRange(products, 1, products.length));
    return products[0];
  }

  /** Takes a step in a pass of its own, and returns the first product that it used. */
  public double[] advanceAlone() {
    double[][] products = operator.times(vectors());
    double[] product = products[0].clone();
    advance(products);
    return product;
  }

  private void advance(double[][] products) {
    passes++;
    factorization.expand(products);
    if (!keepsBasis) {
      factorization.basis().release(factorization.projected());
    }
    // A bound costs O(k), so a long run takes one after every 3% of growth, or 1% for a single
    // vector.
    int steps = factorization.size() / products.length;
    if (steps > evaluatedAt + evaluatedAt / (kind == Kind.SINGLE ? 100 : 32)) {
      evaluatedAt = steps;
      RitzPair top = RitzPair.top(factorization, operator.ceiling());
      ritzValue = Math.max(ritzValue, top.value());
      residual = top.residual();
      spent =
          kind == Kind.SINGLE
              ? boundByPolynomial(top.value())
              : boundByExclusion(top.value(), products.length - given);
    }
  }

  /** Both return whether more steps could hardly lower the bound, or never far enough. */
  private boolean boundByPolynomial(double value) {
    double root = factorization.projected().largestRoot(1 / delta, value, 2 * operator.ceiling());
    singleBound = root + 2 * rounding.at(Math.min(root, operator.ceiling()));
    return root - value <= rounding.at(value);
  }

  private boolean boundByExclusion(double value, int columns) {
    if (!(value < blockBound)) {
      return true;
    }
    Exclusion exclusion = new Exclusion(factorization, given, rounding, delta);
    blockBound = exclusion.lower(blockBound, value);
    Exclusion.Parts parts = exclusion.at(blockBound);
    // Rounding keeps the bound about ‖Gᵀu‖·noise/δ above the Ritz value, and ‖Gᵀu‖² is about b.
    double floor = Math.sqrt(columns) * exclusion.noise(value) / delta;
    return parts.truncation() < parts.rounding() / 10
        || (kind == Kind.BLOCK && evaluatedAt > 2 && floor > tolerance * value);
  }

  public int width() {
    return factorization.residualBlock().length;
  }

  public boolean keepsBasis() {
    return keepsBasis;
  }

  /**
   * Whether its basis can take another step within that many vectors, if need be by compressing it.
   */
  public boolean makeRoom(int room, boolean mayCompress) {
    if (spent && kind != Kind.SINGLE) {
      return false;
    }
    boolean full = factorization.basis().held() + width() > room;
    if (full && mayCompress) {
      factorization
          .basis()
          .compress(
              factorization.projected(),
              RitzPair.top(factorization, operator.ceiling()),
              Math.min(blockBound, singleBound),
              room / 2);
    }
    return !full || mayCompress;
  }

  /** The recurrence can go on afterwards, but the basis is given up. */
  public double[] takeRitzVector() {
    double[] x = RitzPair.top(factorization, operator.ceiling()).vector(factorization);
    factorization.basis().release(factorization.projected());
    keepsBasis = false;
    return x;
  }

  /** Its own estimate of λ_max, from below. */
  public double ritzValue() {
    return ritzValue;
  }

  /** Of its Ritz vector. */
  public double residual() {
    return residual;
  }

  /** Of the single vector. */
  int steps() {
    return kind == Kind.SINGLE ? factorization.size() : 0;
  }

  /** Whether more steps could no longer lower its bound. */
  public boolean isSpent() {
    return spent && kind == Kind.SINGLE;
  }

  /**
   * Whether a single vector would have got below the ceiling c by now, given this bound U on λ_max.
   * Until then a run keeps the ceiling's proof, so that a block never costs it one.
   *
   * <p>Σπⱼ(c)² over j ≤ k is at least the square of Chebyshev's Tₖ(2c/U − 1), and a πⱼ(c) above 1/δ
   * puts the bound below c.
   */
  boolean isClearOfCeiling(double bound) {
    double x = 2 * operator.ceiling() / bound - 1;
    double growth = Math.cosh(passes * Math.log(x + Math.sqrt(x * x - 1)));
    return first == Kind.SINGLE
        || growth * Overlap.ofUnitVector(operator.dimension(), failureProbability)
            > Math.sqrt(passes + 1.0);
  }

  /** On λ_max. */
  double provedBound() {
    return first == Kind.ALL_ONES ? blockBound : operator.ceiling();
  }

  /** On λ_max, which is known to be at least the given value. It may be infinite. */
  public double probableBound(double known) {
    return first == Kind.BLOCK && blockBound >= known
        ? Math.min(blockBound, singleBound)
        : singleBound;
  }

  public void serialize(Fields fields) throws IOException {
    first = fields.of("first_kind", first);
    kind = fields.of("kind", kind);
    given = fields.of("given_columns", given);
    delta = fields.of("delta", delta);
    rounding = (fields.isReading() ? ownRounding() : rounding).serialize(fields.within("rounding"));
    keepsBasis = fields.of("keeps_basis", keepsBasis);
    passes = fields.of("passes", passes);
    evaluatedAt = fields.of("evaluated_at", evaluatedAt);
    ritzValue = fields.of("ritz_value", ritzValue);
    residual = fields.of("residual", residual);
    spent = fields.of("spent", spent);
    blockBound = fields.of("block_bound", blockBound);
    singleBound = fields.of("single_bound", singleBound);
    factorization.serialize(fields.within("factorization"));
  }
}
