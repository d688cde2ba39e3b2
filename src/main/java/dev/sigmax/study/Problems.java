package dev.sigmax.study;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import java.util.Optional;
import java.util.OptionalDouble;

/** The test problems that need no data. */
public final class Problems {
  private Problems() {}

  /** ½xᵀQx + bᵀx with Q = [[2, −1], [−1, 10]] and b = (−2, 1); −1 at (1, 0). */
  public static Objective quadratic() {
    return new Bowl(new double[][] {{2, -1}, {-1, 10}}, new double[] {1, 0}, -1);
  }

  /** (x₁ + 2x₂ − 7)² + (2x₁ + x₂ − 5)²; 0 at (1, 3). */
  public static Objective booth() {
    return new Bowl(new double[][] {{10, 8}, {8, 10}}, new double[] {1, 3}, 0);
  }

  /** (1 − x₁)² + 10(x₂ − x₁²)²; 0 at (1, 1). */
  public static Objective rosenbrock10() {
    return new Valley(10, 0);
  }

  /** Σᵢ (xᵢ − 1)² + 100 Σᵢ (xᵢ² − xᵢ₊₁)², in any dimension; 0 where all are 1. */
  public static Objective rosenbrockChain() {
    return new Valley(100, 1);
  }

  /** ½(x − centre)ᵀQ(x − centre) + lowest, in two variables. */
  private record Bowl(double[][] q, double[] centre, double lowest) implements Objective {
    private double[] timesQ(double[] v) {
      return new double[] {Vectors.dot(q[0], v), Vectors.dot(q[1], v)};
    }

    @Override
    public Point at(double[] x) {
      double[] offset = Vectors.combine(1, x, -1, centre);
      double[] gradient = timesQ(offset);
      return new Point(x, Vectors.dot(offset, gradient) / 2 + lowest, gradient);
    }

    @Override
    public Optional<double[][]> hessian(double[] x) {
      return Optional.of(q);
    }

    @Override
    public OptionalDouble exactStep(Point from, double[] d) {
      return OptionalDouble.of(-Vectors.dot(from.gradient(), d) / Vectors.dot(d, timesQ(d)));
    }
  }

  /** Σ (xᵢ − 1)² + steepness·Σ (xᵢ² − xᵢ₊₁)², where the last (xₙ − 1)² has its own weight. */
  private record Valley(double steepness, double lastWeight) implements Objective {
    @Override
    public Point at(double[] x) {
      int last = x.length - 1;
      double value = lastWeight * (x[last] - 1) * (x[last] - 1);
      double[] gradient = new double[x.length];
      gradient[last] = 2 * lastWeight * (x[last] - 1);
      for (int i = 0; i < last; i++) {
        double bend = x[i] * x[i] - x[i + 1];
        value += (x[i] - 1) * (x[i] - 1) + steepness * bend * bend;
        gradient[i] += 2 * (x[i] - 1) + 4 * steepness * x[i] * bend;
        gradient[i + 1] -= 2 * steepness * bend;
      }
      return new Point(x, value, gradient);
    }

    @Override
    public Optional<double[][]> hessian(double[] x) {
      int last = x.length - 1;
      double[][] hessian = new double[x.length][x.length];
      hessian[last][last] = 2 * lastWeight;
      for (int i = 0; i < last; i++) {
        hessian[i][i] += 2 + steepness * (12 * x[i] * x[i] - 4 * x[i + 1]);
        hessian[i][i + 1] = -4 * steepness * x[i];
        hessian[i + 1][i] = hessian[i][i + 1];
        hessian[i + 1][i + 1] += 2 * steepness;
      }
      return Optional.of(hessian);
    }
  }
}
