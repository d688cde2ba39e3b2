package dev.sigmax.io.write;

import dev.sigmax.io.parquet.CopiedTypes;
import dev.sigmax.source.CopiedColumn;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * One Parquet file with the columns {@code row}, any copied ones, {@code scores}, and maybe {@code
 * residual} and {@code t2}.
 */
final class ScoreFile implements Closeable {
  private static final String SCHEMA =
      """
      message scores {
        required %s;
        optional group scores (LIST) { repeated group list { required double element; } }
        %s
      }
      """;

  private static final long ROW_GROUP_BYTES = 1 << 25;

  /** The type of the column {@code row}. */
  enum Id {
    NUMBER("int64 row"),
    UNSIGNED("int64 row (INTEGER(64,false))"),
    NAME("binary row (STRING)");

    private final String field;

    Id(String field) {
      this.field = field;
    }
  }

  /** One of some rows, with its number among all. */
  private record Line(ScoredRows rows, int row, long number) {}

  private final ParquetWriter<Line> writer;
  private long number;

  /** It leaves the stream open. That many rows come before its own. */
  ScoreFile(OutputStream out, MessageType schema, long before, Configuration hadoop)
      throws IOException {
    this.number = before;
    this.writer =
        new Builder(out, schema)
            .withConf(hadoop)
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  static MessageType schema(Id id, List<CopiedColumn> copied, boolean diagnostics) {
    List<Type> fields =
        new ArrayList<>(
            MessageTypeParser.parseMessageType(
                    SCHEMA.formatted(
                        id.field,
                        diagnostics ? "optional double residual; optional double t2;" : ""))
                .getFields());
    fields.addAll(
        1, copied.stream().map(column -> CopiedTypes.parse(column.type(), column.name())).toList());
    return new MessageType("scores", fields);
  }

  void add(ScoredRows rows) throws IOException {
    for (int row = 0; row < rows.scored.rows; row++) {
      writer.write(new Line(rows, row, ++number));
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<Line, Builder> {
    private final MessageType schema;

    Builder(OutputStream out, MessageType schema) {
      super(new Sink(out));
      this.schema = schema;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // The Parquet of Spark 3.5 has no other.
    protected WriteSupport<Line> getWriteSupport(Configuration hadoop) {
      return new Support(schema);
    }
  }

  private static final class Support extends WriteSupport<Line> {
    private final MessageType schema;
    private @Nullable RecordConsumer consumer;

    Support(MessageType schema) {
      this.schema = schema;
    }

    @Override
    @SuppressWarnings("deprecation") // The Parquet of Spark 3.5 has no other.
    public WriteContext init(Configuration hadoop) {
      return new WriteContext(schema, Map.of("sigmax.format_version", "1"));
    }

    @Override
    public void prepareForWrite(RecordConsumer records) {
      consumer = records;
    }

    @Override
    public void write(Line line) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      ScoredRows rows = line.rows();
      int row = line.row();
      out.startMessage();
      int field = 0;
      writeCell(
          field++,
          rows.names.length > 0
              ? rows.names[row]
              : (Object) (rows.ids.length > 0 ? rows.ids[row] : line.number()),
          out);
      for (Object cell : rows.cells.length == 0 ? new Object[0] : rows.cells[row]) {
        writeCell(field++, cell, out);
      }
      double[] scores = rows.scored.scores(row);
      if (scores != null) {
        out.startField("scores", field);
        writeList(scores, out);
        out.endField("scores", field++);
        if (field < schema.getFieldCount()) {
          writeCell(field++, rows.scored.residual(row), out);
          writeCell(field, rows.scored.t2(row), out);
        }
      }
      out.endMessage();
    }

    /** A number may be given as its text. */
    private void writeCell(int field, @Nullable Object cell, RecordConsumer out) {
      if (cell == null) {
        return;
      }
      Type type = schema.getType(field);
      out.startField(type.getName(), field);
      switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case BOOLEAN -> out.addBoolean((Boolean) cell);
        case INT32 -> out.addInteger(((Number) cell).intValue());
        case INT64 -> out.addLong(cell instanceof String text ? Long.parseLong(text) : (Long) cell);
        case FLOAT -> out.addFloat((Float) cell);
        case DOUBLE ->
            out.addDouble(cell instanceof String text ? Double.parseDouble(text) : (Double) cell);
        default ->
            out.addBinary(
                cell instanceof String text
                    ? Binary.fromString(text)
                    : Binary.fromConstantByteArray((byte[]) cell));
      }
      out.endField(type.getName(), field);
    }

    private static void writeList(double[] scores, RecordConsumer out) {
      out.startGroup();
      out.startField("list", 0);
      for (double score : scores) {
        out.startGroup();
        out.startField("element", 0);
        out.addDouble(score);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
      out.endGroup();
    }
  }

  /** A stream as the file that Parquet writes. */
  private static final class Sink extends PositionOutputStream
      implements org.apache.parquet.io.OutputFile {
    private final OutputStream out;
    private long position;

    Sink(OutputStream out) {
      this.out = out;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      out.write(bytes, from, count);
      position += count;
    }
  }
}
