package dev.sigmax.io.scan;

import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import dev.sigmax.source.ReadHint;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/**
 * What a task found in a split. It fills as the split is read, and then goes to the driver.
 *
 * <p>A fault is on the last of the lines; a binary format counts none.
 */
public final class SplitReport implements Serializable {
  private static final long serialVersionUID = 1;

  public final int split;
  public long lines;

  /** Rows or entries. */
  public long records;

  /** Bits that stand for things seen, with a meaning of the format's own. */
  public int marks;

  /** Of a Dataset's rows, to tell whether they change between passes. They are never stored. */
  public double[] squares = {};

  final LinkedHashSet<ReadHint> hints = new LinkedHashSet<>();
  final LinkedHashSet<String> warnings = new LinkedHashSet<>();
  public @Nullable Fault fault;

  /** What a fault would show, if the split is read on a guess. */
  public @Nullable ReadHint ifFaulty;

  public SplitReport(int split) {
    this.split = split;
  }

  public void learn(ReadHint hint) {
    hints.add(hint);
  }

  /** Says that the matrix may not be the one that was meant. As {@link Text#of} takes it. */
  public void warn(String template) {
    warnings.add(template);
  }

  /** Without a fault or hints. */
  void write(DataOutput out) throws IOException {
    out.writeInt(split);
    out.writeLong(lines);
    out.writeLong(records);
    out.writeInt(marks);
    out.writeInt(warnings.size());
    for (String warning : warnings) {
      out.writeUTF(warning);
    }
  }

  static SplitReport read(DataInput in) throws IOException {
    SplitReport report = new SplitReport(in.readInt());
    report.lines = in.readLong();
    report.records = in.readLong();
    report.marks = in.readInt();
    for (int left = in.readInt(); left > 0; left--) {
      report.warnings.add(in.readUTF());
    }
    return report;
  }
}
