"""The fast reader of plain GML gives exactly what the general one gives, alone or beside it in one piece."""

from dataclasses import fields, is_dataclass, replace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings

import gml
from citygauge.model.records import Records
from citygauge.read.gml import piece, split
from citygauge.read.gml.piece import GmlPiece
from citygauge.run import file_run
from engine.read.documents import UNUSUAL, mutated, plain_cities
from engine.read.reading import CUBE, FAULTY, draw, point
from gml import tag


def comparable(value):
    if is_dataclass(value):
        return {field.name: comparable(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, list | tuple | Records):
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
    """All that a run yields, and for each reading of a piece which units the plain reader took; None for no unit."""
    taken, outlines = [], []
    notes = {}  # of each piece's last reading, since the plain lane gives up an earlier one sooner
    read_plain, check_piece, reader = GmlPiece._read_plain, file_run.check_piece, piece.PlainReader

    def lane(*arguments):
        with mock.patch.object(piece, "PlainReader", lambda *given: outlines.append(given[0]) or reader(*given)):
            read = read_plain(*arguments) if plain else None
        taken.append(read and (~outlines[-1].is_unusual).tolist())
        return read

    def noting(*arguments):
        result = check_piece(*arguments)
        # The general lane finds ids with a pattern that may match too much.
        ids = set(result.notes.id_hashes.tolist())
        links = [link._replace(address=None) for link in result.notes.member_links]  # their faults have the span
        own = replace(result.notes, id_hashes=None, id_offsets=None, crossing=set(result.notes.crossing))
        notes[arguments[0].extract.start] = replace(own, member_links=links), ids
        return result

    with mock.patch.object(GmlPiece, "_read_plain", lane), mock.patch.object(file_run, "check_piece", noting):
        report, batches = draw(content)
    result = [replace(report, input="", path=""), list(map(with_spans, batches)), [n for n, _ in notes.values()]]
    return comparable(result), [ids for _, ids in notes.values()], taken


def assert_lanes_agree(content):
    (fast, fast_ids, taken), (general, general_ids, _) = outcome(content, True), outcome(content, False)
    assert fast == general
    assert all(few <= many for few, many in zip(fast_ids, general_ids, strict=True))
    return taken


def members_taken(*features):
    """The first unit is the envelope."""
    return assert_lanes_agree(gml.city(*features))[-1][1:]


@settings(max_examples=2 * settings.default.max_examples)
@given(plain_cities())
def test_plain_documents_take_the_plain_lane_and_read_the_same(text):
    assert all(assert_lanes_agree(text)[-1][1:])


@pytest.mark.parametrize("piece_size", [split.CHUNK_BYTES, 6000])
def test_mixed_documents_read_the_same(piece_size):
    taken = []

    @settings(max_examples=2 * settings.default.max_examples)
    @given(plain_cities(unusual=True))
    def compare(text):
        with mock.patch.object(split, "CHUNK_BYTES", piece_size):
            taken.extend(assert_lanes_agree(text))

    compare()
    assert any(units and len(set(units[1:])) == 2 for units in taken)


def test_changed_documents_read_the_same_in_whichever_lane():
    taken = []

    @settings(max_examples=3 * settings.default.max_examples)
    @given(mutated(plain_cities() | plain_cities(unusual=True)))
    def compare(text):
        taken.extend(assert_lanes_agree(text))

    compare()
    assert None in taken and any(units and all(units) for units in taken)


@pytest.mark.parametrize("unusual", UNUSUAL, ids=range(len(UNUSUAL)))
def test_an_unusual_element_costs_only_its_own_member(unusual):
    odd = gml.building(unusual, tag("bldg:lod2Solid", gml.solid(FAULTY, prefix="")), id=None)
    assert members_taken(gml.house(FAULTY, None, "a"), odd, gml.house(FAULTY, None, "b")) == [True, False, True]


def test_a_plain_member_may_link_to_an_unusual_one():
    odd = gml.building(UNUSUAL[0], tag("bldg:lod2Solid", gml.solid(FAULTY)))
    assert members_taken(gml.house([f"#p{n}" for n in range(6)], "f0"), odd) == [True, False]


def test_what_an_unusual_member_links_to_is_walked_with_it():
    line = gml.generic(tag("gml:LineString", *(tag("gml:pointProperty", href=f"#{name}") for name in "ab")), "line")
    ends = [gml.generic(point(CUBE[0][0][n], name), f"f{n}") for n, name in enumerate("ab")]
    assert members_taken(ends[0], gml.house(CUBE, "house"), line, ends[1]) == [False, True, False, False]


def test_a_piece_of_unusual_members_is_given_up_after_a_few():
    text = gml.city(*(gml.building(UNUSUAL[0], id=f"f{n}") for n in range(200)))
    with mock.patch.object(piece, "outline_of", side_effect=AssertionError):
        assert set(assert_lanes_agree(text)) == {None}


def test_features_without_an_id_in_one_member_get_names_of_their_own():
    text = gml.city(gml.house(FAULTY, None, "") * 2)
    assert assert_lanes_agree(text) == [[True, True]]
    assert draw(text)[1][0].features.id == ["Building 1", "Building 1.2"]


def test_a_second_envelope_of_the_collection_counts_for_what_follows():
    envelope = tag("gml:boundedBy", tag("gml:Envelope", srsName="EPSG:25833"))
    assert_lanes_agree(gml.city(gml.house(FAULTY)).replace("<cityObjectMember>", envelope + "<cityObjectMember>"))
