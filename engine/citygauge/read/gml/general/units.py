"""The units of length that a `uom` attribute may name."""

import re
from functools import cache

_FOOT, _SURVEY_FOOT = 0.3048, 1200 / 3937
_SPELLINGS = {
    1.0: "m metre meter 9001",
    1000.0: "km kilometre kilometer",
    0.1: "dm decimetre decimeter",
    0.01: "cm centimetre centimeter",
    0.001: "mm millimetre millimeter",
    _FOOT: "ft foot feet fti intft internationalfoot internationalfeet footinternational",
    _SURVEY_FOOT: "usft ftus usfoot usfeet footus feetus sft surveyfoot surveyfeet ussurveyfoot ussurveyfeet",
    _FOOT / 12: "in inch inches ini",
    _FOOT * 3: "yd yard ydi",
    _FOOT * 5280: "mi mile mii",
}
_METRES = {name: metres for metres, names in _SPELLINGS.items() for name in names.split()}


def metres_in(uom: str) -> float | None:
    """For a symbol, a name or an EPSG code, alone or at the end of a URN or URL. None if it is no known length."""
    name = _plain(re.split(r"[:/#]", uom.strip().rstrip("/").replace("xpointer(id(", ""))[-1])
    return _METRES.get(name) or _METRES.get(name.removesuffix("s")) or _epsg_units().get(name.removeprefix("epsg"))


def _plain(name: str) -> str:
    return re.sub(r"[\s_'\"()\[\]-]|\.(?!\d)", "", name.lower())


@cache
def _epsg_units() -> dict[str, float]:
    from pyproj.database import get_units_map  # slow to import, and most units are in the table

    units = get_units_map(auth_name="EPSG", category="linear").values()
    return {_plain(name): each.conv_factor for each in units for name in (each.code, each.name)}
