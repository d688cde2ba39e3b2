from pathlib import Path

import numpy as np
import pytest
from conftest import CONNECT
from pyspark import errors
from pyspark.ml import Pipeline, PipelineModel, evaluation, feature, regression, tuning

import sigmax

STORED = Path(__file__).with_name("stored")


@pytest.fixture(scope="module")
def columns(spark, a):
    return spark.createDataFrame(a.tolist(), list("abcde"))


def scores(frame):
    return np.array([row.pcs.toArray() for row in frame.collect()])


def test_the_stage_agrees_with_mllibs(columns, a):
    vectors = feature.VectorAssembler(inputCols=list("abcde"), outputCol="v").transform(columns)
    theirs = feature.PCA(k=3, inputCol="v", outputCol="pcs").fit(vectors)

    ours = sigmax.ml.PCA(k=3, inputCol="v", outputCol="pcs").fit(vectors)

    pc = ours.pc.toArray()
    signs = np.sign(np.sum(pc * theirs.pc.toArray(), axis=0))
    np.testing.assert_allclose(pc * signs, theirs.pc.toArray(), atol=1e-9)
    np.testing.assert_allclose(ours.explainedVariance, theirs.explainedVariance, rtol=1e-9)
    np.testing.assert_allclose(scores(ours.transform(vectors)), (a - a.mean(axis=0)) @ pc)
    uncentred = ours.transform(vectors, {ours.centerScores: False})
    np.testing.assert_allclose(scores(uncentred) * signs, scores(theirs.transform(vectors)))


def test_a_pipeline_saves_and_loads_before_and_after_fitting(columns, tmp_path):
    assembler = feature.VectorAssembler(inputCols=list("abcde"), outputCol="v")
    stage = sigmax.ml.PCA(inputCol="v", outputCol="pcs").setK(2)
    Pipeline(stages=[assembler, stage]).save(str(tmp_path / "plan"))

    model = Pipeline.load(str(tmp_path / "plan")).fit(columns)
    model.save(str(tmp_path / "model"))

    loaded = PipelineModel.load(str(tmp_path / "model"))
    assert loaded.stages[1].pc == model.stages[1].pc
    assert loaded.stages[1].uid == stage.uid
    np.testing.assert_array_equal(
        scores(loaded.transform(columns)), scores(model.transform(columns))
    )


def test_a_stage_is_replaced_only_when_asked(spark, tmp_path):
    sigmax.ml.PCA(k=1).save(str(tmp_path / "stage"))
    with pytest.raises(Exception, match="already exists"):
        sigmax.ml.PCA(k=2).save(str(tmp_path / "stage"))

    sigmax.ml.PCA(k=3).write().overwrite().save(str(tmp_path / "stage"))

    assert sigmax.ml.PCA.load(str(tmp_path / "stage")).getK() == 3


def test_a_model_of_version_1_still_scores_rows_and_streams(spark):
    # It was fitted to the rows (13, 4) and (7, -4).
    model = sigmax.ml.PCAModel.load(str(STORED / "1/pca"))

    assert scores(model.transform(spark.sql("SELECT array(16D, 8D) v"))) == pytest.approx(10)
    stream = spark.readStream.format("rate").load().selectExpr("array(value, value) v")
    assert model.transform(stream).isStreaming


def test_the_stage_takes_the_options_of_svd(spark, frame, a):
    stage = sigmax.ml.PCA(
        variance=0.6, standardize=True, whiten=True, inputCol="features", outputCol="pcs", t2Col="t"
    )

    scored = stage.fit(frame).transform(frame)

    shares = np.linalg.eigvalsh(np.corrcoef(a.T))[::-1] / 5
    k = 1 + np.searchsorted(np.cumsum(shares), 0.6)
    np.testing.assert_allclose(np.cov(scores(scored).T), np.eye(k), atol=1e-9)
    assert sum(row.t for row in scored.collect()) == pytest.approx(k * 59)


