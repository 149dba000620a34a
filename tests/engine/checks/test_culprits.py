"""A finding names what to change, and changing just that leaves a valid model."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check_text, codes, findings
from shapes import ELL, SQUARE, box, cell, flat, flipped, moved, prism, tent

A, B, C, D = SQUARE
FACES = prism(ELL)
face_numbers = st.integers(0, len(FACES) - 1)


def places(finding):
    return [(each.polygon, each.ring, each.position) for each in finding.sources]


def row(source):
    return int(source.polygon[1:])


def only(code, *features, **options):
    (found,) = [each for each in findings(*features, **options) if each.code == code]
    return found


def copy_of(faces):
    return [[list(ring) for ring in face] for face in faces]


def without_culprits(faces, finding):
    surplus = {row(each) for each in finding.sources if each.ring is None}
    return [face for index, face in enumerate(faces) if index not in surplus]


def solid(faces, written_reversed=False):
    """Written reversed, each face is turned back by its use."""
    if written_reversed:
        return gml.solid([gml.oriented(gml.polygon(face, f"p{n}")) for n, face in enumerate(faces)])
    return gml.solid(faces)


@pytest.mark.parametrize(
    ("code", "rings", "expected"),
    [
        (101, [[A, B, A]], [(0, None)]),
        (102, [[A, B, B, C, A]], [(0, 2), (0, 3)]),
        (103, [[A, B, C, D]], [(0, 4), (0, 1)]),
        (104, [[A, A, B, D, C, A]], [(0, 3), (0, 5), (0, 4), (0, 1)]),
        (105, [[A, (5, 0, 0), B, A]], [(0, None)]),
        (201, [[*SQUARE, A], flat([(5, 2), (5, 4), (12, 3), (5, 2)])], [(1, 3), (1, 2), (1, None), (0, None)]),
        (202, [[*SQUARE, A], [A, D, C, B, A]], [(1, None), (0, None)]),
        (203, [[A, A, B, (10, 5, 1), C, D, A]], [(0, 4)]),
        (205, [[*SQUARE, A], flat([(0, 5), (5, 7), (10, 5), (0, 5)])], [(1, 3), (1, 1)]),
        (206, [[*SQUARE, A], flat([(20, 2), (20, 4), (22, 4), (20, 2)])], [(1, None)]),
        (208, [[*SQUARE, A], flat([(2, 2), (4, 4), (2, 4), (2, 2)])], [(1, None)]),
    ],
)
def test_culprits_in_a_polygon(code, rings, expected):
    found = only(code, gml.multi_surface([gml.polygon(rings, "p", close=False)]))
    assert places(found) == [("p", *each) for each in expected]


def test_culprits_in_a_line():
    assert places(only(112, gml.line([A, B, C, B, D]))) == [(None, None, 4), (None, None, 2)]
    assert places(only(113, gml.line([A, C, B, D]))) == [(None, None, 1), (None, None, 3)]


def test_side_that_is_too_long_is_named_by_its_ends():
    found = only(325, gml.tin([A, B, C], [[[A, B, C]]], max_length=12))
    assert sorted(each.position for each in found.sources) == [1, 3]


@pytest.mark.parametrize(
    ("ring", "words", "deleted"),
    [([A, B, (15, -5, 0), B, C, D], "tip of a spike", 2), ([A, (15, 0, 0), B, C, D], "turns back", 1)],
)
@pytest.mark.parametrize("start", range(5))
def test_spike_is_cut_off(ring, words, deleted, start):
    ring = ring[start:] + ring[:start]
    found = only(104, gml.multi_surface([[ring]]))
    gone = {each.position for each in found.sources[:deleted]}
    assert words in found.message
    assert codes(gml.multi_surface([[[point for n, point in enumerate(ring, 1) if n not in gone]]])) == []


def test_bow_tie_is_untwisted():
    assert only(104, gml.multi_surface([[[A, B, D, C]]])).remedy.startswith("Write positions 3 to 4 in reverse order.")


@given(face_numbers, st.integers(0, 3), st.booleans(), st.booleans(), st.integers(1, 2))
def test_lacking_points_are_copied_in(face, corner, written_reversed, repeated, count):
    faces = copy_of(map(flipped, FACES) if written_reversed else FACES)
    ring = faces[face][0]
    start, end = ring[corner], ring[(corner + 1) % len(ring)]
    ring[corner + 1 : corner + 1] = [
        tuple(a + (b - a) * (n + 1) / 4 for a, b in zip(start, end, strict=True)) for n in range(count)
    ]
    if repeated:
        faces = [[[point for point in each for _ in range(2)]] for (each,) in faces]
    for _ in range(count):
        found = only(302, solid(faces, written_reversed))
        lacking, owner = found.sources[:2]
        assert f"{lacking.polygon} lacks a point after position {lacking.position}:" in found.message
        faces[row(lacking)][0].insert(lacking.position, faces[row(owner)][0][owner.position - 1])
    assert set(codes(solid(faces, written_reversed))) == ({102} if repeated else set())


@given(face_numbers, st.integers(0, 3), st.sampled_from([0.003, 0.2]), st.booleans())
def test_stray_corner_is_put_back(face, corner, step, written_reversed):
    faces = copy_of(map(flipped, FACES) if written_reversed else FACES)
    right = faces[face][0][corner]
    faces[face][0][corner] = tuple(each + step for each in right)
    found = only(302, solid(faces, written_reversed))
    stray, target = found.sources[:2]
    assert "Two points that should be one" in found.message
    assert (row(stray), stray.position, faces[row(target)][0][target.position - 1]) == (face, corner + 1, right)


def test_dropped_corner_is_a_lacking_point():
    faces = copy_of(box())
    corner = faces[1][0].pop(2)
    lacking, owner = only(302, gml.solid(faces)).sources[:2]
    assert (lacking.polygon, lacking.position, faces[row(owner)][0][owner.position - 1]) == ("p1", 2, corner)


@pytest.mark.parametrize("whole", [FACES, box(high=(10, 0.004, 10)), tent((5, 5, 14))], ids=["ell", "thin", "tent"])
@pytest.mark.parametrize("lost", range(6))
def test_sources_are_the_ring_of_the_missing_face(whole, lost):
    faces = whole[:lost] + whole[lost + 1 :]
    found = only(302, gml.solid(faces))
    assert "A face is missing beside" in found.message
    assert codes(gml.solid([*faces, [[faces[row(each)][0][each.position - 1] for each in found.sources]]])) == []


def test_two_missing_faces_are_not_called_one():
    assert "Faces are missing" in only(302, gml.solid([box()[0], *box()[3:]])).message


@pytest.mark.parametrize(("left_out", "is_reversed"), [([3], False), ([3], True), ([1, 3], False)])
def test_face_that_the_solid_leaves_out(left_out, is_reversed):
    faces = [flipped(face) if is_reversed and n in left_out else face for n, face in enumerate(box())]

    def house(links):
        shell = f"<bldg:lod2Solid>{gml.solid(links)}</bldg:lod2Solid>"
        return gml.building(shell, gml.boundary("ClosureSurface", faces))

    links = [f"#p{n}" for n in range(6) if n not in left_out]
    found = only(302, house(links))
    named = [f"#{each.polygon}" for each in found.sources if each.ring is None]
    assert (named, "reversed" in found.remedy) == ([f"#p{n}" for n in left_out], is_reversed)
    assert codes(house(links + [gml.oriented(each) if is_reversed else each for each in named])) == []


LEFT, RIGHT = cell(0, 0, 0), cell(1, 0, 0)
HALVES = [[flat([(0, 0), (10, 0), (10, 10)], 10)], [flat([(0, 0), (10, 10), (0, 10)], 10)]]
DENT = [[[(*a[:2], 0), (*b[:2], 0), (5, 5, 2)]] for a, b in zip(SQUARE, [B, C, D, A], strict=True)]


@pytest.mark.parametrize(
    ("faces", "words", "surplus"),
    [
        ([*box(), box()[2]], "p6 is surplus: a copy of p2", 1),
        ([flipped(box()[2]), *box()], "p0 is surplus: a reversed copy of p3", 1),
        ([*box(), *box()[1:3]], "1 more copy", 2),
        ([*box(), *HALVES], "p6 with 1 more face is surplus: it covers the same area as p1", 2),
        ([[[A, B, (5, -5, -5)]], *box()], "p0 is surplus: a fin", 1),
        (LEFT + RIGHT[:5], "p3 is surplus: an inner wall", 1),
        ([*box(), *DENT], "p6 with 3 more faces is surplus: an inner wall", 4),
        (LEFT + RIGHT, "p3 and p11 lie back to back", 2),
        ([box()[0], *HALVES, *box()[2:], *cell(0, 0, 1)], "lie back to back", 3),
    ],
)
def test_surplus_faces_are_taken_out(faces, words, surplus):
    found = only(304, gml.solid(faces))
    mended = without_culprits(faces, found)
    assert words in found.message
    assert (len(faces) - len(mended), codes(gml.solid(mended))) == (surplus, [])


def test_bodies_that_touch_have_no_surplus_face():
    faces = cell(0, 0, 0) + cell(1, 1, 0)
    found = only(304, gml.solid(faces))
    assert "two volumes are pinched" in found.message and "own solid" in found.remedy
    assert {faces[row(each)][0][each.position - 1] for each in found.sources} == {(10, 10, 0), (10, 10, 10)}


def test_pinch_names_its_point_in_each_face():
    faces = cell(0, 0, 0) + cell(1, 1, 1)
    found = only(303, gml.solid(faces))
    assert [faces[row(each)][0][each.position - 1] for each in found.sources] == [(10, 10, 10)] * 6
    assert "Two bodies" in found.remedy


def test_stray_face_is_taken_out():
    faces = [moved(box()[1], (0, 0, 5)), *box()]
    found = only(305, gml.solid(faces))
    assert "The smallest is p0; the largest is p1 with 5 more faces." in found.message
    assert codes(gml.solid(without_culprits(faces, found))) == []
    assert "the rim of p0" in only(302, gml.solid(faces)).message


@pytest.mark.parametrize(
    ("other", "words", "position"),
    [
        ([(2, 5, 3), (5, 5, -0.5), (8, 5, 3)], "p1 cuts through p0: its position 2 is 500 mm beyond", 2),
        (flat([(2, 2), (4, 2), (4, 4)]), "p1 and p0 lie on each other", None),
        ([(2, 5, 3), (5, 5, 0), (8, 5, 3)], "p1 only touches p0, with its position 2", 2),
        ([(5, 5, 3), (2, 5, 0), (8, 5, 0)], "p1 only touches p0, with its edge from position 2 to position 3", 2),
    ],
)
def test_how_faces_meet(other, words, position):
    found = only(306, gml.composite_surface([[SQUARE], [other]]))
    assert words in found.message
    assert (found.sources[0].polygon, found.sources[0].position) == ("p1", position)


def test_reversed_face_gets_the_remedy_for_its_use():
    def remedy(face, *others):
        return only(307, *others, gml.solid([face, *cell(0, 0, 1)[1:]], prefix="q")).remedy

    floor = cell(0, 0, 1)[0]
    assert remedy(flipped(floor)).startswith("Reverse the order")
    assert remedy(gml.oriented(gml.polygon(floor))).endswith("as they are written.")
    assert "only this use" in remedy("#p1", gml.solid(box()))


def test_cityjson_points_at_the_index_after_which_a_point_is_lacking():
    vertices = [[0, 0, 0], [8, 0, 0], [0, 8, 0], [0, 0, 8], [4, 0, 0]]
    shell = [[[0, 2, 1]], [[0, 4, 1, 3]], [[1, 2, 3]], [[0, 3, 2]]]
    model = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [1, 1, 1], "translate": [0, 0, 0]},
        "CityObjects": {"f": {"type": "Building", "geometry": [{"type": "Solid", "lod": "2", "boundaries": [shell]}]}},
        "vertices": vertices,
    }
    (found,) = [each for each in check_text(json.dumps(model), "m.city.json").findings if each.code == 302]
    assert [each.pointer.partition("boundaries")[2] for each in found.sources] == ["/0/0/0/2", "/0/1/0/1"]
