"""The camera as a value. It has no roll, so the horizon stays level."""

import math
from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Floats

FIELD_OF_VIEW = 30.0  # degrees, from top to bottom
SPREAD = math.tan(math.radians(FIELD_OF_VIEW / 2))
NEAREST, FURTHEST = 0.002, 1e8

Size = tuple[float, float]


@dataclass(frozen=True, slots=True)
class View:
    target: tuple[float, ...] = (0.0, 0.0, 0.0)  # the centre of orbit
    distance: float = 100.0
    azimuth: float = -62.0  # of the eye seen from the target, anticlockwise from east
    elevation: float = 34.0
    orthographic: bool = False

    @property
    def axes(self) -> Floats:
        """Rows: right, up, and towards the eye."""
        turn, tilt = math.radians(self.azimuth), math.radians(self.elevation)
        cos, sin = math.cos(turn), math.sin(turn)
        level, high = math.cos(tilt), math.sin(tilt)
        return np.array([[-sin, cos, 0], [-cos * high, -sin * high, level], [cos * level, sin * level, high]])

    @property
    def eye(self) -> Floats:
        return np.array(self.target) + self.axes[2] * self.distance

    @property
    def near(self) -> float:
        return self.distance / 40

    def aimed(self, target: Floats) -> "View":
        return replace(self, target=tuple(target.tolist()))

    def pixel(self, size: Size) -> float:
        """Metres per pixel at the target."""
        return 2 * self.distance * SPREAD / max(size[1], 1)

    def orbited(self, turn: float, tilt: float) -> "View":
        return replace(self, azimuth=self.azimuth + turn, elevation=min(max(self.elevation + tilt, -90), 90))

    def panned(self, right: float, down: float, size: Size) -> "View":
        return self.aimed(np.array(self.target) + np.array([-right, down, 0]) @ self.axes * self.pixel(size))

    def zoomed(self, factor: float, about: Floats) -> "View":
        """Move towards `about`, which keeps its place on the screen."""
        distance = min(max(self.distance * factor, NEAREST), FURTHEST)
        return replace(self.aimed(about + (self.target - about) * distance / self.distance), distance=distance)

    def refitted(self, old: Size, new: Size) -> "View":
        """Step back so far that a narrower picture loses nothing at its sides."""
        return replace(self, distance=self.distance * max(old[0] / old[1] * new[1] / new[0], 1))

    def depths(self, points: Floats) -> Floats:
        if self.orthographic:
            return np.full(points.shape[:-1], self.distance)
        return self.distance - (points - self.target) @ self.axes[2]

    def project(self, points: Floats, size: Size) -> Floats:
        """Pixels from the top left; NaN for what is behind the camera."""
        depth = self.depths(points)
        scale = np.where(depth >= self.near * 0.999, size[1] / (2 * SPREAD * np.maximum(depth, 1e-12)), np.nan)
        return (points - self.target) @ self.axes[:2].T * (1, -1) * scale[..., None] + np.array(size) / 2

    def project_segments(self, ends: Floats, size: Size) -> Floats:
        """The parts of (n, 2, 3) segments that are in front of the camera, in pixels."""
        ahead = self.depths(ends) - self.near
        kept = (ahead > 0).any(1)
        ends, ahead = ends[kept], ahead[kept]
        with np.errstate(all="ignore"):
            cut = np.where(ahead < 0, ahead / (ahead - ahead[:, ::-1]), 0)
        return self.project(ends + (ends[:, ::-1] - ends) * cut[..., None], size)

    def unproject(self, x: float, y: float, size: Size) -> Floats:
        """The point under a pixel that is as far away as the target."""
        return np.array(self.panned(size[0] / 2 - x, size[1] / 2 - y, size).target)

    def eyes(self, points: Floats, reach: float) -> Floats:
        """Where the sight line through each point starts. Parallel ones start `reach` away."""
        return points + self.axes[2] * reach if self.orthographic else np.broadcast_to(self.eye, points.shape)

    def holding(self, points: Floats, size: Size, fill: float) -> "View":
        """Step back from the target until the points take up at most `fill` of the picture."""
        local = (points - self.target) @ self.axes.T
        across = np.maximum(np.abs(local[:, 0]) * size[1] / max(size[0], 1), np.abs(local[:, 1])) / (SPREAD * fill)
        distance = float((across if self.orthographic else across + local[:, 2]).max())
        return replace(self, distance=min(max(distance, NEAREST), FURTHEST) if distance > 1e-9 else 10.0)

    def centred(self, points: Floats, size: Size, fill: float) -> "View":
        """Like `holding`, with the points in the middle of the picture."""
        view = self.aimed((points.min(0) + points.max(0)) / 2).holding(points, size, fill)
        for _ in range(3):
            pixels = np.nan_to_num(view.project(points, size))
            right, down = np.array(size) / 2 - (pixels.min(0) + pixels.max(0)) / 2
            view = view.panned(right, down, size).holding(points, size, fill)
        return view

    def fitted(self, points: Floats, size: Size, room: tuple[float, float, float, float], fill: float) -> "View":
        """From a view that holds the points, to one that has them within left, top, right and bottom."""
        view, (low, high) = self, np.reshape(room, (2, 2))
        for _ in range(6):
            pixels = np.nan_to_num(view.project(points, size))
            factor = max(float((np.ptp(pixels, axis=0) / ((high - low) * fill)).max()), 0.8)
            view = replace(view, distance=min(max(view.distance * factor**0.8, self.distance), FURTHEST))
            pixels = np.nan_to_num(view.project(points, size))
            right, down = (low + high - pixels.min(0) - pixels.max(0)) / 2
            view = view.panned(right, down, size)
        return view

    def towards(self, goal: "View", share: float) -> "View":
        """A view on the flight to `goal`. A long flight climbs on the way, so that one sees where it leads."""
        if share >= 1:
            return goal
        eased = share * share * (3 - 2 * share)
        way = np.subtract(goal.target, self.target)
        distance = self.distance * (goal.distance / self.distance) ** eased
        climb = max(float(np.linalg.norm(way)) - max(self.distance, goal.distance), 0) * math.sin(math.pi * eased)
        # The target moves in step with the distance, or a goal far below would slide out of the picture.
        ratio = goal.distance / self.distance
        moved = eased if abs(ratio - 1) < 1e-3 or climb > 0 else (ratio**eased - 1) / (ratio - 1)
        return View(
            tuple((self.target + way * moved).tolist()),
            distance + climb,
            self.azimuth + ((goal.azimuth - self.azimuth + 180) % 360 - 180) * eased,
            self.elevation + (goal.elevation - self.elevation) * eased,
            goal.orthographic,
        )
