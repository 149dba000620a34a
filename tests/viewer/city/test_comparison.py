import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from shapes import SQUARE, UTM, flat, flipped, moved
from viewer.comparing import compared, with_corner_moved
from viewer.towns import block, house, with_flipped

CORNER = tuple(np.add(UTM, (10, 0, 10)))


def faces(change):
    """Removed, added, and changed before and after, by their places in the feature."""
    first = change.after.faces_of(change.new_tops[0]).min()
    return [
        each.tolist() for each in (change.removed, change.added - first, change.old_changed, change.new_changed - first)
    ]


def local(change, points):
    return (points.xyz + change.before.origin - UTM).round(6).tolist()


def nameless(shape):
    return gml.generic(gml.multi_surface([gml.polygon(face) for face in shape]))


def slabs(*rings):
    return nameless([moved([ring], UTM) for ring in rings])


@pytest.mark.parametrize("later", [house("a", block()), gml.house(block()[::-1], "renamed", "other")])
def test_the_same_geometry_is_unchanged_whatever_its_names_and_order(later):
    change = compared(house("a", block()), later)
    assert (faces(change), len(change.points), change.lods) == ([[], [], [], []], 0, 0)


def test_a_face_that_goes_or_comes_does_not_change_those_whose_names_shift():
    assert faces(compared(nameless(block()), nameless(block()[1:]))) == [[0], [], [], []]
    assert faces(compared(nameless(block()[1:]), nameless(block()))) == [[], [0], [], []]


def test_of_two_equal_faces_the_one_whose_id_is_gone_is_removed():
    one, two = (gml.polygon(block()[0], name) for name in ("one", "two"))
    assert faces(compared(house("a", [one, two]), house("a", [two]))) == [[0], [], [], []]


@pytest.mark.parametrize("roof", [flipped(block()[1]), gml.oriented(gml.polygon(block()[1], "a_1"))])
def test_a_reversed_face_is_changed_and_no_point_moves(roof):
    change = compared(house("a", block()), house("a", [block()[0], roof, *block()[2:]]))
    assert (faces(change), len(change.points)) == ([[], [], [1], [1]], 0)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.tuples(*[st.sampled_from([-3.0, -0.001, 0.02, 0.05])] * 3), st.booleans(), st.booleans())
def test_a_moved_corner_is_one_move_and_changes_its_three_faces(way, named, reversed_too):
    written = (lambda shape: house("a", shape)) if named else nameless
    later = with_flipped(with_corner_moved(block(), CORNER, way), 2 if reversed_too else -1)
    change = compared(written(block()), written(later))
    assert faces(change) == [[], [], [1, 2, 3], [1, 2, 3]]
    assert np.allclose(local(change, change.moved), [[(10, 0, 10), np.add((10, 0, 10), way)]], atol=1e-6)
    assert len(change.points) == 2


def test_ids_that_have_shifted_do_not_outweigh_geometry():
    change = compared(house("a", with_corner_moved(block(), CORNER, (0, 0, 0.04))[1:]), house("a", block()))
    assert (faces(change), len(change.points)) == ([[], [0], [0, 1, 2], [1, 2, 3]], 2)


def test_a_face_that_moves_far_is_known_by_its_id():
    change = compared(house("a", block()[:1]), house("a", block(30)[:1]))
    assert (faces(change), len(change.moved.xyz)) == ([[], [], [0], [0]], 4)


def test_a_face_whose_points_all_move_is_still_that_face():
    change = compared(slabs(SQUARE), slabs(moved(SQUARE, (0, 0, -0.01))))
    assert (faces(change), len(change.moved.xyz)) == ([[], [], [0], [0]], 4)


def test_inserted_and_deleted_points_far_apart_are_no_move():
    change = compared(slabs([SQUARE[0], *SQUARE]), slabs([*SQUARE, (0, 4, 0)]))
    assert (local(change, change.inserted), local(change, change.deleted)) == ([[0, 4, 0]], [[0, 0, 0]])
    assert not len(change.moved.xyz)


def test_closing_a_ring_inserts_its_first_point():
    change = compared(gml.generic(gml.polygon(moved([SQUARE], UTM), close=False)), slabs(SQUARE))
    assert local(change, change.inserted) == [[0, 0, 0]]


def test_pieces_are_changed_and_a_new_face_beside_them_is_added():
    beside = flat([(10, 0), (20, 0), (20, 10), (10, 10)])
    change = compared(slabs(SQUARE), slabs(SQUARE[:3], beside, [*SQUARE[2:], SQUARE[0]]))
    assert (faces(change), len(change.points)) == ([[], [1], [0], [0, 2]], 0)


def test_a_piece_from_the_middle_is_changed_but_the_plug_of_a_hole_is_added():
    middle = flat([(3, 3), (7, 3), (7, 7), (3, 7)])
    frame, plug = moved([SQUARE, middle[::-1]], UTM), moved([middle], UTM)
    assert faces(compared(slabs(SQUARE), nameless([frame, plug]))) == [[], [], [0], [0, 1]]
    assert faces(compared(nameless([frame]), nameless([frame, plug]))) == [[], [1], [], []]


def test_a_face_that_is_linked_into_the_solid_is_changed():
    def linking(count):
        links = gml.tag("bldg:lod2Solid", gml.solid([f"#p{n}" for n in range(count)]))
        return gml.building(links, gml.boundary("WallSurface", block()))

    change = compared(linking(5), linking(6))
    assert [change.before.face_id(row) for row in change.old_changed] == ["p5"]
    assert [len(each) for each in faces(change)] == [0, 0, 1, 1]


def test_a_curve_loses_a_point():
    points = moved([(0, 0, 0), (5, 0, 0), (5, 0, 0), (5, 5, 0)], UTM)
    change = compared(gml.generic(gml.line(points)), gml.generic(gml.line(points[:2] + points[3:])))
    assert (faces(change), local(change, change.deleted)) == ([[], [], [0], [0]], [[5, 0, 0]])


def test_a_corner_that_goes_further_than_any_edit_moves_it_was_cut_back():
    change = compared(house("a", block()), house("a", with_corner_moved(block(), CORNER, (0, 0, -1.2))))
    assert len(change.with_moves_up_to(1.2).moved.xyz) == 1
    cut = change.with_moves_up_to(0.05)
    assert [local(cut, each) for each in (cut.moved, cut.deleted, cut.inserted)] == [[], [[10, 0, 10]], [[10, 0, 8.8]]]
