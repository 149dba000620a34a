"""Doing what a finding advises leaves a valid model."""

import json

import pytest

import gml
from checking import check_text, codes, findings
from citygauge.rules import RULES
from shapes import SQUARE, box, flat, flipped, prism

A, B, C, D = SQUARE
P, Q, R = flat([(2, 2), (2, 4), (4, 4)])
COURTYARD = prism([(0, 0), (10, 0), (10, 10), (0, 10)], holes=[[(2, 2), (2, 4), (4, 4)]])


def written(rings):
    """The rings as they stand in GML, beside a sound polygon."""
    return gml.multi_surface([box()[1], *([gml.polygon(rings, close=False)] if rings else [])])


def followed(finding, rings):
    """The rings after doing what the message says, or else what the remedy says for a ring that can stay."""
    *others, ring = rings
    if finding.message.endswith("Delete the polygon."):
        return []
    if finding.message.endswith("Delete this hole, and keep the polygon."):
        return others
    if finding.code == 102:
        first = int(finding.message.partition("Position ")[2].split()[0]) - 1
        index = next(n for n in (first, first + 1) if 0 < n < len(ring) - 1)
        return [*others, ring[:index] + ring[index + 1 :]]
    return [*others, [*ring, ring[0]]]


@pytest.mark.parametrize(
    ("code", "order", "stays"),
    [
        (101, "012", True),
        (101, "010", False),
        (101, "01", False),
        (102, "00120", True),
        (102, "01120", True),
        (102, "01200", True),
        (102, "0010", False),
        (102, "0100", False),
        (102, "0000", False),
        (105, "0m10", False),
    ],
)
@pytest.mark.parametrize("in_hole", [False, True])
def test_advice_for_a_ring(code, order, stays, in_hole):
    corners = dict(zip("012m", (P, Q, R, (2, 3, 0)) if in_hole else (A, B, C, (5, 0, 0)), strict=True))
    rings = [[*SQUARE, A]] * in_hole + [[corners[each] for each in order]]
    (found,) = findings(written(rings))
    mended = followed(found, rings)
    assert (found.code, len(mended)) == (code, in_hole + stays)
    assert codes(written(mended)) == []


def test_cityjson_is_not_told_to_close_its_rings():
    def found(ring):
        geometry = {"type": "MultiSurface", "lod": "2", "boundaries": [[ring]]}
        model = {
            "type": "CityJSON",
            "version": "2.0",
            "transform": {"scale": [1, 1, 1], "translate": [0, 0, 0]},
            "CityObjects": {"f": {"type": "GenericCityObject", "geometry": [geometry]}},
            "vertices": SQUARE,
        }
        return [each for each in check_text(json.dumps(model), "m.city.json").findings if each.severity == "error"]

    assert [each.message for each in found([0, 1])] == [
        "The ring has 3 positions; it needs at least 4. That counts its return to the start. Delete the polygon."
    ]
    assert [each.message for each in found([0, 1, 2, 0])] == ["Position 4 and the next are the same point."]
    assert found([0, 1, 2]) == []


def test_ring_that_nearly_closes_needs_its_last_position_changed():
    def solid(floor):
        return gml.solid([gml.polygon([floor], close=False), *box()[1:]])

    near = [A, D, C, B, (0.004, 0.003, 0)]
    assert 103 in codes(solid(near)) and "make it the same" in RULES[103].remedy
    assert codes(solid([*near, A])) != []
    assert codes(solid([*near[:-1], A])) == []


def test_face_with_a_hole_needs_every_ring_reversed():
    floor, (outline, hole), *walls = COURTYARD
    assert codes(gml.solid([floor, flipped([outline, hole]), *walls])) == [307]
    assert codes(gml.solid([floor, [outline, hole[::-1]], *walls])) == [208]
    assert codes(gml.solid(COURTYARD)) == []
    assert all("every ring" in RULES[code].remedy for code in (307, 308, 405))


def test_face_that_two_solids_share_is_reversed_for_one_use():
    def upper(floor):
        return gml.solid([floor, *box((0, 0, 10), (10, 10, 20))[1:]], prefix="q")

    assert codes(gml.solid(box()), upper("#p1")) == [307] and "OrientableSurface" in RULES[307].remedy
    assert codes(gml.solid(box()), upper(gml.oriented("#p1"))) == []


def test_line_of_one_point_twice_is_deleted():
    assert (codes(gml.line([A, A])), codes(gml.line([A]))) == ([112], [111])
    assert "delete the line" in RULES[112].remedy
    assert (codes(gml.line([A, A, B])), codes(gml.line([A, B]))) == ([112], [])


def test_no_remedy_counts_on_a_line():
    assert [code for code, rule in RULES.items() if "that line" in rule.remedy] == []


@pytest.mark.parametrize(
    ("rings", "message"),
    [
        ([[A, B, C, (0.001002, 0, 0)]], "The ring ends 1.002 mm from where it starts. Only points closer than 1 mm"),
        ([[A, (0.0009998, 0, 0), B, C, A]], "Position 1 and the next are only 0.9998 mm apart"),
    ],
)
def test_distance_differs_from_the_snap_distance(rings, message):
    assert findings(written(rings))[0].message.startswith(message)


def test_angle_differs_from_its_limit():
    (wall,) = findings(gml.building(gml.boundary("WallSurface", [[[A, B, (10, 10.01, 10), (0, 10.01, 10)]]])))[1:]
    assert wall.message == "The wall leans 45.03° from upright; 45° is allowed."
    (roof,) = findings(gml.building(gml.boundary("RoofSurface", [box()[2]])))[1:]
    assert (roof.code, roof.measured) == (612, 90) and 89.9 < roof.limit < 90
