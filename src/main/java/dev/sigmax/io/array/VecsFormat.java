package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * .fvecs, .bvecs and .ivecs, in which each vector follows its length. Only the name tells which.
 */
public final class VecsFormat implements Format {
  private static final Map<String, ElementType> TYPES =
      Map.of(".fvecs", ElementType.F4, ".bvecs", ElementType.U1, ".ivecs", ElementType.I4);

  @Override
  public String name() {
    return "vecs";
  }

  @Override
  public Text help() {
    return Text.of(".fvecs, .bvecs and .ivecs, told from the file's name.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return TYPES.keySet().stream().anyMatch(fileName::endsWith)
        && head.length() > 3
        && head.charAt(3) == 0;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<Part> parts =
        files.stream().map(file -> file.refusing(() -> new Part(file, reading))).toList();
    Part first = parts.get(0);
    parts.forEach(
        part ->
            Description.requireSameWidth(
                first.file.name(), first.cols, part.file.name(), part.cols));
    double rows = parts.stream().mapToDouble(part -> (double) part.units()).sum();
    boolean plain = files.stream().allMatch(file -> file.hasKnownLength() && !file.isSequential());
    Description description =
        new Description(
                first.file.name(), new Shape(rows, first.cols, rows * first.cols), List.of())
            .rereadIn(plain ? ArrayLayout.CELL_SECONDS : Description.UNKNOWN);
    return Attempt.done(
        List.of(
            first.selection.applyTo(
                new Scan<>(reading, parts).rows(description, Reader::new), reading.notes())));
  }

  private static Fault cutShort() {
    return new Fault(
        "the file is cut short, or its vectors differ in length.", "Copy or write it again.");
  }

  private static final class Part implements Layout {
    private static final long serialVersionUID = 1;

    private final InputFile file;
    private final ElementType type;
    private final int cols;
    private final int rowBytes;
    private final Selection selection;
    private final boolean missingAllowed;

    Part(InputFile file, Reading reading) throws IOException {
      ElementType named = TYPES.get(file.plainName().replaceFirst("(?s).*\\.", "."));
      if (named == null) {
        throw new Fault(
            "only the name tells the type of its numbers.",
            "Let it end in .fvecs, .bvecs or .ivecs.");
      }
      try (DataInputStream in = new DataInputStream(file.openUnpacked(reading.hadoop()))) {
        this.cols = Integer.reverseBytes(in.readInt());
      }
      if (cols < 1 || cols > Limits.TABLE_COLUMNS) {
        throw new Fault(
            "its first vector would have " + cols + " numbers.",
            "Check its format; at most 2,097,152 are read.");
      }
      this.file = file;
      this.type = named;
      this.rowBytes = Integer.BYTES + cols * type.bytes;
      if (file.hasKnownLength() && file.length() % rowBytes != 0) {
        throw cutShort();
      }
      this.selection = new Selection(file.name(), List.of(), cols, reading);
      this.missingAllowed = reading.allowsMissing();
    }

    @Override
    public InputFile file() {
      return file;
    }

    /** An estimate for a compressed file, which is read to its end. */
    @Override
    public long units() {
      return Math.max(1, (long) file.unpackedLength() / rowBytes);
    }

    @Override
    public long cutNear(long row) {
      return file.hasKnownLength() ? row : nearerEnd(row);
    }
  }

  private static final class Reader implements SplitReader<Block> {
    private final Part part;
    private final SplitReport report;
    private final InputStream in;
    private final ByteBuffer bytes;
    private final double[] values;
    private final long end;
    private long row;

    Reader(Split<Part> split, Configuration hadoop, SplitReport report) throws IOException {
      this.part = split.layout;
      this.report = report;
      this.row = split.start;
      this.end = part.file.hasKnownLength() ? split.end : Long.MAX_VALUE;
      this.in =
          new BufferedInputStream(
              part.file.hasKnownLength()
                  ? part.file.open(hadoop, row * part.rowBytes)
                  : part.file.openUnpacked(hadoop),
              1 << 17);
      this.bytes = ByteBuffer.allocate(part.rowBytes).order(ByteOrder.LITTLE_ENDIAN);
      this.values = new double[part.cols];
    }

    @Override
    public @Nullable Block next() throws IOException {
      DenseRows block = new DenseRows(part.cols, report.records > 0);
      for (; row < end && !block.isFull() && readRow(); row++) {
        for (int col = 0; col < values.length; col++) {
          ArrayLayout.checkFinite(values[col], row, col, part.selection, part.missingAllowed);
        }
        block.addAll(0, values, values.length);
        block.endRow();
        report.records++;
      }
      return block.isEmpty() ? null : block.build();
    }

    private boolean readRow() throws IOException {
      int count = in.readNBytes(bytes.array(), 0, part.rowBytes);
      if (count == 0 && end == Long.MAX_VALUE) {
        return false;
      }
      if (count < part.rowBytes || bytes.getInt(0) != part.cols) {
        throw cutShort().at("row " + (row + 1));
      }
      part.type.decode(
          bytes.slice(Integer.BYTES, count - Integer.BYTES).order(bytes.order()),
          values.length,
          values,
          0);
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
