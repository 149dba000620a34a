"""A finding's sources, and the address book, lead back to the very bytes of the file."""

import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
import shapes
from checking import check_text
from citygauge.read.gml import split
from citygauge.read.sources import Sources
from engine.read.reading import CUBE, FAULTY, city_json, draw, indexed, json_house, json_lines, only, point, words
from gml import tag

NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
ENCODINGS = ["utf-8", "utf-8-sig", "cp1252", "shift_jis", "utf-16", "utf-16-be", "utf-32"]


def as_ring(*content):
    return tag("gml:LinearRing", *content)


def segments(points, id):
    """Two curves that share a position, the second written backwards."""
    second = tag("gml:OrientableCurve", tag("gml:baseCurve", gml.line(points[:1:-1])), orientation="-")
    return tag("gml:Ring", tag("gml:curveMember", gml.line(points[:3])), tag("gml:curveMember", second))


def coord(position):
    return tag("gml:coord", *(tag(f"gml:{axis}", str(value)) for axis, value in zip("XYZ", position, strict=True)))


SPELLINGS = {
    "posList": lambda points, id: as_ring(gml.pos_list(points)),
    "lines": lambda points, id: as_ring(tag("gml:posList", "\n\t" + "\n\t".join(map(words, points)) + "\n")),
    "littered": lambda points, id: as_ring(
        "<!-- <gml:posList> -->", tag("gml:posList", "<!-- 1 2 -->&#13;&#10;".join(map(words, points)))
    ),
    "CDATA": lambda points, id: as_ring(tag("gml:posList", f"<![CDATA[{' '.join(map(words, points))}]]>")),
    "pos": lambda points, id: as_ring(*(tag("gml:pos", words(each)) + "\n" for each in points)),
    "coordinates": lambda points, id: as_ring(
        tag("gml:coordinates", " ".join(words(each).replace(" ", ", ") for each in points))
    ),
    "separators": lambda points, id: as_ring(
        tag("gml:coordinates", "|".join(words(each).replace(" ", ";") for each in points), cs=";", ts="|")
    ),
    "coord": lambda points, id: as_ring(*map(coord, points)),
    "linked points": lambda points, id: as_ring(
        *(tag("gml:pointProperty", point(each, f"{id}v{n}")) for n, each in enumerate(points[:-1])),
        tag("gml:pointProperty", href=f"#{id}v0"),
    ),
    "segments": segments,
}


def polygon(face, id, spelling):
    rings = [SPELLINGS[spelling]([*ring, ring[0]], f"{id}r{n}") for n, ring in enumerate(face)]
    holes = (tag("gml:interior", ring) for ring in rings[1:])
    return tag("gml:Polygon", tag("gml:exterior", rings[0]), *holes, id=id)


def encoded(text, encoding):
    text = text.replace("UTF-8", encoding.removesuffix("-sig").removesuffix("-be"))
    return text.encode(encoding, "xmlcharrefreplace")


def cut_out(content, source, encoding="utf-8"):
    start, end = source.bytes
    return content[start:end].decode({"utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(encoding, encoding))


def line_at(content, source, encoding):
    return content[: source.bytes[0]].decode(encoding).count("\n") + 1


def written_points(batches):
    """For each position of each drawn ring: its source, its digits, and its point."""
    for batch in batches:
        sources, mesh = Sources(batch.source), batch.mesh
        for ring, pos_list in enumerate(mesh.ring_list):
            points = mesh.points[mesh.ring_offsets[ring] : mesh.ring_offsets[ring + 1]]
            written = batch.addresses.positions(pos_list)
            assert len(written) == len(points) - (batch.source.language == "json")
            for index, each in enumerate(written):
                assert batch.addresses.position(pos_list, index) == each.span
                yield sources.of(each.span), each.digits, points[index].tolist()


@settings(max_examples=2 * settings.default.max_examples)
@given(
    st.lists(st.sampled_from(list(SPELLINGS)), min_size=1, max_size=3),
    st.sampled_from(ENCODINGS),
    st.sampled_from(["\n", "\r\n", " "]),
    st.sampled_from([1, split.CHUNK_BYTES]),
)
def test_each_span_of_gml_reads_back_as_its_point(spellings, encoding, line_end, piece_size):
    hole = shapes.moved([[[(2, 2, 0), (4, 2, 0), (4, 4.5, 0)]]], shapes.UTM)[0]
    faces = [CUBE[0] + hole, *CUBE[1:]]
    polygons = [polygon(face, f"p{n}", spellings[n % len(spellings)]) for n, face in enumerate(faces)]
    name = tag("gml:name", "Höhe 東京 🏠")
    user = gml.building(name, tag("bldg:lod2Solid", gml.solid(["#p0", gml.oriented("#p1")])), id="user")
    features = [user, gml.building(name, tag("bldg:lod2MultiSurface", gml.multi_surface(polygons)))]
    content = encoded(gml.city(*features[len(spellings) == 1 :]).replace("\n", line_end), encoding)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(split, "CHUNK_BYTES", piece_size)
        found = list(written_points(draw(content)[1]))
    assert len(found) >= 34
    for source, digits, expected in found:
        assert list(map(float, NUMBER.findall(cut_out(content, source, encoding)))) == expected
        assert (list(map(float, digits)), source.line) == (expected, line_at(content, source, encoding))


def resolved(document, pointer):
    for step in pointer.split("/")[1:]:
        document = document[int(step) if isinstance(document, list) else step.replace("~1", "/").replace("~0", "~")]
    return document


@given(st.sampled_from([None, 0, 2]), st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]), st.booleans())
def test_each_span_of_cityjson_reads_back_as_its_vertex(indent, encoding, with_holes):
    vertices = []
    faces = [CUBE[0] + CUBE[1] * with_holes, *CUBE[1:]]
    objects = {"Hö/he~": json_house(faces, vertices), "b": json_house(FAULTY, vertices)}
    document = city_json(objects, vertices)
    content = json.dumps(document, indent=indent, ensure_ascii=False).encode(encoding)
    found = list(written_points(draw(content, "a.city.json")[1]))
    assert len(found) == len(vertices)
    for source, digits, expected in found:
        index = int(cut_out(content, source, encoding))
        assert (resolved(document, source.pointer), list(map(int, digits))) == (index, vertices[index])
        assert np.array(vertices[index]) / 1000 + shapes.UTM == pytest.approx(expected)
        assert source.line == line_at(content, source, encoding)


