"""Repairing text as a user's file would be, and reading the result with no help from the product."""

import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

import citygauge
import gml


class Repaired(NamedTuple):
    text: str
    features: tuple
    left: list  # the codes of the errors


def repair_text(text, **options):
    """It also holds every repair to the promise that a second one changes nothing."""
    with tempfile.TemporaryDirectory() as folder:
        path, first, second = (Path(folder, name) for name in ("model.gml", "first.gml", "second.gml"))
        path.write_bytes(text.encode())
        (report,) = citygauge.repair(path, first, **options).files
        citygauge.repair(first, second, **options)
        assert (path.read_bytes(), second.read_bytes()) == (text.encode(), first.read_bytes())
        settings = {key: value for key, value in options.items() if key not in ("add_solids", "max_move", "only")}
        (after,) = citygauge.validate(first, **settings).files
        left = sorted(each.code for each in after.findings if each.severity == "error")
        return Repaired(first.read_bytes().decode(), report.features, left)


def repair(*features, **options):
    wrapped = [gml.generic(each, f"f{n}") if each.startswith("<gml:") else each for n, each in enumerate(features, 1)]
    return repair_text(gml.city(*wrapped), **options)


def local(element):
    return etree.QName(element).localname


def id_of(element):
    return next((value for key, value in element.items() if key.endswith("}id")), None)


def points_of(ring):
    words = " ".join(each.text for each in ring.iter("{*}posList", "{*}pos", "{*}coordinates"))
    return np.array(words.replace(",", " ").split(), float).reshape(-1, 3)


def area_vector(polygon):
    rings = [points_of(ring) for ring in polygon.iter("{*}LinearRing")]
    return sum(np.cross(ring - rings[0][0], np.roll(ring, -1, 0) - rings[0][0]).sum(0) for ring in rings) / 2


class Model:
    def __init__(self, text):
        self.root = etree.fromstring(text.encode())
        self.ids = {id_of(each): each for each in self.root.iter("{*}*")}
        self.polygons = list(self.root.iter("{*}Polygon"))

    def count(self, name):
        return len(list(self.root.iter("{*}" + name)))

    def faces(self, element, sign=1):
        if local(element) == "Polygon":
            return [(element, sign)]
        href = element.get("{http://www.w3.org/1999/xlink}href")
        sign *= -1 if element.get("orientation") == "-" else 1
        return [face for inner in ([self.ids[href[1:]]] if href else element) for face in self.faces(inner, sign)]

    def volume(self):
        faces = [face for solid in self.root.iter("{*}Solid") for face in self.faces(solid)]
        roots = np.array([points_of(polygon)[0] for polygon, _ in faces])
        return (
            sum((root - roots[0]) @ area_vector(each) * sign for root, (each, sign) in zip(roots, faces, strict=True))
            / 3
        )

    def areas(self):
        """By the type of boundary surface."""
        found = Counter()
        for polygon in self.polygons:
            holder = next(each for each in polygon.iterancestors() if local(each).startswith("lod"))
            found[local(holder.getparent())] += np.linalg.norm(area_vector(polygon))
        return found

    def texture_pins(self):
        """For each textured ring: its polygon, its points and their texture coordinates."""
        for listing in self.root.iter("{*}TexCoordList"):
            values = listing.findall("{*}textureCoordinates")
            names = [each.text for each in listing.findall("{*}ring")] or [each.get("ring") for each in values]
            for name, each in zip(names, values, strict=True):
                ring = self.ids[name.lstrip("#")]
                yield ring.getparent().getparent(), points_of(ring), np.array(each.text.split(), float).reshape(-1, 2)

    def targets(self):
        return [(each.get("uri") or each.text).lstrip("#") for each in self.root.iter("{*}target")]
