"""The tests run against the installed package. SIGMAX_SESSION=connect chooses Spark Connect."""

import os

import numpy as np
import pytest
from pyspark.sql import SparkSession

import sigmax

CONNECT = os.environ.get("SIGMAX_SESSION") == "connect"
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


def pytest_collection_modifyitems(items):
    # A local Connect server has a fixed port, so tests that start their own go first.
    items.sort(key=lambda item: "spark" in item.fixturenames)


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    builder = (
        SparkSession.builder.config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
        .config("spark.connect.grpc.binding.address", "127.0.0.1")
    )
    builder = builder.remote("local[2]") if CONNECT else builder.master("local[2]")
    session = sigmax.configure(builder).getOrCreate()
    yield session
    session.stop()


@pytest.fixture(scope="session")
def a():
    return np.random.default_rng(1).normal(size=(60, 5)) * [5, 4, 3, 2, 1] + [10, 0, -3, 0, 1]


@pytest.fixture(scope="session")
def frame(spark, a):
    rows = [(f"r{i}", row.tolist()) for i, row in enumerate(a)]
    return spark.createDataFrame(rows, "name string, features array<double>").cache()
