package dev.sigmax.io.scan;

import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import dev.sigmax.serial.Fields;
import dev.sigmax.source.ReadHint;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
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
  SplitReport serialize(Fields fields) throws IOException {
    int index = fields.of("split", split);
    SplitReport report = fields.isReading() ? new SplitReport(index) : this;
    report.lines = fields.of("lines", lines);
    report.records = fields.of("records", records);
    report.marks = fields.of("marks", marks);
    List<String> texts = fields.texts("warnings", List.copyOf(warnings));
    report.warnings.addAll(fields.isReading() ? texts : List.of());
    return report;
  }
}
