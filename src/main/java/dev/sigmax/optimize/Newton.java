package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;

/** Newton's direction where the Hessian is positive definite, and else steepest descent. */
final class Newton implements Direction {
  @Override
  public State start(Objective objective, Point start) {
    Hessians.requireRoom(start.x().length, 4);
    return point -> {
      double[][] hessian =
          objective.hessian(point.x()).orElseGet(() -> Hessians.byDifferences(objective, point));
      double[] downhill = Vectors.times(-1, point.gradient());
      return Hessians.solve(hessian, downhill).orElse(downhill);
    };
  }
}
