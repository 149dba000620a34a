"""The tables and the binary geometry of GeoPackage 1.2 (OGC 12-128r14), with QGIS's table of styles."""

import os
import sqlite3
import struct
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from math import inf
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from citygauge.geometry.maps import WGS84, horizontal
from citygauge.i18n import tr
from citygauge.report.files import cannot_write

Value = str | float | None

_APPLICATION, _VERSION = int.from_bytes(b"GPKG"), 10200
_SIGNATURE = " · citygauge"  # ends the description of each layer
_UNDEFINED_CARTESIAN = -1
_FIRST_OWN_SYSTEM = 1_000_000  # above EPSG's codes
_LITTLE_ENDIAN, _WITH_ENVELOPE = 0b01, 0b10
_TABLES = """
CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT
);
INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id)
);
CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name)
);
"""
_STYLES = """
CREATE TABLE layer_styles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT,
    f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
    owner TEXT, ui TEXT, update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now'))
)
"""


class MapShape(NamedTuple):
    wkb: bytes
    bounds: tuple[float, float, float, float]  # the least x and y, and the greatest


def point(x: float, y: float) -> MapShape:
    return MapShape(struct.pack("<BIdd", 1, 1, x, y), (x, y, x, y))


class MapRow(NamedTuple):
    shape: MapShape | None
    values: Sequence[Value]


class MapLayer(NamedTuple):
    name: str
    description: str
    geometry_type: str
    fields: Mapping[str, str]  # their names and types
    style: str  # QML


class Database:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._run, self._run_many = connection.execute, connection.executemany
        self._systems: dict[str | None, int] = {None: _UNDEFINED_CARTESIAN}
        self._bounds: dict[str, tuple[float, float, float, float]] = {}
        self._styles: dict[str, str] = {}
        self._system_id(WGS84)  # every GeoPackage must define it

    def create(self, layer: MapLayer, system: str | None) -> None:
        name, system_id = layer.name, self._system_id(system)
        fields = ", ".join(f'"{field}" {kind}' for field, kind in layer.fields.items())
        key = "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"
        self._run(f'CREATE TABLE "{name}" ({key}, geom {layer.geometry_type}, {fields})')
        self._register(name, "features", layer.description, system_id)
        self._run(
            "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", (name, layer.geometry_type, system_id)
        )
        self._styles[name] = layer.style

    def insert(self, layer: MapLayer, system: str | None, rows: Sequence[MapRow]) -> None:
        system_id = self._systems[system]
        self._run_many(
            f'INSERT INTO "{layer.name}" VALUES (NULL, ?{", ?" * len(layer.fields)})',
            ((shape and _blob(shape, system_id), *_encodable(values)) for shape, values in rows),
        )
        if boxes := [shape.bounds for shape, _ in rows if shape]:
            west, south, east, north = zip(self._bounds.get(layer.name, (inf, inf, -inf, -inf)), *boxes, strict=True)
            self._bounds[layer.name] = min(west), min(south), max(east), max(north)

    def finish(self) -> None:
        self._run_many(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
            ((*bounds, name) for name, bounds in self._bounds.items()),
        )
        self._run(_STYLES)
        self._register("layer_styles", "attributes", "QGIS", 0)
        self._run_many(
            "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, "
            "styleQML, useAsDefault) VALUES ('', '', ?, 'geom', 'citygauge', ?, 1)",
            self._styles.items(),
        )

    def _register(self, name: str, kind: str, description: str, system_id: int) -> None:
        self._run(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, ?, ?, ?, ?)",
            (name, kind, name, description + _SIGNATURE, system_id),
        )

    def _system_id(self, system: str | None) -> int:
        if system is not None and system not in self._systems:
            authority, code = system.split(":")
            crs, own_id = horizontal(system), _FIRST_OWN_SYSTEM + len(self._systems)
            if not code.isdecimal():  # IGNF has names, for which there is no column
                authority, code = "NONE", str(own_id)
            self._systems[system] = int(code) if authority == "EPSG" else own_id
            self._run(
                "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
                (crs.name, self._systems[system], authority, int(code), _definition(crs)),
            )
        return self._systems[system]


@contextmanager
def creating(path: Path) -> Iterator[Database]:
    """`path` is an empty draft, which needs no journal. A failure is an OSError."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
                f"PRAGMA application_id = {_APPLICATION}; PRAGMA user_version = {_VERSION}; {_TABLES}"
            )
            yield (database := Database(connection))
            database.finish()
            connection.commit()
    except sqlite3.OperationalError as error:
        raise OSError(str(error)) from error


def is_ours(path: str | os.PathLike[str]) -> bool:
    """Whether it is a GeoPackage with no layers but those that we wrote."""
    address = f"file:{quote(os.fsencode(path), safe='')}?mode=ro&immutable=1"  # so that not even a lock is taken
    try:
        with closing(sqlite3.connect(address, uri=True)) as connection:
            descriptions = connection.execute("SELECT description FROM gpkg_contents").fetchall()
    except sqlite3.Error:
        return False
    return bool(descriptions) and all(str(text).endswith(_SIGNATURE) for (text,) in descriptions)


def refuse_if_open(target: str | os.PathLike[str]) -> None:
    """SQLite would play the journal of the earlier file into the new one."""
    for ending in ("-wal", "-journal"):
        if os.path.exists(journal := os.path.realpath(target) + ending):
            cause = tr(
                "it is open in another program, such as QGIS. Close it there, or else delete {journal}",
                journal=os.path.basename(journal),
            )
            raise cannot_write(target, OSError(cause))


def _definition(crs: Any) -> str:
    import pyproj  # slow to import

    try:
        return str(crs.to_wkt("WKT1_GDAL"))
    except pyproj.exceptions.CRSError:  # a few projections have no name in the older format
        return str(crs.to_wkt())


def _blob(shape: MapShape, system_id: int) -> bytes:
    west, south, east, north = shape.bounds
    if (west, south) == (east, north):
        return struct.pack("<2sBBi", b"GP", 0, _LITTLE_ENDIAN, system_id) + shape.wkb
    flags = _LITTLE_ENDIAN | _WITH_ENVELOPE
    return struct.pack("<2sBBi4d", b"GP", 0, flags, system_id, west, east, south, north) + shape.wkb


def _encodable(values: Iterable[Value]) -> list[Value]:
    """A file's name, or a string of JSON, may hold what is no character."""
    return [
        value.encode("utf-8", "replace").decode() if isinstance(value, str) and not value.isascii() else value
        for value in values
    ]
