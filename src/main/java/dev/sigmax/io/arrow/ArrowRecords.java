package dev.sigmax.io.arrow;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Type;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Some columns of some batches of an Arrow file. */
final class ArrowRecords implements Records {
  private static final int ALL_WINDOWS_BYTES = 1 << 24;
  private static final int MOST_WINDOW_BYTES = 1 << 18;

  private final ArrowFile file;
  private final FSDataInputStream in;
  private final List<ArrowColumn> columns;
  private final Cursor[] cursors;
  private final Map<Long, FieldValue.Numbers> dictionaries = new HashMap<>();
  private final int endBatch;
  private int batch;
  private int dictionariesRead;
  private long rows;
  private long row;

  ArrowRecords(
      ArrowFile file, FSDataInputStream in, List<Field> wanted, int firstBatch, int endBatch) {
    this.file = file;
    this.in = in;
    this.columns =
        wanted.stream().map(field -> Objects.requireNonNull(file.columns.get(field.name))).toList();
    this.cursors = new Cursor[columns.size()];
    this.batch = firstBatch;
    this.endBatch = endBatch;
  }

  @Override
  public boolean next() throws IOException {
    for (row++; row >= rows; row = 0) {
      if (batch == endBatch) {
        return false;
      }
      long start = file.batchStarts[batch++];
      while (dictionariesRead < file.dictionaryStarts.length
          && !(file.isStream && file.dictionaryStarts[dictionariesRead] > start)) {
        readDictionary(messageAt(file.dictionaryStarts[dictionariesRead++]));
      }
      ArrowMessage message = messageAt(start);
      ArrowBatch stored = batchOf(message, (RecordBatch) message.head().header(new RecordBatch()));
      rows = stored.rows.length();
      for (int k = 0; k < cursors.length; k++) {
        cursors[k] = new Cursor(columns.get(k), stored);
      }
    }
    return true;
  }

  private ArrowMessage messageAt(long place) throws IOException {
    return ArrowMessage.at(in, place, file.file().length()).orElseThrow(ArrowMessage::damaged);
  }

  private ArrowBatch batchOf(ArrowMessage message, RecordBatch stored) throws Fault {
    return new ArrowBatch(
        in,
        message,
        stored,
        Math.min(MOST_WINDOW_BYTES, ALL_WINDOWS_BYTES / Math.max(1, columns.size())));
  }

  /** It replaces the one before it, or adds to that. */
  private void readDictionary(ArrowMessage message) throws IOException {
    DictionaryBatch stored = (DictionaryBatch) message.head().header(new DictionaryBatch());
    ArrowColumn user =
        columns.stream()
            .filter(column -> column.indexType != null && column.dictionary == stored.id())
            .findFirst()
            .orElse(null);
    if (user != null) {
      FieldValue.Numbers numbers =
          dictionaries.computeIfAbsent(stored.id(), id -> new FieldValue.Numbers());
      numbers.count = stored.isDelta() ? numbers.count : 0;
      ArrowBatch values = batchOf(message, stored.data());
      ArrowBatch.Buffer present = values.validity(0, 0);
      ArrowBatch.Buffer data = values.buffer(1);
      for (long k = 0; k < values.rows.length(); k++) {
        int at = data.locate(k * user.bytes, user.bytes);
        numbers.add(present == null || present.bit(k) ? user.number(data.window, at) : Double.NaN);
      }
    }
  }

  @Override
  public void read(int field, FieldValue into) throws IOException {
    into.clear();
    cursors[field].read(into);
  }

  /** One column's buffers in the current batch. */
  private final class Cursor {
    private final ArrowColumn column;
    private final ArrowBatch.@Nullable Buffer presentRows;
    private final ArrowBatch.@Nullable Buffer presentNumbers;

    /** A list has its offsets here, and a view its sizes too. */
    private final List<ArrowBatch.Buffer> places = new ArrayList<>();

    private final ArrowBatch.Buffer data;
    private final int offsetBytes;

    Cursor(ArrowColumn column, ArrowBatch stored) throws IOException {
      int buffer = stored.firstBufferOf(column);
      this.column = column;
      this.presentRows = stored.validity(column.firstNode, buffer++);
      int count =
          column.listType >= ArrowTypes.LIST_VIEW
              ? 2
              : column.isList() && column.listType != Type.FixedSizeList ? 1 : 0;
      while (places.size() < count) {
        places.add(stored.buffer(buffer++));
      }
      this.presentNumbers =
          column.isList() ? stored.validity(column.firstNode + 1, buffer++) : null;
      this.data = stored.buffer(buffer);
      this.offsetBytes =
          column.listType == Type.LargeList || column.listType == ArrowTypes.LARGE_LIST_VIEW
              ? Long.BYTES
              : Integer.BYTES;
    }

    void read(FieldValue into) throws IOException {
      if (presentRows != null && !presentRows.bit(row)) {
        return;
      }
      long count = column.isList() ? column.listSize : 1;
      long first = places.isEmpty() ? row * count : places.get(0).offset(row, offsetBytes);
      if (!places.isEmpty()) {
        count =
            places.size() == 2
                ? places.get(1).offset(row, offsetBytes)
                : places.get(0).offset(row + 1, offsetBytes) - first;
      }
      add(first, Math.toIntExact(count), into.values);
      into.finish(-1);
    }

    private void add(long first, int count, FieldValue.Numbers into) throws IOException {
      int width = column.indexType == null ? column.bytes : column.indexType.bytes;
      int at = data.locate(first * width, (long) count * width);
      into.extend(count);
      if (count > 1 && column.type != null && column.indexType == null && presentNumbers == null) {
        column.type.decode(
            data.window.slice(at, count * width).order(ByteOrder.LITTLE_ENDIAN),
            count,
            into.array,
            0);
        return;
      }
      for (int k = 0; k < count; k++) {
        into.array[k] =
            presentNumbers == null || presentNumbers.bit(first + k)
                ? number(at + k * width)
                : Double.NaN;
      }
    }

    private double number(int at) throws Fault {
      if (column.indexType == null) {
        return column.number(data.window, at);
      }
      FieldValue.Numbers dictionary = dictionaries.get(column.dictionary);
      double index = column.indexType.get(data.window, at);
      if (dictionary == null || index < 0 || index >= dictionary.count) {
        throw ArrowMessage.damaged();
      }
      return dictionary.array[(int) index];
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
