package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.FileChannelView;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The batches of an Arrow file or stream. They are found from message to message, without their
 * bodies.
 */
final class ArrowFile extends FrameFile {
  private static final long serialVersionUID = 1;
  private static final int MOST_MESSAGE_BYTES = 1 << 26;

  private final long schemaStart;
  private final long[] batchStarts;

  ArrowFile(InputFile file, Configuration hadoop) throws IOException {
    super(file);
    try (FileChannelView channel = new FileChannelView(file, hadoop)) {
      ByteBuffer start = ByteBuffer.allocate(ArrowFormat.MAGIC.length());
      channel.read(start);
      this.schemaStart =
          new String(start.array(), StandardCharsets.ISO_8859_1).equals(ArrowFormat.MAGIC)
              ? start.capacity()
              : 0;
      addFields(schema(channel));
      LongStream.Builder starts = LongStream.builder();
      LongStream.Builder rows = LongStream.builder();
      long at = channel.position();
      for (MessageMetadataResult next = messageAt(channel, at);
          next != null;
          next = messageAt(channel, at)) {
        if (next.headerType() == MessageHeader.RecordBatch) {
          starts.add(at);
          rows.add(((RecordBatch) next.getMessage().header(new RecordBatch())).length());
        }
        at = channel.position() + next.getMessageBodyLength();
      }
      this.batchStarts = starts.build().toArray();
      setGroups(rows.build());
    }
  }

  Schema schema(FileChannelView channel) throws IOException {
    MessageMetadataResult first = messageAt(channel, schemaStart);
    if (first == null || first.headerType() != MessageHeader.Schema) {
      throw new Fault("this is no Arrow file, or it is damaged.", "Copy or write it again.");
    }
    Schema schema = MessageSerializer.deserializeSchema(first);
    if (org.apache.arrow.flatbuf.Endianness.Little
        != ((org.apache.arrow.flatbuf.Schema)
                first.getMessage().header(new org.apache.arrow.flatbuf.Schema()))
            .endianness()) {
      throw new Fault("its numbers are big-endian.", "Write it as Parquet.");
    }
    return schema;
  }

  /** Null at the mark of the end. A stream without that mark can't be told from a truncated one. */
  static @Nullable MessageMetadataResult messageAt(FileChannelView channel, long place)
      throws IOException {
    ByteBuffer prefix = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (place > channel.size() - Long.BYTES) {
      throw cutShort();
    }
    channel.position(place).read(prefix);
    int length = prefix.getInt(prefix.getInt(0) == -1 ? Integer.BYTES : 0);
    if (length < 0 || length > Math.min(MOST_MESSAGE_BYTES, channel.size() - place)) {
      throw cutShort();
    }
    MessageMetadataResult message =
        MessageSerializer.readMessage(new ReadChannel(channel.position(place)));
    if (message != null
        && (message.getMessageBodyLength() < 0
            || message.getMessageBodyLength() > channel.size() - channel.position())) {
      throw cutShort();
    }
    return message;
  }

  private static Fault cutShort() {
    return new Fault("the file is cut short or damaged.", "Copy it again, or close its writer.");
  }

  private void addFields(Schema schema) throws Fault {
    Map<String, String> bookkeeping =
        ParquetNotes.bookkeeping(
            Map.of("pandas", schema.getCustomMetadata().getOrDefault("pandas", "")));
    for (var column : schema.getFields()) {
      boolean list =
          column.getType().getTypeID().name().matches("(Large|FixedSize)?List")
              && isNumber(column.getChildren().get(0));
      Field field =
          new Field(
              column.getName(),
              list ? Field.Kind.LIST : isNumber(column) ? Field.Kind.NUMBER : Field.Kind.OTHER);
      field.bookkeeping = bookkeeping.getOrDefault(field.name, field.bookkeeping);
      if (fields.stream().anyMatch(other -> other.name.equals(field.name))) {
        throw new Fault("two columns are named " + Text.quote(field.name) + ".", "Rename one.");
      }
      fields.add(field);
    }
  }

  private static boolean isNumber(org.apache.arrow.vector.types.pojo.Field column) {
    ArrowType type = column.getType();
    return column.getDictionary() == null
        && (type instanceof ArrowType.Int
            || type instanceof ArrowType.FloatingPoint
            || type instanceof ArrowType.Decimal);
  }

  @Override
  Records open(List<Field> wanted, int firstGroup, int endGroup, Configuration hadoop)
      throws IOException {
    FileChannelView channel = new FileChannelView(file(), hadoop);
    try {
      return new ArrowRecords(
          channel, schema(channel), Arrays.copyOfRange(batchStarts, firstGroup, endGroup), wanted);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }
}
