package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Scorer;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** From a row's scores back to its columns. */
final class RestoreFunction extends RowFunction {
  private static final long serialVersionUID = 1;

  private final boolean whitened;

  RestoreFunction(
      String input,
      Broadcast<Scorer> scorer,
      StructType arguments,
      FrameColumns columns,
      Wording wording,
      boolean whitened) {
    super(input, scorer, arguments, columns, wording);
    this.whitened = whitened;
  }

  @Override
  public String name() {
    return "sigmax_restored";
  }

  @Override
  public DataType resultType() {
    return new StructType().add("restored", SQLDataTypes.VectorType());
  }

  /** The vector is sparse if the model leaves out columns, and null for null scores. */
  @Override
  InternalRow resultOf(Block row) {
    if (Double.isNaN(row.maxAbs())) {
      return new GenericInternalRow(1);
    }
    double[] scores = new double[row.cols()];
    row.copyRow(0, scores);
    double[] values = scorer.value().restore(scores, whitened);
    KeptColumns kept = scorer.value().kept();
    return new GenericInternalRow(
        new Object[] {
          kept.count() == kept.total
              ? denseVector(values)
              : new GenericInternalRow(
                  new Object[] {
                    (byte) 0,
                    kept.total,
                    UnsafeArrayData.fromPrimitiveArray(
                        IntStream.range(0, values.length).map(kept::columnAt).toArray()),
                    UnsafeArrayData.fromPrimitiveArray(values)
                  })
        });
  }
}
