import numpy as np
import pytest

import sigmax

EDGES = [(10, 20), (20, 30), (30, 10), (30, 20), (40, 10), (20, 50)]


@pytest.fixture
def edges(spark):
    return spark.createDataFrame(EDGES, "src int, dst int")


def adjacency():
    a = np.zeros((5, 5))
    for source, target in EDGES:
        a[source // 10 - 1, target // 10 - 1] = 1
    return a


def test_the_radius_and_its_vector_by_id(edges):
    result = sigmax.radius(edges, "src", "dst", format="triplets")

    true = max(abs(np.linalg.eigvals(adjacency())))
    assert result.lower <= true <= result.upper and result.proved and result.converged
    factors = {row.id: row.factors[0] for row in result.factors().collect()}
    x = np.array([factors[10 * node] for node in range(1, 6)])
    np.testing.assert_allclose(adjacency() @ x, true * x, atol=1e-5)
    np.testing.assert_array_equal(x, result.vector)
    assert sigmax.explain(edges, format="triplets", command="radius").cols == 5


def test_the_smallest_eigenvalues_of_the_undirected_graph(edges):
    result = sigmax.eig(edges, format="triplets", undirected=True, k=2, which="smallest")

    a = np.maximum(adjacency(), adjacency().T)
    np.testing.assert_allclose(result.values, np.linalg.eigvalsh(a)[:2], atol=1e-12)
    np.testing.assert_allclose(a @ result.vectors, result.vectors * result.values, atol=1e-12)
    assert edges.join(result.factors().withColumnRenamed("id", "src"), "src").count() == len(EDGES)
    with pytest.raises(sigmax.InputRefused, match=r"not symmetric.*undirected=True"):
        sigmax.eig(edges, format="triplets")
