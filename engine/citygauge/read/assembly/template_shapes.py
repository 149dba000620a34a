"""The shape in which each template is checked: the one that its defining placement gives it, in metres."""

from dataclasses import dataclass, field

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.frame import Frame

# Under a system in degrees, a placed template narrower than this is in degrees too: 2 mm is no object, 200 m is.
_WIDEST_IN_DEGREES = 0.002
_NO_SCALE = 1e-9  # less than even the step from millimetres to degrees
_FLAT_SCALE = 1e-5  # of a matrix's largest scale; a metre in one axis then is 0.01 mm in another
_STEP = 1e-4  # degrees, over which a degree's length is measured


@dataclass(slots=True)
class TemplateShapes:
    """The templates of a draft. They are numbered from 1; row 0 stands for geometry that is no template."""

    matrices: list[Floats] = field(default_factory=lambda: [np.eye(3)])  # of the defining placements
    shaping: Floats = field(default_factory=lambda: np.eye(3)[None])  # from the file's coordinates to those checked
    in_degrees: Bools = field(default_factory=lambda: np.zeros(1, bool))

    def define(self, matrix: Floats) -> int:
        self.matrices.append(matrix[:, :3])
        return len(self.matrices) - 1

    def shape(self, points: Floats, template: Ints, system: Ints, frames: list[Frame]) -> Floats:
        """Settle each template's shape, and give it to the points. Each has its template and its frame's row.

        Mirroring and flattening are left out. They are the fault of one placement, and not of every face.
        """
        matrices, frame = np.array(self.matrices), np.zeros(len(self.matrices), np.int64)
        frame[template] = system
        self.in_degrees = np.array([_is_geographic(each) for each in frames])[frame]
        if self.in_degrees.any():
            width = _widths(_applied(_unflattened(matrices, 0), template, points), template, len(matrices))
            self.in_degrees &= (width > 0) & (width < _WIDEST_IN_DEGREES)
            self.in_degrees[0] = False
        matrices = _unflattened(matrices, np.where(self.in_degrees, 0, _FLAT_SCALE)[:, None])
        self.shaping = offset_axes(frames, frame, self.in_degrees) @ matrices
        self.shaping[np.linalg.det(matrices) < 0, 0] *= -1
        return _applied(self.shaping, template, points)


def offset_axes(frames: list[Frame], frame: Ints, in_degrees: Bools) -> Floats:
    """For each placement, the matrix that takes an offset from its anchor to metres."""
    axes = np.array([each.template_axes() for each in frames])[frame]
    if in_degrees.any():
        axes[in_degrees] = np.array([_degree_axes(each) for each in frames])[frame[in_degrees]]
    return axes


def _is_geographic(frame: Frame) -> bool:
    return frame.centre is not None and not frame.geocentric


def _degree_axes(frame: Frame) -> Floats:
    if not _is_geographic(frame):
        return frame.template_axes()
    centre, steps = frame.to_file(np.zeros((1, 3))), np.eye(3) * _STEP
    return (frame.to_metres(centre + steps) - frame.to_metres(centre - steps)).T / (2 * _STEP)


def _applied(matrices: Floats, row: Ints, points: Floats) -> Floats:
    return np.column_stack([np.einsum("ij,ij->i", matrices[row, axis], points) for axis in range(3)])


def _widths(points: Floats, template: Ints, count: int) -> Floats:
    low, high = np.full((count, 2), np.inf), np.full((count, 2), -np.inf)
    np.minimum.at(low, template, points[:, :2])
    np.maximum.at(high, template, points[:, :2])
    return (high - low).max(axis=1)


def _unflattened(matrices: Floats, least_share: Floats | float) -> Floats:
    """With a scale of 1 in each direction that a matrix flattens."""
    left, scales, right = np.linalg.svd(matrices)
    lost = scales < np.maximum(scales[:, :1] * least_share, _NO_SCALE)
    scales = np.where(lost, 1, scales)
    scales[:, 2] *= np.sign(np.linalg.det(left @ right))
    return np.where(lost[:, 2, None, None], left * scales[:, None] @ right, matrices)
