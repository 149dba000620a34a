"""Large models for the benchmarks."""

import numpy as np

import gml
from shapes import ELL, UTM, box, cell, circle, flat, mapped, prism, rotation

_ATTRIBUTES = "".join(
    f'\n<gen:stringAttribute name="source{n}">\n  <gen:value>{1000 + n}</gen:value>\n</gen:stringAttribute>'
    for n in range(6)
)


def building_faces(number):
    matrix, place = rotation(number, upright=True), np.add(UTM, (30 * (number % 200), 30 * (number // 200), 0))
    return mapped(prism(ELL if number % 2 else circle(8, 7)), lambda point: (matrix @ point + place).round(3))


def _building(number):
    """Like a surveyed LoD2 building: a solid of links to boundary surfaces, and a terrain line. Each tenth is open."""
    faces = building_faces(number)
    kinds = ["GroundSurface", "RoofSurface", *["WallSurface"] * (len(faces) - 2)]
    names = [f"polygon_{number:012}_{n}_" for n in range(len(faces))]
    shell = gml.solid([f"#{name}0" for name in names[number % 10 == 0 :]])
    terrain = gml.tag(
        "gml:MultiCurve", *("\n" + gml.tag("gml:curveMember", gml.line(face[0][:2])) for face in faces[2:])
    )
    surfaces = (
        "\n" + gml.boundary(kind, [face], name, f"surface_{name}")
        for kind, face, name in zip(kinds, faces, names, strict=True)
    )
    text = gml.building(
        _ATTRIBUTES,
        gml.tag("bldg:lod2Solid", shell),
        gml.tag("bldg:lod2TerrainIntersection", terrain),
        *surfaces,
        id=f"B{number}",
    )
    return text.replace("><", ">\n            <")


def write_city(path, megabytes):
    write_members(path, megabytes, _building)


def write_huge(path, make, count):
    text = make(count)
    path.write_text(gml.city(text if text.startswith("<bldg:") else gml.generic(text)), "utf-8")


def write_members(path, megabytes, member, srs=gml.SRS):
    head, tail = gml.city("@", srs=srs).split(gml.tag("cityObjectMember", "@"))
    head = head.replace(" xmlns:", ' xmlns:app="http://www.opengis.net/citygml/appearance/2.0" xmlns:', 1)
    with open(path, "w", encoding="utf-8") as file:
        file.write(head)
        number = 0
        while file.tell() < megabytes * 1e6:
            file.write(gml.tag("cityObjectMember", member(number)) + "\n")
            number += 1
        file.write(tail)


def _at_utm(shape):
    return mapped(shape, lambda point: (point + UTM).round(4))


def _grid_triangles(grid):
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    triangles = np.concatenate([np.stack(each, axis=2).reshape(-1, 1, 3, 3) for each in ((a, b, c), (a, c, d))])
    return (triangles + UTM).round(4).tolist()


def _terrain(count):
    x, y = np.meshgrid(*[np.arange(int((count / 2) ** 0.5) + 1.0)] * 2, indexing="ij")
    return np.stack([x, y, 3 * np.sin(x / 9) * np.cos(y / 7)], axis=2)


def torus(count):
    u, v = np.meshgrid(*[np.linspace(0, 2 * np.pi, int((count / 2) ** 0.5) + 1)] * 2, indexing="ij")
    reach = 100 + 40 * np.cos(v)
    return gml.solid(_grid_triangles(np.stack([reach * np.cos(u), reach * np.sin(u), 40 * np.sin(v)], axis=2)))


def cone(count):
    """Two fans: every triangle's box overlaps half of the others'."""
    rim = _at_utm(flat(circle(count // 2, count / 100)))
    top, bottom = _at_utm([(0, 0, count / 100), (0, 0, 0)])
    edges = list(zip(rim, [*rim[1:], rim[0]], strict=True))
    return gml.solid([[[a, b, top]] for a, b in edges] + [[[b, a, bottom]] for a, b in edges])


def given_tin(count):
    grid = _terrain(count)
    return gml.tin((grid + UTM).round(4).reshape(-1, 3).tolist(), _grid_triangles(grid))


def built_tin(count):
    points = np.random.default_rng(1).uniform(0, (1000, 1000, 5), (count // 2, 3))
    return gml.tin((points + UTM).round(3).tolist(), max_length=5000)


def ring(count):
    return gml.polygon([_at_utm(flat(circle(count, count / 20)))])


def star(count):
    radii = np.random.default_rng(1).uniform(0.5, 1, count)
    return gml.polygon(
        [_at_utm([(x * r, y * r, 0) for (x, y), r in zip(circle(count, count / 20), radii, strict=True)])]
    )


def _cells(count):
    matrix = rotation(1, upright=True)
    return [
        mapped(cell(n % 10, n // 10 % 10, n // 100), lambda point: (matrix @ point + UTM).round(4))
        for n in range(count)
    ]


def composite_solid(count):
    return gml.composite_solid(_cells(count))


def building_parts(count):
    return gml.building(*(gml.part(gml.solid(faces, prefix=""), f"part{n}") for n, faces in enumerate(_cells(count))))


def cube():
    return gml.city(gml.house(_at_utm(box())))


# Each with its full size; all are valid.
HUGE = {
    "solid of triangles": (torus, 200_000),
    "solid of two fans": (cone, 200_000),
    "Tin with patches": (given_tin, 200_000),
    "Tin to be built": (built_tin, 200_000),
    "ring": (ring, 100_000),
    "jagged ring": (star, 100_000),
    "CompositeSolid": (composite_solid, 1000),
    "building of solids": (building_parts, 1000),
}
