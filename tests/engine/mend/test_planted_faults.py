"""Faults planted in sound buildings, in any dialect, are mended back to the same volume, types and textures."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check_text
from gml import tag
from repairing import Model, id_of, repair_text
from shapes import flipped, mapped, prism, turned

APPEARANCE = 'xmlns:app="http://www.opengis.net/citygml/appearance/2.0" '


def repeat_point(ring):
    return [[*ring[:2], *ring[1:]]]


def add_spike(ring):
    return [[*ring[:2], tuple(np.add(ring[1], np.subtract(ring[1], ring[0]) / 5)), *ring[1:]]]


def add_t_junction(ring):
    return [[ring[0], tuple(np.mean(ring[:2], axis=0)), *ring[1:]]]


def swap_points(ring):
    return [[ring[0], ring[2], ring[1], *ring[3:]]]


def miss_corner(ring):
    return [[*ring[:-1], tuple(np.add(ring[-1], (0, 0, 0.02)))]]


FAULTS = {
    "repeated": repeat_point,
    "spike": add_spike,
    "T-junction": add_t_junction,
    "swapped": swap_points,
    "stray corner": miss_corner,
    "reversed": lambda ring: flipped([ring]),
    "doubled": lambda ring: [ring, ring],
    "lost": lambda ring: [],
}
SPELLINGS = {
    "posList": lambda points: gml.pos_list(points),
    "pos": lambda points: "".join(tag("gml:pos", " ".join(map(str, each))) for each in points),
    "coordinates": lambda points: tag("gml:coordinates", " ".join(",".join(map(str, each)) for each in points)),
}


@dataclass
class Dialect:
    spelling: str
    uses: str
    is_far: bool  # the appearance stands outside the feature
    is_indented: bool


def texture_at(points, origin):
    return (np.array(points) - origin) @ [[0.03, 0.01], [0.02, -0.04], [0.05, 0.07]] + 0.5


def written(faces, dialect, origin):
    """`faces` are pairs of a type and a ring."""
    polygons, targets = [], []
    for n, (_, ring) in enumerate(faces):
        closed = [*ring, ring[0]][:: -1 if dialect.uses == "reversed" else 1]
        line = tag("gml:LinearRing", SPELLINGS[dialect.spelling](closed), id=f"r{n}")
        polygons.append(tag("gml:Polygon", tag("gml:exterior", line), id=f"p{n}"))
        pairs = " ".join(f"{value:.6f}" for value in texture_at(closed, origin).ravel())
        coordinates = tag("app:TexCoordList", tag("app:textureCoordinates", pairs, ring=f"#r{n}"))
        targets.append(tag("app:target", coordinates, uri=f"#p{n}"))
    texture = tag("app:ParameterizedTexture", tag("app:imageURI", "a.png"), *targets)
    material = tag("app:X3DMaterial", *(tag("app:target", f"#p{n}") for n in range(len(faces))))
    dress = tag("app:Appearance", *(tag("app:surfaceDataMember", each) for each in (texture, material)))
    links = [gml.oriented(f"#p{n}") if dialect.uses == "reversed" else f"#p{n}" for n in range(len(faces))]
    solid = tag("bldg:lod2Solid", gml.solid(polygons if dialect.uses == "inline" else links))
    surfaces = [gml.boundary(kind, [each]) for (kind, _), each in zip(faces, polygons, strict=True)]
    content = [solid] if dialect.uses == "inline" else [solid, *surfaces]
    text = gml.city(gml.building(*([] if dialect.is_far else [tag("app:appearance", dress)]), *content))
    if dialect.is_far:
        text = text.replace("</CityModel>", tag("app:appearanceMember", dress) + "\n</CityModel>")
    text = text.replace("<CityModel ", "<CityModel " + APPEARANCE)
    return text.replace("><", ">\r\n\t<") if dialect.is_indented else text


@st.composite
def buildings(draw):
    count = draw(st.integers(4, 7))
    radii = draw(st.lists(st.integers(6, 12), min_size=count, max_size=count))
    outline = [
        (r * math.cos(2 * math.pi * n / count), r * math.sin(2 * math.pi * n / count)) for n, r in enumerate(radii)
    ]
    slope = draw(st.sampled_from([0, 0.2]))
    faces = mapped(prism(outline), lambda point: np.add(point, (0, 0, slope * point[0] * (point[2] > 0))))
    faces = turned(faces, draw(st.integers(0, 999)), upright=True)
    return list(
        zip(["GroundSurface", "RoofSurface", *["WallSurface"] * count], (face[0] for face in faces), strict=True)
    )


def rounded(faces):
    return [(kind, mapped(ring, lambda point: point.round(3))) for kind, ring in faces]


dialects = st.builds(
    Dialect,
    st.sampled_from(list(SPELLINGS)),
    st.sampled_from(["inline", "linked", "reversed"]),
    st.booleans(),
    st.booleans(),
)


@given(buildings(), dialects, st.dictionaries(st.sampled_from([1, 2, 4]), st.sampled_from(list(FAULTS)), min_size=1))
def test_planted_faults_are_mended_without_harm(faces, dialect, faults):
    lost = [n for n, name in faults.items() if name == "lost"]
    faults = {n: name for n, name in faults.items() if n not in lost[1:]}  # what several faces were cannot be known
    origin = faces[0][1][0]
    planted = [
        (kind, each)
        for n, (kind, ring) in enumerate(faces)
        for each in (FAULTS[faults[n]](ring) if n in faults else [ring])
    ]
    sound, result = (
        Model(written(rounded(faces), dialect, origin)),
        repair_text(written(rounded(planted), dialect, origin)),
    )
    model = Model(result.text)
    assert result.left == []
    assert model.volume() == pytest.approx(sound.volume(), rel=0.002)
    assert model.areas() == pytest.approx(sound.areas(), rel=0.005)
    pins = list(model.texture_pins())
    for _, points, pairs in pins:
        assert pairs == pytest.approx(texture_at(points, origin), abs=0.003)
    assert len(pins) == len(model.polygons) - len(lost[:1])
    assert sorted(model.targets()) == sorted(2 * [id_of(polygon) for polygon, _, _ in pins])


@given(buildings(), dialects, st.randoms(use_true_random=False), st.integers(1, 4))
def test_whatever_goes_in_what_comes_out_parses_and_is_no_worse(faces, dialect, random, count):
    origin = faces[0][1][0]
    for _ in range(count):
        ring = random.choice(faces)[1]
        shift = [random.choice([0, 0.002, -0.03, 0.4, -9]) for _ in range(3)]
        at = random.randrange(len(ring))
        ring[at] = tuple(np.add(ring[at], shift))
    text = written(rounded(faces), dialect, origin)
    before = [each.code for each in check_text(text).findings if each.severity == "error"]
    result = repair_text(text)
    model = Model(result.text)
    assert set(result.left) <= set(before)
    assert len(result.left) < len(before) or result.text == text
    assert all(each.largest_move <= 0.05 for each in result.features)
    assert not any("fault of the program" in reason for each in result.features for reason in each.reasons)
    assert all(len(points) == len(pairs) for _, points, pairs in model.texture_pins())
    assert set(model.targets()) <= set(model.ids)
