package dev.sigmax.io;

import dev.sigmax.matrix.Capacity;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.StackedSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The reading of one matrix from files, with all that its readers share. Close it after the run.
 */
public final class Reading implements AutoCloseable {
  /** Below this a second task costs more than it saves. */
  private static final double LEAST_PARTITION_BYTES = 0x1p20;

  private static final double MOST_PARTITION_BYTES = 0x1p28;

  private final JavaSparkContext spark;
  private final List<String> inputs;
  private final ReadOptions options;
  private final List<InputFile> files = new ArrayList<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private final double totalBytes;
  private final Broadcast<SerializableConfiguration> sharedHadoop;

  /** Lists the files of the inputs: files, folders or globs, to be stacked by rows. */
  public Reading(JavaSparkContext spark, List<String> inputs, ReadOptions options) {
    this.spark = spark;
    this.inputs = inputs;
    this.options = options;
    inputs.forEach(input -> files.addAll(Locations.expand(input, spark.hadoopConfiguration())));
    this.totalBytes = bytes(files);
    this.sharedHadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
  }

  /** Reads the headers. Neighbouring files of one format are opened together. */
  public RowSource open() {
    List<Format> formats =
        files.stream().map(f -> Formats.of(f, options.format(), hadoop())).toList();
    List<RowSource> parts = new ArrayList<>();
    for (int first = 0, end = 1; end <= files.size(); end++) {
      if (end == files.size() || !formats.get(end).equals(formats.get(first))) {
        parts.addAll(formats.get(first).open(files.subList(first, end), this));
        first = end;
      }
    }
    String name = String.join(" ", inputs);
    if (parts.isEmpty()) {
      throw new Refusal(name + ": there are no rows of numbers. Check the step that wrote it.");
    }
    RowSource top = parts.get(0);
    for (RowSource part : parts) {
      requireSameWidth(top.name(), top.shape().cols(), part.name(), part.shape().cols());
    }
    return new StackedSource(name, parts);
  }

  /** The path, or the same with .gz after it if only that exists. */
  public static String plainOrGzipped(String typed, Configuration hadoop) {
    try {
      Path gzipped = Locations.path(typed + ".gz");
      FileSystem system = Locations.fileSystem(gzipped, hadoop);
      return !system.exists(Locations.path(typed)) && system.exists(gzipped)
          ? typed + ".gz"
          : typed;
    } catch (IOException | IllegalArgumentException e) {
      throw Locations.unreadable(typed, e);
    }
  }

  static void requireSameWidth(String topName, int topCols, String name, int cols) {
    if (cols != topCols) {
      throw new Refusal(
          name
              + " has "
              + cols
              + " columns, but "
              + topName
              + " has "
              + topCols
              + ". Inputs are stacked by rows; use --each for a norm of each.");
    }
  }

  /** What the user should know about how the files were understood. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  void notice(InputFile file, String text) {
    notices.add(file.name() + ": " + text);
  }

  /**
   * These files' share of the partitions. By default that is whole waves of tasks, each with up to
   * 256 MB of input and within half its heap.
   */
  int partitionsFor(List<? extends Layout> layouts) {
    int cores = spark.defaultParallelism();
    double share = bytes(layouts.stream().map(Layout::file).toList()) / totalBytes;
    double working = layouts.stream().mapToDouble(Layout::workingBytes).sum() / share;
    double heapfuls = working / Capacity.of(spark, options.partitions().orElse(cores)).taskHeap();
    if (options.partitions().isPresent() && options.partitions().getAsInt() < heapfuls) {
      throw new Fault(
              "sorting its entries in so few tasks would exceed their heap. Raise --partitions, or"
                  + " leave it out.")
          .in(layouts.get(0).file(), 0);
    }
    double needed = Math.max(totalBytes / MOST_PARTITION_BYTES, 2 * heapfuls);
    double automatic =
        Math.min(Math.ceil(needed / cores) * cores, Math.ceil(totalBytes / LEAST_PARTITION_BYTES));
    return (int) Math.max(1, Math.round(options.partitions().orElse((int) automatic) * share));
  }

  private static double bytes(List<InputFile> some) {
    return some.stream().mapToDouble(file -> (double) file.length()).sum();
  }

  JavaSparkContext spark() {
    return spark;
  }

  ReadOptions options() {
    return options;
  }

  Configuration hadoop() {
    return spark.hadoopConfiguration();
  }

  Broadcast<SerializableConfiguration> sharedHadoop() {
    return sharedHadoop;
  }

  @Override
  public void close() {
    sharedHadoop.destroy();
  }
}
