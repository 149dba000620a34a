"""Each texture here is one linear function of place, so any point of any version tells its right pair."""

from contextlib import closing

import numpy as np
import pytest

import gml
from citygauge.mend.wishes import Wishes
from citygauge.profiles import make_settings
from citygauge.read.gml import split
from citygauge.run.bench.bench import Bench
from citygauge_viewer.appearance.gml.declarations import Declarations
from citygauge_viewer.appearance.reading import read_appearances
from citygauge_viewer.city.gauging.positions import points_on_charts
from citygauge_viewer.city.mended.versions import Versions
from gml import tag
from shapes import UTM, box, flipped, moved
from viewer.appearance.dressed import (
    RED,
    Seen,
    appearance,
    cityjson,
    coordinates,
    document,
    local,
    mapped,
    material,
    opened,
    polygon,
    target,
    texture,
    write,
)

SLOPE = np.array([[0.05, 0.01], [0.02, 0.06], [0.03, -0.04]])


def pairs_at(points):
    return (np.asarray(points) @ SLOPE).round(6)


def houses():
    """One with a wall that faces inward, one with a bent roof, one with a roof shaped like a bow tie, a sound one."""
    turned, bent, tied, sound = (box((20 * n, 0, 0), (20 * n + 10, 10, 10)) for n in range(4))
    turned[2] = flipped(turned[2])
    bent = [[[(30, 10, 12) if point == (30, 10, 10) else point for point in face[0]]] for face in bent]
    a, b, c, d = tied[1][0]
    return [turned, bent, [[[a, c, b, d]]], sound]


def as_gml(where, version):
    features, far = [], []
    for n, faces in enumerate(houses()):
        names = [f"h{n}p{k}" for k in range(len(faces))]
        closed = [pairs_at([*face[0], face[0][0]]) for face in faces]
        targets = [mapped(name, pairs, version=version) for name, pairs in zip(names, closed, strict=True)]
        look = appearance(texture(f"{n}.png", *targets), material(RED, *names), theme="t", version=version)
        polygons = [polygon(face, name) for face, name in zip(moved(faces, UTM), names, strict=True)]
        shape = tag("bldg:lod2Solid", gml.solid(polygons)) if faces[1:] else None
        shape = shape or tag("bldg:lod2MultiSurface", gml.multi_surface(polygons))
        features.append(gml.building(local(look * (where == "inside")), shape, id=f"h{n}"))
        far.append(look)
    return document(*features, version=version, **{} if where == "inside" else {where: far})


def as_json(is_sequence):
    objects, vertices, lines = {}, [], []
    for n, faces in enumerate(houses()):
        if is_sequence:
            objects, vertices = {}, []
        vertices += sorted({point for face in faces for point in face[0]})
        rings = [[vertices.index(point) for point in face[0]] for face in faces]
        boundaries, values = [[ring] for ring in rings], [[[n, *ring]] for ring in rings]
        kind, boundaries, values = (
            ("Solid", [boundaries], [values]) if faces[1:] else ("MultiSurface", boundaries, values)
        )
        looks = {"texture": {"t": {"values": values}}, "material": {"t": {"value": 0}}}
        objects[f"h{n}"] = {
            "type": "Building",
            "geometry": [{"type": kind, "lod": "2", "boundaries": boundaries} | looks],
        }
        lists = {
            "materials": [{"name": "red", "diffuseColor": [1, 0, 0]}],
            "textures": [{"type": "PNG", "image": f"{k}.png"} for k in range(4)],
            "vertices-texture": pairs_at(vertices).tolist(),
        }
        lines.append(cityjson(objects, vertices, lists) | {"type": "CityJSONFeature", "id": f"h{n}"})
    return [cityjson({}, []), *lines] if is_sequence else lines[-1] | {"type": "CityJSON"}


def before_and_after(path):
    """The appearances as read before any mend, and the two states."""
    wishes = Wishes(make_settings())
    with closing(Bench(wishes.settings)) as bench:
        city = opened(path, keep=bench.keep)
        appearances, versions, chosen = read_appearances(city), Versions(city), {}
        for attempt in bench.mend(bench.clusters_of(bench.wanted(wishes))[0], {}, wishes, lambda _: None):
            if attempt.after:
                chosen |= {versions.top(0, key): row for key, row in versions.add(0, attempt.after.batch).items()}
    return appearances, versions.city({}), versions.city(chosen)


def assert_dressed(result):
    city = result.city
    assert result.complaints == {}
    for face in range(len(city.faces)):
        assert result.image(face) == f"{city.ids[city.faces.top[face]][1]}.png"
        assert np.allclose(result.uv(face), pairs_at(points_on_charts(city, np.array([face])) - UTM), atol=2e-4)


MODELS = {
    **{f"{where}, {version}": as_gml(where, version) for where in ("inside", "before", "after") for version in (2, 3)},
    "CityJSON": as_json(False),
    "CityJSONSeq": as_json(True),
}


@pytest.mark.parametrize("name", MODELS)
def test_both_sides_of_a_mend_have_the_coordinates_of_their_own_text(tmp_path, monkeypatch, name):
    monkeypatch.setattr(split, "CHUNK_BYTES", 5000)
    appearances, before, after = before_and_after(write(tmp_path, MODELS[name]))
    assert [len(before.faces_of(top)) for top in before.tops] == [6, 6, 1, 6]
    assert [len(after.faces_of(top)) for top in after.tops] == [6, 7, 2, 6]
    assert (after.tops != before.tops).tolist() == [True, True, True, False]
    for result in (Seen(before, None, appearances), Seen(after, None, appearances), Seen(after)):
        assert_dressed(result)
        assert all(result.colour(face) == RED for face in range(len(after.faces)))


def test_only_the_mended_text_is_read_and_that_once(tmp_path, monkeypatch):
    appearances, before, after = before_and_after(write(tmp_path, MODELS["inside, 2"]))
    texts, read = [], Declarations.read
    monkeypatch.setattr(Declarations, "read", lambda self, text, *more: texts.append(text) or read(self, text, *more))
    first, second = appearances.dressing(before), appearances.dressing(after)
    assert [text.count(b"<bldg:Building") for text in texts] == [1, 1, 1]
    assert first.images == second.images


def test_a_theme_that_links_to_the_coordinates_follows_too(tmp_path):
    faces = houses()[1]
    names = [f"p{k}" for k in range(6)]
    lists = [
        coordinates({f"{name}_r0": pairs_at([*face[0], face[0][0]])}, id=f"list_{name}")
        for face, name in zip(faces, names, strict=True)
    ]
    summer = appearance(texture("1.png", *map(target, names, lists)), theme="summer")
    winter = appearance(texture("1.png", *(target(name, f"#list_{name}") for name in names)), theme="winter")
    house = gml.house(list(map(polygon, moved(faces, UTM), names)), id="h1")
    appearances, _, after = before_and_after(write(tmp_path, document(house, after=[summer, winter])))
    assert len(after.faces_of(after.tops[0])) == 7
    for theme in ("summer", "winter"):
        assert_dressed(Seen(after, theme, appearances))
