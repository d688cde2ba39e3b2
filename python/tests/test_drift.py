import numpy as np
import pytest
import scipy.linalg

import sigmax


def frame_of(spark, rows, names):
    return spark.createDataFrame(rows.tolist(), names)


def test_the_stretch_is_lapacks_and_columns_go_by_name(spark, tmp_path):
    random = np.random.default_rng(1)
    before, after = random.normal(size=(300, 3)), random.normal(size=(200, 3)) * [1, 5, 1]
    current = frame_of(spark, after[:, ::-1], ["c", "b", "a"])
    result = sigmax.compare(frame_of(spark, before, ["a", "b", "c"]), current)

    floor = np.diag(np.ptp(np.vstack([before, after]), axis=0) ** 2) / 200
    true = np.sqrt(scipy.linalg.eigh(np.cov(after.T) + floor, np.cov(before.T) + floor)[0][-1])
    assert result.stretch["lower"] <= true <= result.stretch["upper"] < true * (1 + 1e-6)
    assert result.drifted and result.grew and result.summary.startswith("b varies ")
    assert "b varies " in repr(result)
    np.savetxt(tmp_path / "a.csv", before, delimiter=",", header="a,b,c", comments="")
    assert not sigmax.compare(str(tmp_path / "a.csv"), current, "a", "c").drifted


def test_a_missing_reference_is_refused_in_pythons_words(frame):
    with pytest.raises(sigmax.InputRefused, match="reference_table="):
        sigmax.compare(current=frame)
