"""The many spellings of a reference system, reduced to codes such as EPSG:25832."""

import re
from functools import lru_cache
from typing import NamedTuple

_CODE = re.compile(
    r"(epsg|esri)(?:\.xml#|/[\d.]+/|:(?:\d{1,2}(?:\.\d+)*)?:|[:/ _#=-]*|\.(?:io|org)/(?:crs[_/])?)"
    r"(\d{4,6})(?:\s*[+,/:;]\s*(\d{4,5}))?(?![\d.])"
)
_FRENCH = re.compile(r"ignf(?:\.xml#|:[\d.]*:|:)(\w+)")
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
    east_first: bool = False  # the name itself says so

    @property
    def label(self) -> str:
        return f"{self.code}+{self.height_code.removeprefix('EPSG:')}" if self.height_code else f"{self.code}"


@lru_cache(maxsize=256)
def parse_srs_name(name: str) -> SrsName:
    text = name[:1000].strip().lower().replace("900913", "3857")
    if codes := [f"{body.upper()}:{int(code)}" for body, *found in _CODE.findall(text) for code in found if code]:
        return SrsName(codes[0], codes[1] if len(codes) > 1 else None, len(codes) > 1 or text.count(",crs:") > 1)
    if french := _FRENCH.search(text):
        return SrsName(f"IGNF:{french[1].upper()}")
    if text.isascii() and text.isdigit() and len(text) <= 6:
        return SrsName(_epsg(int(text)))
    planar, *heights = re.split(r"[:/]", text.replace("crs:84", "crs84"))[-1].split("*")
    code = _NAMES.get(planar)
    for pattern, base in _ADV_PLANAR.items():
        if zone := re.fullmatch(pattern, planar):
            code = base + int(zone[1])
    height = _ADV_HEIGHTS.get(heights[0]) if heights else None
    return SrsName(_epsg(code), _epsg(height), bool(heights) or planar.endswith("-h"), "crs84" in planar)


def _epsg(code: int | None) -> str | None:
    return None if code is None else f"EPSG:{code}"
