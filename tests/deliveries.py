"""Faulty houses, and the ways in which an export writes them differently."""

from dataclasses import replace

import gml
from checking import check_text
from citygauge.delivery.assessor import Assessor
from citygauge.delivery.baseline import baseline_of
from citygauge.delivery.review import Review
from citygauge.model.delivery import FiledFinding
from citygauge.model.settings import Settings
from shapes import UTM, box, flipped, inside_out, mapped, moved, tent


def without(index):
    return [face for n, face in enumerate(box()) if n != index]


def reversed_at(*indices, faces=None):
    return [flipped(face) if n in indices else face for n, face in enumerate(faces or box())]


def lifted(height, corner=(10, 10, 10)):
    """Only the roof is bent: the walls stay in their planes."""
    return mapped(box(), lambda point: (*point[:2], point[2] + height * (tuple(point) == corner)))


def repeated(face, corner):
    faces = box()
    (ring,) = faces[face]
    faces[face] = [[*ring[: corner + 1], *ring[corner:]]]
    return faces


FAULTS = {
    102: repeated(2, 1),
    203: lifted(0.2),
    301: box()[:3],
    302: without(1),
    306: tent((5, 5, -3)),
    307: reversed_at(2),
    308: inside_out(box()),
}
# A system's name, and the way into it from metres near the origin.
SYSTEMS = {
    "metres": (gml.SRS, lambda point: point + UTM),
    "feet": ("EPSG:2263", lambda point: point / 0.3048006 + (987_000, 212_000, 0)),
    "degrees": ("EPSG:4979", lambda point: (52.5 + point[1] / 111_277, 13.4 + point[0] / 67_910, point[2])),
    "local": (None, lambda point: point),
}


def house(faces, id="f1", east=0, prefix=None, system="metres"):
    return gml.house(mapped(moved(faces, (east, 0, 0)), SYSTEMS[system][1]), id, prefix or f"{id or east}_p")


def rewritten(faces, random):
    """The faces in another order, each ring from another start."""
    turned = [[ring[(n := random.randrange(len(ring))) :] + ring[:n] for ring in face] for face in faces]
    return random.sample(turned, len(turned))


def tile(*features, name="tile.gml", system="metres", srs=..., **options):
    text = gml.city(*features, srs=SYSTEMS[system][0] if srs is ... else srs)
    return replace(check_text(text, **options), input=name, path=name)


def of_features(file):
    return [each for each in file.findings if each.code not in (801, 802, 808)]


def filed(*files):
    return [FiledFinding(file.path, each) for file in files for each in file.findings]


def compared(old, new):
    """Both are lists of files. They are marked one by one, as the command line does it."""
    assessor = Assessor(Settings(), baseline_of("old", Settings(), filed(*old)), paths=[file.path for file in new])
    return [assessor.marked(file) for file in new], assessor.outcome()


def accepted(*files, reason="as built"):
    return Review().accepting(filed(*files), reason)


def reviewed(review, *files):
    return Assessor(Settings(), review=review).all_marked(files)
