"""A large file is read in pieces, and nobody can tell."""

import re
from dataclasses import replace
from importlib import resources

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check_text
from citygauge import Settings
from citygauge.read import reading
from citygauge.read.files import store
from citygauge.read.gml import split
from citygauge.read.gml.model import GmlModel
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import hidden_starts
from citygauge.read.systems import deciding, registry
from engine.read.reading import CUBE, FAULTY, assert_faulty_cube, codes, line_of, only

GOOD, LAST = gml.house(CUBE, "good", "g"), gml.house(FAULTY, "last")


def verdicts(report):
    """Among equally good witnesses, rounding may choose."""
    return [replace(each, witnesses=(), location=None) for each in report.findings], report.not_checked, report.counts


@pytest.mark.parametrize("size", [1, 30_000])
def test_the_sample_town_gives_the_same_report_in_any_pieces(size, monkeypatch):
    town = (resources.files("citygauge_assets") / "sample-town.gml").read_bytes()
    whole = verdicts(check_text(town))
    monkeypatch.setattr(split, "CHUNK_BYTES", size)
    assert whole[0] and verdicts(check_text(town)) == whole


@pytest.mark.parametrize("block", [1, 7, 64])
def test_blocks_may_end_anywhere(block, monkeypatch):
    monkeypatch.setattr(store, "BLOCK", block)
    hidden = (
        "<!-- </cityObjectMember> --><?pi </cityObjectMember> ?><gml:name><![CDATA[</cityObjectMember>]]></gml:name>"
    )
    text = gml.city(gml.building(hidden, id="empty"), LAST)
    report = check_text(text)
    assert_faulty_cube(report)
    assert (only(report, 307).line, report.counts.features) == (9, 2)


@pytest.mark.parametrize("where", ["<cityObjectMember>", "<bldg:lod2Solid>", '<gml:Polygon gml:id="p2"'])
@pytest.mark.parametrize("lane", ["", "<![CDATA[]]>"], ids=["plain", "general"])
def test_lines_past_65535(where, lane):
    text = gml.city(GOOD, LAST.replace("</bldg:Building>", f"{lane}</bldg:Building>")).replace(
        where, "\n" * 70_000 + where
    )
    text = text.replace(gml.polygon(CUBE[4], "p4"), gml.polygon(CUBE[4], "p4").replace("458000.0", "x", 1))
    assert only(check_text(text), 804).line == line_of(text, '"p4"') > 70_000


def test_an_envelope_after_the_members_counts(any_piece_size):
    declaration, root, envelope, rest = gml.city(GOOD, LAST).split("\n", 3)
    report = check_text("\n".join([declaration, root, rest.replace("</CityModel>", f"{envelope}</CityModel>")]))
    assert (codes(report), report.crs) == ([307], "EPSG:25832+5783")


@pytest.mark.parametrize("cut", ['"g3"', "</cityObjectMember>\n</CityModel>"])
def test_a_file_that_breaks_off_keeps_what_came_before(cut, any_piece_size):
    text = gml.city(LAST, GOOD)
    text = text[: text.index(cut)]
    report = check_text(text)
    assert_faulty_cube(report, [901])
    assert only(report, 901).line == text.count("\n") + 1 and "starts in line 12" in only(report, 901).message


def test_a_missing_last_tag_costs_nothing():
    assert_faulty_cube(check_text(gml.city(LAST).removesuffix("</CityModel>\n")), [901])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</gml:Solid>", ""),
        ("</gml:Solid>", "</gml:Solid></gml:Solid>"),
        ('"b2"', '"b2'),
        ('"b2"', '"b2" gml:id="again"'),
        ("<gml:Solid>", "1 < 2<gml:Solid>"),
        ("</bldg:Building></cityObjectMember>", ""),
    ],
)
def test_one_broken_feature_costs_no_other(old, new, any_piece_size):
    member = gml.tag("cityObjectMember", gml.house(CUBE, "bad", "b"))
    text = gml.city(GOOD, gml.house(CUBE, "bad", "b"), LAST).replace(member, member.replace(old, new, 1))
    report = check_text(text)
    assert (codes(report), only(report, 901).feature, only(report, 307).line) == ([307, 901], "bad", 24)
    assert 12 <= only(report, 901).line <= 20
    assert (report.counts.features, report.counts.valid_features, report.counts.polygons) == (3, 1, 12)


@pytest.mark.parametrize("unclosed", ["<gml:name>Town", "<appearanceMember><Appearance>"])
def test_an_unclosed_element_before_the_members_costs_none(unclosed, any_piece_size):
    assert_faulty_cube(
        check_text(gml.city(LAST).replace("<cityObjectMember>", f"{unclosed}\n<cityObjectMember>")), [901]
    )


@pytest.mark.parametrize("name", ["Smith & Sons", "a\x0bb", "a&#1;b", "M&uuml;hle"])
def test_a_stray_character_is_reported_and_the_geometry_still_checked(name):
    report = check_text(gml.city(LAST.replace(">", f"><gml:name>{name}</gml:name>", 1)))
    assert_faulty_cube(report, [901])
    assert (only(report, 901).feature, only(report, 901).line) == ("last", 4)


@given(st.lists(st.sampled_from([b"<", b"!", b"?", b"<!", b"<?", b"a" * 197, b"a"]), max_size=30).map(b"".join))
def test_every_start_of_a_comment_or_instruction_is_found(text):
    assert hidden_starts(text) == [match.start() for match in re.finditer(rb"<[!?]", text)]


def test_reading_in_a_known_system_does_not_ask_the_registry(monkeypatch):
    """Loading it would cost each worker more than a piece does."""
    data = gml.city(gml.house(CUBE), srs="EPSG:25832").encode()
    (piece,) = GmlModel(store.Store(data, len(data)), "utf-8", "model.gml", Settings(), lambda: None).pieces()
    first = piece.read(Settings(), False).notes
    for cached in (deciding.dimension_of, registry.definition_of):
        cached.cache_clear()
    monkeypatch.setattr(registry, "_lookup", None)
    assert GmlPiece.read(replace(piece, systems=first.systems), Settings(), False).notes.systems == first.systems


def test_pieces_are_larger_in_the_middle_of_a_file(monkeypatch):
    data = gml.city(*(gml.generic("", f"f{n:03}") for n in range(900))).encode()
    monkeypatch.setattr(split, "CHUNK_UNITS", 29)
    monkeypatch.setattr(reading, "_RAMP_BYTES", len(data) // 8)
    chunks = split.Splitter(store.Store(data, len(data)), [], lambda: None).chunks()
    sizes = [len(chunk.units) for chunk in chunks]
    assert (sum(sizes), sizes[0], sizes[len(sizes) // 2], sizes[-2]) == (901, 30, 59, 30)
