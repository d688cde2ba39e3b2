package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Floats;
import java.io.IOException;
import java.math.BigDecimal;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** A row group's column of single integers, floats or doubles, which is decoded in bulk. */
final class ParquetColumn {
  private static final int BATCH = 1 << 10;

  private final ParquetPages pages;
  private final int presentLevel;
  private final boolean whole;
  private final boolean unsigned;

  /** The bits of an integer that count. */
  private final long mask;

  private final long[] integers = new long[BATCH];
  private final double[] reals = new double[BATCH];
  private ParquetPages.Page page;
  private int leftInPage;

  /** Of a batch of cells, which are all null or all not. */
  private boolean present;

  private int size;
  private int at;

  ParquetColumn(ColumnDescriptor column, PageReader reader) throws IOException {
    PrimitiveType type = column.getPrimitiveType();
    this.pages = new ParquetPages(column, reader);
    this.page = pages.next();
    this.leftInPage = page.count();
    this.presentLevel = column.getMaxDefinitionLevel();
    this.whole =
        type.getPrimitiveTypeName() == PrimitiveTypeName.INT32
            || type.getPrimitiveTypeName() == PrimitiveTypeName.INT64;
    this.unsigned =
        type.getLogicalTypeAnnotation()
                instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation kind
            && !kind.isSigned();
    this.mask =
        unsigned && type.getPrimitiveTypeName() == PrimitiveTypeName.INT32 ? 0xFFFFFFFFL : -1;
  }

  static boolean suits(ColumnDescriptor column) {
    PrimitiveType type = column.getPrimitiveType();
    return ParquetNumbers.holdsNumbers(type)
        && type.getPrimitiveTypeName() != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
        && !(type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }

  /** To the next row's cell. */
  void advance() throws IOException {
    if (++at >= size) {
      readBatch();
    }
  }

  private void readBatch() throws IOException {
    if (leftInPage == 0) {
      page = pages.next();
      leftInPage = page.count();
    }
    int level = page.definitions().level();
    if (level > presentLevel) {
      throw new IOException("a definition level is too high");
    }
    present = level == presentLevel;
    size = Math.min(Math.min(BATCH, leftInPage), page.definitions().run());
    at = 0;
    page.definitions().skip(size);
    leftInPage -= size;
    if (present && whole) {
      page.numbers().integers().read(integers, 0, size);
    } else if (present) {
      page.numbers().values().read(reals, 0, size);
    }
  }

  boolean isWhole() {
    return present && whole;
  }

  long whole() {
    return integers[at] & mask;
  }

  double real() {
    if (!isWhole()) {
      return present ? reals[at] : Double.NaN;
    }
    return unsigned ? Floats.unsigned(whole()) : (double) whole();
  }

  @Nullable Object boxed() {
    if (!isWhole()) {
      return present ? reals[at] : null;
    }
    return unsigned && whole() < 0
        ? new BigDecimal(Long.toUnsignedString(whole()))
        : (Object) whole();
  }
}
