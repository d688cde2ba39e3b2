package dev.sigmax.ml;

import dev.sigmax.model.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;

/** What {@link PCA} has fitted. */
public final class PCAModel extends SvdStageModel<PCAModel> implements PCAParams<PCAModel> {
  private static final long serialVersionUID = 1;

  /** For Spark's own loading. It holds no fit. */
  public PCAModel(String uid) {
    super(uid, null);
  }

  PCAModel(String uid, Model fitted) {
    super(uid, fitted);
  }

  @Override
  public PCAModel copy(ParamMap extra) {
    return copyTo(new PCAModel(uid()), extra);
  }

  @Override
  public PCAModel self() {
    return this;
  }

  /** For Spark's own loading of Pipelines. */
  public static MLReader<PCAModel> read() {
    return reader(PCAModel.class);
  }

  /** One that was saved in that folder. */
  public static PCAModel load(String path) {
    return read().load(path);
  }
}
