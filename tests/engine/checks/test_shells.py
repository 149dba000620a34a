import pytest

import gml
from checking import check, codes, findings, witness
from examples import HOLE
from shapes import ELL, box, cell, circle, flat, flipped, inside_out, mapped, moved, prism, turned


def without(faces, *indices):
    return [face for index, face in enumerate(faces) if index not in indices]


@pytest.mark.parametrize(
    "faces",
    [box(), prism(ELL), prism([(0, 0), (10, 0), (10, 10), (0, 10)], holes=[HOLE]), prism(circle(200))],
    ids=["box", "concave", "courtyard", "tower"],
)
def test_valid_solid(faces):
    report = check(gml.solid(mapped(turned(faces, 1), lambda point: point.round(4))))
    assert (report.counts.errors, report.not_checked, report.counts.polygons) == (0, (), len(faces))


def test_three_faces_are_one_fault():
    assert codes(gml.solid(box()[:3])) == [301]


def test_each_gap_is_one_finding_with_its_outline():
    first, second = findings(gml.solid(without(box(), 0, 1)))
    assert (
        first.message
        == second.message
        == "A gap of 4 edges, 40 m round. A face is missing beside p0 with 3 more faces."
    )
    assert sorted({z for _, _, z in witness(each, "segments")}.pop() for each in (first, second)) == [0, 10]


def test_t_junction_is_a_gap_and_nothing_else():
    halves = [[flat([(0, 0), (5, 0), (5, 10), (0, 10)], 10)], [flat([(5, 0), (10, 0), (10, 10), (5, 10)], 10)]]
    found = findings(gml.solid(without(box(), 1) + halves))
    assert sorted((each.code, each.location) for each in found) == [(302, (5, 0, 10)), (302, (5, 10, 10))]
    assert "p1 lacks a point after position 3" in found[0].message


def test_hole_that_touches_an_edge_splits_it():
    hole = [(5, 0), (3, 4), (7, 4)]
    floor, (roof,), _, *walls = box()
    front = [[(0, 0, 0), (10, 0, 0), (10, 0, 10), (5, 0, 10), (0, 0, 10)]]
    assert codes(gml.solid([floor, [roof, flat(hole, 10)], [flat(hole[::-1], 10)], front, *walls])) == []


@pytest.mark.parametrize(
    ("lift", "snap", "expected"),
    [(0.0009, 0.001, []), (0.005, 0.001, [302, 302, 305]), (0.005, 0.01, []), (0, 0, []), (1e-7, 0, [302, 302, 305])],
)
def test_snapping_is_by_distance(lift, snap, expected):
    faces = box(high=(10, 10, 10.0004))
    faces[1] = moved(faces[1], (0, 0, lift))
    assert codes(gml.solid(faces), snap_tol=snap) == expected


def test_pinched_point():
    (found,) = findings(gml.solid(cell(0, 0, 0) + cell(1, 1, 1)))
    assert (found.code, found.location, len(found.polygons)) == (303, (10, 10, 10), 6)


def test_crowded_edge():
    (found,) = findings(gml.solid(cell(0, 0, 0) + cell(1, 1, 0)))
    assert (found.code, found.measured, sorted(witness(found, "segments"))) == (304, 4, [(10, 10, 0), (10, 10, 10)])


def test_doubled_face_is_one_fault():
    assert codes(gml.solid([*box(), box()[2]])) == [304]
    assert codes(gml.solid([*box()[1:], box()[2]])) == [302, 304]


def test_two_hulls_name_the_smaller():
    (found,) = findings(gml.solid(box((20, 0, 0), (22, 2, 2)) + box()))
    assert (found.code, found.polygons) == (305, tuple(f"p{n}" for n in range(6)))


def test_inward_faces_are_named_even_if_they_are_most():
    (found,) = findings(gml.solid([*inside_out(box()[:5]), box()[5]]))
    assert (found.code, found.polygons) == (307, ("p0", "p1", "p2", "p3", "p4"))


def test_reversed_face_is_reported_at_its_own_line():
    faces = box()
    faces[3] = flipped(faces[3])
    (found,) = findings(gml.solid(faces))
    assert (found.polygons, found.line) == (("p3",), 8)
    root, tip = witness(found, "normals")
    assert (root[0], tip[0]) == (10, 9)


def test_inside_out():
    assert codes(gml.solid(inside_out(prism(ELL)))) == [308]


def test_one_fault_does_not_hide_another():
    faces = box()
    faces[0] = [[faces[0][0][0], *faces[0][0]]]
    faces[3] = flipped(faces[3])
    assert codes(gml.solid(without(faces, 1))) == [102, 302, 307]
    assert codes(gml.solid(without(inside_out(box()), 1))) == [302, 308]


def test_bow_tie_face_causes_no_cascade():
    faces = box()
    a, b, c, d = faces[2][0]
    faces[2] = [[a, b, d, c]]
    report = check(gml.solid(faces))
    assert [each.code for each in report.findings if each.severity == "error"] == [104]
    assert {code for each in report.not_checked for code in each.codes} == {204, 302, 306}


def test_shell_with_a_dead_link_is_not_checked_and_not_open():
    report = check(gml.solid([*box()[:5], "#lost"]))
    assert [each.code for each in report.findings if each.severity == "error"] == [805]
    assert any(302 in each.codes for each in report.not_checked)


def test_nested_composite_only_groups_faces():
    assert codes(gml.solid([gml.composite_surface(box()[:2], "q"), *box()[2:]])) == []
