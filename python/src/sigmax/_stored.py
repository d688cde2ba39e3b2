"""A model's bytes, which go to each session once and are released there when nothing uses them."""

from __future__ import annotations

import contextlib
import functools
import queue
import threading
import uuid
import weakref
from typing import TYPE_CHECKING, Any

from sigmax import _bridge

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_PIECE_BYTES = 1 << 24

_unused: queue.SimpleQueue[tuple[str, list[SparkSession]]] = queue.SimpleQueue()


@functools.cache
def _start_releasing() -> None:
    """A finaliser may run in the middle of another call to Spark, so a thread does its work."""

    def release() -> None:
        while True:
            key, sessions = _unused.get()
            while sessions:
                # A session that has ended holds nothing.
                with contextlib.suppress(Exception):
                    _bridge.call(sessions.pop(), None, {"command": "release", "model": key})

    threading.Thread(target=release, name="sigmax-release", daemon=True).start()


class Stored:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self._key = uuid.uuid4().hex
        self._sessions: list[SparkSession] = []
        self._sending = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return Stored, (self.data,)

    def call(
        self, spark: SparkSession, frame: DataFrame | None, request: dict[str, Any]
    ) -> dict[str, bytes]:
        named = {**request, "model": self._key}
        with self._sending:
            parts = _bridge.call(spark, frame, named)
            if "unknown_model" not in parts:
                return parts
            self._send(spark)
        return _bridge.call(spark, frame, named)

    def _send(self, spark: SparkSession) -> None:
        if not self._sessions:
            _start_releasing()
            ending: Any = weakref.finalize(self, _unused.put, (self._key, self._sessions))
            ending.atexit = False
        self._sessions.append(spark)
        for piece, at in enumerate(range(0, len(self.data), _PIECE_BYTES)):
            end = at + _PIECE_BYTES
            frame = spark.createDataFrame([(self.data[at:end],)], "piece binary")
            place = {"piece": piece, "last": end >= len(self.data)}
            _bridge.call(spark, frame, {"command": "receive", "model": self._key, **place})

    def outlive(self, user: object) -> None:
        """Spark Connect looks names up at every action, so its plans must keep the model there."""
        for part in ("_expr", "_plan"):
            if part in vars(user):
                vars(user)[part]._sigmax_model = self
