"""The source text and the attributes that the window shows."""

import json

import gml
from citygauge.read.inspection import attributes, excerpt
from engine.read.reading import FAULTY, city_json, draw, json_house, only
from gml import tag

USE = '<gen:stringAttribute name="use"><gen:value>x</gen:value></gen:stringAttribute>'


def test_gml_lines_and_attributes():
    extras = tag("bldg:measuredHeight", "10", uom="m") + USE
    text = gml.city(gml.house(FAULTY).replace(">", f">{extras}", 1))
    _, (batch,) = draw(text)
    assert excerpt(batch.source, 8, context=1) == list(enumerate(text.split("\n"), 1))[6:9]
    assert attributes(batch.source, "f1", 4) == [("measuredHeight", "10 m"), ("use", "x")]


def test_a_long_line_is_cut_round_the_id():
    _, (batch,) = draw(gml.city(gml.house(FAULTY)).replace("\n", ""))
    ((number, line),) = excerpt(batch.source, 1, "p3")
    assert number == 1 and line.startswith('…<gml:Polygon gml:id="p3"') and len(line) < 410


def test_cityjson_lines_and_attributes():
    vertices = []
    house = json_house(FAULTY, vertices) | {"attributes": {"storeys": 2}}
    text = json.dumps(city_json({"b": house}, vertices), indent=1)
    report, (batch,) = draw(text)
    line = only(report, 307).line
    assert excerpt(batch.source, line, "b", 1) == list(enumerate(text.split("\n"), 1))[line - 2 : line + 1]
    assert attributes(batch.source, "b", int(batch.features.line[0])) == [("storeys", "2")]
