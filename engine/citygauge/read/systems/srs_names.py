"""The many spellings of a reference system, reduced to codes such as EPSG:25832."""

import re
from functools import lru_cache
from typing import NamedTuple

_CODE = re.compile(
    r"(epsg|esri)(?:\.xml#|/[\d.]+/|:(?:\d{1,2}(?:\.\d+)*)?:|[:/ _#=-]*|\.(?:io|org)/(?:crs[_/])?)"
    r"(\d{4,6})(?:\s*[+,/:;]\s*(\d{4,6}))?(?![\d.])"
)
_FRENCH = re.compile(r"ignf(?:\.xml#|/[\d.]+/|:[\d.]*:|[:/])(\w+(?:\.\w+)?)")
_URN_OR_URL = re.compile(r"urn:|https?:")
_ADV_PLANAR = {
    r"etrs89_utm_?(3[123])(?:n|-h)?": 25800,
    r"(?:de_)?dhdn_3gk([2-5])(?:_.*)?": 31464,
    r"(?:de_)?42-83_3gk([345])": 2394,
    r"(?:de_)?rd-?83_3gk([45])": 3394,
    r"(?:de_)?pd-?83_3gk([34])": 3393,
}
_NAMES = {
    "etrs89_lat-lon": 4258,
    "etrs89_lat-lon-h": 4937,
    "etrs89_x-y-z": 4936,
    "de_dhdn_lat-lon": 4314,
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
    code: str | None
    height_code: str | None = None
    compound: bool = False  # it names a height system, known or not
    own_order: bool = False  # this spelling promises the axis order of the system itself, not easting first

    @property
    def label(self) -> str:
        return f"{self.code}+{self.height_code.removeprefix('EPSG:')}" if self.height_code else f"{self.code}"


@lru_cache(maxsize=256)
def parse_srs_name(name: str) -> SrsName:
    text = name[:1000].strip().lower().replace("900913", "3857")
    codes = [f"IGNF:{code.upper()}" for code in _FRENCH.findall(text)]
    codes += [f"{body.upper()}:{int(code)}" for body, *found in _CODE.findall(text) for code in found if code]
    if codes:
        compound = len(codes) > 1 or text.count(",crs:") > 1
        return SrsName(codes[0], codes[1] if len(codes) > 1 else None, compound, bool(_URN_OR_URL.match(text)))
    if text.isascii() and text.isdigit() and len(text) <= 6:
        return SrsName(_epsg(int(text)))
    planar, *heights = re.split(r"[:/]", text.replace("crs:84", "crs84"))[-1].split("*")
    code = _NAMES.get(planar)
    for pattern, base in _ADV_PLANAR.items():
        if zone := re.fullmatch(pattern, planar):
            code = base + int(zone[1])
    height = _ADV_HEIGHTS.get(heights[0]) if heights else None
    # The German names define their own order: easting first, even where EPSG has northing first.
    return SrsName(_epsg(code), _epsg(height), bool(heights) or planar.endswith("-h"), "lat-lon" in planar)


def _epsg(code: int | None) -> str | None:
    return None if code is None else f"EPSG:{code}"
