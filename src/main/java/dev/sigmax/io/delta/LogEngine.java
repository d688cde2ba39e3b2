package dev.sigmax.io.delta;

import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.defaults.engine.DefaultJsonHandler;
import io.delta.kernel.defaults.engine.DefaultParquetHandler;
import io.delta.kernel.defaults.engine.fileio.FileIO;
import io.delta.kernel.defaults.engine.hadoopio.HadoopFileIO;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.engine.JsonHandler;
import io.delta.kernel.engine.MetricsReporter;
import io.delta.kernel.engine.ParquetHandler;
import io.delta.kernel.expressions.Predicate;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Kernel's default engine, made to read any schema. */
final class LogEngine extends DefaultEngine {
  private final FileIO files;
  private final Configuration hadoop;

  LogEngine(Configuration hadoop) {
    this(new HadoopFileIO(hadoop), hadoop);
  }

  private LogEngine(FileIO files, Configuration hadoop) {
    super(files);
    this.files = files;
    this.hadoop = hadoop;
  }

  @Override
  public JsonHandler getJsonHandler() {
    return new DefaultJsonHandler(files) {
      @Override
      public CloseableIterator<ColumnarBatch> readJsonFiles(
          CloseableIterator<FileStatus> commits, StructType schema, Optional<Predicate> hint)
          throws IOException {
        return super.readJsonFiles(commits, schema, hint).map(KnownTypes::in);
      }
    };
  }

  @Override
  public ParquetHandler getParquetHandler() {
    return new DefaultParquetHandler(files) {
      @Override
      public CloseableIterator<FileReadResult> readParquetFiles(
          CloseableIterator<FileStatus> checkpoints, StructType schema, Optional<Predicate> hint) {
        return checkpoints.flatMap(
            file ->
                new CheckpointBatches(file.getPath(), schema, hadoop)
                    .map(batch -> new FileReadResult(KnownTypes.in(batch), file.getPath())));
      }
    };
  }

  @Override
  public List<MetricsReporter> getMetricsReporters() {
    return List.of();
  }
}
