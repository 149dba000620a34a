"""Vector algebra on the last axis of whole arrays."""

import numpy as np

from citygauge.arrays import Floats

ROUNDING = 1e-8  # metres; what a float loses at the size of UTM coordinates, with room to spare


def dot(first: Floats, second: Floats) -> Floats:
    if first.shape != second.shape or first.shape[-1] != 3:
        return np.einsum("...i,...i->...", first, second)
    products = first * second  # three times as fast as einsum, and adding in its order gives its last digit
    return products[..., 0] + products[..., 2] + products[..., 1]


def cross(first: Floats, second: Floats) -> Floats:
    x, y, z, u, v, w = first[..., 0], first[..., 1], first[..., 2], second[..., 0], second[..., 1], second[..., 2]
    result = np.empty((*(product := y * w).shape, 3))
    np.subtract(product, z * v, result[..., 0])
    np.subtract(z * u, x * w, result[..., 1])
    np.subtract(x * v, y * u, result[..., 2])
    return result


def cross_z(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def norm(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def ratio(above: Floats, below: Floats) -> Floats:
    """Zero where `below` is."""
    return above / np.where(below == 0, np.inf, below)


def unit(vectors: Floats) -> Floats:
    return ratio(vectors, norm(vectors)[..., None])


def plane_axes(normal: Floats) -> tuple[Floats, Floats]:
    """Two unit vectors in each plane that make a right-handed frame with its normal."""
    first = unit(cross(np.eye(3).take(np.abs(normal).argmin(axis=-1), 0), normal))
    return first, cross(normal, first)


def area_vectors(triangles: Floats) -> Floats:
    return cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def least_heights(triangles: Floats) -> Floats:
    sides = triangles - triangles[:, [1, 2, 0]]
    squared = dot(sides, sides)
    longest = np.maximum(np.maximum(squared[:, 0], squared[:, 1]), squared[:, 2])
    return ratio(norm(cross(sides[:, 0], sides[:, 1])), np.sqrt(longest))
