"""Findings of known sizes, and marks to put on them."""

from dataclasses import replace

import numpy as np

import gml
from citygauge.model.delivery import Assessment
from citygauge_viewer.city.listing.triage import Triage
from shapes import UTM
from viewer import towns


def square(x, lifted=0.0, gap=None):
    """A lifted corner is a quarter as far from the best plane. With a `gap`, a fifth point follows the second."""
    corners = [(0, 0, 0), (10, 0, 0), *([] if gap is None else [(10, gap, 0)]), (10, 10, 0), (0, 10, lifted)]
    return [[np.add(UTM, (x + east, north, up)) for east, north, up in corners]]


def bent(name, x, millimetres):
    return gml.generic(gml.polygon(square(x, lifted=millimetres / 250), f"{name}_0"), name)


def doubled(name, x, millimetres):
    return gml.generic(gml.polygon(square(x, gap=millimetres / 1000), f"{name}_0"), name)


def bent_row():
    return [
        bent(name, 20 * n, size)
        for n, (name, size) in enumerate({"a": 20, "b": 200, "c": 50, "d": 15, "e": 100}.items())
    ]


def mixed():
    """`twice` has two gaps, and comes last."""
    return [bent("slight", 0, 20), bent("badly", 20, 200), towns.house("twice", towns.block(40)[2:])]


def installation(name, key, faces):
    geometry = gml.tag("bldg:lod2Geometry", gml.multi_surface(faces, f"{key}_"))
    content = [gml.tag("gml:name", name)] * bool(name) + [geometry]
    return gml.tag("bldg:outerBuildingInstallation", gml.tag("bldg:BuildingInstallation", *content, id=key))


def mark(user, marks, gone=(), baseline=None):
    """`marks` holds the changes to the findings of each feature."""

    def assess(city):
        marked = {row: replace(each, **marks.get(each.feature, {})) for row, each in enumerate(city.findings)}
        return Triage.of(city, marked, Assessment(baseline=baseline, gone=tuple(gone)))

    user.session.assess = assess
    user.session.reassess()
    user.settle()


def names(user):
    return [text.split(" · ")[0] for text in user.rows()]


def chosen(user):
    return [user.session.city.findings[row].feature for row in user.browser.chosen_problems()]


def walk(user, keys):
    seen = []
    for key in keys:
        user.press(key)
        seen.append(user.finding.feature)
    return seen


def arrange(user, text):
    user.focus()
    user.click(user.browser.arrange_button)
    user.click_entry(text)


def open_files(user, **files):
    user.session.open([towns.write(user.folder / f"{name}.gml", features) for name, features in files.items()])
    user.settle()
