"""The last delivery, as its JSON report tells it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from citygauge.collector import collector_paused
from citygauge.delivery.documents import JsonEntry, read_document
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import Finding, Source, Witness, WitnessKind
from citygauge.model.settings import Settings, Severity
from citygauge.rules import RULES

_Choice = TypeVar("_Choice")
_SEVERITIES = {each.value: each for each in Severity}
_WITNESS_KINDS = {each.value: each for each in WitnessKind}


class EarlierFile(NamedTuple):
    path: str
    features: int
    polygons: int
    not_checked: int
    left_out: int  # findings that it counts and does not list


@dataclass(frozen=True, slots=True)
class Baseline:
    name: str
    settings: Settings
    findings: tuple[FiledFinding, ...]
    files: tuple[EarlierFile, ...] = ()  # those without findings too; empty if that is not known
    unknown_codes: tuple[int, ...] = ()  # of a later release, whose findings are left out


def baseline_of(name: str, settings: Settings, findings: Iterable[FiledFinding]) -> Baseline:
    unmarked = (
        FiledFinding(path, replace(each, novelty=None, accepted=None, lapsed=None))
        if (each.novelty, each.accepted, each.lapsed) != (None, None, None)
        else FiledFinding(path, each)
        for path, each in findings
    )
    return Baseline(name, settings, tuple(unmarked))


@collector_paused()
def load_baseline(path: str | os.PathLike[str]) -> Baseline:
    """Raises DeliveryError. The marks that the report has from its own baseline and review are not read."""
    report = read_document(path, "report")
    settings, files, findings = _settings(report.child("settings")), [], []
    for file in report.children("files"):
        name, counts = file.get("path", str), file.child("counts")
        own = [FiledFinding(name, _finding(each)) for each in file.children("findings")]
        sizes = counts.get("features", int), counts.get("polygons", int), len(file.get("not_checked", list))
        files.append(EarlierFile(name, *sizes, counts.get("errors", int) + counts.get("warnings", int) - len(own)))
        findings += own
    unknown = sorted({each.finding.code for each in findings} - RULES.keys())
    known = tuple(each for each in findings if each.finding.code in RULES)
    return Baseline(os.fspath(path), settings, known, tuple(files), tuple(unknown))


def _choice(entry: JsonEntry, key: str, choices: dict[str, _Choice]) -> _Choice:
    name = entry.get(key, str)
    return choices[name] if name in choices else entry.wrong(key)


def _settings(entry: JsonEntry) -> Settings:
    levels = entry.child("severities")
    return Settings(
        profile=entry.get("profile", str),
        snap_tol=entry.get("snap_tol", float),
        planarity_tol=entry.get("planarity_tol", float),
        fold_tol=entry.get("fold_tol", float),
        planarity=entry.get("planarity", str),
        severities={
            int(code) if code.isdecimal() and len(code) == 3 else levels.wrong(code): _choice(
                levels, code, {**_SEVERITIES, "off": None}
            )
            for code in levels.values
        },
        crs=entry.get("crs", str, None),
        axis_order=entry.get("axis_order", str),
        schemas=entry.get("schemas", str, None),
    )


def _finding(entry: JsonEntry) -> Finding:
    get = entry.get
    return Finding(
        code=get("code", int),
        name=get("name", str),
        severity=_choice(entry, "severity", _SEVERITIES),
        message=get("message", str),
        feature=get("feature", str, None),
        part=get("part", str, None),
        geometry=get("geometry", str, None),
        lod=get("lod", str, None),
        polygons=entry.texts("polygons"),
        line=get("line", int, None),
        location=entry.point("location"),
        measured=get("measured", float, None),
        limit=get("limit", float, None),
        unit=get("unit", str, None),
        witnesses=tuple(
            Witness(kind, each.points("points"))
            for each in entry.children("witnesses")
            if (kind := _WITNESS_KINDS.get(each.get("kind", str)))  # a later release may have more
        ),
        sources=tuple(map(_source, entry.children("sources", []))),
        remedy=get("remedy", str, None),
    )


def _source(entry: JsonEntry) -> Source:
    get = entry.get
    span = get("bytes", list, None)
    if span is not None and list(map(type, span)) != [int, int]:
        entry.wrong("bytes")
    return Source(
        polygon=get("polygon", str, None),
        ring=get("ring", int, None),
        position=get("position", int, None),
        line=get("line", int),
        bytes=span and (span[0], span[1]),
        pointer=get("pointer", str, None),
    )
