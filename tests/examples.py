"""A small model for each rule that breaks that rule. They are tested, and pictured in docs/rules.md."""

import json
from typing import NamedTuple

import gml
from shapes import ELL, SQUARE, UTM, box, cell, flat, flipped, inside_out, moved, octahedron, prism, tent


class Example(NamedTuple):
    feature: str
    options: dict


def _on(geometry, **options):
    return Example(geometry if geometry.startswith("<bldg:") else gml.generic(geometry), options)


def _face(*rings, **options):
    return _on(gml.polygon(list(rings), "p0"), **options)


def _with_holes(*holes):
    return _face(SQUARE, *(flat(hole) for hole in holes))


def _solid(faces, *cavities, **options):
    return _on(gml.solid(faces, *cavities), **options)


def _iso(*cavities):
    return _solid(box(), *cavities, profile="iso19107")


def _replaced(faces, index, face):
    return [face if n == index else each for n, each in enumerate(faces)]


HOLE = [(3, 3), (3, 7), (7, 7), (7, 3)]
CAVITY = inside_out(box((3, 3, 3), (7, 7, 7)))
KITE = [(0, 0, 0), (10, -3, 1), (20, 0, 0), (10, 3, 1)]
LONG_WAY = [[[KITE[0], KITE[1], KITE[2]]], [[KITE[0], KITE[2], KITE[3]]]]
SHORT_WAY = [[[KITE[0], KITE[1], KITE[3]]], [[KITE[1], KITE[2], KITE[3]]]]
STEP = [
    (0, 0, 0),
    (5, 0, 0),
    (5.005, 0, 0.005),
    (10, 0, 0.005),
    (10, 6, 0.005),
    (5.005, 6, 0.005),
    (5, 6, 0),
    (0, 6, 0),
]
ROOF = gml.polygon(box()[1], "p1")
ARC = gml.tag(
    "gml:Curve", gml.tag("gml:segments", gml.tag("gml:Arc", gml.pos_list([(0, 0, 0), (5, 3, 0), (10, 0, 0)])))
)

