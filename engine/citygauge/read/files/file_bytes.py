"""From an offset in UTF-8 back to the byte of a file that is in UTF-16 or UTF-32."""

from collections.abc import Iterable

import numpy as np

from citygauge.arrays import ints


class Widening:
    def __init__(self, blocks: Iterable[bytes], char_bytes: int) -> None:
        """`blocks` are the text in UTF-8, and `char_bytes` is 2 or 4."""
        continuations, pairs, start = [ints()], [ints()], 0
        for block in blocks:
            values = np.frombuffer(block, np.uint8)
            continuations.append(np.flatnonzero(values >> 6 == 0b10) + start)
            if char_bytes == 2:  # what takes four bytes in UTF-8 takes a pair in UTF-16
                pairs.append(np.flatnonzero(values >= 0xF0) + start)
            start += len(block)
        self._continuations, self._pairs = np.concatenate(continuations), np.concatenate(pairs)
        self._char_bytes = char_bytes

    def bytes_before(self, offset: int) -> int:
        units = offset - self._continuations.searchsorted(offset) + self._pairs.searchsorted(offset)
        return int(units) * self._char_bytes
