"""Repairing a CityJSON text with the editor and the ladder alone."""

from typing import NamedTuple

from citygauge.checks.every_check import check_batch
from citygauge.mend.mending import mend_workspace
from citygauge.mend.wishes import Wishes
from citygauge.model.faults import Fault
from citygauge.model.settings import Settings, Severity
from citygauge.read.cityjson.model import JsonModel
from citygauge.read.files.store import Store
from citygauge.rules import severity_of
from citygauge.write.cityjson.editor import JsonEditor

SETTINGS = Settings()


class Repaired(NamedTuple):
    data: bytes
    reasons: list[str]


def errors(data, also=()):
    """The codes of each faulty family, by an offset in it."""
    found = {}
    for piece in JsonModel(Store(data, len(data)), SETTINGS, False, lambda: None).pieces():
        batch, offsets = piece.read(SETTINGS, False).batch, {}
        for each in check_batch(batch, SETTINGS)[1]:
            is_error = isinstance(each, Fault) and severity_of(each.code, SETTINGS) is Severity.ERROR
            if isinstance(each, Fault) and (is_error or each.code in also) and not each.site.borrowed:
                offset = int(batch.addresses.identities(batch.holders.address[[each.site.holder]])[0])
                key = offsets.setdefault(batch.features.top[batch.feature_at(each.site)], offset)
                found.setdefault(key, set()).add(int(each.code))
    return found


def editor_of(data):
    return JsonEditor(Store(data, len(data)), SETTINGS)


def patched(data, patches):
    for patch in reversed(patches):
        data = data[: patch.start] + patch.text + data[patch.end :]
    return data


def repaired(data, add_solids=False):
    editor, wishes = editor_of(data), Wishes(SETTINGS, add_solids=add_solids)
    wanted = sorted(errors(data, [610] * add_solids))
    results = [each for workspace in editor.workspaces(wanted) for each in mend_workspace(workspace, wishes)]
    patches = editor.patches([each.workspace.changes() for each in results if each.workspace])
    reasons = [reason for each in results for outcome in each.features.values() for reason in outcome.reasons]
    return Repaired(patched(data, patches), reasons)
