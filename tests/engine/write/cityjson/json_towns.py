"""Small textured CityJSON files, and what they show."""

import copy
import json

import numpy as np

CORNERS = [(0, 0, 0), (8, 0, 0), (8, 6, 0), (0, 6, 0), (0, 0, 4), (8, 0, 4), (8, 6, 4), (0, 6, 4)]
FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
TYPES = ["GroundSurface", "RoofSurface", "WallSurface"]
DEPTHS = {"MultiSurface": 0, "CompositeSurface": 0, "Solid": 1, "MultiSolid": 2, "CompositeSolid": 2}


def box(east=0):
    """Faces, each a type and its points in metres."""
    return [
        (TYPES[min(index, 2)], [(CORNERS[n][0] + east, *CORNERS[n][1:]) for n in face])
        for index, face in enumerate(FACES)
    ]


def pair_at(point):
    """The texture is one affine map, so that it is known at any point."""
    x, y, z = point
    return [round(x / 100 + z / 50, 6), round(y / 10 + z / 20, 6)]


def town(objects, kind="Solid", object_type="Building"):
    """`objects` has the faces for each id. The material of a face is the number of its type."""
    vertices, pairs, city = {}, {}, {}

    def nested(values):
        for _ in range(DEPTHS[kind]):
            values = [values]
        return values

    def vertex(point):
        return vertices.setdefault(tuple(round(1000 * each) for each in point), len(vertices))

    def texture(ring):
        return [[0, *(pairs.setdefault(tuple(pair_at(point)), len(pairs)) for point in ring)]]

    for name, faces in objects.items():
        types = [TYPES.index(each) for each, _ in faces]
        geometry = {
            "type": kind,
            "lod": "2",
            "boundaries": nested([[list(map(vertex, ring))] for _, ring in faces]),
            "semantics": {"surfaces": [{"type": each} for each in TYPES], "values": nested(types)},
            "material": {"kind": {"values": nested(list(types))}, "all": {"value": 1}},
            "texture": {"photo": {"values": nested([texture(ring) for _, ring in faces])}},
        }
        city[name] = {"type": object_type, "attributes": {"name": "Bäckerei"}, "geometry": [geometry]}
    return {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [0.001] * 3, "translate": [400000, 5700000, 0]},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"},
        "CityObjects": city,
        "vertices": list(map(list, vertices)),
        "appearance": {"textures": [{"image": "a.png"}], "vertices-texture": list(map(list, pairs))},
    }


def dumped(document, **style):
    return json.dumps(document, ensure_ascii=False, **style).encode()


def sequence(objects):
    header = {key: value for key, value in town({}).items() if key != "appearance"}
    lines = [header]
    for name, faces in objects.items():
        own = copy.deepcopy(town({name: faces}))
        members = {key: own[key] for key in ("CityObjects", "vertices", "appearance")}
        lines.append({"type": "CityJSONFeature", "id": name, **members})
    return b"".join(dumped(line) + b"\n" for line in lines)


def shown(document, geometry):
    """For each face its type, points in metres, material and texture coordinates."""

    def flat(values):
        for _ in range(DEPTHS[geometry["type"]]):
            values = [inner for outer in values for inner in outer]
        return values

    semantics, pairs = geometry["semantics"], document["appearance"]["vertices-texture"]
    layers = geometry["boundaries"], semantics["values"], geometry["material"]["kind"]["values"]
    return [
        (
            semantics["surfaces"][surface]["type"],
            np.array([document["vertices"][n] for n in ring]) / 1000,
            material,
            [pairs[n] for n in texture[1:]],
        )
        for (ring,), surface, material, (texture,) in zip(
            *map(flat, (*layers, geometry["texture"]["photo"]["values"])), strict=True
        )
    ]


def volume(faces):
    return sum(np.dot(ring[0], np.cross(ring, np.roll(ring, -1, 0)).sum(axis=0)) for _, ring, *_ in faces) / 6


def areas(faces):
    found = {}
    for kind, ring, *_ in faces:
        found[kind] = found.get(kind, 0) + np.linalg.norm(np.cross(ring, np.roll(ring, -1, 0)).sum(axis=0)) / 2
    return found
