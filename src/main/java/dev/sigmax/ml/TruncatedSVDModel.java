package dev.sigmax.ml;

import dev.sigmax.model.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;

/** What {@link TruncatedSVD} has fitted. */
public final class TruncatedSVDModel extends SvdStageModel<TruncatedSVDModel> {
  private static final long serialVersionUID = 1;

  /** For Spark's own loading. It holds no fit. */
  public TruncatedSVDModel(String uid) {
    super(uid, null);
  }

  TruncatedSVDModel(String uid, Model fitted) {
    super(uid, fitted);
  }

  @Override
  public TruncatedSVDModel copy(ParamMap extra) {
    return copyTo(new TruncatedSVDModel(uid()), extra);
  }

  @Override
  public TruncatedSVDModel self() {
    return this;
  }

  /** For Spark's own loading of Pipelines. */
  public static MLReader<TruncatedSVDModel> read() {
    return reader(TruncatedSVDModel.class);
  }

  /** One that was saved in that folder. */
  public static TruncatedSVDModel load(String path) {
    return read().load(path);
  }
}
