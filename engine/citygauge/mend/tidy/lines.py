"""LineStrings that are too short, repeat a point or cross themselves: 111 to 113. No point moves, and none is new."""

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.distances import point_to_segment, segment_to_segment
from citygauge.model.settings import Settings


def simple_stretches(points: Floats, settings: Settings) -> list[list[int]]:
    """The line in as few stretches as it takes for none to meet itself: the numbers of each one's points."""
    kept: list[int] = []
    for index, point in enumerate(points):
        if not kept or np.linalg.norm(point - points[kept[-1]]) >= settings.touch:
            kept.append(index)
    stretches = [kept[:2]] if len(kept) > 1 else []
    for index in kept[2:]:
        if _goes_on(points[stretches[-1]], points[index], index == kept[-1], settings.touch):
            stretches[-1].append(index)
        else:
            stretches.append([stretches[-1][-1], index])
    return stretches


def _goes_on(line: Floats, point: Floats, is_last: bool, touch: float) -> bool:
    """Whether a step from the line's end to the point keeps clear of the line. The last step may close it."""
    tip = line[-1]
    if point_to_segment(point, line[-2], tip)[0] < touch or point_to_segment(line[-2], tip, point)[0] < touch:
        return False
    closes = is_last and len(line) > 2 and np.linalg.norm(point - line[0]) < touch
    if closes and (point_to_segment(line[1], tip, point)[0] < touch or point_to_segment(tip, *line[:2])[0] < touch):
        return False
    earlier = line[1:-1] if closes else line[:-1]
    return bool((segment_to_segment(earlier[:-1], earlier[1:], tip[None], point[None])[0] >= touch).all())