EXAMPLES = {
    101: _face([(0, 0, 0), (10, 4, 0)]),
    102: _face([*SQUARE[:2], *SQUARE[1:]]),
    103: _on(gml.polygon([[*SQUARE, (0, 2, 0)]], "p0", close=False)),
    104: _face(flat([(0, 0), (10, 0), (0, 10), (10, 10)])),
    105: _face(flat([(0, 0), (5, 2), (10, 4)])),
    111: _on(gml.line([(0, 0, 0)])),
    112: _on(gml.line(flat([(0, 0), (5, 0), (8, 4), (2, 4), (5, 0), (10, 0)]))),
    113: _on(gml.line(flat([(0, 0), (10, 6), (10, 0), (0, 6)]))),
    114: _on(ARC),
    201: _with_holes([(7, 3), (7, 7), (12, 7), (12, 3)]),
    202: _with_holes(HOLE, HOLE),
    203: _face([*SQUARE[:3], (0, 10, 1.5)]),
    204: _face(STEP),
    205: _with_holes([(0, 5), (5, 7), (10, 5), (5, 3)]),
    206: _with_holes([(12, 3), (12, 7), (16, 7), (16, 3)]),
    207: _with_holes([(2, 2), (2, 8), (8, 8), (8, 2)], [(4, 4), (4, 6), (6, 6), (6, 4)]),
    208: _with_holes(HOLE[::-1]),
    209: _face([*SQUARE[:3], (0, 10, 1.5)], planarity="triples"),
    211: _on(gml.triangulated([[SQUARE]])),
    212: _on(gml.triangulated([[SQUARE[:3], flat([(6, 2), (8, 4), (8, 2)])]])),
    213: _on(gml.polygon([SQUARE, flat(HOLE)], "p0").replace("gml:interior", "gml:exterior")),
    301: _solid([box()[0], box()[3], box()[4]]),
    302: _solid([face for n, face in enumerate(box()) if n != 1]),
    303: _solid(cell(0, 0, 0) + cell(1, 1, 1)),
    304: _solid(cell(0, 0, 0) + cell(1, 1, 0)),
    305: _solid(box() + box((14, 0, 0), (20, 6, 6))),
    306: _solid(tent((5, 5, -3))),
    307: _solid(_replaced(box(), 2, flipped(box()[2]))),
    308: _solid(inside_out(box())),
    309: _on(gml.composite_surface(prism(ELL))),
    321: _on(gml.tin(flat([(0, 0), (5, 2), (10, 4)]))),
    322: _on(gml.tin(KITE, LONG_WAY)),
    323: _on(gml.tin(KITE, SHORT_WAY, breaklines=[[KITE[0], KITE[2]]])),
    324: _on(gml.tin(KITE, SHORT_WAY, stoplines=[[(6, -3, 0.6), (6, 3, 0.6)]])),
    325: _on(gml.tin(KITE, SHORT_WAY, max_length=8)),
    401: _iso(moved(CAVITY, (0, 0, 5))),
    402: _iso(CAVITY, CAVITY),
    403: _iso(moved(CAVITY, (10, 0, 0))),
    404: _solid(prism([(5, 0), (10, 5), (5, 10), (0, 5)]), inside_out(octahedron((5, 5, 5), 5, 3)), profile="iso19107"),
    405: _iso(inside_out(CAVITY)),
    406: _solid(box(), CAVITY),
    501: _on(gml.composite_solid([box(), box((7, 2, 0), (16, 8, 6))])),
    502: _on(gml.composite_solid([box(), box()])),
    503: _on(gml.composite_solid([box(), box((10, 10, 0), (16, 16, 6))])),
    504: _on(gml.composite_solid([box((0, 0, -4), (20, 20, 0)), cell(0, 0, 0), cell(1, 1, 0)])),
    601: _on(
        gml.building(
            gml.part(gml.solid(box()), "main"), gml.part(gml.solid(box((7, 2, 0), (16, 8, 6)), prefix="q"), "annex")
        )
    ),
    610: _on(gml.building(gml.boundary("WallSurface", box()[2:]), gml.boundary("GroundSurface", box()[:1], "g"))),
    611: _on(gml.building(gml.boundary("GroundSurface", [[SQUARE]])), profile="iso19107"),
    612: _on(gml.building(gml.boundary("RoofSurface", inside_out(tent((5, 5, 14))[5:6]))), profile="iso19107"),
    613: _on(gml.building(gml.boundary("WallSurface", tent((5, 5, 13))[5:6])), profile="iso19107"),
    803: _solid(_replaced(box(), 1, ROOF.replace(" 10<", "<"))),
    804: _solid(_replaced(box(), 1, ROOF.replace(" 10<", " NaN<"))),
    805: _solid(_replaced(box(), 1, "#roof")),
    806: _solid(_replaced(box(), 2, gml.polygon(box()[2], "p1"))),
    807: _on(
        gml.polygon([SQUARE, flat(HOLE)], "p0")
        .replace("Ring>", 'Ring srsName="EPSG:25832">', 1)
        .replace("<gml:LinearRing>", '<gml:LinearRing srsName="EPSG:25833">')
    ),
    809: _solid(_replaced(box(), 1, gml.oriented(ROOF, "up"))),
    810: _solid(_replaced(box(), 1, gml.oriented(gml.oriented(ROOF)))),
    812: _on(
        gml.tag(
            "ImplicitGeometry",
            gml.tag("transformationMatrix", "-1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1"),
            gml.tag("relativeGMLGeometry", gml.solid(prism(ELL))),
            gml.tag("referencePoint", gml.tag("gml:Point", gml.tag("gml:pos", "0 0 0"))),
        )
    ),
    902: _on(gml.multi_surface([[SQUARE], "<gml:Polygon/>"])),
    904: _on(gml.multi_surface([[SQUARE], gml.tag("gml:Surface", gml.tag("gml:patches", "<gml:Sphere/>"))])),
}

_HOUSE = gml.city(gml.house(moved(tent((5, 5, 14)), UTM)))
_ONLY_NAMES = (
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.opengis.net/citygml/2.0">'
    '<element name="CityModel" type="string"/></schema>'
)
_WITHOUT_TRANSFORM = {
    "type": "CityJSON",
    "version": "2.0",
    "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/5555"},
    "CityObjects": {"f1": {"type": "LandUse", "geometry": [{"type": "MultiSurface", "boundaries": [[[0, 1, 2, 3]]]}]}},
    "vertices": moved([[SQUARE]], UTM)[0][0],
}
# Faults of a whole file.
FILES = {
    801: _HOUSE.replace(f' srsName="{gml.SRS}"', "").encode(),
    802: _HOUSE.replace(gml.SRS, "EPSG:25832").replace(' srsDimension="3"', "").encode(),
    808: _HOUSE.replace(gml.SRS, "EPSG:4326").encode(),
    811: _HOUSE.encode(),
    901: _HOUSE.replace("</CityModel>", "<cityObjectMember>").encode(),
    903: _HOUSE.replace('"f1"', '"Höhe"').encode("cp1252"),
    905: json.dumps(_WITHOUT_TRANSFORM).encode(),
}


def write_example(code, folder):
    """The path of the example's file, and the options to check it with."""
    path = folder / (f"{code}.city.json" if code == 905 else f"{code}.gml")
    if code in EXAMPLES:
        path.write_text(gml.city(EXAMPLES[code].feature), "utf-8")
        return path, EXAMPLES[code].options
    path.write_bytes(FILES[code])
    if code != 811:
        return path, {}
    (folder / "city.xsd").write_text(_ONLY_NAMES)
    for name in ("gml", "citygml/building/2.0"):
        empty = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.opengis.net/{name}"/>'
        (folder / f"{len(name)}.xsd").write_text(empty)
    return path, {"schemas": folder}
