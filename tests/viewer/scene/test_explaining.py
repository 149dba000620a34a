"""Tints, the inset, and labels that keep clear of each other."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

import gml
from citygauge.model.events import CheckedBatch
from citygauge_app.pictures.annotations import annotate
from citygauge_app.window.application import start_qt
from citygauge_viewer.city.arriving.redrawing import converted
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.inset import inset_of
from citygauge_viewer.scene.marks.kinds import Label
from examples import EXAMPLES
from shapes import UTM, circle, flat, moved, turned
from viewer import towns


def face(corners, seed=0):
    return gml.generic(gml.polygon(moved(turned([flat(corners)], seed), UTM)))


@pytest.mark.parametrize(("code", "name"), [(303, "Fan"), (305, "Piece")])
def test_fans_and_pieces_have_tints_of_their_own(show, code, name):
    scene = show([EXAMPLES[code].feature], code)
    assert [entry.label for entry in scene.legend[:2]] == [f"{name} 1", f"{name} 2"]
    pixels = scene.capture().astype(float)
    assert all(towns.like(pixels, colour).sum() > 200 for colour in palette.GROUP_COLOURS[:2])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("code", "corners", "apart"),
    [
        (102, [(0, 0), (10, 0), (10.0005, 0.0005), (5, 8)], {"2", "3"}),
        (104, [(0, 0), (10, 0), (5, 8), (5.004, 8.006), (4.996, 8.006), (5.003, 7.999)], {"4", "5"}),
    ],
)
def test_a_fault_of_millimetres_is_magnified_until_the_camera_is_near(show, code, corners, apart, seed):
    scene = show([face(corners, seed)], code)
    inset = inset_of(scene)
    assert apart <= {mark.text for mark in inset.marks if isinstance(mark, Label)}
    assert inset.metres_per_pixel * inset.side < 0.05
    scene.look_from(replace(scene.view.aimed(scene.detail.centre), distance=0.02))
    assert inset_of(scene) is None


def test_a_slit_is_magnified_and_a_missing_face_is_not(show):
    floor, roof, *walls = towns.block()
    roof = [[tuple(np.add(point, (0, 0, 0.004 * (n == 0)))) for n, point in enumerate(roof[0])]]
    assert show([towns.house("slit", [floor, roof, *walls])], 302).detail.width == pytest.approx(0.004, rel=0.01)
    assert show([towns.house("open", [floor, *walls])], 302).detail is None


def test_no_two_labels_overlap(show):
    start_qt()
    corners = circle(300)
    scene = show([face([*corners[:100], np.add(corners[99], 0.0004), *corners[100:]])], 102)
    with QPainter(image := QImage(*scene.size, QImage.Format.Format_RGB32)) as painter:
        boxes = annotate(painter, scene)
    assert len(boxes) > 10 and all(image.rect().contains(box.toRect()) for box in boxes)
    assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


def test_the_witnesses_of_groups_move_with_those_of_their_finding():
    (batch,) = (each for each in towns.events_of([EXAMPLES[306].feature]) if isinstance(each, CheckedBatch))
    row = [finding.code for finding in batch.findings].index(306)
    everything = np.ones(len(batch.mesh.face_id), bool), np.ones(len(batch.findings), bool)
    shifted = converted(batch, *everything, lambda points: points + 7, np.zeros(3))
    before, after = (each.anchors[row].groups[0].witnesses[0][1] for each in (batch, shifted))
    assert after - before == pytest.approx(7)
