"""Where a section starts, how far it can go, and the handle by which it is dragged."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge_viewer.scene.focus import largest_normals, spread
from citygauge_viewer.scene.scene import Scene
from citygauge_viewer.scene.section import UP, Section

_EYE_LEVEL = 1.2  # metres above the floor, where a floor plan is cut
_CLEARANCE = 0.02  # metres between a fault and a section that has made way for it
_GRIP = 26  # pixels from the middle of the handle to each tip
_END_ON = 0.25  # a normal that is foreshortened to less than this gives no way to drag along


class Handle(NamedTuple):
    """In pixels."""

    centre: Floats
    arm: Floats  # to the tip on the side that is taken away
    metres_per_pixel: float  # along the arm
    frame: Floats  # segments round the plane


def subject_box(scene: Scene) -> Floats:
    """The lowest and highest corner of the selected feature, or else of all that is shown."""
    points = spread(scene.focus.shapes.points.xyz, 20_000) if scene.focus else scene.outer_points()
    return np.array([points.min(0), points.max(0)]) if len(points) else np.zeros((2, 3))


def span(scene: Scene, section: Section) -> tuple[float, float]:
    """The offsets at which the section takes all of the subject away, and none."""
    offsets = _corners(subject_box(scene)) @ section.normal
    return float(offsets.min()), float(offsets.max())


def level_section(scene: Scene) -> Section:
    """As for a floor plan of the selected part, if there is one; else half way up."""
    focus, (low, high) = scene.focus, subject_box(scene)[:, 2]
    if focus and focus.part is not None and len(heights := focus.part_points[:, 2]):
        low, high = heights.min(), heights.max()
    height = min(low + _EYE_LEVEL, (low + high) / 2) if focus else (low + high) / 2
    return clear_of_fault(scene, Section(UP, float(height)))


def upright_section(scene: Scene) -> Section:
    """Through the centre of orbit and open towards the eye, square with the walls there."""
    view, target = scene.view, np.array(scene.view.target)
    shapes = scene.focus.shapes if scene.focus else scene.city.shapes
    near = shapes.faces_near(target, view.distance, 20_000)
    walls = largest_normals(shapes, near[np.abs(shapes.faces.normal[near, 2]) < 0.1])
    start = float(np.arctan2(walls[0, 1], walls[0, 0])) if len(walls) else 0.0
    turn = start + np.round((np.radians(view.azimuth) - start) / (np.pi / 2)) * np.pi / 2
    section = Section((float(np.cos(turn)), float(np.sin(turn)), 0.0)).through(np.clip(target, *subject_box(scene)))
    return clear_of_fault(scene, section)


def clear_of_fault(scene: Scene, section: Section) -> Section:
    """Moved back so far that the selected fault's spot is not cut away."""
    spot = scene.focus.spot if scene.focus and scene.selection.problem >= 0 else None
    beyond = 0.0 if spot is None else float(section.beyond(spot)) + _CLEARANCE
    return replace(section, offset=section.offset + beyond) if beyond > 0 else section


def handle_of(scene: Scene) -> Handle | None:
    """It stands in the plane, left of the middle of the picture, and so is always within reach."""
    if not (section := scene.look.section):
        return None
    view, size, normal = scene.view, scene.size, np.array(section.normal)
    aside = view.axes[0] if abs(view.axes[0] @ normal) < 0.7 else -view.axes[1]
    at = section.nearest(np.array(view.target) - aside * view.pixel(size) * min(size) * 0.4)
    centre, tip = view.project(np.array([at, at + normal * view.pixel(size)]), size)
    if np.isnan([centre, tip]).any():
        centre, tip = np.full((2, 2), (0, size[1] / 2))
    stretch = float(np.linalg.norm(tip - centre))
    way, stretch = ((tip - centre) / stretch, stretch) if stretch > _END_ON else (np.array([0.0, -1.0]), 1.0)
    centre = np.clip(centre, (_GRIP + 10, 110), np.subtract(size, _GRIP + 50))
    return Handle(centre, way * _GRIP, view.pixel(size) / stretch, view.project_segments(_frame(scene, section), size))


def dragged(section: Section, handle: Handle, way: Floats) -> Section:
    return replace(section, offset=section.offset + float(way @ handle.arm) / _GRIP * handle.metres_per_pixel)


def is_on(handle: Handle, pixel: Floats) -> bool:
    return bool(np.linalg.norm(pixel - handle.centre) <= _GRIP)


def _corners(box: Floats) -> Floats:
    return np.array(list(product(*box.T)))


def _frame(scene: Scene, section: Section) -> Floats:
    normal = np.array(section.normal)
    axes = np.eye(3)[:2] if section.is_level else np.array([np.cross(UP, normal), UP])
    flat = _corners(subject_box(scene)) @ axes.T
    margin = np.ptp(flat, axis=0).max() * 0.04
    (left, bottom), (right, top) = flat.min(0) - margin, flat.max(0) + margin
    ring = np.array([(left, bottom), (right, bottom), (right, top), (left, top)]) @ axes + normal * section.offset
    return np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
