from pathlib import Path

import numpy as np
import pytest
from pyspark.ml import Pipeline, PipelineModel, feature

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
