package dev.sigmax.plan;

import java.io.Serializable;

/**
 * Who works on which partitions. A task takes a fixed share of them, in one, two or four runs. A
 * run is the unit that is cached, and that a checkpoint saves.
 */
public record Tasks(int count, int runs) implements Serializable {
  /** A task holds one more partial sum for each doubling. */
  public static final int MOST_RUNS_EACH = 4;

  /** As many as are wanted, but at most one for each partition. */
  public static Tasks of(int partitions, double wanted) {
    int count = (int) Math.max(1, Math.min(partitions, wanted));
    return new Tasks(
        count, count * Integer.highestOneBit(Math.min(MOST_RUNS_EACH, partitions / count)));
  }

  public static Tasks oneForEach(int partitions) {
    return new Tasks(partitions, partitions);
  }
}
