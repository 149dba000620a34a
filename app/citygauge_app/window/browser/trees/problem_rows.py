"""What the rows of the list of problems say."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.i18n import later, ntr, number, quantity, tr
from citygauge.model.codes import Code
from citygauge.model.features import State
from citygauge.model.findings import Finding, Novelty
from citygauge.model.settings import Severity
from citygauge.rules import RULES
from citygauge_app import wording
from citygauge_app.window.browser.trees.tree_rows import TreeRow
from citygauge_app.window.session import Session
from citygauge_viewer.city import parts
from citygauge_viewer.city.listing.arranging import Listing, RowKind
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.colouring import in_shown_lod

_POINTS = later("{n} point"), later("{n} points")
_EDGES = later("{n} edge"), later("{n} edges")
_FACES = later("{n} face"), later("{n} faces")
_PIECES = later("{n} piece"), later("{n} pieces")
# What a rule counts, where a word can say it.
_COUNTED: dict[int, tuple[str, str]] = {
    **dict.fromkeys((Code.TOO_FEW_POSITIONS, Code.LINE_TOO_SHORT, Code.TRIANGLE_POSITIONS), _POINTS),
    **dict.fromkeys((Code.TOO_FEW_FACES, Code.CROWDED_EDGE, Code.FACES_MEET, Code.FACE_REVERSED), _FACES),
    **dict.fromkeys((Code.SHELL_INSIDE_OUT, Code.INNER_SHELL_REVERSED, Code.TIN_STOPLINE), _FACES),
    **dict.fromkeys((Code.SEVERAL_PIECES, Code.MEMBERS_NOT_JOINED), _PIECES),
    Code.TIN_CONTROL_POINTS: _POINTS,
    Code.SHELL_NOT_CLOSED: _EDGES,
    Code.PINCHED_POINT: (later("{n} fan"), later("{n} fans")),
}


def size_text(finding: Finding) -> str:
    """Empty where the measure only says that the fault is there."""
    if finding.measured is None or not np.isfinite(finding.measured):
        return ""
    if finding.unit != "count":
        return wording.measure(finding) or quantity(finding.measured, finding.unit)
    if finding.code in _COUNTED:
        return ntr(*_COUNTED[finding.code], int(finding.measured))
    return f"{number(int(finding.measured))}\N{MULTIPLICATION SIGN}" if finding.measured > 1 else ""


def rule_name(finding: Finding) -> str:
    """A baseline may know rules that this version does not."""
    return wording.rule_title(finding.code) if finding.code in RULES else f"{finding.code} {finding.name}"


def path_of(session: Session, entry: int) -> str:
    if session.lists_gone:
        return session.triage.assessment.gone[entry].path
    return session.city.models[session.city.problems.model[entry]].path


def owner_name(session: Session, listing: Listing, entry: int) -> str:
    """The feature's, or else the file's."""
    if (top := int(listing.entries.top[entry])) >= 0:
        return wording.feature_name(session.city, top)
    named = listing.entries.findings[entry].feature if session.lists_gone else None
    return named or wording.file_name(path_of(session, entry))


def describe(session: Session, listing: Listing, node: int) -> TreeRow:
    kind, members = RowKind(listing.kinds[node]), listing.members(node)
    above = {RowKind(listing.kinds[each]) for each in listing.ancestors(node)}
    if kind == RowKind.PROBLEM:
        row = _problem(session, listing, int(members[0]), above)
    else:
        row = _heading(session, listing, kind, members, above)
    if not session.lists_gone and not session.triage.accepted[members[0]]:
        _mark(row, session, members, is_group=kind != RowKind.PROBLEM)
    return row


def _heading(session: Session, listing: Listing, kind: RowKind, members: Ints, above: set[RowKind]) -> TreeRow:
    entries, first, count = listing.entries, int(members[0]), number(len(members))
    finding, path = entries.findings[first], path_of(session, first)
    if kind == RowKind.ACCEPTED:
        tip = tr("These faults are still there, but no longer count in the verdict.")
        return TreeRow(tr("Accepted"), count, tip=tip, heading=True, quiet=True)
    if kind == RowKind.REASON:
        reason = session.triage.marked[first].accepted or tr("No reason given")
        return TreeRow(reason, count, tip=reason, is_name=False)
    if kind == RowKind.RULE:
        row = _named_by_rule(finding)
        demand = tr(RULES[finding.code].demand) if finding.code in RULES else ""
        row.tip = f"{wording.severity_name(finding.severity)} {row.text}\n{demand}"
    elif kind == RowKind.PART:
        row = _named_by_part(session, listing, first)
    else:
        name = _file_name(session, first) if kind == RowKind.MODEL else owner_name(session, listing, first)
        tip = path if kind == RowKind.MODEL else wording.dotted(name, wording.file_name(path))
        row = (
            TreeRow(name, tip=tip)
            if kind == RowKind.MODEL
            else replace(_named_by_owner(session, listing, first), tip=tip)
        )
    if kind == RowKind.PART or (above | {kind}) >= {RowKind.RULE, RowKind.FEATURE}:  # all are of one rule
        worst = entries.findings[members[entries.sizes.badness[members].argmax()]]
        size = size_text(worst)
        tip = wording.dotted(_findings(len(members)), size and tr("the worst: {size}", size=size))
        return replace(row, aside=size, count=count, tip=f"{row.tip}\n{tip}")
    if kind != RowKind.RULE:
        state = State.ERRORS if entries.error[members].any() else State.WARNINGS
        row.colour, row.hollow = palette.state_colour(state, session.look.dark), state != State.ERRORS
    return replace(row, aside=count, heading=not above)


def _problem(session: Session, listing: Listing, entry: int, above: set[RowKind]) -> TreeRow:
    """It says what the headings above it have not."""
    finding, owner = listing.entries.findings[entry], owner_name(session, listing, entry)
    line, lod = wording.line_name(wording.culprit_line(finding)), wording.lod_name(finding.lod)
    part = _named_by_part(session, listing, entry) if listing.entries.part[entry] else TreeRow("")
    if RowKind.RULE not in above:
        row = _named_by_rule(finding)
    elif not finding.feature and listing.entries.top[entry] < 0 and above & {RowKind.MODEL, RowKind.FEATURE}:
        row = TreeRow(finding.message, is_name=False)
    elif RowKind.FEATURE not in above:
        row = _named_by_owner(session, listing, entry)
        row.hint = part.text or row.hint
    elif RowKind.PART not in above and part.text:
        row = replace(part)
    else:
        row = TreeRow(finding.polygons[0] if len(finding.polygons) == 1 else line or owner)
    place = wording.dotted(owner, part.tip, lod, wording.file_name(path_of(session, entry)), line)
    row.tip, size = "\n".join([rule_name(finding), place, finding.message]), size_text(finding)
    if session.lists_gone:
        is_missing = bool(finding.feature) and listing.entries.top[entry] < 0
        tip = "\n".join([row.tip, tr("Its feature is not in this delivery.")]) if is_missing else row.tip
        return replace(row, aside=size, below=finding.message, tip=tip, quiet=is_missing)
    if RowKind.FEATURE not in above and finding.unit == "count":
        size = wording.dotted(size, _turn(session, entry))
    if not in_shown_lod(session.city, ints([entry]), session.look.lod)[0]:
        colour = palette.state_colour(State.NOT_CHECKED, session.look.dark)
        tip = "\n".join([row.tip, tr("in {lod}, not shown", lod=lod)])
        return replace(row, aside=wording.dotted(size, tr("{lod} hidden", lod=lod)), aside_colour=colour, tip=tip)
    several = len(session.city.lods) > 2  # the first stands for geometry without a LoD
    return replace(row, aside=wording.dotted(size or line * (row.text != line), lod * several))


def _turn(session: Session, problem: int) -> str:
    """Several gaps of one shell share its line, and often their size."""
    entries, rows = session.listing.entries, session.listing.rows
    twins = rows[(entries.code[rows] == entries.code[problem]) & (entries.feature[rows] == entries.feature[problem])]
    twins = twins[entries.sizes.badness[twins] == entries.sizes.badness[problem]].tolist()
    return f"{twins.index(problem) + 1}/{len(twins)}" if len(twins) > 1 else ""


def _mark(row: TreeRow, session: Session, members: Ints, is_group: bool) -> None:
    triage = session.triage
    if new := int(triage.new[members].sum()) * (session.filter.novelty != Novelty.NEW):
        row.mark = f"+{number(new)}" if is_group else tr("new")
        row.tip += "\n" + ntr("{n} finding is new.", "{n} findings are new.", new) if is_group else ""
    if lapsed := members[session.lapsed[members]].tolist():
        row.mark = tr("{n} lapsed", n=number(len(lapsed))) if is_group else tr("lapsed")
        row.mark_colour = palette.state_colour(State.WARNINGS, session.look.dark)
        if not is_group:
            reason = triage.marked[lapsed[0]].lapsed
            row.tip += "\n" + tr("It has grown since it was accepted: {reason}", reason=reason)


def _named_by_rule(finding: Finding) -> TreeRow:
    colour = palette.code_colour(finding.code) if finding.code in RULES else ""
    return TreeRow(rule_name(finding), colour=colour, hollow=finding.severity == Severity.WARNING, is_name=False)


def _named_by_owner(session: Session, listing: Listing, entry: int) -> TreeRow:
    top = int(listing.entries.top[entry])
    if top >= 0 and session.city.names[top]:
        return TreeRow(session.city.names[top], hint=session.city.ids[top])
    return TreeRow(owner_name(session, listing, entry))


def _named_by_part(session: Session, listing: Listing, entry: int) -> TreeRow:
    if session.lists_gone:  # a report knows only its id
        name = listing.entries.findings[entry].part or owner_name(session, listing, entry)
        return TreeRow(name, tip=name)
    city, part = session.city, int(session.city.problems.feature[entry])
    if part < 0:
        return TreeRow(name := _file_name(session, entry), tip=name)
    kind, name, key = city.type_of(part), city.names[part], city.ids[part]
    way = [parts.name_of(city, each) for each in parts.path_to(city, part)[1:-1]]
    # What says most comes first, since a narrow panel cuts off the rest.
    hint = way[-1] if way else kind if name else key
    return TreeRow(name or kind, hint=hint, tip=wording.dotted(*way, name, kind, key), is_name=bool(name))


def _file_name(session: Session, entry: int) -> str:
    if session.lists_gone:
        return wording.file_name(path_of(session, entry))
    return wording.model_names(session.city)[session.city.problems.model[entry]]


def _findings(count: int) -> str:
    return ntr("{n} finding", "{n} findings", count)
