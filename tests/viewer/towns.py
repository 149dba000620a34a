"""Small towns for the viewer's and the window's tests."""

import tempfile
from pathlib import Path

import numpy as np

import gml
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.selection import Selection
from shapes import UTM, box, flipped, moved


def block(x=0, y=0, size=(10, 10, 10)):
    """Floor, roof, south, east, north, west, at UTM coordinates."""
    return moved(box((0, 0, 0), size), np.add(UTM, (x, y, 0)))


def house(name, faces):
    """Its polygons are name_0, name_1 and so on."""
    return gml.house(faces, name, f"{name}_")


def with_flipped(faces, index):
    return [flipped(face) if place == index else face for place, face in enumerate(faces)]


def street():
    """A sound house, one with no floor, and one whose south wall points inward."""
    return [house("sound", block()), house("floorless", block(30)[1:]), house("flipped", with_flipped(block(60), 2))]


def two_lods():
    """The LoD1 solid has no roof; the LoD2 solid is sound."""
    floor, _, *walls = block(size=(10, 10, 6))
    rough, fine = gml.solid([floor, *walls], prefix="rough"), gml.solid(block(), prefix="fine")
    return gml.building(gml.tag("bldg:lod1Solid", rough), gml.tag("bldg:lod2Solid", fine), id="both")


def write(path, features):
    path.write_text(gml.city(*features), "utf-8")
    return str(path)


def events_of(*models, **options):
    with tempfile.TemporaryDirectory() as folder:
        paths = [write(Path(folder, f"model{n}.gml"), features) for n, features in enumerate(models)]
        return list(pipeline.run(paths, make_settings(**options)))


def city_of(*models, **options):
    return intake.city_of(events_of(*models, **options))


def problem(city, code):
    return Selection.of_problem(city, np.flatnonzero(city.problems.code == code)[0])


def face(city, name):
    return next(row for row in range(len(city.faces)) if city.face_id(row) == name)


def like(pixels, colour):
    """Where the pixels have the colour's hue, in any shade or tint."""
    wanted = np.array(list(bytes.fromhex(colour[1:])), float)
    wanted, chroma = wanted - wanted.mean(), pixels - pixels.mean(-1, keepdims=True)
    strength = np.linalg.norm(chroma, axis=-1)
    return (strength > 18) & (chroma @ wanted > 0.97 * strength * np.linalg.norm(wanted))
