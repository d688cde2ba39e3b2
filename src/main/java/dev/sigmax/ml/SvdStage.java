package dev.sigmax.ml;

import java.io.IOException;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;

/**
 * A stage that fits the top singular vectors of a column.
 *
 * @param <S> its own class
 * @param <M> that of its models
 */
public abstract class SvdStage<S extends SvdStage<S, M>, M extends SvdStageModel<M>>
    extends Estimator<M> implements FitParams<S>, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  SvdStage(String uid) {
    this.uid = uid;
    Stages.setDefaults(this);
  }

  @Override
  public final String uid() {
    return uid;
  }

  final M adopt(M model) {
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  /** It checks the parameters too, and reads no row. */
  @Override
  public final StructType transformSchema(StructType schema) {
    return Stages.worded(
        this,
        () -> {
          Stages.options(this);
          return Stages.schema(this, schema, Metadata.empty());
        });
  }

  @Override
  public final MLWriter write() {
    return new DefaultParamsWriter(this);
  }

  @Override
  public final void save(String path) throws IOException {
    write().save(path);
  }
}
