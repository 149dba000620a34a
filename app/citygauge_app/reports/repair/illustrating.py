"""Taking the pictures of features before and after their repair."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import ntr, number, tr
from citygauge.model.settings import Settings
from citygauge_app.pictures.photographs import encoded, photograph, sized
from citygauge_app.reports.illustrating import SCALE
from citygauge_app.reports.repair.content import Change, faults_of
from citygauge_app.reports.repair.locating import Located, both_versions, read_models
from citygauge_viewer.city.city import City
from citygauge_viewer.city.intake import city_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.marks.overlay import MOST_WITNESSED
from citygauge_viewer.scene.scene import Scene

PICTURE = (1000, 620)  # three pairs fit on a page


def illustrate(
    changes: Sequence[Change], outputs: Mapping[str, str], settings: Settings, scene: Scene, most: int, jobs: int | None
) -> list[str]:
    """Give the first `most` changes their pictures. Returns why others have none."""
    saved = [change for change in changes if change.file.path in outputs]
    chosen = saved[:most]
    asked = {(change.file.path, change.repair.feature) for change in chosen}
    paths = list(dict.fromkeys(change.file.path for change in chosen))
    before = read_models(paths, lambda path, name: (path, name) in asked, settings, jobs)
    # A feature whose id was doubled has a new one, so only the ids that nobody asked for can be passed over.
    unasked = {(outputs[path], top.id) for path in paths for top in before[path].tops if (path, top.id) not in asked}
    after = read_models([outputs[path] for path in paths], lambda *key: key not in unasked, settings, jobs)
    with sized(scene, PICTURE, SCALE):
        for change in chosen:
            path = change.file.path
            if versions := both_versions(change.repair, change.file.features, before[path], after[outputs[path]]):
                _take_pair(scene, change, *versions)
    notes = []
    if len(saved) < len(changes):
        notes.append(tr("Where no repaired file was saved, there are no pictures."))
    if len(saved) > most:
        capped = tr(
            "Pictures are capped at {most}: of {count} changed features, the others are listed without one.",
            most=number(most),
            count=number(len(changes)),
        )
        notes.append(capped)
    if missed := sum(change.before.picture is None for change in chosen):
        notes.append(ntr("{n} feature could not be pictured.", "{n} features could not be pictured.", missed))
    return notes


def _take_pair(scene: Scene, change: Change, old: Located, new: Located) -> None:
    city = city_of([old.batch])
    problems = _to_mark(city, old.row)
    lead = problems[0] if problems else None
    look = Look(isolate=True)
    if lead is not None and (lod := city.findings[lead].lod):
        look = replace(look, lod=lod)
    selection = Selection(feature=old.row) if lead is None else Selection.of_problem(city, lead)
    scene.load(city, np.ones(len(city.problems), bool), look, selection)
    if not scene.focus or scene.focus.spot is None:
        return
    view = scene.view = scene.portrait(problems)
    change.before.picture = encoded(photograph(scene, legend=False, numbered=problems), "jpeg")
    if len(problems) > 1 and change.repair.before:
        change.before.faults = faults_of(change.repair.before, city.problems.code[problems].tolist())
    repaired = city_of([new.batch])
    scene.load(repaired, repaired.problems.error, look, Selection(feature=new.row))
    scene.view = view.aimed(view.target + _offset(old, city, new, repaired))
    change.after.picture = encoded(photograph(scene, legend=False), "jpeg")


def _to_mark(city: City, feature: int) -> list[int]:
    """The errors that have a place, by rule; warnings only if there are none, as when a solid was added."""
    rows = city.problems_of(feature)
    rows = rows[np.isfinite(city.problems.spot[rows]).all(1)]
    if city.problems.error[rows].any():
        rows = rows[city.problems.error[rows]]
    return sorted(rows.tolist(), key=lambda row: city.problems.code[row])[:MOST_WITNESSED]


def _offset(old: Located, city: City, new: Located, repaired: City) -> Floats:
    """From one scene to the other. Each has an origin of its own, and a model in degrees its own local frame too."""
    old_faces, new_faces = city.faces_of(old.row), repaired.faces_of(new.row)
    spot = old.batch.mesh.points[:1]
    if not (len(old_faces) and len(new_faces) and len(spot)):
        return np.zeros(3)
    old_plot, new_plot = city.plots[city.faces.plot[old_faces[0]]], repaired.plots[repaired.faces.plot[new_faces[0]]]
    same_spot = new.frame.to_metres(old.frame.to_file(spot))
    return new_plot.convert(same_spot)[0] + new_plot.shift - old_plot.convert(spot)[0] - old_plot.shift
