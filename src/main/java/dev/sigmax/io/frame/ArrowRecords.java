package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.FileChannelView;
import dev.sigmax.io.file.Floats;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.DictionaryUtility;

/** Some batches of an Arrow file. One at a time is held, outside the heap. */
final class ArrowRecords implements Records {
  private final FileChannelView channel;
  private final long[] batchStarts;
  private final BufferAllocator memory = new RootAllocator(Runtime.getRuntime().maxMemory() / 2);
  private final VectorSchemaRoot root;
  private final FieldVector[] columns;
  private int batch;
  private int row;

  ArrowRecords(FileChannelView channel, Schema schema, long[] batchStarts, List<Field> wanted) {
    this.channel = channel;
    this.batchStarts = batchStarts;
    // A column with a dictionary stores only its indices in a batch.
    Map<Long, org.apache.arrow.vector.dictionary.Dictionary> unread = new HashMap<>();
    this.root =
        VectorSchemaRoot.create(
            new Schema(
                schema.getFields().stream()
                    .map(field -> DictionaryUtility.toMemoryFormat(field, memory, unread))
                    .toList()),
            memory);
    this.columns =
        wanted.stream().map(field -> root.getVector(field.name)).toArray(FieldVector[]::new);
  }

  @Override
  public boolean next() throws IOException {
    for (row++; row >= root.getRowCount(); row = 0) {
      if (batch == batchStarts.length) {
        return false;
      }
      load(Objects.requireNonNull(ArrowFile.messageAt(channel, batchStarts[batch++])));
    }
    return true;
  }

  private void load(MessageMetadataResult message) throws IOException {
    root.clear();
    ArrowBuf body =
        MessageSerializer.readMessageBody(
            new ReadChannel(channel), message.getMessageBodyLength(), memory);
    try (ArrowRecordBatch rows = MessageSerializer.deserializeRecordBatch(message, body)) {
      (rows.getBodyCompression().getCodec() == NoCompressionCodec.COMPRESSION_TYPE
              ? new VectorLoader(root)
              : Codecs.loader(root))
          .load(rows);
    }
  }

  /** Apart, since only later versions of Spark have Arrow's codecs. */
  private static final class Codecs {
    static VectorLoader loader(VectorSchemaRoot root) throws Fault {
      try {
        return new VectorLoader(root, CommonsCompressionFactory.INSTANCE);
      } catch (NoClassDefFoundError absent) {
        throw new Fault(
            "the file is compressed, and this Spark lacks Arrow's codecs.",
            "Use Spark 4.1 or later, or write it with compression=\"uncompressed\".");
      }
    }
  }

  @Override
  public void read(int field, FieldValue into) {
    FieldVector column = columns[field];
    into.clear();
    if (column.isNull(row)) {
      return;
    }
    if (column instanceof ListVector list) {
      addAll(
          list.getDataVector(), list.getElementStartIndex(row), list.getElementEndIndex(row), into);
    } else if (column instanceof LargeListVector list) {
      addAll(
          list.getDataVector(), list.getElementStartIndex(row), list.getElementEndIndex(row), into);
    } else if (column instanceof FixedSizeListVector list) {
      addAll(
          list.getDataVector(),
          (long) row * list.getListSize(),
          (row + 1L) * list.getListSize(),
          into);
    } else {
      addAll(column, row, row + 1L, into);
    }
    into.finish(-1);
  }

  private static void addAll(FieldVector numbers, long from, long to, FieldValue into) {
    Objects.checkFromToIndex(from, to, numbers.getValueCount());
    for (int at = (int) from; at < to; at++) {
      into.values.add(numbers.isNull(at) ? Double.NaN : number(numbers, at));
    }
  }

  private static double number(FieldVector numbers, int at) {
    if (numbers instanceof FloatingPointVector reals) {
      return reals.getValueAsDouble(at);
    }
    if (numbers instanceof BaseIntVector whole) {
      return numbers instanceof UInt8Vector
          ? Floats.unsigned(whole.getValueAsLong(at))
          : (double) whole.getValueAsLong(at);
    }
    return ((Number) numbers.getObject(at)).doubleValue();
  }

  @Override
  public void close() throws IOException {
    root.close();
    channel.close();
  }
}
