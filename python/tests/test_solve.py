import os
import pickle
import signal
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.linalg import Vectors
from pyspark.sql import functions as F

import sigmax


def holds(result, true):
    return np.all(result.lower <= true * (1 + 1e-13)) and np.all(true * (1 - 1e-13) <= result.upper)


def test_the_norm_and_its_vector_are_lapacks(spark, frame, a):
    result = sigmax.norm(frame, "features", center=True, tol=1e-8)

    _, values, vectors = np.linalg.svd(a - a.mean(axis=0))
    assert holds(result, values[0]) and result.upper - result.lower < 1e-8 * values[0]
    assert abs(result.vector @ vectors[0]) == pytest.approx(1)
    assert (result.rows, result.cols, result.proved, result.kernel) == (60, 5, True, "vector")
    assert repr(result).startswith(f"norm    {values[0]:.8f}"[:-1])
    assert "<pre" in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert frame.storageLevel.useMemory
    assert spark.sql("SHOW VIEWS LIKE 'sigmax*'").count() == 0


def test_the_top_values_and_their_scores(frame, a):
    result = sigmax.svd(frame, ["features"], k=3, standardize=True)

    z = (a - a.mean(axis=0)) / a.std(axis=0, ddof=1)
    assert holds(result, np.linalg.svd(z)[1][:3])
    assert result.vectors.shape == (5, 3)
    assert result._repr_html_().count("<tr>") == 4
    rows = result.transform(frame).collect()
    np.testing.assert_allclose(
        [row.scores.toArray() for row in rows], z @ result.vectors, atol=1e-12
    )
    with pytest.raises(sigmax.InputRefused, match="already has"):
        result.transform(frame, "Name")


def test_a_frame_of_edges_is_its_graph(spark):
    edges = spark.createDataFrame([("hub", leaf, 7) for leaf in "abcd"], ["src", "dst", "day"])

    star = sigmax.norm(edges, "src", "dst", format="triplets", undirected=True)

    assert holds(star, 2) and (star.rows, star.cols) == (5, 5)


def test_a_path_a_table_and_a_query(spark, frame, a, tmp_path):
    np.save(tmp_path / "a.npy", a)
    frame.createOrReplaceTempView("points")
    values = np.linalg.svd(a)[1]

    whole = sigmax.svd(tmp_path / "a.npy", all=True)
    assert whole.condition["lower"] <= values[0] / values[4] <= whole.condition["upper"]
    assert holds(sigmax.norm([tmp_path / "a.npy"] * 4, start=np.ones(5)), 2 * values[0])
    assert holds(sigmax.norm(table="points", columns="FEATURES"), values[0])
    assert holds(sigmax.norm(sql="SELECT features[0] FROM points;"), np.linalg.norm(a[:, 0]))
    first = whole.transform(frame, columns="features").first()
    np.testing.assert_allclose(first.scores.toArray(), a[0] @ whole.vectors)


def test_the_sql_form(spark, frame, a):
    frame.createOrReplaceTempView("points")
    spark.sql(
        "CREATE TEMPORARY VIEW top USING sigmax OPTIONS (table 'points', columns 'features', k 2)"
    )

    rows = spark.sql("SELECT k, value, vector FROM top ORDER BY k").collect()

    np.testing.assert_allclose([row.value for row in rows], np.linalg.svd(a)[1][:2])
    assert np.linalg.norm(a @ rows[1].vector) == pytest.approx(rows[1].value)


def test_columns_resolve_as_in_spark(spark):
    frame = spark.sql("SELECT named_struct('v', array(3D, 0D)) AS s, 4 AS `a.b`, 12 AS Big")

    result = sigmax.svd(frame, "S.V", "`a.b`", "big", k=1)

    assert result.values[0] == pytest.approx(13)
    assert result.transform(frame).first().scores[0] == pytest.approx(13)


