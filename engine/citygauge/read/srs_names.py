"""The many spellings of a reference system, reduced to EPSG codes."""

import re
from functools import lru_cache
from typing import NamedTuple

_CODE = re.compile(r"epsg(?:\.xml#|/[\d.]+/|:[\d.]*:|[:/ _#-]*)(\d{4,6})(?:\+(\d{4,5}))?(?![\d.])")
_ADV_PLANAR = {
    r"etrs89_utm(3[123])": 25800,
    r"(?:de_)?dhdn_3gk([2-5])(?:_.*)?": 31464,
    r"(?:de_)?42-83_3gk([45])": 2394,
    r"(?:de_)?rd-?83_3gk([45])": 3394,
    r"(?:de_)?pd-?83_3gk([34])": 3393,
}
_NAMES = {
    "etrs89_lat-lon": 4258,
    "etrs89_lat-lon-h": 4937,
    "etrs89_x-y-z": 4936,
    "de_dhdn_soldner-berlin": 3068,
    "ch1903": 21781,
    "lv03": 21781,
    "ch1903+": 2056,
    "lv95": 2056,
    "wgs84": 4326,
    "crs84": 4326,
    "crs84h": 4979,
}
_ADV_HEIGHTS = {"de_dhhn92_nh": 5783, "de_dhhn2016_nh": 7837, "de_dhhn85_noh": 5784, "de_snn76_nh": 5785}


class SrsName(NamedTuple):
    code: int | None
    height_code: int | None = None
    compound: bool = False  # it names a height system, known or not
    east_first: bool = False  # the name itself says so


@lru_cache(maxsize=256)
def parse_srs_name(name: str) -> SrsName:
    text = name.strip().lower()
    if codes := [int(code) for match in _CODE.findall(text) for code in match if code]:
        compound = len(codes) > 1 or text.count(",crs:") > 1
        return SrsName(3857 if codes[0] == 900913 else codes[0], codes[1] if len(codes) > 1 else None, compound)
    if text.isascii() and text.isdigit() and len(text) <= 6:
        return SrsName(int(text))
    planar, *heights = re.split(r"[:/]", text.replace("crs:84", "crs84"))[-1].split("*")
    code = _NAMES.get(planar)
    for pattern, base in _ADV_PLANAR.items():
        if zone := re.fullmatch(pattern, planar):
            code = base + int(zone[1])
    return SrsName(code, _ADV_HEIGHTS.get(heights[0]) if heights else None, bool(heights), "crs84" in planar)
