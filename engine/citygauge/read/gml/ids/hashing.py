"""Hashes of many stretches of one text, without a Python object for each."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Ints, offsets_of

LONGEST = 1024  # bytes of a stretch that count
_WORDS = 4
_STEP = 8 * _WORDS
_KEPT = (np.tri(_STEP + 1, _STEP, -1, np.uint8) * np.uint8(255)).view(np.uint64)  # the first n bytes of a step
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_FACTORS = np.array([pow(0xD6E8FEB86659FD93, n + 1, 2**64) for n in range(LONGEST // 8)], np.uint64).reshape(-1, _WORDS)


class Hasher:
    def __init__(self, data: bytes) -> None:
        padded = data + bytes(_STEP)
        self._steps = np.ndarray(len(data) + 1, f"V{_STEP}", padded, strides=(1,))

    def __call__(self, start: Ints, end: Ints) -> Ints:
        result = np.zeros(len(start), np.uint64)
        rows = np.arange(len(start))
        left = end - start
        for factors in _FACTORS:
            words = self._steps[start].view(np.uint64).reshape(-1, _WORDS)
            words &= _KEPT.take(np.minimum(left, _STEP), 0)
            for column, factor in zip(words.T, factors, strict=True):
                mixed = column * factor
                mixed ^= mixed >> np.uint64(32)
                mixed *= _MIXER
                column[:] = mixed ^ mixed >> np.uint64(29)
            result[rows] += words[:, 0] + words[:, 1] + words[:, 2] + words[:, 3]
            more = left > _STEP
            if not more.any():
                break
            rows, start, left = rows[more], start[more] + _STEP, left[more] - _STEP
        return result.view(np.int64)


def hashed(texts: Sequence[bytes]) -> Ints:
    offsets = offsets_of(list(map(len, texts)))
    return Hasher(b"".join(texts))(offsets[:-1], offsets[1:])
