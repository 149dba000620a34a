"""Naming the files that people take for a CityGML or CityJSON model. `text` is the readable head of one."""

import json
import re

from citygauge.i18n import tr

_ROOT = re.compile(rb"<\?.*?(?:\?>|\Z)|<!--.*?(?:-->|\Z)|<((?:[\w.-]+:)?([\w.-]+))(?:\s[^<>]*|/)?>", re.S)
_BY_ROOT = {
    b"kml": "KML", b"COLLADA": "COLLADA", b"X3D": "X3D", b"ifcXML": "IFC", b"iso_10303_28": "IFC", b"gbXML": "gbXML",
    b"LandXML": "LandXML", b"osm": "OpenStreetMap", b"gpx": "GPX", b"svg": "SVG", b"schema": "XML Schema",
    b"MD_Metadata": "ISO 19139", b"MI_Metadata": "ISO 19139", b"GMLFeatureClassList": "GFS", b"qgis": "QGIS",
}  # fmt: skip
_BY_MEMBER = {
    "GeoJSON": rb'"type"\s*:\s*"Feature(Collection)?"|^\{\s*"type"\s*:\s*"(Multi)?(Point|LineString|Polygon)"',
    "TopoJSON": rb'"type"\s*:\s*"Topology"',
    "3D Tiles": rb'"geometricError"\s*:',
    "glTF": rb'"(bufferViews?|accessors|scenes)"\s*:',
    "citygauge-report": rb'^\{\s*"schema"\s*:\s*"citygauge-report/',
    "citygauge-review": rb'^\{\s*"schema"\s*:\s*"citygauge-review/',
}
# CityJSON's "type" may come after the head, and before that its metadata may hold anything, a GeoJSON outline for one.
CITYJSON_MEMBER = re.compile(rb'"(vertices(-texture|-templates)?|geometry-templates|appearance|referenceSystem)"\s*:')
_BY_START = {
    "IFC": rb"ISO-10303-21;.*FILE_SCHEMA\s*\(\s*\(\s*'IFC", "STEP": rb"ISO-10303-21;", "PLY": rb"ply\r?\n",
    "STL": rb"solid\b[^\n]*\n\s*facet\b", "OFF": rb"C?OFF\s", "VRML": rb"#VRML", "glTF": rb"glTF",
    "3D Tiles": rb"b3dm|i3dm|pnts|cmpt", "FBX": rb"Kaydara FBX|; FBX", "DWG": rb"AC10\d\d",
    "DXF": rb"(999\s*\n[^\n]*\n\s*)*+0\s+SECTION\s|AutoCAD Binary DXF", "SketchUp": rb".{0,4}SketchUp Model",
    "Shapefile": rb"\0\0\x27\x0a", "GeoPackage": rb"SQLite format 3\0.{52}GP", "SQLite": rb"SQLite format 3\0",
    "LAS": rb"LASF", "PDF": rb"%PDF-", "TIFF": rb"II[*+]\0|MM\0[*+]", "PNG": rb"\x89PNG", "JPEG": rb"\xff\xd8\xff",
    "OBJ": rb"([^\n]*\n)*?v([ \t]+[-+.\deE]+){3}",
}  # fmt: skip
_BY_SUFFIX = {".kmz": "KMZ", ".ifczip": "IFC", ".slpk": "I3S", ".3tz": "3D Tiles", ".qgz": "QGIS", ".skp": "SketchUp"}
# What OGC API, RFC 9457 and the usual web frameworks put in an error: the words first, then what goes with them.
_ERROR_WORDS = ("error", "errors", "exception", "exceptions", "message", "detail")
_ERROR_MEMBERS = {
    *_ERROR_WORDS, "code", "status", "statuscode", "description", "error_description", "title", "type", "instance",
    "path", "timestamp", "success", "version", "documentation_url",
}  # fmt: skip
_LONGEST_QUOTE = 300  # characters


def root_tag(text: bytes) -> re.Match[bytes] | None:
    """The first whole start tag. Group 1 is its name, and group 2 that name without a prefix."""
    return next((match for match in _ROOT.finditer(text) if match[1]), None)


def other_format(text: bytes) -> str | None:
    if text.startswith(b"<"):
        return _BY_ROOT.get(root[2]) if (root := root_tag(text)) else None
    if text.startswith((b"{", b"[")):
        if CITYJSON_MEMBER.search(text):
            return None
        return next((name for name, member in _BY_MEMBER.items() if re.search(member, text)), None)
    return next((name for name, start in _BY_START.items() if re.match(start, text, re.S)), None)


def other_zipped_format(path: str) -> str | None:
    return next((name for suffix, name in _BY_SUFFIX.items() if path.lower().endswith(suffix)), None)


def wrong_format(name: str) -> str:
    return tr("This file's format is {name}. Only CityGML, GML and CityJSON can be checked.", name=name)


def is_web_page(text: bytes) -> bool:
    root = root_tag(text) if text.startswith(b"<") else None
    return bool(re.match(rb"<(!doctype\s+)?html\b", text, re.I) or (root and root[2].lower() == b"html"))


def server_error(text: bytes) -> str | None:
    """The words of an error that a file store or a web API sent in place of the model."""
    if text.startswith(b"<") and (root := root_tag(text)) and root[2].lower() == b"error":
        words = re.sub(rb"<[^<>]*>", b" ", text[root.end() :]).decode(errors="replace")
    elif text.startswith(b"{") and _is_json_error(text):
        words = text.decode(errors="replace")
    else:
        return None
    return " ".join(words.split())[:_LONGEST_QUOTE] or "…"


def _is_json_error(text: bytes) -> bool:
    try:
        members = {key.lower(): value for key, value in json.loads(text).items()}
    except (ValueError, RecursionError):
        return False
    explained = any(map(members.get, _ERROR_WORDS)) or members.keys() >= {"code", "description"}
    return members.keys() <= _ERROR_MEMBERS and (explained or members.keys() >= {"status", "title"})
