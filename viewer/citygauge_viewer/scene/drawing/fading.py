"""What stands between the eye and the selection fades."""

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags
from citygauge.model.codes import Code
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.drawing.layers import FADED, HIDDEN, TINTED
from citygauge_viewer.scene.focus import DETAILED, Focus
from citygauge_viewer.scene.framing import Sightlines


def fade_neighbours(alphas: Ints, city: City, others: Bools, samples: Floats, sight: Sightlines) -> None:
    _, faces = sight.blockers(city.shapes, others, samples)
    if len(faces):
        tops = city.faces.top
        rows = np.flatnonzero(flags(len(city.features), tops[faces]).take(tops) & others)
        alphas[rows] = np.where(np.bincount(tops[rows])[tops[rows]] > DETAILED, HIDDEN, FADED)


def fade_round_selection(alphas: Ints, focus: Focus, code: int, sight: Sightlines) -> None:
    """`code` is that of the selected problem, or 0."""
    if not focus.marked.any() or (not code and focus.marked.all()):
        return
    hidden, _ = sight.blockers(focus.shapes, ~focus.marked, focus.samples)
    if hidden > 0.15 or focus.inside:
        alphas[~focus.marked] = FADED
    if focus.inside:
        alphas[focus.marked] = TINTED
    elif code == Code.SHELL_NOT_CLOSED:
        hidden, faces = sight.blockers(focus.shapes, focus.marked, focus.samples)
        alphas[faces if hidden > 0.3 else faces[:0]] = TINTED


def fade_round_change(alphas: Ints, focus: Focus, whole_faces: Floats, sight: Sightlines) -> None:
    """The samples are those of both sides, so both fade alike. Marked faces give way only to `whole_faces`."""
    if not focus.cuts_away and sight.blockers(focus.shapes, ~focus.marked, focus.samples)[0]:
        alphas[~focus.marked] = FADED
    alphas[sight.blockers(focus.shapes, focus.marked, whole_faces)[1]] = TINTED
