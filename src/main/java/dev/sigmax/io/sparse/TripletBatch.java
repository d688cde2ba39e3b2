package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.NarrowIds;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.tile.NarrowNumbers;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Consecutive triplets as they were read, which are cached so that the input is read once. */
public final class TripletBatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** With their mirror images, they make one batch of entries. */
  private static final int STRETCH = 1 << 17;

  /** Triplets share their names in batches, so that a name is mostly stored and looked up once. */
  private static final int MOST_NAMED_STRETCHES = 64;

  /** Some triplets, with their place among all. */
  static final class Stretch implements Serializable {
    private static final long serialVersionUID = 1;
    final long order;
    final NarrowIds rows;
    final NarrowIds cols;
    final NarrowNumbers values;

    private Stretch(long order, NarrowIds rows, NarrowIds cols, NarrowNumbers values) {
      this.order = order;
      this.rows = rows;
      this.cols = cols;
      this.values = values;
    }
  }

  private final ArrayList<Stretch> stretches = new ArrayList<>();

  /** If it has any, its ids are their numbers. */
  final NameTable names = new NameTable();

  private TripletBatch() {}

  /**
   * Of one split. A batch ends once its names take those bytes; 0 stands for ids that are numbers.
   */
  public static SplitReader<TripletBatch> reader(Triplets triplets, int split, double nameBytes) {
    return new Reader(triplets, split, nameBytes);
  }

  /** Whose ids are the input's own. */
  Iterator<Stretch> stretches() {
    return stretches.iterator();
  }

  /** Whose ids are the names' places among all names. */
  Iterator<Stretch> numberedBy(NameTable all) {
    int[] places = names.placesIn(all);
    return Iterators.map(
        stretches.iterator(),
        own ->
            new Stretch(
                own.order, renumbered(own.rows, places), renumbered(own.cols, places), own.values));
  }

  private static NarrowIds renumbered(NarrowIds own, int[] places) {
    long[] ids = new long[own.size];
    for (int k = 0; k < ids.length; k++) {
      ids[k] = Triplets.unsigned(places[(int) own.get(k)]);
    }
    return new NarrowIds(ids, ids.length);
  }

  private static final class Reader implements SplitReader<TripletBatch> {
    private final Triplets triplets;
    private final double nameBytes;
    private final byte[][] waiting = new byte[NameTable.BUNCH][];
    private final int[] numbers = new int[NameTable.BUNCH];
    private int bunch;
    private long order;
    private boolean ended;
    private long[] rows = {};
    private long[] cols = {};
    private double[] values = {};

    Reader(Triplets triplets, int split, double nameBytes) {
      this.triplets = triplets;
      this.nameBytes = nameBytes;
      this.order = (long) split << Integer.SIZE;
    }

    @Override
    public @Nullable TripletBatch next() throws IOException {
      TripletBatch batch = new TripletBatch();
      int most = nameBytes == 0 ? 1 : MOST_NAMED_STRETCHES;
      while (!ended && batch.stretches.size() < most && batch.names.bytes() <= nameBytes) {
        int size = fill(batch.names);
        if (size > 0) {
          batch.stretches.add(
              new Stretch(
                  ++order,
                  new NarrowIds(rows, size),
                  new NarrowIds(cols, size),
                  new NarrowNumbers(values, size)));
        }
      }
      batch.names.trimmed();
      return batch.stretches.isEmpty() ? null : batch;
    }

    private int fill(NameTable names) throws IOException {
      boolean named = nameBytes > 0;
      int size = 0;
      for (; size < STRETCH && (!named || names.bytes() <= nameBytes); size++) {
        if (!triplets.next()) {
          ended = true;
          break;
        }
        if (size == rows.length) {
          rows = Arrays.copyOf(rows, Math.max(1 << 9, 4 * size));
          cols = Arrays.copyOf(cols, rows.length);
          values = Arrays.copyOf(values, rows.length);
        }
        rows[size] = triplets.row;
        cols[size] = triplets.col;
        values[size] = triplets.value;
        if (named) {
          waiting[bunch++] = triplets.rowName;
          waiting[bunch++] = triplets.colName;
          if (bunch == waiting.length) {
            numberWaiting(names, size + 1);
          }
        }
      }
      numberWaiting(names, size);
      return size;
    }

    /** They are those of the last triplets before the end. */
    private void numberWaiting(NameTable names, int end) {
      names.addAll(waiting, bunch, numbers);
      for (int k = 0; k < bunch; k += 2) {
        rows[end - (bunch - k) / 2] = numbers[k];
        cols[end - (bunch - k) / 2] = numbers[k + 1];
      }
      bunch = 0;
    }

    @Override
    public void close() throws IOException {
      triplets.close();
    }
  }
}
