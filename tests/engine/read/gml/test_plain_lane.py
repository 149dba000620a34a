"""The fast reader of plain GML gives exactly what the general one gives."""

from dataclasses import fields, is_dataclass, replace
from unittest import mock

import numpy as np
from hypothesis import given, settings

from citygauge.read.gml.piece import GmlPiece
from citygauge.run import file_run
from engine.read.documents import mutated, plain_cities
from engine.read.reading import draw


def comparable(value):
    if is_dataclass(value):
        return {field.name: comparable(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, list | tuple):
        return [comparable(each) for each in value]
    return value.tolist() if isinstance(value, np.ndarray) else value


def with_spans(batch):
    """The two number the elements differently, but must find the same text."""
    book, mesh = batch.addresses, batch.mesh
    spans = [book.element(address) for address in mesh.face_address]
    rings = [(book.ring(each), book.positions(each)) for each in mesh.ring_list]
    curves, lists = list(map(book.element, mesh.curve_address)), list(map(book.positions, mesh.curve_list))
    mesh = replace(mesh, face_address=spans, ring_list=rings, curve_address=curves, curve_list=lists)
    return replace(batch, path="", addresses=book.source, mesh=mesh)


def outcome(content, plain):
    """All that a run yields, and for each piece whether the plain lane read it."""
    taken, notes, read_plain, check_piece = [], [], GmlPiece._read_plain, file_run.check_piece

    def lane(*arguments):
        read = read_plain(*arguments) if plain else None
        taken.append(read is not None)
        return read

    def noting(*arguments):
        result = check_piece(*arguments)
        # The general lane finds ids with a pattern that may match too much.
        ids = set(result.notes.id_hashes.tolist())
        notes.append((replace(result.notes, id_hashes=None, id_offsets=None, crossing=set(result.notes.crossing)), ids))
        return result

    with mock.patch.object(GmlPiece, "_read_plain", lane), mock.patch.object(file_run, "check_piece", noting):
        report, batches = draw(content)
    result = [replace(report, input="", path=""), list(map(with_spans, batches)), [n for n, _ in notes]]
    return comparable(result), [ids for _, ids in notes], taken


def assert_lanes_agree(content):
    (fast, fast_ids, taken), (general, general_ids, _) = outcome(content, True), outcome(content, False)
    assert fast == general
    assert all(few <= many for few, many in zip(fast_ids, general_ids, strict=True))
    return taken


@given(plain_cities())
def test_plain_documents_take_the_plain_lane_and_read_the_same(text):
    assert assert_lanes_agree(text) == [True]


def test_changed_documents_read_the_same_in_whichever_lane():
    taken = []

    @settings(max_examples=3 * settings.default.max_examples)
    @given(mutated(plain_cities()))
    def compare(text):
        taken.extend(assert_lanes_agree(text))

    compare()
    assert True in taken and False in taken
