"""A file's report, from the results of its pieces and the faults of the whole."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from citygauge.arrays import ints
from citygauge.i18n import ntr
from citygauge.model.codes import POLYGON_CODES, Code
from citygauge.model.features import State
from citygauge.model.findings import Counts, FileReport, Finding, NotChecked
from citygauge.model.settings import Settings, Severity
from citygauge.read.assembly.placements import boxes_drawn
from citygauge.read.reading import FileFault, Notes, Tally
from citygauge.read.systems.deciding import System
from citygauge.rules import RULES, severity_of
from citygauge.run.tasks import PieceResult


def file_report(
    argument: str, path: str, results: Sequence[PieceResult], faults: Sequence[FileFault], settings: Settings
) -> FileReport:
    notes = [result.notes for result in results]
    systems = {name: system for each in reversed(notes) for name, system in each.systems.items()}
    all_faults = sorted(
        _once_each([*faults, *_faults_in(notes, systems)]), key=lambda each: (each.line or 0, each.code)
    )
    general = [_finding(fault, severity) for fault in all_faults if (severity := severity_of(fault.code, settings))]
    findings = (*general, *chain.from_iterable(result.findings for result in results))
    gaps = sorted({gap for each in notes for gap in each.schema_gaps}) if severity_of(Code.SCHEMA, settings) else []
    not_checked = [NotChecked(codes=(int(Code.SCHEMA),), reason=gap) for gap in gaps]
    not_checked += [
        NotChecked(codes=tuple(map(int, POLYGON_CODES)), reason=each.message, feature=_named(each), line=each.line)
        for each in all_faults
        if each.leaves_out
    ]
    named = [system for system in systems.values() if system.label] or list(systems.values())
    errors = [finding.severity for finding in findings].count(Severity.ERROR)
    states = _count_states(results, all_faults, settings)
    counts = Counts(
        features=sum(states),
        valid_features=states[State.VALID],
        warned_features=states[State.WARNINGS],
        unchecked_features=states[State.NOT_CHECKED],
        invalid_features=states[State.ERRORS],
        polygons=sum(result.polygons for result in results),
        solids=sum(result.solids for result in results),
        errors=errors,
        warnings=len(findings) - errors,
    )
    return FileReport(
        input=argument,
        path=path,
        format=next((each.format for each in notes if each.format), None),
        crs=", ".join(sorted({system.label for system in named if system.label})) or None,
        crs_note=" ".join(sorted({system.note for system in named})) or None,
        schema_checked=any(each.schema_checked for each in notes),
        counts=counts,
        findings=findings,
        not_checked=(*not_checked, *chain.from_iterable(result.not_checked for result in results)),
    )


def _named(fault: FileFault) -> str | None:
    return None if fault.is_anonymous else fault.feature


def _finding(fault: FileFault, severity: Severity) -> Finding:
    counted = fault.total is not None
    return Finding(
        code=int(fault.code),
        name=RULES[fault.code].name,
        severity=severity,
        message=fault.message,
        feature=_named(fault),
        polygons=fault.polygons,
        line=fault.line,
        measured=fault.total,
        limit=int(fault.code == Code.DUPLICATE_ID) if counted else None,
        unit="count" if counted else None,
        sources=fault.sources,
    )


def _once_each(faults: Sequence[FileFault]) -> list[FileFault]:
    encoding = [fault for fault in faults if fault.code == Code.WRONG_ENCODING]
    return [fault for fault in dict.fromkeys(faults) if fault.code != Code.WRONG_ENCODING] + encoding[:1]


def _total(parts: Iterator[Tally]) -> Tally:
    found = [part for part in parts if part.total]
    return Tally(sum(part.total for part in found), found[0].line if found else None)


def _faults_in(notes: Sequence[Notes], systems: dict[str | None, System]) -> Iterator[FileFault]:
    for each in notes:
        yield from each.faults
    total, line = _total(each.nameless for each in notes)
    if total:
        message = ntr(
            "{n} list of positions has no srsName, own or inherited.",
            "{n} lists of positions have no srsName, own or inherited.",
            total,
        )
        yield FileFault(
            Code.NO_SRS, line, f"{message} {systems[None].note}" if None in systems else message, total=total
        )
    total, line = _total(each.dimensionless for each in notes)
    if total:
        message = ntr(
            "Neither the reference system nor an srsDimension says how many ordinates {n} list of positions has.",
            "Neither the reference system nor an srsDimension says how many ordinates {n} lists of positions have.",
            total,
        )
        yield FileFault(Code.NO_DIMENSION, line, message, total=total)
    total, line = _total(each.boxed for each in notes)
    if total:
        yield FileFault(Code.UNSUPPORTED_GEOMETRY, line, boxes_drawn(total))
    doubts: dict[str, list[int]] = defaultdict(list)  # the spellings of one system are one finding
    for name, system in systems.items():
        if system.doubt:
            doubts[f"{system.doubt} {system.note}"] += [e.system_lines[name] for e in notes if name in e.system_lines]
    for message, lines in doubts.items():
        yield FileFault(Code.DOUBTFUL_SRS, min(lines), message)


def _count_states(results: Sequence[PieceResult], faults: Sequence[FileFault], settings: Settings) -> list[int]:
    """How many top-level features are in each state. One that could not be read counts too."""
    states = np.concatenate([ints(), *(result.states for result in results)]).tolist()
    if named := [(fault.feature, fault) for fault in faults if fault.feature]:
        row_of = {name: row for row, name in enumerate(name for result in results for name in result.ids)}
        for name, fault in named:
            if name not in row_of and fault.code == Code.UNREADABLE_FILE:
                row_of[name] = len(states)
                states.append(State.ERRORS)
            if (row := row_of.get(name)) is not None:
                state = State.of(severity_of(fault.code, settings))
                states[row] = max(states[row], state, State.NOT_CHECKED if fault.leaves_out else State.VALID)
    return np.bincount(ints(states), minlength=len(State)).tolist()
