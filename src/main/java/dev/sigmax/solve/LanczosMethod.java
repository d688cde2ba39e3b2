package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.krylov.RitzPair;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.optimize.Point;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes the top Ritz pair of a factorisation: the probe's, for as long as that keeps its basis, and
 * then one of its own, which restarts whenever it is full.
 */
final class LanczosMethod implements RayleighMethod {
  /** A basis that can't hold this many steps would lose too much when it is compressed. */
  private static final int LEAST_STEPS = 16;

  /** On a cluster. It bounds the size of a checkpoint. */
  private static final int MOST_STEPS = 128;

  private static final int MOST_VECTORS = 1000;

  private final GramOperator operator;
  private final Probe probe;
  private final RandomVectors random;
  private final int room;
  private double[] x = {};
  private @Nullable Factorization own;

  LanczosMethod(GramOperator operator, Probe probe, RandomVectors random, Workspace workspace) {
    this.operator = operator;
    this.probe = probe;
    this.random = random;
    this.room = room(operator.dimension(), workspace);
  }

  /** A third of the bytes are left for compressing it. */
  private static int room(int dimension, Workspace workspace) {
    return Math.max(3, workspace.vectors(dimension) / 3 * 2);
  }

  /** Whether a probe of that width can keep its basis for good. */
  static boolean fits(int dimension, int width, Workspace workspace) {
    return room(dimension, workspace) >= LEAST_STEPS * width;
  }

  @Override
  public void startAt(Point point) {
    x = point.x();
  }

  @Override
  public void run(Progress progress) {
    for (boolean wanted = true; wanted; ) {
      if (probe.keepsBasis() && !makeRoom()) {
        x = probe.takeRitzVector();
      }
      if (probe.keepsBasis()) {
        probe.advanceAlone();
        wanted = progress.proceed(probe.ritzValue(), probe.residual());
      } else {
        Factorization next =
            own != null && own.size() < Math.min(room, MOST_VECTORS) ? own : from(takeVector());
        own = next;
        next.expand(new double[][] {probe.advanceBeside(next.residualBlock()[0])});
        RitzPair top = RitzPair.top(next, operator.ceiling());
        wanted = progress.proceed(top.value(), top.residual());
      }
    }
  }

  /** Compressing costs the vector its last digits, which only a run on the driver goes for. */
  private boolean makeRoom() {
    return operator.isRemote()
        ? probe.makeRoom(
            Math.min(room, MOST_STEPS * probe.width()), room >= LEAST_STEPS * probe.width())
        : probe.makeRoom(Math.min(room, MOST_VECTORS), false);
  }

  private Factorization from(double[] start) {
    return new Factorization(
        Factorization.Reorthogonalization.LOCAL, new double[][] {start.clone()}, random);
  }

  @Override
  public double[] takeVector() {
    if (probe.keepsBasis()) {
      x = probe.takeRitzVector();
    } else if (own != null) {
      x = RitzPair.top(own, operator.ceiling()).vector(own);
    }
    own = null;
    return x;
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    x = fields.vector("x", x);
    if (fields.of("has_factorization", own != null)) {
      own = own == null ? from(x) : own;
      own.serialize(fields.within("factorization"));
    }
  }
}
