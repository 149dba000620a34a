"""A GeoPackage that grows file by file, with a pair of layers for each reference system."""

import os
import pickle
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress

from citygauge.i18n import tr
from citygauge.model.delivery import FiledFinding
from citygauge.report.files import replacing
from citygauge.report.geopackage.database import MapLayer, MapRow, creating, refuse_if_open
from citygauge.report.geopackage.rows import (
    FEATURE_FIELDS,
    FINDING_FIELDS,
    PlacedRow,
    Tile,
    feature_rows,
    finding_rows,
    gone_rows,
)
from citygauge.report.geopackage.styles import features_style, findings_style


class Package:
    """Which system gets the plain layer names is only known at the end. Until then the rows wait on disk, in a file
    without a name, so that not even a kill leaves a draft behind. Only `save` turns an OSError into a SaveError."""

    def __init__(self, target: str | os.PathLike[str]) -> None:
        self._target = target
        folder = os.path.dirname(os.path.realpath(target))  # the temporary folder may be small, or in memory
        self._waiting = tempfile.TemporaryFile(prefix=".citygauge-", dir=folder)  # noqa: SIM115
        self._files = 0
        self._shapes = Counter[str | None]()

    def add(self, tile: Tile) -> None:
        self._keep((finding_rows(tile), list(feature_rows(tile))))

    def add_gone(self, gone: Sequence[FiledFinding]) -> None:
        self._keep((gone_rows(gone), []))

    def _keep(self, layers: tuple[list[PlacedRow], list[PlacedRow]]) -> None:
        self._shapes += _shapes_by_system(layers)
        pickle.dump(layers, self._waiting)
        self._files += 1

    def save(self, progress: Callable[[float], None] = lambda _: None) -> None:
        main = _main_system(self._shapes, None)
        layers = {system: _layers(system, main) for system in dict.fromkeys([main, *self._shapes])}
        with replacing(self._target) as draft:
            with creating(draft) as database:
                for system, pair in layers.items():
                    for layer in pair:
                        database.create(layer, system)
                self._waiting.seek(0)
                for done in range(self._files):
                    progress(done / self._files)
                    of_file = pickle.load(self._waiting)
                    home = _main_system(_shapes_by_system(of_file), main)
                    for kind, placed in enumerate(of_file):
                        for system, rows in _by_system(placed, home).items():
                            database.insert(layers[system][kind], system, rows)
            refuse_if_open(self._target)

    def close(self) -> None:
        with suppress(OSError):  # what could not be written is still waiting in the buffer
            self._waiting.close()


def _shapes_by_system(layers: Sequence[list[PlacedRow]]) -> Counter[str | None]:
    return Counter(each.system for rows in layers for each in rows if each.row.shape)


def _main_system(shapes: Counter[str | None], default: str | None) -> str | None:
    """The known one that has the most shapes."""
    return max(shapes, key=lambda system: (system is not None, shapes[system]), default=default)


def _by_system(rows: list[PlacedRow], home: str | None) -> dict[str | None, list[MapRow]]:
    """A row without a shape stays with the rest of its file."""
    found = defaultdict[str | None, list[MapRow]](list)
    for system, row in rows:
        found[system if row.shape else home].append(row)
    return found


def _layers(system: str | None, main: str | None) -> tuple[MapLayer, MapLayer]:
    ending = "" if system == main else "_" + re.sub(r"\W", "_", (system or "unknown").lower())
    remark = "" if system else ". " + tr("The reference system is missing or in doubt")
    return (
        MapLayer(
            "findings" + ending, tr("A point for each finding") + remark, "POINT", FINDING_FIELDS, findings_style()
        ),
        MapLayer(
            "features" + ending,
            tr("Each feature from above, with its state") + remark,
            "MULTIPOLYGON",
            FEATURE_FIELDS,
            features_style(),
        ),
    )