def test_a_reversed_face_is_its_polygon_s_element():
    text = gml.city(gml.house(FAULTY))
    (source,) = only(check_text(text), 307).sources
    assert (source.polygon, source.ring, source.position, source.line) == ("p3", None, None, 8)
    assert cut_out(text.encode(), source) == gml.polygon(FAULTY[3], "p3")


@pytest.mark.usefixtures("any_piece_size")
def test_a_linked_polygon_is_found_where_it_stands():
    text = gml.city(gml.house([f"#p{n}" for n in range(6)], "user"), gml.generic(gml.multi_surface(FAULTY, "p")))
    assert cut_out(text.encode(), only(check_text(text), 307).sources[0]) == gml.polygon(FAULTY[3], "p3")


def test_a_dead_link_is_its_element():
    member = '<cityObjectMember xlink:href="#b"/>'
    text = gml.city(gml.house([*CUBE[:5], "#a"])).replace("</CityModel>", f"{member}</CityModel>")
    found = [cut_out(text.encode(), each.sources[0]) for each in check_text(text).findings]
    assert found == [member, '<gml:surfaceMember xlink:href="#a"/>']


def test_a_doubled_id_names_the_later_element_first():
    text = gml.city(gml.generic(gml.multi_surface([gml.polygon(CUBE[0], "p"), gml.polygon(CUBE[1], "p")])))
    found = [cut_out(text.encode(), each) for each in only(check_text(text), 806).sources]
    assert found == [gml.polygon(CUBE[1], "p"), gml.polygon(CUBE[0], "p")]


def test_spans_hold_beside_a_feature_that_is_not_well_formed():
    text = gml.city(
        gml.building("<a><b></a>", id="lost"), gml.building(tag("gml:name", "&"), id="x"), gml.house(FAULTY)
    )
    assert cut_out(text.encode(), only(check_text(text), 307).sources[0]) == gml.polygon(FAULTY[3], "p3")


def test_spans_hold_in_a_later_line_of_a_sequence():
    vertices = []
    feature = {"type": "CityJSONFeature", "id": "b", "CityObjects": {"b": json_house(FAULTY, vertices)}}
    text = json_lines(city_json({}, []), {**feature, "vertices": vertices})
    (source,) = only(check_text(text, "a.jsonl"), 307).sources
    assert (source.line, source.pointer) == (2, "/CityObjects/b/geometry/0/boundaries/0/3")
    assert json.loads(cut_out(text.encode(), source)) == [[12, 13, 14, 15]]


def test_a_template_s_fault_stands_in_the_template():
    corners = []
    shape = {"type": "Solid", "lod": "1", "boundaries": [indexed(FAULTY, corners)]}
    instance = {"type": "GeometryInstance", "template": 0, "boundaries": [0]}
    instance["transformationMatrix"] = np.eye(4).ravel().tolist()
    templates = {"templates": [shape], "vertices-templates": (np.array(corners) / 1000).tolist()}
    text = json.dumps(
        city_json({"t": {"type": "Plant", "geometry": [instance]}}, [[0, 0, 0]]) | {"geometry-templates": templates}
    )
    (source,) = only(check_text(text, "a.json"), 307).sources
    assert source.pointer == "/geometry-templates/templates/0/boundaries/0/3"
    assert json.loads(cut_out(text.encode(), source)) == [[12, 13, 14, 15]]


@pytest.mark.parametrize("spelling", ["posList", "lines", "littered", "pos", "coordinates", "separators", "coord"])
def test_a_word_that_is_no_number_is_the_source(spelling):
    ring = [(0, 0, 0), (10, 0, 0), (10, 77, 0), (0, 10, 0)]
    surface = tag("bldg:lod2MultiSurface", gml.multi_surface([polygon([ring], "p", spelling)]))
    text = gml.city(gml.building(surface)).replace("77", "7x7")
    (source,) = only(check_text(text), 804).sources
    assert (cut_out(text.encode(), source), source.polygon) == ("7x7", "p")
    assert source.line == line_at(text.encode(), source, "utf-8")
