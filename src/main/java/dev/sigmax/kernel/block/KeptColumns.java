package dev.sigmax.kernel.block;

import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a run works on. All the others are empty, and so are 0 in each of its vectors.
 */
public final class KeptColumns implements Serializable {
  private static final long serialVersionUID = 1;

  /** With the empty ones. */
  public final int total;

  /** Null for all. */
  private final @Nullable Numbering kept;

  private KeptColumns(int total, @Nullable Numbering kept) {
    this.total = total;
    this.kept = kept;
  }

  public static KeptColumns all(int total) {
    return new KeptColumns(total, null);
  }

  /** The used ones, and the first empty ones as far as there would be fewer than the least. */
  public static KeptColumns of(BitSet used, int total, long least) {
    BitSet all = (BitSet) used.clone();
    int col = 0;
    for (long missing = Math.min(total, Math.max(1, least)) - used.cardinality();
        missing > 0;
        missing--) {
      col = all.nextClearBit(col);
      all.set(col);
    }
    return all.cardinality() == total
        ? all(total)
        : new KeptColumns(total, new Numbering(all.stream().asLongStream().toArray()));
  }

  public int count() {
    return kept == null ? total : kept.size();
  }

  /** The column that has a place among the kept ones. */
  public int columnAt(int place) {
    return kept == null ? place : (int) kept.id(place);
  }

  /** Negative for one that is not kept. */
  public int placeOf(int col) {
    return kept == null ? col : kept.placeOf(col);
  }

  /** A new vector of the full length. */
  public double[] widen(double[] x) {
    double[] full = new double[total];
    for (int place = 0; place < x.length; place++) {
      full[columnAt(place)] = x[place];
    }
    return full;
  }

  /** The kept entries of a vector of the full length. */
  public double[] narrow(double[] full) {
    return kept == null
        ? full
        : IntStream.range(0, count()).mapToDouble(place -> full[columnAt(place)]).toArray();
  }

  /**
   * The same rows. Entries in other columns are left out, but a missing one leaves its row missing.
   */
  public Block narrow(Block block) {
    if (kept == null) {
      return block;
    }
    SparseRows rows = SparseRows.once(count());
    boolean[] lacking = {false};
    Block.EntryVisitor looking = (row, col, value) -> lacking[0] |= Double.isNaN(value);
    Block.EntryVisitor adding =
        (row, col, value) -> {
          int place = placeOf(col);
          if (place >= 0) {
            rows.add(place, value);
          }
        };
    for (int row = 0; row < block.rows(); row++) {
      lacking[0] = false;
      if (Double.isNaN(block.maxAbs())) {
        block.forEachInRow(row, looking);
      }
      if (lacking[0]) {
        rows.add(0, Double.NaN);
      } else {
        block.forEachInRow(row, adding);
      }
      rows.endRow();
    }
    return rows.build();
  }
}
