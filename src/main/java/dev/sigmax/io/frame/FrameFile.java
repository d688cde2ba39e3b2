package dev.sigmax.io.frame;

import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.source.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;

/** A columnar file, as its footer describes it. It is cut between its groups of rows. */
public abstract class FrameFile implements Layout {
  private static final long serialVersionUID = 1;

  public final transient List<Field> fields = new ArrayList<>();

  /** The single numbers and texts inside its structs. */
  public final transient List<Field> members = new ArrayList<>();

  /** The fields that the footer shows to be null in every row. */
  public final transient Set<String> allNull = new HashSet<>();

  /** Of the fields that have an id. */
  public final transient Map<Integer, String> namesById = new HashMap<>();

  private final InputFile file;

  /** The first row of each group, and then the number of rows. */
  private long[] groupStarts = {0};

  public FrameFile(InputFile file) {
    this.file = file;
  }

  /** Another view of the same groups of rows. */
  public FrameFile(FrameFile stored) {
    this(stored.file);
    this.groupStarts = stored.groupStarts;
  }

  /** Those that count. */
  protected long rows() {
    return units();
  }

  public final long startOf(int group) {
    return groupStarts[group];
  }

  public final void setGroups(LongStream rowCounts) throws Fault {
    groupStarts = LongStream.concat(LongStream.of(0), rowCounts).toArray();
    for (int group = 1; group < groupStarts.length; group++) {
      if (groupStarts[group] < 0) {
        throw new Fault("the footer is damaged.", "Copy or write the file again.");
      }
      groupStarts[group] = Math.addExact(groupStarts[group], groupStarts[group - 1]);
    }
  }

  /** Reads only these fields, from the groups of the first up to the end. */
  public abstract Records open(
      List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException;

  /** The same for single values, in a format that can hold triplets. */
  public Scalars openScalars(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
      throws IOException {
    throw new Fault(
        "triplets are read only from text, Parquet, ORC and Delta.", "Save the edges as Parquet.");
  }

  /** The same for cells that are copied, in the form that {@link Field#copiedAs} states. */
  protected Scalars openCells(
      List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop) throws IOException {
    return openScalars(wanted, firstGroup, endGroup, hadoop);
  }

  final Scalars cells(List<Field> wanted, long start, long end, Configuration hadoop)
      throws IOException {
    return Decoding.attempt(() -> openCells(wanted, groupAt(start), groupAt(end), hadoop));
  }

  final Scalars scalars(List<Field> wanted, long start, long end, Configuration hadoop)
      throws IOException {
    return Decoding.attempt(() -> openScalars(wanted, groupAt(start), groupAt(end), hadoop));
  }

  /** Of its columns that are used, although what they mean is not sure. */
  protected void warn(List<Field> used, Notes notes) {}

  /** The rows between two cuts. What the library can't decode is a fault. */
  final Records records(List<Field> wanted, long start, long end, Configuration hadoop)
      throws IOException {
    return guarded(Decoding.attempt(() -> open(wanted, groupAt(start), groupAt(end), hadoop)));
  }

  private int groupAt(long row) {
    int group = 0;
    while (groupStarts[group] < row) {
      group++;
    }
    return group;
  }

  @Override
  public final InputFile file() {
    return file;
  }

  @Override
  public final long units() {
    return groupStarts[groupStarts.length - 1];
  }

  @Override
  public final long cutNear(long row) {
    int after = groupAt(row);
    return after > 0 && row - groupStarts[after - 1] < groupStarts[after] - row
        ? groupStarts[after - 1]
        : groupStarts[after];
  }

  private static Records guarded(Records records) {
    return new Records() {
      @Override
      public boolean next() throws IOException {
        return Decoding.attempt(records::next);
      }

      @Override
      public void read(int field, FieldValue into) throws IOException {
        try {
          records.read(field, into);
        } catch (IOException
            | RuntimeException
            | OutOfMemoryError
            | StackOverflowError
            | LinkageError
            | AssertionError e) {
          throw Decoding.explain(e);
        }
      }

      @Override
      public long skipped() {
        return records.skipped();
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }
}
