"""What stands between the eye and the selection fades."""

from citygauge.arrays import Bools, Floats, Ints, flags
from citygauge.model.codes import Code
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.drawing.layers import FADED, TINTED
from citygauge_viewer.scene.focus import Focus
from citygauge_viewer.scene.framing import blockers


def fade_neighbours(alphas: Ints, city: City, others: Bools, samples: Floats, view: View, reach: float) -> None:
    _, faces = blockers(city.shapes, others, samples, view, reach)
    if len(faces):
        tops = city.faces.top
        alphas[flags(len(city.features), tops[faces])[tops] & others] = FADED


def fade_round_selection(alphas: Ints, focus: Focus, code: int, view: View, reach: float) -> None:
    """`code` is that of the selected problem, or 0."""
    if not focus.marked.any() or (not code and focus.marked.all()):
        return
    hidden, _ = blockers(focus.shapes, ~focus.marked, focus.samples, view, reach)
    if hidden > 0.15 or focus.inside:
        alphas[~focus.marked] = FADED
    if focus.inside:
        alphas[focus.marked] = TINTED
    elif code == Code.SHELL_NOT_CLOSED:
        hidden, faces = blockers(focus.shapes, focus.marked, focus.samples, view, reach)
        alphas[faces if hidden > 0.3 else faces[:0]] = TINTED


def fade_round_change(alphas: Ints, focus: Focus, whole_faces: Floats, view: View, reach: float) -> None:
    """The samples are those of both sides, so both fade alike. Marked faces give way only to `whole_faces`."""
    if blockers(focus.shapes, ~focus.marked, focus.samples, view, reach)[0]:
        alphas[~focus.marked] = FADED
    alphas[blockers(focus.shapes, focus.marked, whole_faces, view, reach)[1]] = TINTED
