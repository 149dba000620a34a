import pytest

from citygauge.read.gml import split


@pytest.fixture(params=[1, 2500, split.CHUNK_BYTES], ids=["one-member-pieces", "small-pieces", "one-piece"])
def any_piece_size(request, monkeypatch):
    monkeypatch.setattr(split, "CHUNK_BYTES", request.param)
