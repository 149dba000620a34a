"""Any input ends in a report that can be written and drawn. CITYGAUGE_EXAMPLES makes the run longer."""

import copy
import gzip
import io
import json
from unittest import mock

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
import shapes
from citygauge.model.settings import Settings
from citygauge.read.gml import split
from citygauge.read.inspection.attributes import attributes
from citygauge.read.inspection.excerpts import excerpt
from citygauge.read.inspection.locating import span_at
from citygauge.report.json_report import JsonWriter
from engine.read.documents import mutated, plain_cities
from engine.read.reading import CUBE, FAULTY, MODEL, city_json, draw, implicit, json_house, json_lines, point, zipped
from gml import tag

more_examples = settings(max_examples=3 * settings.default.max_examples)


def no_constant(name):
    raise AssertionError(f"{name} is no JSON")


def assert_reported(content):
    report, batches = draw(content)
    writer = JsonWriter(stream := io.StringIO(), Settings())
    writer.add(report)
    writer.finish()
    json.dumps(json.loads(stream.getvalue(), parse_constant=no_constant), ensure_ascii=False).encode()
    assert report.findings or report.counts.features
    for batch in batches:
        assert np.isfinite(batch.mesh.points).all() and np.isfinite(batch.mesh.curve_points).all()
        assert len(batch.anchors) == len(batch.findings)
        for finding, anchor in zip(batch.findings[:3], batch.anchors, strict=False):
            assert excerpt(batch.source, span_at(batch.source, finding.line, finding.feature or "").start)
            for _, span in anchor.sources[:3]:
                assert any(row.start <= span.start < row.end for row in excerpt(batch.source, span.start))
        attributes(batch.source, batch.features.id[0], int(batch.features.line[0]))


TEMPLATE = gml.solid(shapes.box()[:5], id="shape")
EDGE = gml.line([*CUBE[0][0], CUBE[0][0][0]]).replace(">", ' gml:id="edge">', 1)
RING = tag("gml:Polygon", tag("gml:exterior", tag("gml:Ring", tag("gml:curveMember", href="#edge"))), id="p0")
CORNERS = tag("gml:LineString", tag("gml:pointProperty", point(shapes.UTM)), tag("gml:coordinates", "458001,5438000,1"))
UNUSUAL = [
    gml.city(gml.generic(implicit(TEMPLATE)), gml.generic(implicit("#shape"), "f2")),
    gml.city(
        gml.generic(implicit("#shape", (35, 139, 0))),
        gml.generic(implicit(TEMPLATE, (35, 139, 0)), "f0"),
        srs="EPSG:6697",
    ),
    gml.city(gml.generic(gml.tin(CUBE[0][0], breaklines=[CUBE[0][0][::2]], stoplines=[CUBE[0][0][:2]]))),
    gml.city(
        gml.generic(EDGE), gml.generic(RING + CORNERS, "f0"), gml.house([gml.oriented("#p0"), *CUBE[1:]], "f2", "q")
    ),
    gml.city(gml.generic(gml.composite_solid([CUBE, shapes.moved(FAULTY, (10, 0, 0))]))),
]


@more_examples
@given(mutated(st.sampled_from(UNUSUAL) | plain_cities()), st.sampled_from([1, split.CHUNK_BYTES]))
def test_changed_gml(text, piece_size):
    with mock.patch.object(split, "CHUNK_BYTES", piece_size):
        assert_reported(text)


def json_model():
    vertices = []
    semantics = {"surfaces": [{"type": "RoofSurface"}, {"type": "Door", "parent": 0}], "values": [[0, 1, None]]}
    part = json_house(FAULTY[:4], vertices, semantics=semantics) | {"parents": ["b"]}
    instance = {
        "type": "GeometryInstance",
        "template": 0,
        "boundaries": [0],
        "transformationMatrix": np.eye(4).ravel().tolist(),
    }
    building = {"type": "Building", "children": ["p"], "attributes": {"name": "Hall"}, "geometry": [instance, instance]}
    building["address"] = [{"location": {"type": "MultiPoint", "boundaries": [1]}}]
    triangle = {"type": "MultiSurface", "lod": "1", "boundaries": [[[0, 1, 2]]]}
    templates = {"templates": [triangle], "vertices-templates": [[0, 0, 0], [1, 0, 0], [2, 0, 0]]}
    return json.loads(json.dumps(city_json({"b": building, "p": part}, vertices, **{"geometry-templates": templates})))


VALUES = [
    *(
        None,
        True,
        0,
        1,
        -1,
        0.5,
        1e14,
        1e-300,
        10**30,
        float("nan"),
        float("inf"),
        "",
        "b",
        "\ud800",
        [],
        [[]],
        [0],
        {},
    ),
    *("Solid", "MultiLineString", "CompositeSolid", "GeometryInstance", "CityJSON", "EPSG:4326", "EPSG:4978"),
]


@more_examples
@given(st.randoms(use_true_random=True))
def test_changed_cityjson(random):
    document = json_model()
    for _ in range(random.randint(1, 4)):
        parent = document
        key = random.choice([*document, "CityObjects", "CityObjects"])
        while isinstance(inner := parent[key], list | dict) and inner and random.random() < 0.9:
            parent, key = inner, random.choice(list(inner) if isinstance(inner, dict) else range(len(inner)))
        parent[key] = random.choice([copy.deepcopy(random.choice(VALUES))] * 4 + [[parent[key]]])
    sequence = json_lines(document | {"CityObjects": {}}, document | {"type": "CityJSONFeature"})
    assert_reported(random.choice([json.dumps(document), json.dumps(document, indent=1), sequence]))


FILES = [
    *(MODEL.encode(), MODEL.encode("utf-16"), json.dumps(json_model(), indent=1).encode()),
    *(gzip.compress(MODEL.encode(), mtime=0), zipped({"a.gml": MODEL}), zipped({"a.gml": MODEL}, 0)),
    zipped({"a.zip": zipped({"ä.json": json.dumps(json_model())})}, 0),
]


@more_examples
@given(st.sampled_from(FILES), st.randoms(use_true_random=True))
def test_changed_bytes(content, random):
    data = bytearray(content)
    for _ in range(random.randint(1, 3)):
        near_an_end = random.randrange(-80, 80) % len(data)
        start = random.choice([near_an_end, random.randrange(len(data))])
        data[start : start + random.choice([0, 1, 1, 1, 30, len(data)])] = random.randbytes(1)
    assert_reported(bytes(data))


@given(st.binary(max_size=40))
def test_any_bytes(content):
    assert_reported(content)
