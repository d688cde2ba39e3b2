package dev.sigmax.io.dataset;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.io.frame.RecordBlocks;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.rdd.Runs;
import dev.sigmax.route.Planning;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * The rows of a Dataset, or an RDD of vectors. It is only read: never cached, and never changed.
 */
public final class RddSource<E> {
  private static final double VECTOR_CELL_SECONDS = 3e-9;
  private static final double ROW_CELL_SECONDS = 2e-8;

  private final String name;
  private final JavaRDD<E> rows;
  private final Opener<E> opener;
  private final List<Field> all;
  private final RddScan scan;
  private final FrameColumns columns;

  /**
   * Makes records of a partition's elements, for some fields at their places among those with
   * numbers.
   */
  @FunctionalInterface
  private interface Opener<E> extends Serializable {
    Records open(Iterator<E> elements, int[] places);
  }

  private RddSource(
      String name,
      JavaRDD<E> rows,
      Opener<E> opener,
      List<Field> all,
      RddScan scan,
      Reading reading) {
    this.name = name;
    this.rows =
        reading
            .options()
            .find(ReadOptions.PARTITIONS)
            .map(count -> Runs.consecutive(count).of(rows))
            .orElse(rows);
    this.opener = opener;
    this.all = all;
    this.scan = scan;
    this.columns = new FrameColumns(name, all, reading, this::measure);
  }

  private RowSource source(Reading reading, StorageLevel level) {
    Shape shape = Shape.uncounted(columns.width(), columns.entriesInRow());
    if (level.useMemory() || level.useDisk()) {
      reading.note(Reading.Trait.CACHED);
    }
    if (shape.isDense() && shape.cols() > Planning.NARROW && seemsTall()) {
      reading.note(Reading.Trait.TALL);
    }
    List<String> names = all.get(0).name.isEmpty() ? List.of() : columns.names();
    reading
        .notes()
        .copies(name, columns.copied.stream().map(field -> field.asCopied(name)).toList());
    RowSource source =
        new RowSource(
            new Description(name, shape, names).rereadIn(cellSeconds(level)),
            RowSource.Keeps.BOTH,
            Math.max(1, rows.getNumPartitions()),
            () -> read(reader -> reader),
            () -> Attempt.done(confirm()));
    return columns.copied.isEmpty()
        ? source
        : source.withCells(() -> read(RecordBlocks::withCells));
  }

  /** Whether the first partition with rows has its share of as many as there are columns. */
  private boolean seemsTall() {
    int share = columns.width() / rows.getNumPartitions() + 1;
    return rows.mapPartitions(
            part -> {
              int count = 0;
              for (; count < share && part.hasNext(); count++) {
                part.next();
              }
              return count == 0 ? Collections.<Integer>emptyIterator() : List.of(count).iterator();
            })
        .take(1)
        .contains(share);
  }

  /** Rows that are not cached may cost anything to make again, and may come out differently. */
  private double cellSeconds(StorageLevel level) {
    return !level.useMemory()
        ? Description.UNKNOWN
        : all.get(0).name.isEmpty() && level.deserialized()
            ? VECTOR_CELL_SECONDS
            : ROW_CELL_SECONDS;
  }

  /** Of ML or MLlib vectors. */
  public static <V> RowSource ofVectors(JavaRDD<V> vectors, Reading reading) {
    return new RddSource<V>(
            "the RDD",
            vectors,
            (part, places) -> new ObjectRecords(part),
            List.of(new Field("", Field.Kind.VECTOR)),
            new RddScan("the RDD"),
            reading)
        .source(reading, vectors.getStorageLevel());
  }

  /** Of the named columns in their order, or else of all that hold numbers. */
  public static RowSource ofFrame(String name, Dataset<Row> frame, Reading reading) {
    return ofFrame(name, frame, false, new RddScan(name), reading);
  }

