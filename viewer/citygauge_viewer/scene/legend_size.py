"""The room that the legend takes, told without a font, so that the camera can keep the model clear of it."""

from collections.abc import Sequence

from citygauge_viewer.scene.camera import Size
from citygauge_viewer.scene.colouring import LegendEntry

MARGIN, ROW = 12, 19  # pixels
ROUND_LABEL, ROUND_ROWS = 41, 12
_LETTER = 7.0  # a little more than the mean width at the legend's size


def legend_size(entries: Sequence[LegendEntry]) -> Size:
    """From the lower left corner of the picture."""
    width = max(len(entry.label) for entry in entries) * _LETTER + ROUND_LABEL
    return MARGIN + width, MARGIN + ROW * len(entries) + ROUND_ROWS