def test_a_vector_beside_its_inputs_is_a_warning_at_the_users_line(spark):
    frame = VectorAssembler(inputCols=["x", "y"], outputCol="v").transform(
        spark.sql("SELECT 3D x, 4D y")
    )

    with pytest.warns(sigmax.SigmaxWarning) as caught:
        sigmax.norm(frame)

    twice = [one for one in caught if '"x", "y", so that data counts twice' in str(one.message)]
    assert [one.filename for one in twice] == [__file__]
    assert sigmax.norm(frame, "v").norm == pytest.approx(5)


def test_no_convergence_is_a_warning(frame):
    with pytest.warns(sigmax.SigmaxWarning, match="Not converged.*Raise max_iterations="):
        assert not sigmax.norm(frame, "features", max_iterations=0, route="stream").converged


def test_refusals_name_pythons_arguments(spark, frame):
    with_null = spark.sql("SELECT * FROM VALUES (3D), (NULL) AS t(x)")
    for call, advice in [
        (lambda: sigmax.norm(with_null), 'Use missing="zero", missing="mean" or missing='),
        (lambda: sigmax.norm(frame, "featurs"), 'It has "name", "features"'),
        (lambda: sigmax.norm(frame, tolerance=1), 'Did you mean "tol"'),
        (lambda: sigmax.svd(frame, k=0), "k= must be at least 1"),
        (lambda: sigmax.norm(frame, center="no"), "must be true or false"),
        (lambda: sigmax.norm(frame, skip=1), "skip= is for files"),
        (lambda: sigmax.norm("none.csv"), "none.csv: no such file"),
        (lambda: sigmax.norm(sql="DROP VIEW points"), "a command is never run"),
        (lambda: sigmax.norm(np.eye(2)), "of type ndarray"),
        (lambda: sigmax.norm(frame, F.col("features")), "takes names"),
    ]:
        with pytest.raises(sigmax.InputRefused, match=advice):
            call()
    with pytest.warns(sigmax.SigmaxWarning):
        dropped = sigmax.svd(with_null, missing="drop-row")
    assert [row.scores for row in dropped.transform(with_null).collect()][1] is None


def test_the_data_is_computed_once(spark, tmp_path):
    def noted(number):
        with open(tmp_path / "calls", "a") as calls:
            calls.write(".")
        return float(number)

    sigmax.norm(spark.range(5).select(F.udf(noted, "double")("id").alias("x")))

    assert (tmp_path / "calls").read_text() == "....."


def test_an_interrupt_ends_the_jobs(spark, frame, tmp_path):
    beat = tmp_path / "beat"

    def slowly(number):
        while True:
            Path(beat).write_text(str(time.time()))
            time.sleep(0.05)

    def interrupt():
        while not beat.exists():
            time.sleep(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    # As in a notebook, whose handler doesn't cancel jobs as PySpark's own does.
    own = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        sigmax.norm(spark.range(1, numPartitions=1).select(F.udf(slowly, "double")("id")))
    signal.signal(signal.SIGINT, own)

    deadline = time.time() + 60
    while time.time() - beat.stat().st_mtime < 1:
        assert time.time() < deadline, "the task is still running"
        time.sleep(0.1)
    assert sigmax.norm(frame, "features").converged


def test_empty_columns_come_back_as_zeros(spark, a):
    places = [3, 40, 500, 60_000, 70_001]
    rows = [(Vectors.sparse(100_000, places, row.tolist()),) for row in a]
    frame = spark.createDataFrame(rows, ["features"])

    result = sigmax.svd(frame, "features", k=2, center=True)

    centred = a - a.mean(axis=0)
    assert holds(result, np.linalg.svd(centred)[1][:2]) and result.proved
    assert (result.used_cols, result.vectors.shape) == (5, (100_000, 2))
    assert np.flatnonzero(result.vectors[:, 0]).tolist() == places
    np.testing.assert_allclose(
        [row.scores.toArray() for row in result.transform(frame).collect()],
        centred @ result.vectors[places],
        atol=1e-12,
    )
