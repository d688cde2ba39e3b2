"""Seeded matrices that are shaped like users' data."""

from pathlib import Path

import numpy as np
from scipy.io import mmwrite
from scipy.sparse import csr_matrix, save_npz

MILLION = 1_000_000


def graph(random):
    """Both ends of an edge are drawn with weight (rank + 10)^-0.7, under shuffled ids."""
    weights = (np.arange(MILLION) + 10.0) ** -0.7
    ids = random.permutation(MILLION).astype(np.int32)
    rows, cols = (random.choice(ids, 20 * MILLION, p=weights / weights.sum()) for _ in range(2))
    a = csr_matrix((np.ones(len(rows)), (rows, cols)), shape=(MILLION, MILLION))
    a.data[:] = 1
    return a


def signed(random):
    entries = 25 * MILLION
    cols = random.integers(0, 50_000, entries, dtype=np.int32)
    a = csr_matrix((random.uniform(-1, 1, entries), cols, np.arange(0, entries + 1, 25)))
    a.sum_duplicates()
    return a


def embeddings(random):
    """64 factors of falling weight, and noise."""
    scores = random.standard_normal((200_000, 64), dtype=np.float32) / np.arange(1, 65, dtype=np.float32)
    a = scores @ random.standard_normal((64, 1536), dtype=np.float32)
    a += 0.1 * random.standard_normal(a.shape, dtype=np.float32)
    return a


def dense(random):
    return random.standard_normal((60_000, 1500), dtype=np.float32) + np.float32(0.1)


def vectors(random):
    """Embeddings with a mean, as a model gives them."""
    scores = random.standard_normal((500_000, 96), dtype=np.float32) / np.arange(1, 97, dtype=np.float32) ** 0.7
    a = scores @ random.standard_normal((96, 384), dtype=np.float32)
    return a + 0.1 * random.standard_normal(a.shape, dtype=np.float32) + random.standard_normal(384, dtype=np.float32)


def texts(random, rows, words, length):
    """TF-IDF of Zipf's words. Each row takes half its words in the order of one of 200 topics."""
    weights = 1 / (np.arange(words) + 2.7)
    row = np.repeat(np.arange(rows, dtype=np.int32), random.poisson(length, rows))
    rank = random.choice(words, len(row), p=weights / weights.sum())
    orders = np.stack([random.permutation(words).astype(np.int32) for _ in range(201)])
    sizes = 1 / (np.arange(200) + 10)
    topic = 1 + random.choice(200, rows, p=sizes / sizes.sum())
    col = orders[np.where(random.random(len(row)) < 0.5, 0, topic[row]), rank]
    a = csr_matrix((np.ones(len(row)), (row, col)), shape=(rows, words))
    a.data *= np.log((1 + rows) / (1 + np.bincount(a.indices, minlength=words)))[a.indices]
    return a


def tfidf(random):
    return texts(random, 300_000, 100_000, 80)


def words(random):
    return texts(random, 100_000, 50_000, 55)


def hashed(random):
    """The same words, spread over 2^24 columns."""
    a = words(random)
    places = np.sort(random.choice(2**24, a.shape[1], replace=False)).astype(np.int32)
    return csr_matrix((a.data, places[a.indices], a.indptr), shape=(a.shape[0], 2**24))


def table(a, name, random):
    """A dense matrix as a column of arrays, and a sparse one as its edges in no order."""
    import pyarrow as pa
    import pyarrow.compute as pc

    if isinstance(a, np.ndarray):
        starts = np.arange(0, a.size + 1, a.shape[1], dtype=np.int32)
        return pa.table({"embedding": pa.ListArray.from_arrays(starts, a.ravel())}), 50_000
    order = random.permutation(a.nnz)
    ends = [pa.array(ids[order].astype(np.int64)) for ids in a.nonzero()]
    if name.startswith("named-"):
        ends = [pc.binary_join_element_wise("user", ids.cast(pa.string()), "-") for ids in ends]
    return pa.table(ends, names=["src", "dst"]), MILLION


MAKERS = (graph, signed, embeddings, dense, vectors, tfidf, words, hashed)


def make(name):
    file = Path(name)
    if file.exists():
        return
    random = np.random.default_rng(1)
    a = {maker.__name__: maker for maker in MAKERS}[file.stem.removeprefix("named-")](random)
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name("draft-" + file.name)
    if file.suffix == ".npz":
        save_npz(draft, a, compressed=False)
    elif file.suffix == ".mtx":
        mmwrite(draft, a, field="pattern", symmetry="general")
    elif file.suffix == ".parquet":
        from pyarrow.parquet import write_table

        rows, group = table(a, file.stem, random)
        write_table(rows, draft, row_group_size=group)
    else:
        np.save(draft, a)
    draft.rename(file)
