"""The vertices of a large document, where every worker can look them up."""

import mmap

import numpy as np

from citygauge.arrays import Floats, Ints
from citygauge.read.cityjson.templates import Vertices
from citygauge.read.files.scratch import ScratchFile

_MOST_SENT = 20_000  # vertices that are sent along with each piece


class _VertexFile:
    def __init__(self, path: str, start: int, count: int) -> None:
        self._path, self._start, self._count = path, start, count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, numbers: Ints, /) -> Floats:
        """The file is open only meanwhile, so that Windows can remove it."""
        if not len(numbers):
            return np.zeros((0, 3))
        with open(self._path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            return np.frombuffer(data, float, 3 * self._count, self._start).reshape(-1, 3).take(numbers, axis=0)


class SharedVertices:
    """One temporary file for all documents of a model."""

    def __init__(self) -> None:
        self._scratch: ScratchFile | None = None

    def share(self, vertices: Floats) -> Vertices:
        """The same vertices, in a form that is cheap to send. Without room for the file, they stay as they are."""
        if len(vertices) <= _MOST_SENT:
            return vertices
        try:
            self._scratch = self._scratch or ScratchFile()
            with open(self._scratch.path, "ab") as file:
                start = file.tell()
                file.write(np.ascontiguousarray(vertices).data)
        except OSError:
            return vertices
        return _VertexFile(self._scratch.path, start, len(vertices))

    def close(self) -> None:
        if self._scratch:
            self._scratch.close()
