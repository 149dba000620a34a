"""Taking the pictures of features before and after their change."""

from collections.abc import Callable, Sequence

from citygauge.i18n import ntr, number, tr
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, sized
from citygauge_app.reports.changes.content import Change
from citygauge_viewer.city.mended.comparison import Comparison
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.scene import Scene

PICTURE = (1000, 620)  # three pairs fit on a page


def illustrate_changes(
    changes: Sequence[Change],
    comparison_of: Callable[[Change], Comparison | None],
    scene: Scene,
    most: int,
    progress: Callable[[float], None],
) -> list[str]:
    """Give the first `most` changes their pictures. Returns why others have none."""
    chosen, notes = changes[:most], []
    with sized(scene, PICTURE, SCALE):
        for done, change in enumerate(chosen):
            progress(done / len(chosen))
            if comparison := comparison_of(change):
                comparison = comparison.with_moves_up_to(change.repair.largest_move)
                _take_pair(scene, change, comparison)
    if len(changes) > most:
        capped = tr(
            "Pictures are capped at {most}: of {count} changed features, the others are listed without one.",
            most=number(most),
            count=number(len(changes)),
        )
        notes.append(capped)
    if missed := sum(change.before.picture is None for change in chosen):
        notes.append(ntr("{n} feature could not be pictured.", "{n} features could not be pictured.", missed))
    return notes


def _take_pair(scene: Scene, change: Change, comparison: Comparison) -> None:
    before, look = comparison.before, Look(isolate=True)
    problems = [row for top in comparison.old_tops for row in before.problems_of(top)]
    selection = Selection.of_problem(before, problems[0]) if problems else Selection()
    scene.view = View()
    scene.show_side(comparison, False, before.standing, look, selection)
    if not scene.focus or scene.focus.spot is None:
        return
    scene.view = scene.view_of_change()
    change.before.picture = encoded(photograph(scene), "jpeg")
    scene.show_side(comparison, True, comparison.after.standing, look, selection)
    change.after.picture = encoded(photograph(scene), "jpeg")
