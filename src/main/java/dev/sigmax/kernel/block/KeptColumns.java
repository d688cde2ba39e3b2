package dev.sigmax.kernel.block;

import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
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
    return all.cardinality() == total ? all(total) : of(all.stream(), total);
  }

  /** Those that are listed, in ascending order. There is at least one. */
  public static KeptColumns of(IntStream listed, int total) {
    long[] columns = listed.asLongStream().toArray();
    return columns.length == total ? all(total) : new KeptColumns(total, new Numbering(columns));
  }

  public KeptColumns serialize(Fields fields) throws IOException {
    int all = fields.of("total", total);
    double[] listed =
        fields.of(
            "listed",
            IntStream.range(0, kept == null ? 0 : count()).mapToDouble(this::columnAt).toArray());
    return listed.length == 0
        ? all(all)
        : of(Arrays.stream(listed).mapToInt(col -> (int) col), all);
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
    return kept != null ? kept.placeOf(col) : col < total ? col : -1;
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

  /** The same rows. Entries in other columns are left out. */
  public Block narrow(Block block) {
    return kept == null
        ? block
        : RowOps.select(block, row -> true, this::placeOf, count(), value -> value);
  }
}
