"""Plain references in exact arithmetic, for points with whole coordinates. They share no code with the product."""

from fractions import Fraction
from itertools import combinations, product


def minus(a, b):
    return tuple(x - y for x, y in zip(a, b, strict=True))


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


def cross(a, b):
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normal(triangle):
    return cross(minus(triangle[1], triangle[0]), minus(triangle[2], triangle[0]))


def _turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def on_segment(point, a, b):
    """In the plane or in space."""
    along, offset = minus(b, a), minus(point, a)
    return dot(along, offset) ** 2 == dot(along, along) * dot(offset, offset) and 0 <= dot(along, offset) <= dot(
        along, along
    )


def ring_meets_itself(ring):
    edges = list(zip(ring, [*ring[1:], ring[0]], strict=True))
    for (i, (a, b)), (j, (c, d)) in combinations(enumerate(edges), 2):
        if j - i in (1, len(ring) - 1):
            continue
        if _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0:
            return True
        if on_segment(a, c, d) or on_segment(b, c, d) or on_segment(c, a, b) or on_segment(d, a, b):
            return True
    return False


def _clipped(points, origin, inward):
    """The part of a convex polygon on one side of a plane."""
    kept = []
    for a, b in zip(points, [*points[1:], *points[:1]], strict=True):
        here, there = dot(minus(a, origin), inward), dot(minus(b, origin), inward)
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            kept.append(tuple(x + Fraction(here) / (here - there) * (y - x) for x, y in zip(a, b, strict=True)))
    return kept


def triangles_meet_wrongly(first, second):
    """Whether they have a point in common that is in no common corner or edge."""
    up, common = normal(second), list(first)
    for inward in (up, minus((0, 0, 0), up)):
        common = _clipped(common, second[0], inward)
    for a, b in zip(second, [*second[1:], second[0]], strict=True):
        common = _clipped(common, a, cross(up, minus(b, a)))
    shared = [point for point in first if point in second]
    if len(shared) == 2:
        return not all(on_segment(point, *shared) for point in common)
    return len(shared) == 3 or not all(point in shared for point in common)


def pieces_of(cells):
    """How many groups the cells form, joined through faces."""
    left, count = set(cells), 0
    while left:
        front, count = [left.pop()], count + 1
        for here in front:
            near = [there for there in left if sum(abs(step) for step in minus(here, there)) == 1]
            left -= set(near)
            front += near
    return count


def cells_make_a_solid(cells):
    """For one piece: no hollow, and round no grid point do the full or the empty cells fall apart."""
    span = range(-1, max(map(max, cells)) + 2)
    if pieces_of(set(product(span, repeat=3)) - set(cells)) > 1:
        return False
    for x, y, z in product(span, repeat=3):
        around = set(product((x, x + 1), (y, y + 1), (z, z + 1)))
        if pieces_of(around & set(cells)) > 1 or pieces_of(around - set(cells)) > 1:
            return False
    return True
