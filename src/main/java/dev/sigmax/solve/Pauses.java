package dev.sigmax.solve;

import dev.sigmax.bounds.Bounds;
import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.bounds.Waypoints;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Leaves the solver's whole state at a waypoint every few iterations, and takes it up again. */
final class Pauses {
  private static final int ITERATIONS_BETWEEN = 32;

  final StepLog log;

  private final Optional<Waypoints> waypoints;
  private final long key;
  private final Position position;
  private final RandomVectors starts;
  private final Probe probe;
  private final Bounds bounds;
  private final Optional<Legs> legs;

  Pauses(
      Problem problem,
      Position position,
      RandomVectors starts,
      Probe probe,
      Bounds bounds,
      Optional<Legs> legs,
      Consumer<Step> observer) {
    this.waypoints = problem.waypoints();
    this.key = 2L * problem.probe().width() + (problem.probe().oneSign() ? 1 : 0);
    this.position = position;
    this.starts = starts;
    this.probe = probe;
    this.bounds = bounds;
    this.legs = legs;
    this.log = new StepLog(observer, waypoints.isPresent());
  }

  /** Returns whether there was a waypoint to go on from, below that many iterations. */
  boolean restore(int limit) {
    boolean restored = waypoints.filter(all -> all.restore(key, limit, this::transfer)).isPresent();
    if (restored) {
      log.showAgain();
    }
    return restored;
  }

  void afterDescentStep() {
    if (isDue() && legs.isPresent()) {
      legs.get().end();
      save();
    }
  }

  void afterProbeStep() {
    if (isDue()) {
      save();
    }
  }

  private boolean isDue() {
    return position.iterations % ITERATIONS_BETWEEN == 0 && probe.isCompact();
  }

  private void save() {
    waypoints.ifPresent(all -> all.save(key, position.iterations, this::transfer));
  }

  private void transfer(Transfer stored) throws IOException {
    position.transfer(stored);
    starts.transfer(stored);
    probe.transfer(stored);
    bounds.transfer(stored);
    log.transfer(stored);
    if (legs.isPresent()) {
      legs.get().transfer(stored);
    }
  }
}
