"""GeoPackages as GDAL reads them."""

import math
from typing import NamedTuple

import pyogrio
import pyproj
import shapely

from places import metres_from


class Layer(NamedTuple):
    crs: pyproj.CRS
    types: dict
    rows: list  # of dicts, with the geometry under "shape"

    def column(self, name):
        return [row[name] for row in self.rows]

    def where(self, **values):
        (row,) = (row for row in self.rows if values.items() <= row.items())
        return row

    def around(self, place, shape):
        """In metres east and north of a place."""
        way = pyproj.Transformer.from_crs(self.crs, 4326, always_xy=True)
        return shapely.transform(shape, lambda x, y: metres_from(place, *way.transform(x, y)), interleaved=False)


def layers_of(path):
    return {name: _layer(path, name) for name, kind in pyogrio.list_layers(path) if kind}


def _layer(path, name):
    meta, _, shapes, columns = pyogrio.raw.read(path, layer=name)
    rows = [
        {field: _plain(value) for field, value in zip(meta["fields"], values, strict=True)} | {"shape": shape}
        for shape, *values in zip(shapely.from_wkb(shapes), *(each.tolist() for each in columns), strict=True)
    ]
    return Layer(pyproj.CRS(meta["crs"]), dict(zip(meta["fields"], meta["dtypes"], strict=True)), rows)


def _plain(value):
    return None if isinstance(value, float) and math.isnan(value) else value
