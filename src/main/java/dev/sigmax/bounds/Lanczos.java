package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The three-term Lanczos recurrence on M, one product at a time, without reorthogonalisation. */
public final class Lanczos {
  private final RandomVectors random;
  private final double ceiling;
  private final Tridiagonal coefficients = new Tridiagonal();
  private final List<double[]> basis = new ArrayList<>();
  private boolean keepsBasis;
  private double[] previous;
  private double[] current;
  private double beta;

  /** From a unit vector. With its basis kept it can give a Ritz vector, once. */
  Lanczos(double[] start, boolean keepsBasis, RandomVectors random, double ceiling) {
    this.current = start;
    this.previous = start;
    this.keepsBasis = keepsBasis;
    this.random = random;
    this.ceiling = ceiling;
  }

  /** The vector whose product {@link #advance} needs next. */
  public double[] vector() {
    return current;
  }

  /** One step. It takes over the product's array. */
  public void advance(double[] product) {
    if (keepsBasis) {
      basis.add(current);
    }
    Vectors.addScaled(-beta, previous, product);
    double alpha = Vectors.dot(current, product);
    Vectors.addScaled(-alpha, current, product);
    double noise = Rounding.UNIT * Math.max(Math.abs(alpha) + beta, Rounding.UNIT * ceiling);
    previous = current;
    beta = Vectors.norm(product);
    if (beta > noise) {
      Vectors.scale(1 / beta, product);
      current = product;
    } else {
      // Breakdown. To go on with a random vector the size of the noise changes the recurrence no
      // more than rounding has, whereas β = 0 would claim that nothing can hide in the noise.
      beta = noise;
      current = random.next();
    }
    coefficients.add(alpha, beta);
  }

  public int steps() {
    return coefficients.size();
  }

  boolean keepsBasis() {
    return keepsBasis;
  }

  /**
   * The largest root of πₖ(t) = level, known to be above {@code low}. Level 0 is the Ritz value.
   */
  public double largestRoot(double level, double low) {
    return coefficients.largestRoot(level, low, 2 * ceiling);
  }

  /** ‖Mx − θx‖ for the Ritz vector x of the largest Ritz value θ. */
  public double residual(double ritzValue) {
    return beta * Math.abs(coefficients.topVector(ritzValue)[steps() - 1]);
  }

  /** The Ritz vector. The recurrence can go on afterwards, but the basis is given up. */
  public double[] takeRitzVector(double ritzValue) {
    double[] weights = coefficients.topVector(ritzValue);
    double[] x = new double[current.length];
    for (int j = 0; j < weights.length; j++) {
      Vectors.addScaled(weights[j], basis.get(j), x);
    }
    dropBasis();
    return Vectors.unit(x);
  }

  public void dropBasis() {
    basis.clear();
    keepsBasis = false;
  }

  /** Once the basis is given up. */
  void transfer(Transfer stored) throws IOException {
    dropBasis();
    coefficients.transfer(stored);
    previous = stored.of(previous);
    current = stored.of(current);
    beta = stored.of(beta);
  }
}
