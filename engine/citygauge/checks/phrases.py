"""Wording that several checks share."""

from citygauge.i18n import against_limit, ntr, tr
from citygauge.model.faults import Culprit
from citygauge.model.settings import Settings


def too_crowded() -> str:
    return tr("Too many of its parts lie close together to compare them all.")


def no_volume() -> str:
    return tr("A shell is open or has a broken face, so it has no volume to compare.")


def faces_name(first: str, count: int) -> str:
    """Some faces, by the name of one."""
    if count == 1:
        return first
    return ntr("{face} with {n} more face", "{face} with {n} more faces", count - 1, face=first)


def position_name(culprit: Culprit) -> str:
    if culprit.ring:
        return tr("position {n} of hole {hole}", n=culprit.position, hole=culprit.ring)
    return tr("position {n}", n=culprit.position)


def beside_limit(value: float, limit: float, unit: str) -> dict[str, str]:
    """The fields {value} and {limit} of a message."""
    return dict(zip(("value", "limit"), against_limit(value, limit, unit), strict=True))


def beside_snap(distance: float, settings: Settings) -> str:
    """A distance in enough digits to tell it from the snap distance."""
    return against_limit(distance, settings.snap_tol, "m")[0]