  /** With its columns chosen as in a file. Each reading must agree with the checksum. */
  public static RowSource ofTable(
      String name, Dataset<Row> frame, RowChecksum checksum, Reading reading) {
    RddScan scan =
        new RddScan(
            name,
            checksum,
            "Run again while nothing writes to it, or save its rows as a table with versions.");
    return ofFrame(name, frame, true, scan, reading);
  }

  private static RowSource ofFrame(
      String name, Dataset<Row> frame, boolean table, RddScan scan, Reading reading) {
    if (frame.isStreaming()) {
      throw Refusal.that(
          name, "is a stream, which has no end.", "Give each batch, as foreachBatch does.");
    }
    FrameFields fields = new FrameFields(name, frame, reading.options(), table);
    RddSource<?> source = open(name, frame, fields, scan, reading);
    if (reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
      fields.warnOfRepeats(source.columns.fields, reading.notes());
    }
    return source.source(reading, frame.storageLevel());
  }

  private static RddSource<?> open(
      String name, Dataset<Row> frame, FrameFields fields, RddScan scan, Reading reading) {
    int[] copied =
        Selection.copied(
            name,
            fields.fields.stream().map(field -> field.name).toList(),
            fields.fields.size(),
            reading);
    Dataset<Row> selected =
        frame.select(
            Stream.concat(
                    Stream.of(fields.columnsOf(fields.fields)),
                    IntStream.of(copied).mapToObj(k -> fields.columnOf(fields.fields.get(k))))
                .toArray(Column[]::new));
    StructType schema = selected.schema();
    return new RddSource<>(
        name,
        InternalRows.of(selected),
        (part, places) -> new InternalRecords(part, schema, places, copied.length),
        fields.fields,
        scan,
        reading);
  }

  /** It looks at the first rows. */
  static FrameColumns measured(
      String name, Dataset<Row> frame, FrameFields fields, Reading reading) {
    return open(name, frame, fields, new RddScan(name), reading).columns;
  }

  private int[] placesOf(List<Field> fields) {
    List<Field> selected = all.stream().filter(field -> field.kind != Field.Kind.OTHER).toList();
    return fields.stream().mapToInt(selected::indexOf).toArray();
  }

  /** A single number is one column even if it is always null; then that is a missing cell. */
  private void measure(List<Field> wanted) {
    Opener<E> own = opener;
    for (Field field : wanted) {
      field.width = field.kind == Field.Kind.NUMBER ? 1 : 0;
      int[] place = placesOf(List.of(field));
      List<FieldValue> first =
          field.width > 0
              ? List.of()
              : rows.mapPartitions(part -> firstValue(own.open(part, place))).take(1);
      try {
        for (FieldValue value : first) {
          field.measure(value);
        }
      } catch (Fault fault) {
        throw fault.in(name);
      }
    }
  }

  private static Iterator<FieldValue> firstValue(Records records) throws IOException {
    FieldValue value = new FieldValue();
    while (records.next()) {
      records.read(0, value);
      if (value.size > 0) {
        return List.of(value).iterator();
      }
    }
    return Collections.emptyIterator();
  }

  /** What is asked of a partition's reader. */
  @FunctionalInterface
  private interface Form<T> extends Function<RecordBlocks, SplitReader<T>>, Serializable {}

  private <T> ReportedRdd<T> read(Form<T> form) {
    FrameColumns used = columns;
    int[] places = placesOf(used.fields);
    // An RDD of vectors is read so fast that the sums would show.
    boolean watched = !all.get(0).name.isEmpty();
    Opener<E> own = opener;
    JavaRDD<E> some =
        rows.getNumPartitions() > 0
            ? rows
            : JavaSparkContext.fromSparkContext(rows.context()).parallelize(List.of(), 1);
    return scan.read(
        some,
        (elements, report) -> {
          Records records = own.open(elements, places);
          return form.apply(
              new RecordBlocks(
                  watched ? RowChecksum.watching(records, places.length, report) : records,
                  used,
                  0,
                  report));
        });
  }

  private long confirm() {
    long count = scan.confirm();
    if (count == 0) {
      throw Refusal.that(name, "has no rows.", "Check the step that made it.");
    }
    return count;
  }
}
