package dev.sigmax.io.write;

import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.OutputFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Writes a matrix whose rows can be made one by one, with a start vector. Tasks write the parts.
 *
 * <p>A path that ends in .npy, .csv or .mtx is one file, joined from the parts. Any other is a
 * folder of .npy parts. Either appears only once it is whole.
 */
public final class MatrixWriter {
  private static final double PART_BYTES = 0x1p27;
  private static final String START_IN_FOLDER = "_start.npy";
  private static final Pattern PART = Pattern.compile("(part-\\d+|_start)\\.npy");

  /** Makes a row from its index, in any task. */
  @FunctionalInterface
  public interface Rows extends LongFunction<double[]>, Serializable {}

  private final JavaSparkContext spark;
  private final Configuration hadoop;
  private final String typed;
  private final FileSystem system;
  private final Path target;
  private final Optional<RowEncoding> single;

  /** Checks now that the place is free, or holds only what an earlier call wrote there. */
  public MatrixWriter(JavaSparkContext spark, String typed) throws IOException {
    this.spark = spark;
    this.hadoop = spark.hadoopConfiguration();
    this.typed = typed;
    this.system = Locations.fileSystem(Locations.path(typed), hadoop);
    this.target = system.makeQualified(Locations.path(typed));
    this.single = Arrays.stream(RowEncoding.values()).filter(e -> e.isEndingOf(typed)).findFirst();
    if (system.exists(target) && !isReplaceable()) {
      throw new IOException("it exists, and is no generated matrix");
    }
  }

  private boolean isReplaceable() throws IOException {
    if (single.isPresent() || !system.getFileStatus(target).isDirectory()) {
      return single.isPresent() && system.getFileStatus(target).isFile();
    }
    List<String> names =
        Arrays.stream(system.listStatus(target))
            .map(FileStatus::getPath)
            .map(Path::getName)
            .toList();
    return names.isEmpty()
        || (names.contains(START_IN_FOLDER)
            && names.stream().allMatch(n -> n.equals("_SUCCESS") || PART.matcher(n).matches()));
  }

  /** In a folder its name starts with _, so that readers of the matrix pass it over. */
  public String startPath() {
    return single.isPresent()
        ? typed.substring(0, typed.length() - 4) + ".start.npy"
        : typed.replaceFirst("/*$", "/" + START_IN_FOLDER);
  }

  public void write(long rows, int cols, Rows maker, double[] start) throws IOException {
    Path draft = new Path(target.getParent(), ".sigmax-" + UUID.randomUUID());
    if (!system.mkdirs(single.isPresent() ? draft : target.getParent())) {
      throw new IOException("its folder can't be made");
    }
    if (single.isEmpty()) {
      new OutputFolder(typed, PART, hadoop)
          .write(
              folder -> {
                writeParts(folder, rows, cols, maker);
                writeStart(folder + "/" + START_IN_FOLDER, start);
                return List.of();
              });
      return;
    }
    try {
      join(draft, single.get(), rows, cols, writeParts(draft.toString(), rows, cols, maker));
      writeStart(startPath(), start);
    } finally {
      system.delete(draft, true);
    }
  }

  private void writeStart(String file, double[] start) throws IOException {
    new OutputFile(file, hadoop)
        .write(out -> VectorWriter.write(start, KeptColumns.all(start.length), file, out));
  }

  /** Returns each part's nonzeros. Parts that will be joined get no header. */
  private List<Long> writeParts(String folder, long rows, int cols, Rows maker) {
    double wanted =
        Math.max(spark.defaultParallelism(), (double) Double.BYTES * rows * cols / PART_BYTES);
    long each = (long) Math.ceil(rows / Math.ceil(wanted));
    int parts = Math.toIntExact((rows + each - 1) / each);
    RowEncoding encoding = single.orElse(RowEncoding.NPY);
    boolean headed = single.isEmpty();
    SerializableConfiguration settings = new SerializableConfiguration(hadoop);
    JavaRDD<Long> written =
        spark
            .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
            .map(
                part -> {
                  long first = part * each;
                  long end = Math.min(rows, first + each);
                  long[] nonzeros = {0};
                  new OutputFile(folder + "/" + partName(part), settings.value())
                      .write(
                          out -> {
                            if (headed) {
                              encoding.writeHeader(end - first, cols, 0, out);
                            }
                            for (long index = first; index < end; index++) {
                              double[] row = maker.apply(index);
                              nonzeros[0] += Arrays.stream(row).filter(v -> v != 0).count();
                              encoding.writeRow(index, row, out);
                            }
                          });
                  return nonzeros[0];
                });
    return JobNames.during(spark, "Sigmax: write the matrix", written::collect);
  }

  private static String partName(int part) {
    return String.format(Locale.ROOT, "part-%07d.npy", part);
  }

  private void join(Path draft, RowEncoding encoding, long rows, int cols, List<Long> nonzeros)
      throws IOException {
    new OutputFile(typed, hadoop)
        .write(
            out -> {
              encoding.writeHeader(rows, cols, nonzeros.stream().reduce(0L, Long::sum), out);
              for (int part = 0; part < nonzeros.size(); part++) {
                try (InputStream in = system.open(new Path(draft, partName(part)))) {
                  in.transferTo(out);
                }
              }
            });
  }
}
