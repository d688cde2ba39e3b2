package dev.sigmax.matrix;

import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.message.Sizes;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * Further passes over the rows that an operator was made of, at its scale, for a question that
 * needs more than products with M. The rows come in fixed parts.
 */
public interface Sweeps {
  /** What is made of one part, and of a value from the driver that it must not change. */
  @FunctionalInterface
  interface Task<X, T> extends Serializable {
    T apply(int part, Iterator<Tile> tiles, X given);
  }

  /** Joins the value of earlier parts with that of later ones. It may use up both. */
  @FunctionalInterface
  interface Merger<T> extends Serializable {
    T merge(T earlier, T later);
  }

  /** The parts' values, of about that many bytes each, merged in order. */
  <X, T> T fold(String purpose, X given, Task<X, T> task, Merger<T> merger, double bytes);

  /**
   * Each part's own vectors. Together they are no larger than those that are given, or a few
   * numbers.
   */
  List<Shipment> each(String purpose, Shipment given, Task<Shipment, Shipment> task);

  /** The most bytes of rows that the driver may ask for. */
  default double room() {
    return Sizes.heap() / 8;
  }
}
