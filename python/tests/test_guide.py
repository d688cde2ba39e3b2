"""Runs the guide's Python, and latent semantic analysis at Spark's default sizes."""

import re
from pathlib import Path

import numpy as np
from pyspark.ml import Pipeline, PipelineModel, feature
from scipy import sparse

import sigmax


def test_the_guides_program_prints_what_the_page_shows(spark, tmp_path, monkeypatch, capsys):
    page = Path(__file__).with_name("guide.md").read_text("utf-8")
    program, shown = re.findall(r"(?s)```(?:python|text)\n(.*?)```", page)
    monkeypatch.setattr(sigmax, "configure", lambda builder: builder)

    exec(program.replace('"lsa-model"', repr(str(tmp_path / "model"))), {})

    assert capsys.readouterr().out == shown


def test_hashed_words_in_200_partitions_fit_score_and_load_in_the_default_heap(spark, tmp_path):
    words = np.random.default_rng(1).zipf(1.2, (300, 100)) % 50_000
    texts = spark.createDataFrame([([f"w{word}" for word in row],) for row in words], ["words"])
    stage = sigmax.ml.TruncatedSVD(k=100, inputCol="tf", outputCol="lsa")
    hashing = feature.HashingTF(inputCol="words", outputCol="tf")

    model = Pipeline(stages=[hashing, stage]).fit(texts.repartition(200))
    model.save(str(tmp_path / "model"))
    models = [model] * 4 + [PipelineModel.load(str(tmp_path / "model"))]
    rows = [some.transform(texts).collect() for some in models][-1]

    parts = [(row.tf.values, row.tf.indices, [0, len(row.tf.values)]) for row in rows]
    a = sparse.vstack([sparse.csr_array(part, (1, 2**18)) for part in parts])
    squares = np.linalg.eigvalsh((a @ a.T).toarray())[::-1][:100]
    np.testing.assert_allclose(np.sum([row.lsa.toArray() ** 2 for row in rows], axis=0), squares)
    assert next(tmp_path.glob("model/stages/*/model")).stat().st_size < 2**23
