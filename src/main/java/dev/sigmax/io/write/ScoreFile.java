package dev.sigmax.io.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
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
import org.jspecify.annotations.Nullable;

/** One Parquet file with the columns {@code row} and {@code scores}. */
final class ScoreFile implements Closeable {
  private static final String SCHEMA =
      """
      message scores {
        required %s;
        optional group scores (LIST) { repeated group list { required double element; } }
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

  private record Scored(long row, @Nullable String name, double @Nullable [] scores) {}

  private final ParquetWriter<Scored> writer;

  /** It leaves the stream open. */
  ScoreFile(OutputStream out, Id id, Configuration hadoop) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType(SCHEMA.formatted(id.field));
    this.writer =
        new Builder(out, schema)
            .withConf(hadoop)
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  void add(long row, @Nullable String name, double @Nullable [] scores) throws IOException {
    writer.write(new Scored(row, name, scores));
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<Scored, Builder> {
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
    protected WriteSupport<Scored> getWriteSupport(Configuration hadoop) {
      return new Support(schema);
    }
  }

  private static final class Support extends WriteSupport<Scored> {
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
    public void write(Scored scored) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      out.startField("row", 0);
      if (scored.name() == null) {
        out.addLong(scored.row());
      } else {
        out.addBinary(Binary.fromString(scored.name()));
      }
      out.endField("row", 0);
      double[] scores = scored.scores();
      if (scores != null) {
        out.startField("scores", 1);
        writeList(scores, out);
        out.endField("scores", 1);
      }
      out.endMessage();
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
