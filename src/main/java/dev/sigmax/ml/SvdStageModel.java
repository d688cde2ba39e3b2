package dev.sigmax.ml;

import dev.sigmax.SvdModel;
import dev.sigmax.io.dataset.FrameModel;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.store.ModelFiles;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A fitted stage, which adds each row's scores as a column of vectors. It also serves a stream.
 *
 * @param <M> its own class
 */
public abstract class SvdStageModel<M extends SvdStageModel<M>> extends org.apache.spark.ml.Model<M>
    implements FitParams<M>, MLWritable {
  private static final long serialVersionUID = 1;
  private static final String FILE = "/model";

  private final String uid;

  /** Null only while a saved stage is being loaded. */
  private @Nullable Model fitted;

  private transient @Nullable FrameModel shared;

  SvdStageModel(String uid, @Nullable Model fitted) {
    this.uid = uid;
    this.fitted = fitted;
    Stages.setDefaults(this);
  }

  @Override
  public final String uid() {
    return uid;
  }

  final Model fitted() {
    return Objects.requireNonNull(fitted, "This model has not been fitted.");
  }

  private synchronized FrameModel shared() {
    shared = shared == null ? new FrameModel(fitted()) : shared;
    return shared;
  }

  /** A copy of the fit, with its values and their bounds, its means and its scales. */
  public final SvdModel svdModel() {
    return SvdModel.fromBytes(ModelFormat.bytes(fitted()));
  }

  /** The vectors, a column each, at their full length. */
  public final DenseMatrix pc() {
    Model model = fitted();
    return new DenseMatrix(
        model.cols(),
        model.vectors.length,
        Stream.of(model.vectors)
            .map(model.kept::widen)
            .flatMapToDouble(DoubleStream::of)
            .toArray());
  }

  /** Each value's share of the squares, which after centring is its share of the variance. */
  public final DenseVector explainedVariance() {
    return new DenseVector(fitted().fit.shares().clone());
  }

  @Override
  public final StructType transformSchema(StructType schema) {
    return Stages.worded(this, () -> Stages.schema(this, schema, shared().scoresMetadata()));
  }

  @Override
  public final Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    FrameModel model =
        this instanceof PCAParams<?> centred && !centred.getCenterScores()
            ? shared().uncentred()
            : shared();
    Dataset<Row> frame = rows.toDF();
    FrameModel.Use use =
        new FrameModel.Use(
            Stages.NAME, List.of(getInputCol()), getWhiten(), false, true, Wording.STAGE);
    return Stages.worded(
        this,
        () -> model.scoring(frame, use).addTo(frame, Stages.outputs(this), model.scoresMetadata()));
  }

  /** The copy shares what has been sent to the executors. */
  final M copyTo(M blank, ParamMap extra) {
    SvdStageModel<M> other = blank;
    other.fitted = fitted;
    other.shared = shared();
    return copyValues(blank, extra).setParent(parent());
  }

  /** It writes Spark's metadata, and the file "model" that {@link SvdModel#load} reads too. */
  @Override
  public final MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        DefaultParamsWriter params = new DefaultParamsWriter(SvdStageModel.this);
        params.session(sparkSession());
        params.saveImpl(path);
        Stages.worded(
            SvdStageModel.this,
            () -> {
              ModelFiles.save(fitted(), path + FILE, sparkSession().sessionState().newHadoopConf());
              return path;
            });
      }
    };
  }

  @Override
  public final void save(String path) throws IOException {
    write().save(path);
  }

  static <M extends SvdStageModel<M>> MLReader<M> reader(Class<M> type) {
    return new MLReader<>() {
      @Override
      public M load(String path) {
        DefaultParamsReader<Params> params = new DefaultParamsReader<>();
        params.session(sparkSession());
        Params stage = params.load(path);
        if (!type.isInstance(stage)) {
          throw new IllegalArgumentException(
              path + " holds a " + stage.getClass().getName() + ". Load it as that.");
        }
        SvdStageModel<M> model = type.cast(stage);
        model.fitted =
            Stages.worded(
                stage,
                () -> ModelFiles.load(path + FILE, sparkSession().sessionState().newHadoopConf()));
        return type.cast(model);
      }
    };
  }
}
