package dev.sigmax.solve;

import dev.sigmax.bounds.BlockProbe;
import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Point;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The descent loop on −ρ.
 *
 * <p>A descent that starts where the probe of all ones does stays in the span of the probe's basis.
 * So it runs on its coordinates in that basis, and the recurrence gives it its products. A pass
 * then carries one vector in place of two.
 */
final class Descent extends Ascent {
  private static final int MOST_COORDINATES = 2048;

  private final Minimizer minimizer;
  private final boolean staysInSpan;
  private final Optional<Legs> legs;
  private boolean wanted;

  /** A method stays in the span if it only ever combines its gradients. */
  Descent(Minimizer minimizer, boolean staysInSpan, Optional<Legs> legs) {
    this.minimizer = minimizer.tolerance(0).maxIterations(Integer.MAX_VALUE);
    this.staysInSpan = staysInSpan;
    this.legs = legs;
  }

  @Override
  Optional<Legs> legs() {
    return legs;
  }

  @Override
  boolean follows(ProbeChoice probe) {
    return staysInSpan && probe.oneSign();
  }

  @Override
  double[] climb(Point from, RayleighQuotient quotient, Probe probe, Progress progress) {
    Point start = from;
    BlockProbe block = probe.leadingBlock().filter(some -> some.steps() == 1).orElse(null);
    if (block != null && canStep(block)) {
      double[] y = climbInBasis(block, quotient, probe, progress);
      if (!wanted || canStep(block)) {
        return block.fromBasis(y);
      }
      start = quotient.at(block.takeRitzVector());
    }
    while (true) {
      double[] x = descend(nextLeg().orElse(start), quotient, progress, () -> nextLeg().isEmpty());
      if (nextLeg().isEmpty()) {
        return x;
      }
    }
  }

  private Optional<Point> nextLeg() {
    return legs.flatMap(Legs::next);
  }

  private static boolean canStep(BlockProbe block) {
    return block.canImproveRitzVector() && block.steps() + 1 < MOST_COORDINATES;
  }

  private double[] climbInBasis(
      BlockProbe block, RayleighQuotient quotient, Probe probe, Progress progress) {
    RayleighQuotient inBasis =
        quotient.with(
            y -> {
              if (canStep(block)) {
                probe.advanceAlone();
              }
              return block.timesInBasis(y);
            });
    double[] first = new double[MOST_COORDINATES];
    first[0] = 1;
    return descend(
        inBasis.at(first, block.timesInBasis(first)), inBasis, progress, () -> canStep(block));
  }

  private double[] descend(
      Point from, RayleighQuotient quotient, Progress progress, BooleanSupplier possible) {
    wanted = true;
    return minimizer
        .listener(
            now -> {
              legs.ifPresent(some -> some.reach(now));
              if (now.iteration() == 0) {
                return true;
              }
              wanted = progress.proceed(quotient.rho(now.point()), quotient.residual(now.point()));
              return wanted && possible.getAsBoolean();
            })
        .minimize(quotient, from)
        .point()
        .x();
  }
}
