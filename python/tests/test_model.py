"""Models, against scikit-learn."""

import gc
import pickle
import time
from pathlib import Path

import numpy as np
import pytest
from pyspark.ml.linalg import Vectors
from sklearn import decomposition, impute, preprocessing

import sigmax


def column(frame, name):
    cells = [row[name] for row in frame.collect()]
    return np.array([cell.toArray() if hasattr(cell, "toArray") else cell for cell in cells])


def frame_of(spark, rows, sparse=False):
    def vector(row):
        at = np.flatnonzero(row)
        return Vectors.sparse(len(row), at, row[at]) if sparse else Vectors.dense(row)

    return spark.createDataFrame([(vector(row),) for row in rows], ["v"])


def close(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize("kind", ["dense", "sparse", "standardised"])
def test_scores_residuals_whitening_and_the_way_back_are_scikit_learns(spark, kind):
    random = np.random.default_rng(2)
    rows = random.normal(size=(100, 30)) * np.linspace(3, 1, 30) + 2
    if kind == "sparse":
        rows *= random.random(rows.shape) < 0.15
    old, new = rows[:80], rows[80:]
    scale = old.std(axis=0, ddof=1) if kind == "standardised" else np.ones(30)
    theirs = decomposition.PCA(4, svd_solver="full").fit(old / scale)
    white = decomposition.PCA(4, svd_solver="full", whiten=True).fit(old / scale)
    frame = frame_of(spark, new, kind == "sparse")

    ours = sigmax.svd(
        frame_of(spark, old, kind == "sparse"), k=4, center=True, standardize=kind == "standardised"
    )
    scored = ours.inverse_transform(ours.transform(frame, residual="r", t2="t"))
    whitened = ours.inverse_transform(ours.transform(frame, whiten=True), whiten=True)

    signs = np.sign(np.sum(ours.vectors * theirs.components_.T, axis=0))
    back = theirs.inverse_transform(theirs.transform(new / scale))
    close(ours.mean, old.mean(axis=0))
    close(ours.scale, scale)
    close(column(scored, "scores") * signs, theirs.transform(new / scale))
    close(column(scored, "r"), np.linalg.norm(new / scale - back, axis=1))
    close(column(scored, "t"), np.sum(white.transform(new / scale) ** 2, axis=1))
    close(column(scored, "restored"), back * scale)
    close(column(whitened, "scores") * signs, white.transform(new / scale))
    close(column(whitened, "restored"), back * scale)


def test_means_are_filled_in_and_rows_normalised_as_in_the_fit(spark, a):
    holed = np.where(np.random.default_rng(3).random(a.shape) < 0.1, np.nan, a)
    imputer = impute.SimpleImputer().fit(holed[:40])
    ready = preprocessing.normalize(imputer.transform(holed))
    theirs = decomposition.PCA(0.9, svd_solver="full").fit(ready[:40])

    with pytest.warns(sigmax.SigmaxWarning, match="were given their columns' means"):
        ours = sigmax.svd(
            frame_of(spark, holed[:40]), variance=0.9, center=True, missing="mean", normalize="rows"
        )

    close(ours.values, theirs.singular_values_)
    scores = column(ours.transform(frame_of(spark, holed[40:])), "scores")
    close(abs(scores), abs(theirs.transform(ready[40:])))


def test_a_saved_or_pickled_model_gives_the_same_scores(spark, frame, tmp_path):
    fitted = sigmax.svd(frame, "features", k=2, standardize=True)
    fitted.save(tmp_path / "m")

    for other in sigmax.load(tmp_path / "m"), pickle.loads(pickle.dumps(fitted)):
        np.testing.assert_array_equal(other.vectors, fitted.vectors)
        np.testing.assert_array_equal(
            column(other.transform(frame), "scores"), column(fitted.transform(frame), "scores")
        )
    (tmp_path / "m").write_bytes((tmp_path / "m").read_bytes()[:-9])
    with pytest.raises(sigmax.InputRefused, match="it is damaged"):
        sigmax.load(tmp_path / "m")


def test_both_sides_of_triplets_keep_their_ids_and_give_the_matrix_back(spark):
    stars = {(-7, "tea"): 5.0, (-7, "jam"): -1.0, (3, "tea"): 2.0, (9, "oat"): 4.0, (9, "jam"): 3.0}
    ratings = spark.createDataFrame(
        [(item, value, user) for (user, item), value in stars.items()],
        "item string, stars double, user int",
    )

    s = sigmax.svd(ratings, "user", "item", "stars", format="triplets", k=3)

    users, items = s.row_factors(), s.column_factors()
    assert (users.dtypes[0], items.dtypes[0]) == (("id", "int"), ("id", "string"))
    for user, left in users.collect():
        for item, right in items.collect():
            assert np.dot(left, right) == pytest.approx(stars.get((user, item), 0), abs=1e-12)
    newcomer = spark.createDataFrame([(1, "tea", 3.0), (1, "fig", 4.0)], ["user", "item", "stars"])
    with pytest.warns(sigmax.SigmaxWarning, match="1 entry is in columns that the model doesn't"):
        assert s.transform(newcomer, residual="r").first().r == pytest.approx(4)


def test_a_model_is_sent_once_and_released_after_its_last_frame(spark, frame):
    def held():
        return spark.sql("SHOW USER FUNCTIONS LIKE '*sigmax_*'").count()

    def settles_at(count):
        gc.collect()
        deadline = time.monotonic() + 30
        while held() != count and time.monotonic() < deadline:
            time.sleep(0.1)
        return held() == count

    assert settles_at(0)
    s = sigmax.svd(frame, "features", k=2)
    scored = [s.transform(frame).select("scores") for _ in range(3)]
    assert (held(), len(s._stored._sessions)) == (1, 1)

    del s
    gc.collect()
    time.sleep(0.5)
    assert column(scored[0], "scores").shape == (60, 2)
    del scored
    assert settles_at(0)


def test_a_stream_is_scored(spark, frame, a, tmp_path):
    frame.write.parquet(str(tmp_path / "rows"))
    s = sigmax.svd(frame, "features", k=2)
    stream = s.transform(spark.readStream.schema(frame.schema).parquet(str(tmp_path / "rows")))

    writer = stream.writeStream.format("memory").queryName("streamed").trigger(availableNow=True)
    writer.start().awaitTermination()

    close(
        np.sort(column(spark.table("streamed"), "scores"), axis=0), np.sort(a @ s.vectors, axis=0)
    )


def test_explain_plans_without_solving(frame):
    plan = sigmax.explain(frame, "features", k=2, route="stream")

    assert (plan.status, plan.route, plan.estimated_rows, plan.cols) == ("planned", "stream", 60, 5)
    assert "route      stream" in repr(plan)


def test_a_model_of_the_command_line_matches_columns_by_name(spark):
    # Its vector is (0.6, 0.8), the means of x and y are 10 and 0, and a score's deviation is 5.
    model = sigmax.load(Path(__file__).parent / "stored/1/centred.model")

    frame = spark.sql("SELECT 10 y, 'a' id, int(NULL) x")
    row = model.transform(frame, whiten=True, residual="r").first()

    assert (row.scores[0], row.r) == pytest.approx((8 / 5, 6))
