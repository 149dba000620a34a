"""Wording that several checks share."""

from citygauge.i18n import quantity, tr


def too_crowded() -> str:
    return tr("Too many of its parts lie close together to compare them all.")


def no_volume() -> str:
    return tr("A shell is open or has a broken face, so it has no volume to compare.")


def beside_limit(value: float, limit: float, unit: str) -> dict[str, str]:
    """Both as text, with as many digits as it takes to tell them apart."""
    digits = next((n for n in range(3, 9) if quantity(value, unit, n) != quantity(limit, unit, n)), 9)
    return {"value": quantity(value, unit, digits), "limit": quantity(limit, unit, digits)}