def test_a_grid_of_k_is_cross_validated_and_saved(spark, a, tmp_path):
    rows = spark.createDataFrame([(row.tolist(), float(row[2])) for row in a], ["v", "label"])
    stage = sigmax.ml.TruncatedSVD(inputCol="v", outputCol="features")
    search = tuning.CrossValidator(
        estimator=Pipeline(stages=[stage, regression.LinearRegression()]),
        estimatorParamMaps=tuning.ParamGridBuilder().addGrid(stage.k, [1, 5]).build(),
        evaluator=evaluation.RegressionEvaluator(),
        numFolds=2,
    )

    best = search.fit(rows).bestModel.stages[0]
    best.save(str(tmp_path / "best"))

    assert sigmax.ml.TruncatedSVDModel.load(str(tmp_path / "best")).getK() == 5
    np.testing.assert_allclose(
        sigmax.load(tmp_path / "best/model").values, np.linalg.svd(a, compute_uv=False)
    )


def test_errors_name_the_stages_parameters(spark, frame):
    holed = spark.createDataFrame([([1.0, 2.0],), ([float("nan"), 1.0],)], ["features"])
    stage = sigmax.ml.TruncatedSVD(k=1, inputCol="features", outputCol="pcs")
    for params, rows, message in [
        ({stage.inputCol: "absent"}, frame, 'inputCol="absent".*exactly one column'),
        ({stage.outputCol: "Name"}, frame, "Set outputCol to another"),
        ({stage.variance: 0.5}, frame, "either the parameter k or the parameter variance"),
        ({stage.normalize: "row"}, frame, "the parameter normalize"),
        ({}, holed, 'the parameter missing="zero"'),
    ]:
        with pytest.raises(sigmax.InputRefused, match=message):
            stage.fit(rows, params)

    with pytest.raises(Exception, match="there are 2 numbers here, but 5") as late:
        stage.fit(frame).transform(holed).collect()
    assert spark.version < "4" or isinstance(late.value, errors.PySparkException)


@pytest.mark.skipif(CONNECT, reason="only a classic session reaches the JVM")
def test_the_java_stages_work_on_this_spark_and_its_scala(spark, a, tmp_path):
    jvm, ml = spark._jvm, spark._jvm.org.apache.spark.ml
    rows = spark.createDataFrame([(row.tolist(), float(row[2])) for row in a], ["v", "label"])

    def array(kind, *items):
        made = spark.sparkContext._gateway.new_array(kind, len(items))
        for place, item in enumerate(items):
            made[place] = item
        return made

    stage = jvm.dev.sigmax.ml.PCA().setK(1)
    # py4j doesn't find the methods of an interface's parent.
    stage.set("inputCol", "v").set("outputCol", "features")
    steps = array(ml.PipelineStage, stage, ml.regression.LinearRegression())
    search = (
        ml.tuning.CrossValidator()
        .setEstimator(ml.Pipeline().setStages(steps))
        .setEstimatorParamMaps(
            ml.tuning.ParamGridBuilder().addGrid(stage.k(), array(jvm.int, 1, 5)).build()
        )
        .setEvaluator(ml.evaluation.RegressionEvaluator())
        .setNumFolds(2)
    )
    search.fit(rows._jdf).save(str(tmp_path / "search"))

    best = ml.tuning.CrossValidatorModel.load(str(tmp_path / "search")).bestModel().stages()[0]
    found = best.transform(rows._jdf).select("features", array(jvm.String)).first().get(0)
    expected = sigmax.svd(rows, "v", center=True).transform(rows).first().scores
    np.testing.assert_allclose(list(found.toArray()), expected, atol=1e-12)


def test_a_model_of_version_2_still_scores_rows(spark):
    # It was fitted to the row (3, 4).
    model = sigmax.ml.TruncatedSVDModel.load(str(STORED / "2/svd"))

    scored = model.transform(spark.sql("SELECT array(5D, 0D) v")).first()
    assert (scored.pcs[0], scored.r) == pytest.approx((3, 4))
