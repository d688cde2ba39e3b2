package dev.sigmax.io.parquet;

import dev.sigmax.io.frame.FieldValue;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.schema.MessageType;

/** One column of numbers in a row group: one for each row, or a list. */
final class ParquetLeaf {
  private final ParquetPages pages;

  /** The definition levels at which there is a number, and at which a list has an element. */
  private final int numberLevel;

  private final int elementLevel;
  private final boolean list;
  private ParquetPages.Page page;
  private int leftInPage;
  private long left;

  ParquetLeaf(MessageType schema, ColumnDescriptor column, PageReader reader) throws IOException {
    this.left = reader.getTotalValueCount();
    this.pages = new ParquetPages(column, reader);
    this.page = pages.next();
    this.leftInPage = page.count();
    this.numberLevel = column.getMaxDefinitionLevel();
    this.list = column.getMaxRepetitionLevel() > 0;
    String[] path = column.getPath();
    while (list && schema.getMaxRepetitionLevel(Arrays.copyOf(path, path.length - 1)) > 0) {
      path = Arrays.copyOf(path, path.length - 1);
    }
    this.elementLevel = schema.getMaxDefinitionLevel(path);
  }

  /** Adds the next row's numbers, and returns false for a null. */
  boolean read(FieldValue.Numbers into, boolean lastRow) throws IOException {
    if (left == 0) {
      throw new EOFException("a column has too few values");
    }
    if (page.repetitions().level() > 0) {
      throw new IOException("a column starts inside a row");
    }
    boolean present = page.definitions().level() >= (list ? elementLevel - 1 : numberLevel);
    take(1, into);
    while (list && left > 0 && page.repetitions().level() > 0) {
      take(Math.min(leftInPage, page.repetitions().run()), into);
    }
    if (lastRow && left > 0) {
      throw new IOException("a column has too many values");
    }
    return present;
  }

  /** Up to that many entries, as far as they have the same definition level. */
  private void take(int most, FieldValue.Numbers into) throws IOException {
    int level = page.definitions().level();
    int count = Math.min(most, page.definitions().run());
    if (level > numberLevel) {
      throw new IOException("a definition level is too high");
    } else if (level == numberLevel) {
      int at = into.extend(count);
      page.numbers().values().read(into.array, at, count);
    } else if (level >= elementLevel) {
      int at = into.extend(count);
      Arrays.fill(into.array, at, at + count, Double.NaN);
    }
    page.repetitions().skip(count);
    page.definitions().skip(count);
    left -= count;
    leftInPage -= count;
    if (leftInPage == 0 && left > 0) {
      page = pages.next();
      leftInPage = page.count();
    }
  }
}
