"""Wording that several checks share."""

from citygauge.i18n import against_limit, tr
from citygauge.model.settings import Settings


def too_crowded() -> str:
    return tr("Too many of its parts lie close together to compare them all.")


def no_volume() -> str:
    return tr("A shell is open or has a broken face, so it has no volume to compare.")


def beside_limit(value: float, limit: float, unit: str) -> dict[str, str]:
    """The fields {value} and {limit} of a message."""
    return dict(zip(("value", "limit"), against_limit(value, limit, unit), strict=True))


def beside_snap(distance: float, settings: Settings) -> str:
    """A distance in enough digits to tell it from the snap distance."""
    return against_limit(distance, settings.snap_tol, "m")[0]
