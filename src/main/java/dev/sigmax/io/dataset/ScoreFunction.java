package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Wording;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Scored;
import dev.sigmax.model.Scorer;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** From a row's columns to its scores, its residual and its T². */
final class ScoreFunction extends RowFunction {
  private static final long serialVersionUID = 1;

  private final ColumnMatch match;
  private final boolean whiten;
  private final boolean asVector;

  ScoreFunction(
      String input,
      Broadcast<Scorer> scorer,
      StructType arguments,
      FrameColumns columns,
      Wording wording,
      ColumnMatch match,
      boolean whiten,
      boolean asVector) {
    super(input, scorer, arguments, columns, wording);
    this.match = match;
    this.whiten = whiten;
    this.asVector = asVector;
  }

  @Override
  public String name() {
    return "sigmax_scores";
  }

  @Override
  public DataType resultType() {
    return new StructType()
        .add(
            "scores",
            asVector
                ? SQLDataTypes.VectorType()
                : DataTypes.createArrayType(DataTypes.DoubleType, false))
        .add("residual", DataTypes.DoubleType)
        .add("t2", DataTypes.DoubleType);
  }

  @Override
  InternalRow resultOf(Block row) {
    Scored scored = scorer.value().score(row, match, whiten);
    Scored.requireNoNegative(input, scored.negative);
    double[] scores = scored.scores(0);
    return new GenericInternalRow(
        scores == null
            ? new Object[3]
            : new Object[] {
              asVector ? denseVector(scores) : UnsafeArrayData.fromPrimitiveArray(scores),
              scored.residual(0),
              scored.t2(0)
            });
  }
}
