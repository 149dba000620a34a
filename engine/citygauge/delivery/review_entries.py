"""What a review holds, and how each entry is written in its file."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from citygauge.delivery.documents import JsonEntry, is_number
from citygauge.delivery.places import FindingPlace
from citygauge.delivery.traces import Trace
from citygauge.model.findings import Point

Scalar = str | float | bool | None
# In the order in which they are written: what people look for comes first.
_TRACE_KEYS = (
    "feature", "code", "measured", "unit", "message", "part", "geometry", "lod", "polygons", "line",
    "place", "points", "near",
)  # fmt: skip
_PIN_TEXTS = ("note", "heading", "detail", "state", "file", "feature")
_PIN_NUMBERS = ("distance", "azimuth", "elevation")
_SUMMARY = 3  # points that stand for a large place


class Acceptance(NamedTuple):
    file: str  # its name and folder
    finding: Trace
    reason: str


@dataclass(frozen=True, slots=True)
class PinnedView:
    note: str = ""
    heading: str = ""
    detail: str = ""
    state: str = ""
    file: str | None = None
    feature: str | None = None
    finding: Trace | None = None
    target: Point = (0.0, 0.0, 0.0)  # in the file's own coordinates
    distance: float = 1.0
    azimuth: float = 0.0
    elevation: float = 0.0
    orthographic: bool = False
    look: tuple[tuple[str, Scalar], ...] = ()


def _plain_trace(trace: Trace) -> dict[str, Any]:
    values = trace._asdict()
    values["place"], values["points"] = (
        (trace.place.points, trace.place.summed or None) if trace.place else (None, None)
    )
    return {key: values[key] for key in _TRACE_KEYS if values[key] not in (None, ())}


def _trace(entry: JsonEntry) -> Trace:
    place = FindingPlace(entry.points("place"), entry.get("points", int, 0)) if "place" in entry.values else None
    if place and place.summed and (place.summed < 0 or len(place.points) != _SUMMARY):
        entry.wrong("points")
    return Trace(
        code=entry.get("code", int),
        place=place,
        measured=entry.get("measured", float, None),
        polygons=entry.texts("polygons"),
        line=entry.get("line", int, None),
        near=entry.point("near"),
        message=entry.get("message", str, ""),
        **{key: entry.get(key, str, None) for key in ("feature", "lod", "unit", "part", "geometry")},
    )


def plain_acceptance(acceptance: Acceptance) -> dict[str, Any]:
    trace = _plain_trace(acceptance.finding)
    first: dict[str, Any] = {key: trace[key] for key in ("feature", "code") if key in trace}
    return {"file": acceptance.file, **first, "reason": acceptance.reason, **trace}


def read_acceptance(entry: JsonEntry) -> Acceptance:
    entry.only(("file", "reason", *_TRACE_KEYS))
    return Acceptance(entry.get("file", str), _trace(entry), entry.get("reason", str))


def plain_pin(pin: PinnedView) -> dict[str, Any]:
    return {
        **{key: value for key in _PIN_TEXTS if (value := getattr(pin, key)) is not None},
        **({"finding": _plain_trace(pin.finding)} if pin.finding else {}),
        "target": [float(each) for each in pin.target],
        **{key: float(getattr(pin, key)) for key in _PIN_NUMBERS},
        "orthographic": bool(pin.orthographic),
        "look": dict(pin.look),
    }


def read_pin(entry: JsonEntry) -> PinnedView:
    entry.only((*_PIN_TEXTS, *_PIN_NUMBERS, "finding", "target", "orthographic", "look"))
    look, finding = entry.child("look"), entry.child("finding") if "finding" in entry.values else None
    for key, value in look.values.items():
        if not (value is None or isinstance(value, str | bool) or is_number(value)):
            look.wrong(key)
    if finding:
        finding.only(_TRACE_KEYS)
    if entry.get("distance", float) <= 0:
        entry.wrong("distance")
    return PinnedView(
        **{key: entry.get(key, str, "") for key in ("note", "heading", "detail", "state")},
        **{key: entry.get(key, str, None) for key in ("file", "feature")},
        **{key: entry.get(key, float) for key in _PIN_NUMBERS},
        finding=_trace(finding) if finding else None,
        target=entry.point("target") or entry.wrong("target"),
        orthographic=entry.get("orthographic", bool),
        look=tuple(look.values.items()),
    )
