package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.function.BiConsumer;

/** d = −Hg, with H as a full matrix that one of the {@link InverseUpdates} keeps up. */
record DenseQuasiNewton(InitialHessian initial, BiConsumer<double[][], Secant> update)
    implements Direction {
  @Override
  public State start(Objective objective, Point start) {
    int n = start.x().length;
    Hessians.requireRoom(n, 1);
    double[][] h =
        initial
            .matrix(objective, start)
            .orElseGet(() -> withDiagonal(new double[n][n], initial.firstBeta(start)));
    return new State() {
      private boolean awaitsBeta = initial.learnsBeta();

      @Override
      public double[] at(Point point) {
        return Hessians.times(h, Vectors.times(-1, point.gradient()));
      }

      @Override
      public void learn(Point from, Point to) {
        Secant step = Secant.between(from, to);
        if (awaitsBeta && step.isConvex()) {
          withDiagonal(h, step.beta());
          awaitsBeta = false;
        }
        if (!awaitsBeta) {
          update.accept(h, step);
        }
      }
    };
  }

  private static double[][] withDiagonal(double[][] h, double value) {
    for (int i = 0; i < h.length; i++) {
      h[i][i] = value;
    }
    return h;
  }
}
