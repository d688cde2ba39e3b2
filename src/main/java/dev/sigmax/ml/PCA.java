package dev.sigmax.ml;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/**
 * Principal components with bounds, for vectors of any length. Sparse rows stay sparse.
 *
 * <pre>{@code
 * PCAModel model = new PCA().setInputCol("features").setOutputCol("pcs").setVariance(0.95).fit(rows);
 * }</pre>
 */
public final class PCA extends SvdStage<PCA, PCAModel> implements PCAParams<PCA> {
  private static final long serialVersionUID = 1;

  /** With an id of its own. */
  public PCA() {
    this(Identifiable.randomUID("SigmaxPCA"));
  }

  /** With that id. */
  public PCA(String uid) {
    super(uid);
  }

  @Override
  public PCAModel fit(Dataset<?> rows) {
    return adopt(new PCAModel(uid(), Stages.fit(this, rows)));
  }

  @Override
  public PCA copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public PCA self() {
    return this;
  }

  /** For Spark's own loading of Pipelines. */
  public static MLReader<PCA> read() {
    return new DefaultParamsReader<>();
  }

  /** One that was saved in that folder. */
  public static PCA load(String path) {
    return read().load(path);
  }
}
