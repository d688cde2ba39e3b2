package dev.sigmax.solve;

import dev.sigmax.bounds.BlockProbe;
import dev.sigmax.bounds.Lanczos;
import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.optimize.Point;

/** Takes the top Ritz pair of a Lanczos recurrence: the probe's own, for as long as it can. */
final class LanczosAscent extends Ascent {
  private final int vectors;

  LanczosAscent(int vectors) {
    this.vectors = vectors;
  }

  @Override
  boolean follows(ProbeChoice probe) {
    return true;
  }

  @Override
  double[] climb(Point from, RayleighQuotient quotient, Probe probe, Progress progress) {
    double[] x = from.x();
    boolean wanted = true;
    BlockProbe block = probe.leadingBlock().orElse(null);
    if (block != null) {
      while (wanted && block.canImproveRitzVector()) {
        probe.advanceAlone();
        wanted = progress.proceed(block.ritzValue(), block.residual());
      }
      x = Vectors.unit(block.takeRitzVector());
    }
    while (wanted) {
      boolean shared = probe.leadingRecurrence().isPresent();
      Lanczos lanczos = shared ? probe.leadingRecurrence().orElseThrow() : probe.lanczosFrom(x);
      double ritzValue;
      do {
        if (shared) {
          probe.advanceAlone();
        } else {
          lanczos.advance(probe.advanceBeside(lanczos.vector()));
        }
        ritzValue = lanczos.largestRoot(0, 0);
        wanted = progress.proceed(ritzValue, lanczos.residual(ritzValue));
      } while (wanted && lanczos.steps() < vectors);
      x = lanczos.takeRitzVector(ritzValue);
    }
    return x;
  }
}
