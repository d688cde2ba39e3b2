package dev.sigmax.exec;

import dev.sigmax.bounds.GramOperator;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.bounds.Waypoints;
import dev.sigmax.kernel.StoredNumbers;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.store.StoredRecord;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Saves each product, and gives the saved ones back to a run that asks for the same again.
 *
 * <p>The solver is deterministic. So a resumed run retraces its steps with no Spark job, whatever
 * its method, and ends with the same bits. A product is used only for the very vectors that it was
 * taken of. A waypoint of the solver takes the place of all the products before it.
 */
final class ProductLog implements GramOperator, Waypoints, AutoCloseable {
  /** Products wait in memory for the interval to end, unless they are more than this. */
  private static final double MOST_WAITING_BYTES = 0x1p25;

  /**
   * The records of a run with one random vector, on blocks. Only a resumed run still makes them.
   */
  static final String SINGLE = "products-";

  /** Those of a run with any probe, on tiles. */
  static final String TILED = "products-tiled-";

  private static final String WAYPOINT = "waypoint";

  private record Entry(long key, double[][] products) {}

  private final GramOperator operator;
  private final Checkpoint checkpoint;
  private final long dataKey;
  private final String prefix;
  private final Deque<Entry> saved = new ArrayDeque<>();
  private final List<Entry> waiting = new ArrayList<>();
  private boolean replaying = true;
  private int replayed;
  private int count;
  private long lastSave = System.nanoTime();

  /** The key stands for the content of the matrix. */
  ProductLog(GramOperator operator, Checkpoint checkpoint, long dataKey, String prefix) {
    this.prefix = prefix;
    this.operator = operator;
    this.checkpoint = checkpoint;
    this.dataKey = dataKey;
  }

  @Override
  public int dimension() {
    return operator.dimension();
  }

  @Override
  public double[][] times(double[]... vectors) {
    long key = Vectors.hash(dataKey, vectors);
    if (replaying && (isNext(key) || (load() && isNext(key)))) {
      replayed = ++count;
      return saved.removeFirst().products();
    }
    endReplay();
    long began = System.nanoTime();
    double[][] products = operator.times(vectors);
    long now = System.nanoTime();
    count++;
    // Save now, if one more product like this would end beyond the interval.
    boolean due =
        (2 * now - began - lastSave) / 1e9 >= checkpoint.intervalSeconds
            || (waiting.size() + 1L) * Math.max(2, vectors.length) * Vectors.bytes(dimension())
                >= MOST_WAITING_BYTES;
    waiting.add(
        new Entry(
            key,
            due
                ? products
                : Arrays.stream(products).map(double[]::clone).toArray(double[][]::new)));
    if (due) {
      save();
    }
    return products;
  }

  @Override
  public void save(long key, int iterations, Transfer.State state) {
    if (!saved.isEmpty()) {
      return;
    }
    StoredRecord.Writer record =
        out -> {
          out.writeLong(dataKey ^ key);
          out.writeInt(iterations);
          out.writeInt(count);
          state.transfer(Transfer.to(out));
        };
    if (checkpoint.save(WAYPOINT, record)) {
      waiting.clear();
      lastSave = System.nanoTime();
      checkpoint.removeAll(prefix);
    }
  }

  @Override
  public boolean restore(long key, int limit, Transfer.State state) {
    StoredRecord.Reader<Boolean> record =
        in -> {
          if (in.readLong() != (dataKey ^ key) || in.readInt() >= limit) {
            return false;
          }
          int before = in.readInt();
          state.transfer(Transfer.from(in));
          count = before;
          replayed = before;
          return true;
        };
    return checkpoint.load(WAYPOINT, record).orElse(false);
  }

  private boolean isNext(long key) {
    return !saved.isEmpty() && saved.getFirst().key() == key;
  }

  /** A record is named by the number of products before its first. */
  private String name(int before) {
    return prefix + before;
  }

  private boolean load() {
    saved.clear();
    return checkpoint.load(name(count), this::read).map(saved::addAll).orElse(false);
  }

  private void endReplay() {
    if (replaying && replayed > 0) {
      checkpoint.noteResumed(replayed + (replayed == 1 ? " product" : " products"));
    } else if (replaying && !saved.isEmpty()) {
      checkpoint.noteMismatch();
    }
    lastSave = replaying ? System.nanoTime() : lastSave;
    replaying = false;
    saved.clear();
  }

  private void save() {
    checkpoint.save(name(count - waiting.size()), this::write);
    waiting.clear();
    lastSave = System.nanoTime();
  }

  private void write(DataOutput out) throws IOException {
    out.writeInt(waiting.size());
    for (Entry entry : waiting) {
      out.writeLong(entry.key());
      out.writeInt(entry.products().length);
      for (double[] product : entry.products()) {
        StoredNumbers.write(out, product, product.length);
      }
    }
  }

  private List<Entry> read(DataInput in) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Entry entry = new Entry(in.readLong(), new double[in.readInt()][dimension()]);
      for (double[] product : entry.products()) {
        StoredNumbers.read(in, product, product.length);
      }
      entries.add(entry);
    }
    return entries;
  }

  @Override
  public void close() {
    endReplay();
    if (!waiting.isEmpty()) {
      save();
    }
  }
}
