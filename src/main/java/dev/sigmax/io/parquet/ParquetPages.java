package dev.sigmax.io.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Takes a column's pages apart. Plain numbers are copied in bulk; the library does the rest. */
final class ParquetPages {
  /** Puts a page's next numbers at a place in an array. */
  @FunctionalInterface
  interface Values {
    void read(double[] into, int at, int count);
  }

  /** The same for integers, as Parquet stores them. */
  @FunctionalInterface
  interface Integers {
    void read(long[] into, int at, int count);
  }

  /** The count is that of its levels, so it includes nulls. */
  record Page(int count, ParquetLevels repetitions, ParquetLevels definitions, Numbers numbers) {}

  /** Two ways to read the same numbers, of which only one may be used. */
  record Numbers(Values values, Integers integers) {
    Numbers(Values reals) {
      this(
          reals,
          (into, at, count) -> {
            throw new IllegalStateException("These are no integers.");
          });
    }
  }

  private final ColumnDescriptor column;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;
  private @Nullable ValuesReader previous;

  ParquetPages(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    DictionaryPage page = pages.readDictionaryPage();
    this.dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  /** The next that is not empty. */
  Page next() throws IOException {
    DataPage page = pages.readPage();
    while (page != null && page.getValueCount() == 0) {
      page = pages.readPage();
    }
    if (page == null || page.getValueCount() < 0) {
      throw new EOFException("a column has too few pages");
    }
    int count = page.getValueCount();
    if (page instanceof DataPageV2 second) {
      return new Page(
          count,
          new ParquetLevels(
              buffer(second.getRepetitionLevels()), column.getMaxRepetitionLevel(), false),
          new ParquetLevels(
              buffer(second.getDefinitionLevels()), column.getMaxDefinitionLevel(), false),
          values(second.getDataEncoding(), buffer(second.getData()), count));
    }
    DataPageV1 first = (DataPageV1) page;
    ByteBuffer bytes = buffer(first.getBytes());
    return new Page(
        count,
        takeLevels(bytes, first.getRlEncoding(), column.getMaxRepetitionLevel(), count),
        takeLevels(bytes, first.getDlEncoding(), column.getMaxDefinitionLevel(), count),
        values(first.getValueEncoding(), bytes, count));
  }

  private static ByteBuffer buffer(BytesInput input) throws IOException {
    ByteBufferInputStream all = input.toInputStream();
    return all.slice(all.available()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ParquetLevels takeLevels(
      ByteBuffer page, Encoding encoding, int highest, int count) {
    boolean legacy = encoding != Encoding.RLE;
    int length =
        highest == 0 || legacy
            ? Math.toIntExact(((long) count * ParquetLevels.width(highest) + 7) / 8)
            : page.getInt();
    ByteBuffer levels = page.slice(page.position(), length);
    page.position(page.position() + length);
    return new ParquetLevels(levels, highest, legacy);
  }

  private Numbers values(Encoding encoding, ByteBuffer bytes, int count) throws IOException {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.DOUBLE) {
      return new Numbers(bytes.asDoubleBuffer()::get);
    }
    if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.FLOAT) {
      return new Numbers(new PlainFloats(bytes.asFloatBuffer()));
    }
    ValuesReader reader =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(
                column,
                ValuesType.VALUES,
                Objects.requireNonNull(dictionary, "a dictionary is missing"))
            : encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(count, ByteBufferInputStream.wrap(bytes.duplicate()));
    // Old writers let a page's first value refer to the last of the page before.
    if (reader instanceof RequiresPreviousReader dependent
        && previous instanceof RequiresPreviousReader) {
      dependent.setPreviousReader(previous);
    }
    previous = reader;
    DoubleSupplier number = ParquetNumbers.decoder(column.getPrimitiveType(), reader);
    return new Numbers(
        (into, at, some) -> {
          for (int k = 0; k < some; k++) {
            into[at + k] = number.getAsDouble();
          }
        },
        integers(encoding == Encoding.PLAIN, type == PrimitiveTypeName.INT64, bytes, reader));
  }

  private static Integers integers(
      boolean plain, boolean wide, ByteBuffer bytes, ValuesReader reader) {
    if (plain && wide) {
      return bytes.asLongBuffer()::get;
    }
    return (into, at, some) -> {
      for (int k = 0; k < some; k++) {
        into[at + k] = plain ? bytes.getInt() : wide ? reader.readLong() : reader.readInteger();
      }
    };
  }

  private static final class PlainFloats implements Values {
    private final FloatBuffer floats;
    private float[] taken = new float[0];

    PlainFloats(FloatBuffer floats) {
      this.floats = floats;
    }

    @Override
    public void read(double[] into, int at, int count) {
      if (taken.length < count) {
        taken = new float[count];
      }
      floats.get(taken, 0, count);
      for (int k = 0; k < count; k++) {
        into[at + k] = taken[k];
      }
    }
  }
}
