package dev.sigmax.ml;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/**
 * The top singular vectors of rows that are not centred, as latent semantic analysis takes them.
 *
 * <pre>{@code
 * new TruncatedSVD().setK(100).setInputCol("tfidf").setOutputCol("lsa")
 * }</pre>
 */
public final class TruncatedSVD extends SvdStage<TruncatedSVD, TruncatedSVDModel> {
  private static final long serialVersionUID = 1;

  /** With an id of its own. */
  public TruncatedSVD() {
    this(Identifiable.randomUID("SigmaxTruncatedSVD"));
  }

  /** With that id. */
  public TruncatedSVD(String uid) {
    super(uid);
  }

  @Override
  public TruncatedSVDModel fit(Dataset<?> rows) {
    return adopt(new TruncatedSVDModel(uid(), Stages.fit(this, rows)));
  }

  @Override
  public TruncatedSVD copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public TruncatedSVD self() {
    return this;
  }

  /** For Spark's own loading of Pipelines. */
  public static MLReader<TruncatedSVD> read() {
    return new DefaultParamsReader<>();
  }

  /** One that was saved in that folder. */
  public static TruncatedSVD load(String path) {
    return read().load(path);
  }
}
