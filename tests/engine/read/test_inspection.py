"""The source text and the attributes that the window shows."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from citygauge.read.inspection.attributes import attributes
from citygauge.read.inspection.excerpts import REACH, excerpt
from citygauge.read.inspection.locating import span_at, span_of
from engine.read.reading import FAULTY, city_json, draw, json_house, only
from gml import tag
from shapes import UTM, circle, flat, moved

USE = '<gen:stringAttribute name="use"><gen:value>x</gen:value></gen:stringAttribute>'


def ring_rows(batch, face, position):
    positions = batch.addresses.positions(int(batch.mesh.ring_list[batch.mesh.face_offsets[face]]))
    return positions, excerpt(batch.source, positions[position].span.start, positions)


def test_gml_attributes():
    extras = tag("bldg:measuredHeight", "10", uom="m") + USE
    _, (batch,) = draw(gml.city(gml.house(FAULTY).replace(">", f">{extras}", 1)))
    assert attributes(batch.source, "f1", 4) == [("measuredHeight", "10 m"), ("use", "x")]


@given(st.sampled_from(["\n", "\r\n", "", "\n\t\t"]), st.sampled_from(["utf-8", "utf-16"]), st.integers(0, 5))
def test_rows_have_their_true_lines_and_make_up_the_text(line_end, encoding, face):
    text = gml.city(gml.house(FAULTY).replace(">", f">{tag('gml:name', 'Mühle 水')}", 1)).replace("\n", line_end)
    _, (batch,) = draw(text.replace("UTF-8", encoding).encode(encoding))
    positions, rows = ring_rows(batch, face, 2)
    assert "".join(row.gap + row.text for row in rows).strip() in text
    assert all(row.text in text.split("\n")[row.line - 1] for row in rows)
    assert [row.text for row in rows if row.position] == [" ".join(each.digits) for each in positions]


def test_a_position_in_a_tag_of_its_own_stays_in_it():
    ring = "".join(tag("gml:pos", f"{x} {y} 0") for x, y in ((0, 0), (1, 0), (1, 1), (0, 0)))
    _, (batch,) = draw(gml.city(gml.generic(tag("gml:Polygon", tag("gml:exterior", tag("gml:LinearRing", ring))))))
    assert [row.text for row in ring_rows(batch, 0, 0)[1] if row.position][1] == "<gml:pos>1 0 0</gml:pos>"


@pytest.mark.parametrize("position", [0, 1500, 3000])
def test_of_a_long_ring_only_whole_positions_near_the_place_are_given(position):
    _, (batch,) = draw(gml.city(gml.generic(gml.polygon(moved([flat(circle(3000, 100))], UTM)))))
    positions, rows = ring_rows(batch, 0, position)
    assert positions[position] in [row.position for row in rows]
    assert rows[-1].end - rows[0].start <= 2 * REACH
    assert all(row.position or row.text.startswith("<") for row in rows)


def test_in_one_line_an_element_is_found_by_its_id():
    _, (batch,) = draw(gml.city(gml.house(FAULTY)).replace("\n", ""))
    assert batch.source.text()[span_at(batch.source, 1, "p3").start :].startswith(b'<gml:Polygon gml:id="p3"')


def test_a_finding_of_no_batch_is_found_by_its_bytes():
    report, (batch,) = draw(gml.city(gml.house(FAULTY), gml.house(FAULTY, "f1", "q")).replace("\n", ""))
    span = span_of(batch.source, only(report, 806).sources[0])
    assert b'"f1"' in batch.source.text()[span.start : span.end]
    assert span.start > batch.source.text().index(b'"p5"')


@pytest.mark.parametrize("indent", [None, 1])
def test_cityjson_has_an_index_to_a_row_and_attributes(indent):
    vertices = []
    house = json_house(FAULTY, vertices) | {"attributes": {"storeys": 2}}
    text = json.dumps(city_json({"b": house}, vertices), indent=indent)
    _, (batch,) = draw(text)
    rows = [row for row in ring_rows(batch, 3, 0)[1] if row.position]
    assert [int(row.text.rstrip(",")) for row in rows] == house["geometry"][0]["boundaries"][0][3][0]
    assert all(row.text in text.split("\n")[row.line - 1] for row in rows)
    assert attributes(batch.source, "b", int(batch.features.line[0])) == [("storeys", "2")]
