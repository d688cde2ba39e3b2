package dev.sigmax.io.delta;

import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.defaults.internal.parquet.ParquetFileReader.BatchReadSupport;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetReader;

/** A checkpoint's rows, decoded by Kernel. Vectored reads are off, as for the data. */
final class CheckpointBatches implements CloseableIterator<ColumnarBatch> {
  private static final int BATCH_ROWS = 1024;

  private final BatchReadSupport decoder;
  private final ParquetReader<Object> reader;
  private long rowsRead;
  private int rowsWaiting;

  CheckpointBatches(String file, StructType schema, Configuration hadoop) {
    this.decoder = new BatchReadSupport(BATCH_ROWS, schema);
    Configuration settings = new Configuration(hadoop);
    settings.setBoolean("parquet.hadoop.vectored.io.enabled", false);
    try {
      this.reader = ParquetReader.builder(decoder, new Path(file)).withConf(settings).build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean hasNext() {
    try {
      for (; rowsWaiting < BATCH_ROWS && reader.read() != null; rowsWaiting++) {
        decoder.finalizeCurrentRow(rowsRead++);
      }
      return rowsWaiting > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public ColumnarBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ColumnarBatch batch = decoder.getDataAsColumnarBatch(rowsWaiting);
    rowsWaiting = 0;
    return batch;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
