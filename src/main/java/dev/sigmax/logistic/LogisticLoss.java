package dev.sigmax.logistic;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;

/**
 * Σᵢ [log(1 + exp(aᵢᵀx)) − bᵢaᵢᵀx] + λ‖x‖²/2. The value with its gradient is one sweep over the
 * data, and so is the Hessian.
 *
 * <p>With the margin t = −aᵀx for b = 1 and aᵀx for b = 0, a term is max(t, 0) + log(1 + e^−|t|):
 * nothing overflows, and nothing cancels.
 */
public record LogisticLoss(LabelledData data, double lambda) implements Objective {
  @Override
  public Point at(double[] x) {
    double[][] sums =
        data.sum(
            "logistic loss",
            x,
            LogisticLoss::lossAndGradient,
            Vectors::addEach,
            Vectors.bytes(x.length));
    Vectors.addScaled(lambda, x, sums[1]);
    return new Point(x, sums[0][0] + lambda * Vectors.dot(x, x) / 2, sums[1]);
  }

  private static double[][] lossAndGradient(Iterator<LabelledBlock> blocks, double[] x) {
    double loss = 0;
    double lost = 0;
    double[] gradient = new double[x.length];
    while (blocks.hasNext()) {
      LabelledBlock part = blocks.next();
      double[] slopes = RowOps.times(part.block, x);
      for (int row = 0; row < slopes.length; row++) {
        double sign = part.labels[row] == 1 ? -1 : 1;
        double margin = sign * slopes[row];
        double small = StrictMath.exp(-Math.abs(margin));
        slopes[row] = sign * (margin > 0 ? 1 : small) / (1 + small);
        // Compensated, since near the minimum a line search lives on the last digits.
        double term = Math.max(margin, 0) + StrictMath.log1p(small) + lost;
        lost = term - ((loss + term) - loss);
        loss += term;
      }
      RowOps.addTransposed(part.block, slopes, gradient);
    }
    return new double[][] {{loss}, gradient};
  }

  /** AᵀWA + λI, where W holds σ(t)σ(−t): the Gram matrix of √W·A. */
  @Override
  public Optional<double[][]> hessian(double[] x) {
    Triangle sum =
        data.sum(
            "logistic Hessian",
            x,
            LogisticLoss::weightedGram,
            (first, second) -> {
              first.add(second);
              return first;
            },
            Triangle.bytes(x.length));
    double[][] hessian = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      int row = i;
      Arrays.setAll(hessian[i], j -> sum.get(row, j));
      hessian[i][i] += lambda;
    }
    return Optional.of(hessian);
  }

  private static Triangle weightedGram(Iterator<LabelledBlock> blocks, double[] x) {
    Triangle sum = new Triangle(x.length);
    Gram gram = new Gram(Kernels.best(), sum);
    blocks.forEachRemaining(
        part -> {
          double[] roots = RowOps.times(part.block, x);
          for (int row = 0; row < roots.length; row++) {
            double half = StrictMath.exp(-Math.abs(roots[row]) / 2);
            roots[row] = half / (1 + half * half);
          }
          gram.add(RowOps.scaleRows(part.block, roots));
        });
    gram.flush();
    return sum;
  }
}
