"""NumPy and SciPy for the benchmark. A line with a task comes in; "seconds lower upper failure" goes out."""

import functools
import statistics
import sys
import time

import numpy as np

DIRECT = 1e-11
ITERATIVE = 1e-6


def timed(work, error):
    began = time.perf_counter()
    value = work()
    return time.perf_counter() - began, value * (1 - error), value * (1 + error)


def by_svds(a, tol=ITERATIVE**0.5, k=1, solver="arpack"):
    from scipy.sparse.linalg import svds

    # svds squares its tolerance, so the default asks for no more than Sigmax is asked for.
    return lambda: min(svds(a(), k=k, tol=tol, solver=solver, return_singular_vectors=False, random_state=1))


def by_gram(a):
    return np.sqrt(np.linalg.eigvalsh(a.T @ a)[-1])


def by_sketch(a, centred):
    """The tenth value, with scikit-learn's defaults."""
    from sklearn.decomposition import PCA
    from sklearn.utils.extmath import randomized_svd

    if centred:
        return lambda: PCA(10, svd_solver="randomized", random_state=1).fit(a()).singular_values_[-1]
    return lambda: randomized_svd(a(), 10, random_state=1)[1][-1]


def solve(method, a):
    if method.startswith("randomized"):
        return timed(by_sketch(a, method.endswith("pca")), 0)
    if method == "strict":
        return timed(by_svds(a, ITERATIVE), ITERATIVE)
    if method == "svds":
        return timed(by_svds(a), ITERATIVE)
    return timed(lambda: by_gram(a()) if method == "gram" else np.linalg.norm(a(), 2), DIRECT)


def radius(a):
    from scipy.sparse.linalg import eigs

    return abs(eigs(a, k=1, tol=ITERATIVE, return_eigenvectors=False)[0])


def tenth_eigenvalue(a):
    """Of the undirected graph, normalised by its degrees."""
    from scipy.sparse.linalg import eigsh

    both = a.maximum(a.T).tocsr()
    degrees = np.diff(both.indptr)
    weights = 1 / np.sqrt(np.maximum(degrees, 1))
    both.data = np.repeat(weights, degrees) * weights[both.indices]
    return min(eigsh(both, k=10, which="LA", tol=ITERATIVE, return_eigenvectors=False))


def load_edges(file):
    """Numbers serve as they are. Names are numbered by one dictionary for both ends."""
    import pyarrow as pa
    from pyarrow.parquet import read_table
    from scipy.sparse import csr_matrix

    table = read_table(file)
    if pa.types.is_string(table["src"].type):
        both = pa.chunked_array(table["src"].chunks + table["dst"].chunks).dictionary_encode()
        ends = np.split(np.concatenate([chunk.indices.to_numpy() for chunk in both.chunks]), 2)
    else:
        ends = [table[end].to_numpy() for end in ("src", "dst")]
    return csr_matrix((np.ones(len(table)), tuple(ends)))


def load(file):
    if file.endswith(".parquet"):
        return load_edges(file)
    if file.endswith(".npz"):
        from scipy.sparse import load_npz

        return load_npz(file)
    if file.endswith(".mtx"):
        from scipy.io import mmread

        return mmread(file).tocsr()
    return np.loadtxt(file, delimiter=",") if file.endswith(".csv") else np.load(file).astype(float, copy=False)


held = functools.lru_cache(maxsize=1)(load)


@functools.lru_cache(maxsize=1)
def held_entries(file, signs):
    from scipy.sparse import csr_matrix

    entries = np.fromfile(file, dtype=[("col", ">i4"), ("value", ">f8")])
    values = entries["value"].astype("=f8")
    starts = np.arange(0, len(values) + 1, 25, dtype="=i4")
    return csr_matrix((values if signs == "signed" else abs(values), entries["col"].astype("=i4"), starts))


def gram_kernel(a):
    """The median of as long a stretch as JMH gets."""
    laps = []
    while len(laps) < 3 or sum(laps) < 1.2:
        began = time.perf_counter()
        m = a.T @ a
        laps.append(time.perf_counter() - began)
    assert abs(m.sum() / np.sum(a.sum(axis=1) ** 2) - 1) < 1e-9
    return statistics.median(laps), 0, "Infinity"


def run(task, *words):
    if task == "make":
        from workloads import make

        make(words[0])
        return 0, 0, "Infinity"
    if task == "top":
        return timed(by_svds(lambda: load(words[2]), k=int(words[1]), solver=words[0]), ITERATIVE)
    if task in ("radius", "embedding"):
        return timed(lambda: (radius if task == "radius" else tenth_eigenvalue)(load(words[0])), ITERATIVE)
    if task == "load_and":
        return solve(words[0], lambda: load(words[1]))
    a = held_entries(*words) if task.startswith("sparse_") else held(words[0])
    return gram_kernel(a) if task == "gram_kernel" else solve(task.removeprefix("sparse_"), lambda: a)


for line in sys.stdin:
    try:
        print(*run(*line.rstrip("\n").split("\t")), "", flush=True)
    except Exception as failure:
        print(0, 0, "Infinity", type(failure).__name__, flush=True)
