"""Shapes for tests, as plain lists. A face is a list of rings, each without its closing point."""

import math

import numpy as np

SQUARE = [(0, 0, 0), (10, 0, 0), (10, 10, 0), (0, 10, 0)]
ELL = [(0, 0), (10, 0), (10, 4), (4, 4), (4, 10), (0, 10)]
UTM = (458_000.0, 5_438_000.0, 100.0)


def flat(corners, z=0):
    return [(x, y, z) for x, y in corners]


def prism(outline, low=0, high=10, holes=()):
    """The floor, the roof, then a wall for each edge. The outline runs counter-clockwise and holes clockwise."""
    rings = [outline, *holes]
    walls = [
        [[(*a, low), (*b, low), (*b, high), (*a, high)]]
        for ring in rings
        for a, b in zip(ring, [*ring[1:], ring[0]], strict=True)
    ]
    return [[flat(ring[::-1], low) for ring in rings], [flat(ring, high) for ring in rings], *walls]


def box(low=(0, 0, 0), high=(10, 10, 10)):
    """Floor, roof, south, east, north, west."""
    (x, y, z), (right, back, top) = low, high
    return prism([(x, y), (right, y), (right, back), (x, back)], z, top)


def cell(x, y, z, size=10):
    return box((x * size, y * size, z * size), ((x + 1) * size, (y + 1) * size, (z + 1) * size))


def tent(apex):
    """A box of 10 m whose roof is four triangles that meet in the apex; they are faces 5 to 8."""
    floor, (roof,), *walls = box()
    return [floor, *walls, *([[a, b, apex]] for a, b in zip(roof, [*roof[1:], roof[0]], strict=True))]


def octahedron(centre, across, up):
    x, y, z = centre
    waist = [(x + across, y, z), (x, y + across, z), (x - across, y, z), (x, y - across, z)]
    edges = list(zip(waist, [*waist[1:], waist[0]], strict=True))
    return [[[a, b, (x, y, z + up)]] for a, b in edges] + [[[b, a, (x, y, z - up)]] for a, b in edges]


def circle(count, radius=10.0):
    return [
        (radius * math.cos(2 * math.pi * n / count), radius * math.sin(2 * math.pi * n / count)) for n in range(count)
    ]


def flipped(face):
    return [ring[::-1] for ring in face]


def inside_out(faces):
    return [flipped(face) for face in faces]


def mapped(shape, function):
    """Any nesting of lists of points, with `function` applied to each point."""
    if isinstance(shape, tuple):
        return tuple(float(value) for value in function(np.array(shape, float)))
    return [mapped(part, function) for part in shape]


def moved(shape, offset):
    return mapped(shape, lambda point: point + offset)


def rotation(seed, upright=False):
    random = np.random.default_rng(seed)
    if upright:
        angle = random.uniform(0, 2 * math.pi)
        return np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
    matrix = np.linalg.qr(random.normal(size=(3, 3)))[0]
    return matrix * np.linalg.det(matrix).round()


def turned(shape, seed, upright=False):
    """Turned at random and moved to UTM coordinates."""
    matrix = rotation(seed, upright)
    return mapped(shape, lambda point: matrix @ point + UTM)
