package dev.sigmax.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StagesTest {
  private static final double[][] A = Matrices.random(40, 5, 1.0, new Random(4));

  private static Dataset<Row> rows() {
    return Frames.session()
        .createDataFrame(
            Stream.of(A).map(row -> RowFactory.create(Frames.vector(row), row[2])).toList(),
            new StructType().add("v", SQLDataTypes.VectorType()).add("label", "double"));
  }

  private static double[][] scores(Dataset<Row> frame) {
    return frame.collectAsList().stream()
        .map(row -> row.<Vector>getAs("features").toArray())
        .toArray(double[][]::new);
  }

  @Test
  void uncentredScoresAreThoseOfMllib() {
    var theirs =
        new org.apache.spark.ml.feature.PCA()
            .setK(3)
            .setInputCol("v")
            .setOutputCol("features")
            .fit(rows());

    PCAModel ours =
        new PCA()
            .setK(3)
            .setInputCol("v")
            .setOutputCol("features")
            .setCenterScores(false)
            .fit(rows());

    assertThat(ours.explainedVariance().toArray())
        .containsExactly(theirs.explainedVariance().toArray(), within(1e-12));
    assertThat(
            DoubleStream.of(Matrices.flatten(scores(ours.transform(rows()))))
                .map(Math::abs)
                .toArray())
        .containsExactly(
            DoubleStream.of(Matrices.flatten(scores(theirs.transform(rows()))))
                .map(Math::abs)
                .toArray(),
            within(1e-9));
    assertThat(ours.pc().numRows()).isEqualTo(5);
  }

  @Test
  void aPipelineSavesAndLoadsBeforeAndAfterFitting() throws IOException {
    Path folder = MatrixFiles.folder();
    PCA stage =
        new PCA()
            .setVariance(0.7)
            .setStandardize(true)
            .setWhiten(true)
            .setInputCol("v")
            .setOutputCol("features")
            .setResidualCol("r")
            .setT2Col("t");
    new Pipeline().setStages(new PipelineStage[] {stage}).save(folder + "/plan");

    PipelineModel fitted = Pipeline.load(folder + "/plan").fit(rows());
    fitted.save(folder + "/fitted");
    PCAModel loaded = (PCAModel) PipelineModel.load(folder + "/fitted").stages()[0];

    Dataset<Row> scored = loaded.transform(rows());
    assertThat(loaded.uid()).isEqualTo(stage.uid());
    assertThat(scored.schema()).isEqualTo(loaded.transformSchema(rows().schema()));
    assertThat(scored.collectAsList()).isEqualTo(fitted.transform(rows()).collectAsList());
    assertThat(scores(scored)[7]).containsExactly(loaded.svdModel().whitenedScores(A[7]));
    assertThat(Frames.session().sql("SHOW USER FUNCTIONS LIKE '*sigmax*'").count()).isZero();
  }

  @Test
  @Tag("slow")
  void crossValidationFindsTheCountThatHoldsTheLabel() {
    TruncatedSVD stage = new TruncatedSVD().setK(1).setInputCol("v").setOutputCol("features");
    CrossValidator search =
        new CrossValidator()
            .setEstimator(
                new Pipeline().setStages(new PipelineStage[] {stage, new LinearRegression()}))
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(stage.k(), new int[] {1, 5}).build())
            .setEvaluator(new RegressionEvaluator())
            .setNumFolds(2);

    TruncatedSVDModel best =
        (TruncatedSVDModel) ((PipelineModel) search.fit(rows()).bestModel()).stages()[0];

    assertThat(best.getK()).isEqualTo(5);
    assertThat(best.svdModel().values()[0]).isCloseTo(Matrices.lapackNorm(A), within(1e-12));
  }

  @Test
  void mistakesNameTheParameters() {
    StructType schema = rows().schema();
    Map.of(
            new PCA().setInputCol("v"),
            "Set the parameter k or the parameter variance",
            new PCA().setK(0).setInputCol("v"),
            "the parameter k must be at least 1",
            new PCA().setK(1).setInputCol("label"),
            "Set the parameter inputCol to a column of vectors",
            new PCA().setK(1).setInputCol("v").setT2Col("LABEL"),
            "the parameter t2Col",
            new PCA().setK(1).setInputCol("v").setMissing("skip"),
            "the parameter missing")
        .forEach(
            (stage, message) ->
                assertThatThrownBy(() -> stage.transformSchema(schema))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(stage.uid())
                    .hasMessageContaining(message));
  }
}
