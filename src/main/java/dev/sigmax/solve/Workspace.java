package dev.sigmax.solve;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Sizes;

/**
 * What a solver may use beside its operator.
 *
 * @param width the vectors of a pass, where a product costs a Spark job
 * @param widest the most vectors that a pass has room for
 * @param bytes for the vectors that it remembers
 */
public record Workspace(int width, int widest, double bytes, StateStore store) {
  /** However large the heap is. */
  private static final double MOST_BYTES = 0x1p29;

  public Workspace(int width, double bytes, StateStore store) {
    this(width, width, bytes, store);
  }

  public Workspace(int width, StateStore store) {
    this(width, Math.min(MOST_BYTES, Sizes.heap() / 8), store);
  }

  public Workspace withRoomFor(int vectors) {
    return new Workspace(width, vectors, bytes, store);
  }

  /** For an operator on this machine. */
  public static Workspace local() {
    return new Workspace(2, StateStore.NONE);
  }

  /** Of that length, within the bytes. */
  int vectors(int dimension) {
    return (int) Math.min(Integer.MAX_VALUE, bytes / Vectors.bytes(dimension));
  }
}
